# SPDX-License-Identifier: GPL-2.0-only
"""The outputs as PWM channels."""

import errno
import math
from fractions import Fraction

from tests.guest.boards import Board, outputs
from tests.guest.case import Case
from tests.guest.chips import ROHM
from tests.guest.files import read

# Longer than the longest period, which is 6.83 ms on every part.
LONG = 7000000

PARTS = {part: Board(part, outputs(len(chip.outputs)))
         for part, chip in ROHM.items()}
CLOCKED = Board(node=outputs(1), clock=1000000)
EXTERNAL = Board("bu97600fuv", outputs(9) + "rohm,external-pwm-pins = <2 9>;")


def wave(chip, period, duty):
    """Return the longest waveform that is within a request, at typical rate.
    """
    cycle = Fraction(10**6, chip.osc_khz[1])
    cycles = max(n for n in range(chip.cycles, 0, -chip.cycles // 16)
                 if n * cycle <= period)
    steps = min(math.floor(duty / (cycles * cycle) * chip.levels), chip.levels)
    return {0: "low", chip.levels: "high"}.get(
        steps, f"pwm:{steps}/{chip.levels}:{cycles}")


class Pwm(Case):
    def test_each_channel(self):
        def check(panel, _):
            chip = panel.chip
            self.assertEqual(panel.pwmchip["npwm"], str(chip.channels))
            duties = [700000 * (n + 1) for n in range(chip.channels)]
            for channel, duty in enumerate(duties):
                panel.pwm(channel).run(LONG, duty)
            self.assertEqual(panel.outputs[:chip.channels],
                             [wave(chip, LONG, duty) for duty in duties])

        self.each(PARTS, check)

    def test_rounding(self):
        def check(panel, _):
            pwm = panel.pwm(0).run(LONG, 0)
            periods = [426667, 853333, 853334, 6826666, 6826667, 2**63]
            periods += self.random.sample(range(426667, LONG), 6)
            for period in periods:
                pwm["duty_cycle"] = 0
                pwm["period"] = period
                for duty in (1, self.random.randrange(period), period - 1,
                             period):
                    pwm["duty_cycle"] = duty
                    self.assertEqual(panel.outputs[0],
                                     wave(panel.chip, period, duty))

        self.each(PARTS, check)

    def test_external_clock_sets_the_period(self):
        panel = self.plug(CLOCKED)
        panel.pwm(0).run(1024000, 256000)
        self.assertEqual(panel.outputs[0], "pwm:64/256:1024")

    def test_no_step_between_two_settings(self):
        def check(panel, _):
            pwm = panel.pwm(0).run(LONG, 0)
            panel.log()
            for duty in (1000000, LONG, 5000000, 0, LONG, 0, 3000000):
                pwm["duty_cycle"] = duty
                self.assertEqual(panel.log("output"),
                                 [f"output 1 {wave(panel.chip, LONG, duty)}"])
            pwm["enable"] = 0
            self.assertEqual(panel.log("output"), ["output 1 low"])

        self.each(PARTS, check)

    def test_one_channel_never_disturbs_another(self):
        def check(panel, _):
            first = panel.pwm(0).run(LONG, 2000000)
            second = panel.pwm(3)
            panel.log()
            with self.fails(errno.EBUSY):
                second.run(1000000, 500000)
            second.run(LONG + 5, 100000).close()
            self.assertEqual(panel.log("output 1 "), [])

            first["enable"] = 0
            panel.pwm(3).run(1000000, 500000)
            self.assertEqual(panel.outputs[3],
                             wave(panel.chip, 1000000, 500000))

        self.each(PARTS, check)

    def test_bad_requests_change_nothing(self):
        panel = self.plug(PARTS["bu97520"])
        pwm = panel.pwm(0).run(LONG, 100000)
        panel.log()
        with self.fails(errno.EINVAL):
            pwm["period"] = 426666
        self.assertEqual(panel.log("frame"), [])

    def test_inverted_polarity(self):
        def check(panel, _):
            levels, cycles = panel.chip.levels, panel.chip.cycles
            pwm = panel.pwm(0)
            pwm["polarity"] = "inversed"
            self.assertEqual(panel.outputs[0], "high")
            pwm.run(LONG, 0)
            panel.log()
            for duty, word in (
                    (1706667, f"pwm:{levels * 3 // 4}/{levels}:{cycles}"),
                    (LONG, "low"), (0, "high"), (LONG, "low")):
                pwm["duty_cycle"] = duty
                self.assertEqual(panel.log("output"), [f"output 1 {word}"])
            pwm.close()
            self.assertEqual(panel.outputs[0], "high")
            self.assertEqual((panel.pwm(0)["polarity"], panel.outputs[0]),
                             ("normal", "low"))

        self.each(PARTS, check)

    def test_a_pin_serves_one_user(self):
        def check(panel, _):
            line, pwm = panel.lines({0: 1}), panel.pwm(1).run(LONG, LONG)
            with self.fails(errno.EBUSY):
                panel.pwm(0)
            with self.fails(errno.EBUSY):
                panel.lines({1: 0})
            self.assertEqual(panel.outputs[:2], ["high", "high"])

            line.close()
            pwm.close()
            pwm = panel.pwm(0)
            self.assertEqual(panel.outputs[:2], ["low", "low"])
            self.assertEqual((pwm["enable"], pwm["duty_cycle"]), ("0", "0"))
            panel.lines({1: 1}).close()
            self.assertEqual(panel.outputs[:2], ["low", "high"])

        self.each(PARTS, check)

    def test_a_running_channel_keeps_the_oscillator_on(self):
        def check(panel, _):
            pwm = panel.pwm(0).run(LONG, 2000000)
            panel["enable"] = 0
            self.assertState(panel, lit=0, saving=0)
            self.assertEqual(panel.outputs[0], wave(panel.chip, LONG, 2000000))
            pwm["duty_cycle"] = LONG
            self.eventually(lambda: panel.count("saving"), 1)
            self.assertEqual(panel.outputs[0], "high")

        self.each(PARTS, check)

    def test_external_pins(self):
        panel = self.plug(EXTERNAL)
        panel["enable"] = 0
        self.assertEqual(panel.outputs[:10],
                         ["low", "ext", *["low"] * 6, "ext", "seg"])
        with self.fails(errno.EBUSY):
            panel.pwm(1)

    def test_get_state_rounds_up(self):
        panel = self.plug(PARTS["bu97520"])
        pwm = panel.pwm(0)
        self.assertEqual(pwm["period"], "6826667")
        pwm.run(1000000, 500000).close()
        self.assertEqual(panel.pwm(0)["period"], "853334")
        self.assertIn(panel.id, read("/sys/kernel/debug/pwm"))
