# SPDX-License-Identifier: GPL-2.0-only
"""PWM consumers when things go wrong, or when they share the chip."""

import contextlib
import errno
import os
import threading
import time

from tests.guest.boards import Board, outputs
from tests.guest.case import Case
from tests.guest.files import Descriptor, read, write
from tests.guest.test_backlight import (DRIVERS, INVERTED, MS, backlights,
                                        lamps, light)

LIGHTS = Board(node=outputs(4), beside=backlights(MS) + lamps(MS, first=1))
COARSE = Board("bu97510", outputs(4), beside=backlights(MS, INVERTED) + """
    lamps { compatible = "pwm-leds";
        led-2 { label = "light2"; pwms = <&lcd 2 1000000 0>;
            max-brightness = <100>; };
        led-3 { label = "light3"; pwms = <&lcd 3 25000 0>; active-low;
            max-brightness = <1000>; }; };""")
UPSIDE_DOWN = Board(node=outputs(2),
                    beside=backlights(INVERTED) + lamps(INVERTED, first=1))
LATE = Board(node=outputs(2), beside=backlights(MS))
NO_PERIOD = Board(node=outputs(1), beside=backlights((0, 0)))
SLOW_BUS = Board(node=outputs(6), hz=50000)
# 1000000 ns is no period of the chip's. The next shorter is 512 cycles.
TICKING = Board(node=outputs(2), beside="""
    $_tick: tick { compatible = "pwm-clock"; #clock-cells = <0>;
        pwms = <&lcd 0 1000000 0>; };
    rail { compatible = "regulator-fixed-clock"; regulator-name = "tick";
        regulator-boot-on; clocks = <&$_tick>; };""")


def device(board, name):
    return f"benches:{board.name}:{name}"


class Consumers(Case):
    def shows(self, panel, channel, word):
        """Wait for it, since an LED's brightness is set by a work."""
        self.eventually(lambda: panel.outputs[channel], word, 0.5)

    def test_a_bus_error_only_delays_a_change(self):
        panel = self.plug(LIGHTS)
        for channel in (0, 1):
            for level, word in ((100, "high"), (5, "pwm:12/256:512"),
                                (100, "high"), (0, "low"),
                                (50, "pwm:128/256:512"), (0, "low")):
                failed = int(panel.bus["failed"])
                panel.bus["fail"] = "0 1"
                light(channel)["brightness"] = level
                self.shows(panel, channel, word)
                self.assertEqual(int(panel.bus["failed"]), failed + 1)

    def test_going_back_during_a_bus_error(self):
        """The PWM core drops a request that it takes to be in force."""
        panel = self.plug(LIGHTS)
        panel.bus["fail"] = "0 -1"
        light(0)["brightness"] = 5
        light(0)["brightness"] = 50
        panel.bus["fail"] = "0 0"
        time.sleep(0.1)
        self.assertEqual(panel.outputs[0], "pwm:128/256:512")

    def test_the_lowest_brightness_is_lit(self):
        panel = self.plug(COARSE)
        for channel, steps in enumerate((1, 63, 1, 63)):
            light(channel)["brightness"] = 1
            self.shows(panel, channel, f"pwm:{steps}/64:256")

    def test_a_light_dims_at_the_period_that_sysfs_set(self):
        panel = self.plug(LIGHTS)
        light(0)["brightness"] = 0
        panel.pwm(2).run(5120000, 1280000)
        for channel in (0, 1):
            light(channel)["brightness"] = 75
            self.shows(panel, channel, "pwm:192/256:3072")
        self.assertEqual(panel.outputs[2], "pwm:64/256:3072")

    def test_a_light_that_binds_later_keeps_to_the_period_of_sysfs(self):
        panel = self.plug(LATE)
        write(f"{DRIVERS}/pwm-backlight/unbind", device(LATE, "light0"))
        fade = panel.pwm(1).run(5120000, 1280000)
        write(f"{DRIVERS}/pwm-backlight/bind", device(LATE, "light0"))
        fade["duty_cycle"] = 0
        light(0)["brightness"] = 75
        fade["duty_cycle"] = 2560000
        self.assertEqual(panel.outputs[:2],
                         ["pwm:192/256:3072", "pwm:128/256:3072"])

    def test_a_steady_channel_needs_no_period(self):
        panel = self.plug(LIGHTS)
        light(0)["brightness"] = 100
        steady = panel.pwm(2).run(2560000, 2560000)
        panel.pwm(3).run(5120000, 1280000)
        steady["duty_cycle"] = 0
        with self.fails(errno.EBUSY):
            steady["duty_cycle"] = 1280000
        self.assertEqual(panel.outputs[:4],
                         ["high", "low", "low", "pwm:64/256:3072"])

    def test_no_pulse_when_an_inverted_light_probes_again(self):
        panel = self.plug(UPSIDE_DOWN)
        for driver, name, changes in (
                ("pwm-backlight", "light0", ["output 1 pwm:128/256:4096"]),
                ("leds_pwm", "lamps", [])):
            write(f"{DRIVERS}/{driver}/unbind", device(UPSIDE_DOWN, name))
            panel.log()
            write(f"{DRIVERS}/{driver}/bind", device(UPSIDE_DOWN, name))
            self.assertEqual(panel.log("output"), changes)

    def test_a_light_that_names_no_period(self):
        self.shows(self.plug(NO_PERIOD), 0, "pwm:128/256:256")


class Clock(Case):
    debug_kernel = True

    def test_any_rate_binds_and_the_true_one_is_logged(self):
        panel = self.plug(TICKING)
        self.eventually(lambda: panel.outputs[0], "pwm:128/256:512")
        [line] = self.messages("runs at")
        self.assertIn("PWM channel 0 runs at 1172 Hz, not at 1000 Hz", line)
        write(f"{DRIVERS}/reg-fixed-voltage/unbind", device(TICKING, "rail"))


class Unbinding(Case):
    def test_an_export_meanwhile_does_not_pin_the_module(self):
        def export_again_and_again(export, done):
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
            while not done.wait(0.0005):
                with contextlib.suppress(OSError):
                    os.pwrite(export.fd, b"0", 0)

        panel = self.plug(SLOW_BUS)
        panel.bus["sleepy"] = 1
        users = read("/sys/module/bu9xlcd/refcnt")
        for channel in range(6):
            panel.pwm(channel).run(5120000, 1280000)
        export = Descriptor(f"{panel.pwmchip.path}/export", os.O_WRONLY)
        done = threading.Event()
        daemon = threading.Thread(target=export_again_and_again,
                                  args=(export, done))
        daemon.start()
        try:
            panel.unbind()
        finally:
            done.set()
            daemon.join()
        self.assertEqual(read("/sys/module/bu9xlcd/refcnt"), users)
