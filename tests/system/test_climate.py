# SPDX-License-Identifier: GPL-2.0-only
"""samples/climate, run without root and driven by its keys.

What the glass should show is worked out from the sample's pin table, and not
from its device tree.
"""

import csv
import os
import re
import time
from pathlib import Path

from tests.guest import files
from tests.guest.boards import Board
from tests.guest.case import run
from tests.guest.chips import all_lit
from tests.guest.glass import FONTS
from tests.system.case import MANUAL, Case, printed

SAMPLE = MANUAL.parents[1] / "samples/climate"
RULES = Path("/etc/udev/rules.d/70-climate.rules")
CONSUMERS = {"climate-backlight": "pwm-backlight", "climate-leds": "leds-gpio"}
PLATFORM = "/sys/bus/platform"
LOG = "/tmp/climate.log"
GLYPHS = {**FONTS[7], "L": "d e f", "O": "a b c d e f", "H": "b c e f g",
          "I": "b c"}
# The switches, by their KD numbers.
UP, DOWN, PAGEUP, PAGEDOWN, BRIGHTNESS, LEFT, RIGHT, OK, MODE, DEFROST = range(
    21, 31)

PANEL = Board(irq=True, inhb=True, hz=1000000)
TREE = re.sub(r"/dts-v1/;|/plugin/;", "", (SAMPLE / "climate.dtso").read_text()
              ).replace("&bu9xlcd", f"&{PANEL.name}_lcd0").replace(
    '/include/ "glass.dtsi"', (SAMPLE / "glass.dtsi").read_text())
# The glass's pin 5 is on S7.
CELLS = {cell: (int(row[0]) + 2, com)
         for row in csv.reader((SAMPLE / "glass.csv").read_text().splitlines())
         if row[0].isdigit() for com, cell in enumerate(row[1:], 1)}


def picture(left, right, fan, *icons):
    cells = [*icons, *(f"bar:fan:{level + 1}" for level in range(fan))]
    for first, text in (1, left), (4, right):
        characters = text.replace(".", "").rjust(3)
        for digit, character in enumerate(characters, first):
            cells += [f"{digit}{stroke.upper()}"
                      for stroke in GLYPHS[character].split()]
        cells += [f"{first + 1}DP"] * ("." in text)
    return {CELLS[cell] for cell in cells}


class Sample(Case):
    def setUp(self):
        super().setUp()
        os.makedirs(RULES.parent, exist_ok=True)
        self.addCleanup(run, "udevadm", "control", "--reload")
        self.addCleanup(RULES.unlink, missing_ok=True)

    def power_up(self):
        """The backlight and the LED are not in the bench, so probe them."""
        self.panel = self.plug(PANEL, None)
        for device, driver in CONSUMERS.items():
            files.write(f"{PLATFORM}/drivers_probe", device)
            self.addCleanup(
                files.write, f"{PLATFORM}/drivers/{driver}/unbind", device)
        run("udevadm", "settle")
        self.assert_shows("--.-", "--.-", 0)

    def assert_shows(self, *what):
        self.assertEqual(self.panel.lit, picture(*what))

    def wait_for_the_first_picture(self):
        self.eventually(lambda: self.panel.lit,
                        picture("21.5", "21.5", 3, "auto", "face"), 20, 0.1)


class Service(Sample):
    def test_installed_as_in_the_manual(self):
        self.power_up()
        self.addCleanup(run, "rm", "/usr/local/bin/climate",
                        "/etc/systemd/system/climate.service")
        self.addCleanup(run, "systemctl", "disable", "--now", "climate")
        commands = printed("application", "On a board")[-1]
        run("sh", "-ec", f"cd {SAMPLE}\n" + commands.replace("sudo ", ""))
        self.wait_for_the_first_picture()
        pid = int(run("systemctl", "show", "--value", "-pMainPID", "climate"))
        self.assertNotEqual(os.stat(f"/proc/{pid}").st_uid, 0)

        # Of each device, the rules hand over only what the program needs.
        light, leds = (f"/sys/devices/platform/{name}" for name in CONSUMERS)
        self.assertEqual(
            run("find", "/dev/input", light, leds, "-group", "seglcd").split(),
            [self.panel.evdev,
             f"{light}/backlight/climate-backlight/brightness",
             f"{leds}/leds/defrost/brightness"])


class Program(Sample):
    def setUp(self):
        super().setUp()
        RULES.write_text((SAMPLE / RULES.name).read_text())
        run("udevadm", "control", "--reload")
        self.power_up()
        self.panel.log()
        with open(LOG, "w") as log:
            self.start(SAMPLE / "climate", stdout=log, user="nobody",
                       group="nogroup", extra_groups=["seglcd"])
        self.wait_for_the_first_picture()

    def press(self, key, ms=100):
        self.panel.press(key)
        time.sleep(ms / 1000)
        self.panel.press()
        time.sleep(0.2)

    def assert_reported(self, *statuses):
        self.eventually(lambda: files.read(LOG).splitlines(),
                        [f"display: {word}" for word in statuses], 10, 0.1)

    def test_the_lamp_test_and_the_status(self):
        # S1 and S2 are outputs, and S60 to S66 the key lines.
        everything = all_lit("bu97520", taken=(1, 2, *range(60, 67)))
        self.assertIn(f"glass {everything.hex()}", self.panel.log("glass"))

        self.assert_reported("ok")
        self.panel.bus["fail"] = "0 -1"
        self.assert_reported("ok", "bus-error")
        self.panel.bus["fail"] = "0 0"
        self.assert_reported("ok", "bus-error", "ok")
        self.press(UP)
        self.assert_shows("22.0", "21.5", 3, "auto", "face", "dual")

    def test_temperatures(self):
        self.press(UP)
        self.assert_shows("22.0", "21.5", 3, "auto", "face", "dual")
        # A step at once, and one each at 400, 600 and 800 ms.
        self.press(PAGEDOWN, 900)
        self.assert_shows("22.0", "19.5", 3, "auto", "face", "dual")
        self.press(UP, 4000)
        self.press(PAGEDOWN, 4000)
        self.assert_shows("HI", "LO", 3, "auto", "face", "dual", "ac")
        self.press(DOWN)
        self.press(PAGEUP)
        self.assert_shows("28.0", "16.0", 3, "auto", "face", "dual")

    def test_a_short_and_a_long_press(self):
        self.press(DOWN, 4000)
        self.press(OK, 800)
        self.assert_shows("LO", "21.5", 3, "face", "dual", "ac")
        self.panel["refresh_ms"] = 0
        self.panel.log()
        self.press(OK, 1200)
        self.assert_shows("LO", "LO", 3, "face", "ac", "recirculate")
        # The digits and two icons changed in one update, of S16 to S21.
        self.assertEqual(sorted(self.panel.frames()), ["00", "01"])

    def test_the_fan_and_the_vents(self):
        self.press(RIGHT)
        self.assert_shows("21.5", "21.5", 4, "face")
        self.press(RIGHT, 2000)
        self.assert_shows("21.5", "21.5", 7, "face")
        self.press(LEFT, 2000)
        for icons in "face feet", "feet", "windscreen ac", "face":
            self.press(MODE, 700)
            self.assert_shows("21.5", "21.5", 0, *icons.split())

    def test_the_led_and_the_backlight(self):
        self.assertEqual(self.panel.outputs[:2], ["high", "low"])
        for level in "high", "low":
            self.press(DEFROST)
            self.assertEqual(self.panel.outputs[1], level)
        for level in "pwm:128/256:768", "pwm:64/256:768", "high":
            self.press(BRIGHTNESS)
            self.assertEqual(self.panel.outputs[0], level)
