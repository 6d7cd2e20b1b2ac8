# SPDX-License-Identifier: GPL-2.0-only
"""Probe with each of its allocations failing in turn."""

import itertools
import os

from tests.guest import crowd
from tests.guest.case import SOAK, Case
from tests.guest.files import Folder
from tests.guest.panel import DRIVER

# With line names of its own: the software node that gives the default ones
# on Linux 6.1 loses a reference there if sysfs runs out of memory.
BOARD = crowd.board('wakeup-source; gpio-line-names = "a";', irq=True,
                    clock=600000)


class Memory(Case):
    debug_kernel = True

    def test_probe_without_memory(self):
        panel = self.plug(BOARD)
        panel.unbind()
        failslab = Folder("/sys/kernel/debug/failslab")
        failslab["verbose"] = 0
        failslab["ignore-gfp-wait"] = "N"
        nth = os.open("/proc/thread-self/fail-nth", os.O_RDWR)
        bind = os.open(f"{DRIVER.path}/bind", os.O_WRONLY)
        self.addCleanup(os.close, nth)
        self.addCleanup(os.close, bind)

        refused = 0
        for count in itertools.count(1):
            # The driver's own come first; most later ones are sysfs's.
            if count > 30 and count % 23 and not SOAK:
                continue
            os.pwrite(nth, b"%d" % count, 0)
            try:
                os.write(bind, panel.id.encode())
            except OSError:
                refused += 1
            left = int(os.pread(nth, 20, 0))
            os.pwrite(nth, b"0", 0)
            if panel.bound:
                panel.unbind()
            self.assertState(panel, lit=0, clock=0, breaches=0)
            self.messages()
            if left:
                break
        self.assertGreater(refused, 20)
