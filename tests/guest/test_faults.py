# SPDX-License-Identifier: GPL-2.0-only
"""Bus errors, supply dips and a stuck SDO, at every point in turn."""

import contextlib
import errno
import itertools
import os
import time

from tests.guest.boards import Board, full_keymap, icons, outputs
from tests.guest.case import SOAK, Case, suspend
from tests.guest.chips import CHIPS, SANYO, WITH_KEYS, all_lit
from tests.guest.glass import Field

FIELD = Field("digits", [7, 7], range(10, 14))
ICON = icons((20, 1, 'label = "icon";'))
NODE = outputs(2) + full_keymap("bu97520") + FIELD.node + ICON
LIT = all_lit("bu97520", taken=(1, 2, *range(56, 67)))
WHERE = ("before", "middle", "after")

PLAIN = Board(node=NODE, irq=True)
WIRINGS = {"interrupt": PLAIN, "polled": Board(node=NODE),
           "own SCE": Board(node=NODE, irq=True, sce="own",
                            spi="ignores-cs-off;")}
POWERED = Board(node=NODE, irq=True, vdd=5000000, inhb=True, clock=600000)
WAKING = Board(node="wakeup-source;" + NODE, irq=True)
CLOCK_ONLY = Board(clock=600000)


def everything(part, irq=True, **more):
    chip = CHIPS[part]
    return Board(part, outputs(2, part) * bool(chip.outputs)
                 + full_keymap(part) * bool(chip.rows),
                 irq=irq and bool(chip.rows), **more)


DIPPING = {(part, irq): everything(part, irq, mode=3 * irq)
           for part in WITH_KEYS for irq in (False, True)}
KEYLESS = {part: everything(part) for part in SANYO if part not in WITH_KEYS}
KEYED = {**WIRINGS, "lc75853": DIPPING["lc75853", True],
         "lc75854": DIPPING["lc75854", False]}
SANYOS = {part: everything(part, vdd=5000000, inhb=CHIPS[part].inhb)
          for part in (SANYO if SOAK else ("lc75823", "lc75853"))}


