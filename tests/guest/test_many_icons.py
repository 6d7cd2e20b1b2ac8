# SPDX-License-Identifier: GPL-2.0-only
"""The icons of a glass share their updates."""

import os
import time

from tests.guest.boards import Board
from tests.guest.case import Case
from tests.guest.glass import bar, leds
from tests.guest.test_whole_panel import drawn

SEGMENTS = [(pin, com) for pin in range(1, 12) for com in range(1, 5)]
SLOW = Board(hz=50000, node=leds(*(
    bar(f"icon{index}", [at]) for index, at in enumerate(SEGMENTS))))
BEATING = Board(hz=50000, node=leds(*(
    bar(f"icon{index}", [at], 'linux,default-trigger = "heartbeat";')
    for index, at in enumerate(SEGMENTS))))


class ManyIcons(Case):
    def test_changes_share_an_update_and_keep_their_order(self):
        panel = self.plug(SLOW)
        # At this priority no work gets to run between two writes.
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
        self.addCleanup(os.sched_setscheduler, 0, os.SCHED_OTHER,
                        os.sched_param(0))
        panel.log()
        for index in range(len(SEGMENTS)):
            panel.icon(f"icon{index}")["brightness"] = 1
        self.assertEqual(drawn(panel), set(SEGMENTS))
        self.eventually(lambda: panel.lit, set(SEGMENTS))
        self.assertLessEqual(len(panel.frames()), 2)

        panel.icon("icon0")["brightness"] = 1
        panel["segments"] = ""
        time.sleep(0.02)
        self.assertEqual(panel.lit, set())

    def test_unbinding_sends_nothing_for_each_icon(self):
        panel = self.plug(BEATING)
        self.eventually(lambda: bool(panel.lit), True)
        panel.log()
        panel.unbind()
        # An update that is under way, and the power-down.
        self.assertLessEqual(len(panel.frames()), 8)
