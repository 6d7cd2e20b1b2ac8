# SPDX-License-Identifier: GPL-2.0-only
"""Keys that end a suspend, and keys that must not."""

import time

from tests.guest.boards import Board, full_keymap
from tests.guest.case import SOAK, Case, suspend
from tests.guest.chips import CHIPS, SANYO, WITH_INHB, WITH_KEYS

WAKING = {part: Board(part, full_keymap(part) + "wakeup-source;", irq=True,
                      vdd=5000000, inhb=part in WITH_INHB)
          for part in WITH_KEYS}
SLEEPING = {irq: Board(node=full_keymap("bu97520"), irq=irq)
            for irq in (False, True)}


def row_counts(part):
    rows = len(CHIPS[part].rows)
    return range(1, rows + 1) if SOAK and part not in SANYO else (1, 2, rows)


SOME_ROWS = {(part, count): Board(
    part, f"{full_keymap(part)} wakeup-source; rohm,wakeup-rows = <{count}>;",
    irq=True) for part in WITH_KEYS for count in row_counts(part)}


class Wakeup(Case):
    def wakes(self, panel):
        keys = panel.keys()
        panel.press(6, delay_ms=1000)
        panel.press(delay_ms=1030)
        start = time.monotonic()
        suspend(20000)
        self.assertLess(time.monotonic() - start, 10)
        self.assertState(panel, "asleep", powered=1)
        self.assertEqual(keys.changes(0.3), [6, -6])

    def test_a_key_wakes_and_is_delivered(self):
        self.each(WAKING, lambda panel, _: self.wakes(panel))

    def test_a_press_is_a_wakeup_event(self):
        panel = self.plug(WAKING["bu97520"])
        source = panel.device / "wakeup"
        panel.press(6)
        time.sleep(0.2)
        self.assertEqual((source / source.only())["event_count"], "1")

    def test_a_stuck_sdo_lets_the_system_sleep(self):
        panel = self.plug(WAKING["bu97520"])
        panel.sim["sdo_stuck"] = 1
        time.sleep(2)
        start = time.monotonic()
        suspend(2000)
        self.assertGreater(time.monotonic() - start, 2)

    def test_a_stuck_sdo_and_a_system_that_is_seldom_awake(self):
        panel = self.plug(WAKING["bu97520"])
        panel.sim["sdo_stuck"] = 1
        for _ in range(6):
            time.sleep(0.05)
            start = time.monotonic()
            suspend(2000)
            self.assertGreater(time.monotonic() - start, 2)

    def test_keys_wake_again_once_sdo_is_free(self):
        panel = self.plug(WAKING["bu97520"])
        panel.sim["sdo_stuck"] = 1
        time.sleep(1)
        suspend(500)
        panel.sim["sdo_stuck"] = 0
        time.sleep(1.1)
        self.wakes(panel)

    def test_other_keys_neither_wake_nor_arrive(self):
        def check(panel, _):
            if "power/wakeup" in panel.device:
                panel.device["power/wakeup"] = "disabled"
            keys = panel.keys()
            panel.press(3)
            self.assertEqual(keys.changes(0.1), [3])
            panel.press(6, delay_ms=1000)
            panel.press(delay_ms=1100)
            start = time.monotonic()
            suspend(2000)
            self.assertGreater(time.monotonic() - start, 2)
            self.assertEqual(keys.changes(0.3), [-3])
            panel.press(4)
            self.assertEqual(keys.changes(0.2), [4])

        self.each({**SLEEPING, "disabled": WAKING["bu97520"]}, check)

    def test_only_the_highest_rows_wake(self):
        def check(panel, key):
            keys = panel.keys()
            rows, columns = len(panel.chip.rows), len(panel.chip.columns)
            ignored = (rows - key[1]) * columns
            if ignored:
                panel.press(ignored, delay_ms=500)
                panel.press(delay_ms=700)
            panel.press(ignored + 1, delay_ms=1000)
            panel.press(delay_ms=1030)
            start = time.monotonic()
            suspend(20000)
            self.assertTrue(0.99 < time.monotonic() - start < 10)
            self.assertState(panel, "asleep", saving=1)
            self.assertEqual(keys.changes(0.3), [ignored + 1, -ignored - 1])

            # Outside a suspend every row counts, also in power saving.
            panel["enable"] = 0
            panel.press(1)
            self.assertEqual(keys.changes(0.2, 1), [1])

        self.each(SOME_ROWS, check)
