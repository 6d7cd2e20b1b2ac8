# SPDX-License-Identifier: GPL-2.0-only
"""The silence that shows a release: never too short, nor needlessly long.

The clock here counts instructions, so the host's load cannot move it.
"""

import os
import time

from tests.guest.boards import Board, full_keymap
from tests.guest.case import SOAK, Case
from tests.guest.chips import WITH_KEYS

EVERY = {(part, irq): Board(part, full_keymap(part), irq=irq)
         for part in WITH_KEYS for irq in (False, True)}
BOTH = {irq: EVERY["bu97520", irq] for irq in (False, True)}
CLOCKED = {khz: Board(node=full_keymap("bu97520")
                      + f"rohm,frame-rate-hz = <{hz}>;", irq=True,
                      clock=khz * 1000) for khz, hz in ((30, 9), (1000, 81))}


class Silence(Case):
    def release(self, panel, keys, within):
        """The latest that silence can begin is just after a read."""
        reads = panel.count("reads")
        while panel.count("reads") == reads:
            time.sleep(0.001)
        panel.press()
        [event] = keys.take(2 * within)
        self.assertEqual((event.code, event.value), (2, 0))
        self.assertLess((event.ns - panel.count("read_ns")) / 1e9, within)

    def hold_and_release(self, panel, slowest_khz):
        worst = panel.chip.scan / slowest_khz / 1000
        keys = panel.keys()
        panel.sim["slow_scan"] = 1
        panel.press(2)
        self.assertEqual(keys.changes(8 * worst), [2])
        self.release(panel, keys, worst + 0.010)

    def test_at_either_end_of_the_oscillator(self):
        def check(panel, _):
            slowest, _, fastest = panel.chip.osc_khz
            for khz in (fastest, slowest):
                panel.sim["osc_khz"] = khz
                self.hold_and_release(panel, slowest)

        self.each(EVERY, check)

    def test_with_an_external_clock(self):
        self.each(CLOCKED, self.hold_and_release)

    def test_a_held_key_shows_the_oscillator(self):
        def check(panel, _):
            slowest, typical, _ = panel.chip.osc_khz
            keys = panel.keys()
            panel.press(2)
            self.assertEqual(keys.changes(0.3), [2])
            self.release(panel, keys,
                         panel.chip.scan / (slowest + typical) * 2 / 1000)

        self.each(EVERY, check)

    def test_the_worst_scan_after_many_quick_ones(self):
        def check(panel, _):
            keys = panel.keys()
            panel.press(2)
            self.assertEqual(keys.changes(0.1), [2])
            slowest, _, fastest = panel.chip.osc_khz
            for khz in range(slowest, fastest + 1,
                             (fastest - slowest) // (12 if SOAK else 3)):
                panel.sim["osc_khz"] = khz
                for slow in (0, 1, 0):
                    panel.sim["slow_scan"] = slow
                    self.assertEqual(keys.changes(0.15), [], khz)

        self.each(EVERY if SOAK else BOTH, check)

    def test_a_tap_under_a_real_time_writer(self):
        def check(panel, _):
            keys = panel.keys()
            with panel.open() as file:
                start = time.monotonic_ns()
                panel.press(2, delay_ms=10)
                panel.press(delay_ms=110)
                os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(10))
                try:
                    while time.monotonic_ns() - start < 250e6:
                        os.pwrite(file.fileno(), self.random.randbytes(50), 0)
                finally:
                    os.sched_setscheduler(0, os.SCHED_OTHER, os.sched_param(0))
            events = keys.take(0.2, 2)
            self.assertEqual([event[:2] for event in events], [(2, 1), (2, 0)])
            # The longest scan takes 65.6 ms.
            self.assertLess((events[1].ns - start) / 1e6, 110 + 65.6 + 10)

        self.each(BOTH, check)

    def test_drift(self):
        def check(panel, _):
            slowest, _, fastest = panel.chip.osc_khz
            keys = panel.keys()
            panel.press(2)
            self.assertEqual(keys.changes(0.1), [2])

            # All at once, for a key that is held still.
            for khz in (fastest, slowest, fastest):
                panel.sim["osc_khz"] = khz
                self.assertEqual(keys.changes(0.3), [])

            # Over two seconds, with a worst scan at any time.
            panel.sim["osc_khz"] = f"{slowest} 2000"
            for step in range(30):
                panel.sim["slow_scan"] = int(step % 3 == 0)
                self.assertEqual(keys.changes(0.07), [])

        self.each(EVERY if SOAK else BOTH, check)