class BusErrors(Case):
    def in_turn(self, panel, action, at_least):
        """Fail each message of an action in each way; yield how it ended."""
        for where in WHERE:
            for skip in itertools.count():
                failed = panel.bus["failed"]
                panel.bus["fail"] = f"{skip} 1 {where}"
                try:
                    action()
                    error = 0
                except OSError as caught:
                    error = caught.errno
                panel.bus["fail"] = "0 0"
                hit = panel.bus["failed"] != failed
                yield hit, error
                if not hit:
                    self.assertGreaterEqual(skip, at_least)
                    break

    def test_commit(self):
        def check(panel, _):
            for hit, error in self.in_turn(
                    panel, lambda: panel.sysfs.__setitem__("segments",
                                                           "ff" * 69), 4):
                self.assertEqual(error, errno.EIO * hit)
                self.eventually(lambda: panel.glass, LIT, 0.1)
                panel["segments"] = "00"
                self.assertEqual(panel.lit, set())

        # Not polled, or a poll could take the fault that is meant for a frame.
        self.each({name: WIRINGS[name] for name in ("interrupt", "own SCE")},
                  check)

    def test_every_writer_gets_the_error(self):
        panel = self.plug(PLAIN)
        pwm = panel.pwm(1).run(7000000, 0)
        with panel.open() as file:
            for write in (lambda: os.pwrite(file.fileno(), b"\x01", 30),
                          lambda: panel.__setitem__("segment", "32 1 1"),
                          lambda: panel.__setitem__("digits/message", "1"),
                          lambda: panel.__setitem__("enable", 0),
                          lambda: panel.__setitem__("enable", 1),
                          lambda: panel.lines({0: 1}),
                          lambda: pwm.__setitem__("duty_cycle", 1000000)):
                panel.bus["fail"] = "0 1 after"
                with self.fails(errno.EIO):
                    write()
                time.sleep(0.05)
        self.assertEqual(panel.lit, {(31, 1), (32, 1)} | FIELD.showing("1"))
        self.assertEqual((pwm["duty_cycle"], panel.outputs[:2]),
                         ("0", ["low", "low"]))
        self.assertIn("errors 7\n", panel.debugfs["stats"])

    def test_a_failed_pwm_change_is_undone(self):
        panel = self.plug(PLAIN)
        pwm = panel.pwm(1).run(7000000, 3413334)
        for duty, word in ((7000000, "high"), (1706667, "pwm:64/256:4096")):
            for hit, error in self.in_turn(
                    panel, lambda: pwm.__setitem__("duty_cycle", duty), 1):
                self.assertEqual(error, errno.EIO * hit)
                time.sleep(0.05)
                self.assertEqual(panel.outputs[1],
                                 "pwm:128/256:4096" if hit else word)
                pwm["duty_cycle"] = 3413334

    def test_probe(self):
        panel = self.plug(POWERED)
        panel.unbind()
        errors = []
        for hit, error in self.in_turn(panel, panel.bind, 8):
            errors.append(error)
            if error:
                self.assertState(panel, powered=0, clock=0, inhb=0)
                self.assertNotIn("seglcd", panel.device)
                panel.bind()
            panel["segments"] = "ff" * 69
            self.assertEqual(panel.glass, LIT[:-1] + b"\0")
            panel.unbind()
        # The trial of the frames' speed fails the probe. That of the keys'
        # speed is tried again. Then come five frames, which fail it too, and
        # the repeats for a slow supply, which do not.
        self.assertEqual([(error, len(list(run)) if error else None)
                          for error, run in itertools.groupby(errors)],
                         [(errno.EIO, 1), (0, None),
                          (errno.EIO, 5), (0, None)] * 3)

    def test_unbind(self):
        panel = self.plug(POWERED)
        for _ in self.in_turn(panel, panel.unbind, 1):
            self.assertState(panel, powered=0, clock=0, inhb=0)
            panel.bind()

    def test_the_clock_stays_on_if_the_glass_cannot_be_blanked(self):
        panel = self.plug(CLOCK_ONLY)
        panel.bus["fail"] = "0 -1"
        panel.unbind()
        self.assertState(panel, lit=1, clock=1)
        self.assertEqual(len(self.messages("leaving the clock on")), 1)

    def test_suspend_and_resume(self):
        def check(panel, _):
            panel["segments"] = "ff" * 68
            keys, errors = panel.keys(), []
            # The repeats after a power-up would take the faults for their own.
            time.sleep(1)
            for hit, error in self.in_turn(panel, suspend, 8):
                errors.append(error)
                self.eventually(lambda: panel.glass, LIT[:-1] + b"\0", 0.1)
                for held, change in (((5,), 5), ((), -5)):
                    panel.press(*held)
                    self.assertEqual(keys.changes(0.2, 1), [change])
                time.sleep(1)
            self.assertEqual(errors[:5], [errno.EIO] * 4 + [0])

        self.each({"switched off": POWERED, "awake": WAKING}, check)

    def test_sanyo_parts(self):
        def check(panel, part):
            chip = panel.chip
            lit = all_lit(part, taken=(*chip.outputs[:2], *chip.rows))

            def light():
                panel["segments"] = "ff" * chip.pins

            time.sleep(1)
            for hit, error in self.in_turn(panel, light, chip.frames):
                self.assertEqual(error, errno.EIO * hit)
                self.eventually(lambda: panel.glass, lit, 0.1)
                panel["segments"] = "00"
            light()
            for _ in self.in_turn(panel, suspend, 2 * chip.frames):
                self.eventually(lambda: panel.glass, lit, 0.1)
                time.sleep(1)
            panel.unbind()
            for _, error in self.in_turn(panel, panel.bind, chip.frames):
                self.assertState(panel, powered=not error, lit=not error)
                if not error:
                    panel.unbind()

        self.each(SANYOS, check)

    def test_key_read(self):
        def check(panel, _):
            keys = panel.keys()
            for where, skip in itertools.product(WHERE, range(7)):
                panel.bus["fail"] = f"{skip} 1 {where}"
                panel.press(12)
                changes = keys.changes(0.15)
                panel.press()
                self.assertEqual(changes + keys.changes(0.15), [12, -12])
            self.assertEqual(panel.bus["failed"], "21")

        self.each(KEYED, check)

    def test_no_key_sticks_on_a_dead_bus(self):
        def check(panel, _):
            keys = panel.keys()
            panel.press(12)
            self.assertEqual(keys.changes(0.1), [12])
            panel.bus["fail"] = "0 -1"
            self.assertEqual(keys.changes(3), [-12])
            panel.bus["fail"] = "0 0"
            self.assertEqual(keys.changes(1.5), [12])

        self.each(KEYED, check)

    def test_a_dead_bus_is_quiet_and_heals(self):
        panel = self.plug(PLAIN, refresh_ms=10)
        panel["digits/scroll_step_ms"] = 10
        panel["digits/message"] = "888"
        panel.icon("icon")["trigger"] = "heartbeat"
        self.messages()
        panel.bus["fail"] = "0 -1"
        for step in range(500):
            with contextlib.suppress(OSError):
                panel["segment"] = f"30 1 {step % 2}"
            time.sleep(0.01)
        # The SPI core adds two lines of its own for each failed message.
        self.assertLess(len(self.messages()), 60)
        panel.bus["fail"] = "0 0"
        self.eventually(lambda: panel.lit - {(20, 1)},
                        {(30, 1)} | FIELD.showing("88"), 1.2)


