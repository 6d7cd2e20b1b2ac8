# SPDX-License-Identifier: GPL-2.0-only
"""seglcd-clock.service, under systemd."""

import os
import time

from tests.guest.boards import Board
from tests.guest.case import run
from tests.guest.glass import Field
from tests.system.case import Case, printed

UNIT = "seglcd-clock.service"
OPTIONS = "/etc/default/seglcd-clock"
FIELD = Field("digits", [7] * 4, range(10, 19), colon_after=1)
PANEL = Board(node='label = "front";' + FIELD.node)
OTHER = Board("bu97510", FIELD.node)


def unit(key):
    return run("systemctl", "show", "--value", "-p", key, UNIT).strip()


class Service(Case):
    def setUp(self):
        super().setUp()
        self.addCleanup(run, "systemctl", "disable", "--now", UNIT)
        run("date", "-s", "2030-01-01 21:05:00")

    def shows(self, panel, cells, seconds=20):
        self.eventually(lambda: panel.lit, FIELD.showing(cells), seconds, 0.1)

    def test_it_waits_for_the_display_and_is_not_root(self):
        self.assertEqual(unit("UnitFileState"), "disabled")
        run("systemctl", "start", UNIT)
        time.sleep(20)
        panel = self.plug(PANEL)
        self.shows(panel, ["2", "1:", "0", "5"])
        self.assertNotEqual(os.stat(f"/proc/{unit('MainPID')}").st_uid, 0)
        run("date", "-s", "2030-01-01 07:30:00")
        self.shows(panel, ["0", "7:", "3", "0"], seconds=4)
        run("systemctl", "stop", UNIT)
        self.assertEqual((panel.lit, unit("Result")), (set(), "success"))

    def test_options_as_in_the_manual(self):
        other, panel = self.plug(OTHER), self.plug(PANEL)
        self.addCleanup(os.remove, OPTIONS)
        os.makedirs(os.path.dirname(OPTIONS), exist_ok=True)
        [commands] = printed("system", "A clock from boot")
        run("sh", "-ec", commands.replace("sudo ", ""))
        self.shows(panel, [" ", "9:", "0", "5"])
        self.assertEqual(unit("UnitFileState"), "enabled")
        self.assertEqual(other.lit, set())
