# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own PWM consumers, with the periods that boards really name."""

import errno
import re

from tests.guest.boards import Board, outputs
from tests.guest.case import SOAK, Case, suspend
from tests.guest.chips import ROHM
from tests.guest.files import Folder, write

DRIVERS = "/sys/bus/platform/drivers"
RAIL = """$_rail: rail { compatible = "regulator-fixed";
    regulator-name = "rail"; };"""
LEVELS = (0, 1, 25, 39, 75, 90, 100) + tuple(range(2, 100, 7)) * SOAK
MS, US, INVERTED = (1000000, 0), (25000, 0), (20000000, 1)


def backlights(*specs):
    return RAIL + "".join(
        f'light{n} {{ compatible = "pwm-backlight"; power-supply = <&$_rail>;'
        f"pwms = <&lcd {n} {ns} {flags}>; brightness-levels = <0 100>;"
        "num-interpolated-steps = <100>; default-brightness-level = <50>; };"
        for n, (ns, flags) in enumerate(specs))


def lamps(*specs, first=0, more=""):
    return 'lamps { compatible = "pwm-leds";' + "".join(
        f'led-{n} {{ label = "light{n}"; pwms = <&lcd {n} {ns} {flags}>;'
        f"max-brightness = <100>; {more} }};"
        for n, (ns, flags) in enumerate(specs, first)) + "};"


def six(part, specs):
    return Board(part, outputs(6),
                 beside=backlights(*specs) + lamps(*specs, first=3))


# The first consumer picks the period, so each period comes first once.
MIXED = {(part, specs): six(part, specs) for part, specs in (
    ("bu97510", (MS, US, INVERTED)), ("bu97520", (US, INVERTED, MS)),
    ("bu97600fv", (INVERTED, MS, US)), ("bu91530", (MS, INVERTED, US)))}
NAMED = {part: Board(part, outputs(2), beside=backlights((3413334, 0))
                     + lamps((3413334, 0), first=1)) for part in ROHM}
KEEPING = Board(node=outputs(4), beside=backlights(MS) + lamps(
    US, INVERTED, first=1, more='default-state = "keep";'))
# A backlight's regulator is the plainest thing that starts and stops a clock.
CLOCK_USERS = "".join(
    f"""$_rail{n}: rail{n} {{ compatible = "regulator-fixed-clock";
        regulator-name = "{clock}"; clocks = <&$_{clock}>; }};
    light{n} {{ compatible = "pwm-backlight"; power-supply = <&$_rail{n}>;
        pwms = <&lcd {n} 2000000 0>; brightness-levels = <0 1>;
        default-brightness-level = <1>; }};"""
    for n, clock in ((2, "gate"), (3, "tick")))
CLOCKS = Board(node=outputs(4), clock=600000, beside="""
    $_gate: gate { compatible = "gpio-gate-clock"; #clock-cells = <0>;
        enable-gpios = <&lcd 0 0>; };
    $_tick: tick { compatible = "pwm-clock"; #clock-cells = <0>;
        clock-frequency = <781>;
        pwms = <&lcd 1 1280409 0>; };""" + CLOCK_USERS)


def light(channel):
    name = f"light{channel}"
    screens = Folder("/sys/class/backlight")
    for screen in screens.names():
        if screen.endswith(name):
            return screens / screen
    return Folder("/sys/class/leds") / name


def percent_high(word):
    if word in ("low", "high"):
        return 100 * (word == "high")
    high, steps = re.match(r"pwm:(\d+)/(\d+)", word).groups()
    return 100 * int(high) / int(steps)


class Consumers(Case):
    def test_all_dim_evenly_at_once(self):
        def wrong(panel, wanted, specs):
            return [f"{brightness} % is {word}"
                    for word, brightness, (_, inverted)
                    in zip(panel.outputs, wanted, specs)
                    if abs(abs(100 * inverted - percent_high(word))
                           - brightness) > 1.5]

        def check(panel, key):
            lights = [light(channel) for channel in range(6)]
            for level in LEVELS:
                wanted = [(level + 25 * n) % 101 for n in range(3)] * 2
                for lamp, brightness in zip(lights, wanted):
                    lamp["brightness"] = brightness
                # An LED's brightness is set by a work, so wait for it.
                self.eventually(lambda: wrong(panel, wanted, key[1] * 2), [])

        self.each(MIXED, check)

    def test_an_inverted_light_is_dark_in_suspend(self):
        panel = self.plug(MIXED["bu97520", (US, INVERTED, MS)])
        suspend()
        self.assertEqual(panel.state("asleep")["outputs"],
                         ["low", "high", "low"] * 2)

    def test_a_period_that_the_chip_has_is_kept(self):
        def check(panel, _):
            half, levels = panel.chip.cycles // 2, panel.chip.levels
            for channel in (0, 1):
                for level, word in ((50, f"pwm:{levels // 2}/{levels}:{half}"),
                                    (0, "low"), (100, "high")):
                    light(channel)["brightness"] = level
                    self.eventually(lambda: panel.outputs[channel], word)

        self.each(NAMED, check)

    def plug_backlight_first(self):
        """The first consumer picks the period. That may not be the backlight
        by itself, as its regulator probes asynchronously.
        """
        panel = self.plug(KEEPING)
        for action in "unbind", "bind":
            for driver, name in (("pwm-backlight", "light0"),
                                 ("leds_pwm", "lamps")):
                write(f"{DRIVERS}/{driver}/{action}",
                      f"benches:{KEEPING.name}:{name}")
        return panel

    def test_an_led_that_keeps_its_state_shares_the_period(self):
        panel = self.plug_backlight_first()
        self.assertEqual(panel.outputs[1:3], ["low", "high"])
        light(1)["brightness"] = light(2)["brightness"] = 25
        self.eventually(lambda: panel.outputs[:3], [
            "pwm:128/256:512", "pwm:64/256:512", "pwm:192/256:512"])

    def test_sysfs_still_rounds_and_may_be_refused(self):
        panel = self.plug_backlight_first()
        pwm = panel.pwm(3)
        with self.fails(errno.EBUSY):
            pwm.run(2000000, 500000)
        pwm.run(1000000, 500000)
        self.assertEqual(panel.outputs[3], "pwm:150/256:512")


class Clocks(Case):
    debug_kernel = True

    def test_an_output_may_be_a_clock(self):
        """lockdep sees it if our lock and the clocks' nest both ways."""
        panel = self.plug(CLOCKS)
        # Last first. A clock cannot go while it has a user, and on Linux 6.1
        # a line that outlives its chip pins our module.
        for driver, *names in (("gpio-clk", "gate"),
                               ("reg-fixed-voltage", "rail2", "rail3"),
                               ("pwm-backlight", "light2", "light3")):
            for name in names:
                self.addCleanup(write, f"{DRIVERS}/{driver}/unbind",
                                f"benches:{CLOCKS.name}:{name}")

        running = ["high", "pwm:128/256:768"]
        self.eventually(lambda: panel.outputs[:2], running)
        suspend()
        self.assertEqual(panel.state("asleep")["outputs"][:2], ["low", "low"])
        self.assertEqual(panel.outputs[:2], running)
