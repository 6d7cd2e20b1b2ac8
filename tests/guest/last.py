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
        self.assertEqual(debugfs["kmemleak"][:4000], "")
