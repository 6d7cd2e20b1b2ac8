# SPDX-License-Identifier: GPL-2.0-only
"""What the status file says of the bus and the supply."""

import errno
import time

from tests.guest.boards import Board, icons, outputs
from tests.guest.case import Case, suspend
from tests.guest.files import Folder
from tests.guest import test_controllers

KERNEL = Folder("/sys/kernel")
PLAIN = Board(node=outputs(2) + icons((20, 1, 'label = "icon";')))
SUPPLIED = Board(vdd=5000000, inhb=True)
KEYED = {**test_controllers.WORKS, **test_controllers.ONE_SPEED}
KEYLESS = test_controllers.GLASS_WORKS


class Health(Case):
    def assertBecomes(self, panel, status):
        self.eventually(lambda: panel["status"], status, 1.2)

    def test_writes_that_cannot_return_the_error(self):
        panel = self.plug(PLAIN)
        lines = panel.lines({0: 0})
        for name, write in {
                "icon": lambda: panel.icon("icon").__setitem__("brightness",
                                                               1),
                "line": lambda: self.set_line(lines),
                "refresh": lambda: panel.__setitem__("refresh_ms", 50),
        }.items():
            with self.subTest(name):
                panel.bus["fail"] = "0 -1"
                self.assertEqual(panel["status"], "ok")
                write()
                self.assertBecomes(panel, "bus-error")
                panel.bus["fail"] = "0 0"
                self.assertBecomes(panel, "ok")
        self.assertEqual((panel.lit, panel.outputs[0]), ({(20, 1)}, "high"))

    def set_line(self, lines):
        try:
            lines.set(1)
        except OSError as error:
            # Only from Linux 6.17 on.
            self.assertEqual(error.errno, errno.EIO)

    def test_a_supply_that_does_not_come_back(self):
        panel = self.plug(SUPPLIED)
        panel["segment"] = "9 2 1"
        panel.vdd["fail"] = 1
        suspend()
        self.assertEqual(panel["status"], "no-power")
        with self.fails(errno.EIO):
            panel["segment"] = "9 3 1"

        panel.bus["fail"] = "0 -1"
        panel.vdd["fail"] = 0
        self.assertBecomes(panel, "bus-error")
        panel.bus["fail"] = "0 0"
        self.assertBecomes(panel, "ok")
        self.assertEqual(panel.lit, {(9, 2), (9, 3)})

    def test_no_false_alarm_with_any_controller(self):
        """Each change of the status would send a uevent."""
        def check(panel, name):
            keys = name in KEYED and panel.keys()
            uevents = KERNEL["uevent_seqnum"]
            panel["refresh_ms"] = 50
            for held in (7,), (), (1, 30), ():
                panel.press(*held)
                panel["segment"] = f"9 2 {len(held) % 2}"
                time.sleep(0.06)
            self.assertEqual((panel["status"], KERNEL["uevent_seqnum"]),
                             ("ok", uevents))
            if keys:
                self.assertIn(7, keys.changes(0.01))

        self.each({**KEYLESS, **KEYED}, check)
