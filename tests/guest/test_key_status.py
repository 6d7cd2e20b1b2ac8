# SPDX-License-Identifier: GPL-2.0-only
"""What the display's status says of its keys."""

import os
import select
import time

from tests.guest.boards import Board, full_keymap
from tests.guest.case import Case, suspend
from tests.guest.files import Descriptor
from tests.guest.test_keys import (ALL, BIT_BANGED, BOTH, EVERY, LATCHING,
                                   UNHEARD)

WIRINGS = {**BOTH, **LATCHING, "lc75853": EVERY["lc75853", 0, True]}
HEALTHY = {**WIRINGS, "spi-gpio": BIT_BANGED[True],
           "mode 3": EVERY["bu97600fv", 3, False],
           "own SCE": Board(node=ALL, irq=True, sce="own",
                            spi="ignores-cs-off;"),
           "switched": Board("bu91530", full_keymap("bu91530"), irq=True,
                             vdd=5000000)}


class Status(Descriptor):
    def __init__(self, panel):
        super().__init__(f"{panel.sysfs.path}/status", os.O_RDONLY)
        self.read()

    def read(self):
        return os.pread(self.fd, 64, 0).decode().strip()

    def change(self, seconds):
        """Return the status once it has changed, or None if it does not."""
        if select.select([], [], [self.fd], seconds)[2]:
            return self.read()
        return None


class KeyStatus(Case):
    def test_a_stuck_sdo_shows_and_clears(self):
        def check(panel, _):
            keys, status = panel.keys(), Status(panel)
            panel.sim["sdo_stuck"] = 1
            self.assertEqual(status.change(0.2), "keys-stuck")
            suspend(500)
            self.assertIsNone(status.change(3))
            panel.sim["sdo_stuck"] = 0
            self.assertEqual(status.change(1.1), "ok")
            self.assertEqual(keys.changes(0), [])

        self.each(WIRINGS, check)

    def test_reads_that_fail_are_a_bus_error(self):
        def check(panel, _):
            keys, status = panel.keys(), Status(panel)
            panel.bus["fail"] = "0 -1"
            panel.press(3)
            self.assertEqual(status.change(0.2), "bus-error")
            panel.bus["fail"] = "0 0"
            self.assertEqual(status.change(0.2), "ok")
            self.assertEqual(keys.changes(0.1), [3])

        self.each(BOTH, check)

    def test_a_closed_keypad_reports_no_fault(self):
        panel = self.plug(UNHEARD)
        keys, status = panel.keys(), Status(panel)
        panel.sim["sdo_stuck"] = 1
        self.assertEqual(status.change(0.2), "keys-stuck")
        keys.close()
        self.assertEqual(status.change(0.2), "ok")

    def test_no_false_alarm(self):
        def check(panel, _):
            keys, status = panel.keys(), Status(panel)
            for held in ((2,), (2, 8), (), (5,), ()):
                panel.press(*held)
                for _ in range(4):
                    panel["segments"] = self.random.randbytes(20).hex()
                    time.sleep(0.025)
            suspend()
            self.assertEqual(keys.changes(0.1), [2, 8, -2, -8, 5, -5])
            self.assertIsNone(status.change(0))
            self.assertEqual(status.read(), "ok")

        self.each(HEALTHY, check)
