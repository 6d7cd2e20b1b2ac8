# SPDX-License-Identifier: GPL-2.0-only
"""What runs after all other tests of a boot."""

import time

from tests.guest.case import Case
from tests.guest.files import Folder


class Leaks(Case):
    def test_kmemleak_finds_nothing(self):
        debugfs = Folder("/sys/kernel/debug")
        # It reports what is over 5 s old, and unchanged between two scans.
        time.sleep(5.1)
        debugfs["kmemleak"] = "scan"
        debugfs["kmemleak"] = "scan"
        # gpiolib loses the label of any line that outlives its chip, and the
        # OF core never frees an overlay's node that was in use at its removal.
        leaks = [leak for leak in debugfs["kmemleak"].split("unreferenced ")
                 if leak and "desc_set_label" not in leak
                 and "of_overlay_fdt_apply" not in leak]
        self.assertFalse(leaks, "\n".join(leaks[:3]))