class Dips(Case):
    def test_everything_is_back_within_refresh_ms(self):
        def check(panel, _):
            panel["segments"] = "a5" * panel.chip.pins
            if panel.chip.outputs:
                panel.lines({0: 1}).close()
            if panel.chip.channels:
                panel.pwm(1).run(7000000, 3000000)
            wanted = {key: value for key, value in panel.state().items()
                      if key in ("glass", "outputs", "km")}
            keys = panel.chip.rows and panel.keys()
            panel["refresh_ms"] = 100

            # Some fall past the end of a whole refresh.
            clocks = panel.chip.frames * (8 + panel.chip.bits) + 50
            for clock in [0, *self.random.sample(range(clocks),
                                                 40 if SOAK else 8)]:
                resets = panel.count("resets")
                panel.sim["dip"] = clock
                self.eventually(lambda: panel.count("resets"), resets + 1)
                time.sleep(0.1)
                self.assertState(panel, **wanted)
                if not keys:
                    continue
                panel.press(3)
                changes = keys.changes(0.1, 1)
                panel.press()
                self.assertEqual(changes + keys.changes(0.1, 1), [3, -3])

        self.each({**DIPPING, **KEYLESS}, check)

    def test_a_dip_in_a_key_read_invents_no_key(self):
        def check(panel, _):
            keys = panel.keys()
            for clock in range(1, 60, 1 if SOAK else 4):
                panel.press(3)
                self.assertEqual(keys.changes(0.1, 1), [3])
                panel.sim["dip"] = clock
                self.assertEqual(keys.changes(0.15), [-3])
                panel["refresh_ms"] = 10
                self.assertEqual(keys.changes(0.1, 1), [3])
                panel["refresh_ms"] = 0
                panel.press()
                self.assertEqual(keys.changes(0.15, 1), [-3])

        self.each(DIPPING, check)


class StuckSdo(Case):
    def test_no_storm_and_no_key(self):
        def check(panel, _):
            keys = panel.keys()
            messages = int(panel.bus["messages"])
            panel.sim["sdo_stuck"] = 1
            self.assertEqual(keys.changes(10), [])
            self.assertLess(panel.count("irqs"), 30)
            self.assertLess(int(panel.bus["messages"]) - messages, 90)
            self.assertEqual(len(self.messages("SDO stuck low")), 1)

            panel["segment"] = "30 1 1"
            self.assertEqual(panel.lit, {(30, 1)})
            panel.sim["sdo_stuck"] = 0
            time.sleep(1.2)
            panel.press(4)
            self.assertEqual(keys.changes(0.1), [4])

        self.each(KEYED, check)
