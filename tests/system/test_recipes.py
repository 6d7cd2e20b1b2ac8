# SPDX-License-Identifier: GPL-2.0-only
"""Each recipe as the manual prints it, all on one board, under logind.

The guest has no sensor and no MPD, so a file and a script stand in for them,
and the simulated chip's interrupt for GPIO 25.
"""

import contextlib
import os
import re
import signal
import subprocess
import time

from tests.guest import files
from tests.guest.boards import Board, keymap
from tests.guest.case import run
from tests.guest.glass import Field
from tests.guest.panel import SIM
from tests.system.case import MANUAL, Case, printed

TITLES = re.findall(r"(?m)(?<=\n\n)(\w.*)\n===+$",
                    (MANUAL / "recipes.rst").read_text(encoding="utf-8"))
FIELD = Field("digits", [7] * 6, range(10, 23), colon_after=1)
PANEL = Board(node=FIELD.node)
KEY_POWER, KEY_WAKEUP = 116, 143
POWER_KEY = Board(node=keymap((5, 0, KEY_POWER)))


def is_tree(block):
    return block.startswith("&")


TREE = f"bu9xlcd: &{PANEL.name}_lcd0 {{}};\n" + "".join(
    block for title in TITLES for block in printed("recipes", title)
    if is_tree(block)).replace("&gpio 25", f"&{PANEL.name}_chip0 0")


def name_of(title):
    return "test_" + re.sub(r"\W", "_", title.lower())


def stop(shell):
    """End the jobs that a recipe left in the background."""
    with contextlib.suppress(ProcessLookupError):
        os.killpg(shell.pid, signal.SIGTERM)
    time.sleep(1)


def logind_watches(panel):
    pid = run("systemctl", "show", "--value", "-pMainPID", "systemd-logind")
    return panel.evdev in run("ls", "-l", f"/proc/{int(pid)}/fd").split()


class Logind(Case):
    def test_it_would_see_a_power_key(self):
        """Otherwise the recipe that wakes the board would pass with one."""
        panel = self.plug(POWER_KEY)
        self.eventually(lambda: logind_watches(panel), True, 10, 0.5)


class Recipes(Case):
    def setUp(self):
        super().setUp()
        self.panel = self.plug(PANEL)

    def cook(self, index=0):
        """Run a block of commands of the recipe that the test is named for."""
        [title] = [title for title in TITLES
                   if self.id().endswith(name_of(title))]
        blocks = [block for block in printed("recipes", title)
                  if not is_tree(block)]
        script = printed("recipes", "Recipes")[0] + blocks[index]
        shell = subprocess.Popen(["sh", "-ec", script], start_new_session=True)
        self.addCleanup(stop, shell)
        self.assertEqual(shell.wait(), 0)

    def shows(self, cells, seconds=10):
        self.eventually(lambda: self.panel.lit, FIELD.showing(cells), seconds,
                        0.05)

    def test_none_is_left_out(self):
        self.assertTrue(TITLES)
        self.assertEqual([title for title in TITLES
                          if not hasattr(self, name_of(title))], [])

    def test_a_clock(self):
        run("date", "-s", "2030-01-01 21:05:00")
        self.cook()
        self.shows([" ", "9:", "0", "5"])
        self.shows(" 905")
        self.cook(1)
        self.eventually(lambda: self.panel.lit - FIELD.showing([" ", " :"]),
                        FIELD.showing("  05"), step=0.05)
        self.shows([" ", "9:", "0", "5"])

    def test_a_thermometer(self):
        self.assertEqual(self.panel.lit, FIELD.showing("  ----"))
        run("mount", "-t", "tmpfs", "none", "/sys/class/thermal")
        self.addCleanup(run, "umount", "-l", "/sys/class/thermal")
        os.mkdir("/sys/class/thermal/thermal_zone0")

        def sense(reading):
            with open("/sys/class/thermal/thermal_zone0/temp", "w") as file:
                print(reading, file=file)

        sense(21540)
        self.cook()
        self.shows([" ", "2", "1.", "5", "°", "C"])
        sense(-500)
        self.shows([" ", "-", "0.", "5", "°", "C"])
        sense(-273150)
        self.shows("------")

    def test_a_radio_s_title(self):
        with open("/usr/local/bin/mpc", "w") as file:
            file.write("#!/bin/sh\necho 1111111111234567\n")
        self.addCleanup(os.remove, file.name)
        os.chmod(file.name, 0o755)
        self.cook()
        for cells in "111111", "234567", "111111":
            self.shows(cells)

    def test_a_level_bar(self):
        self.panel["digits/message"] = ""
        self.cook()
        self.eventually(lambda: self.panel.lit, {(30, 1), (30, 2), (30, 3)})

    def test_a_dimmed_backlight(self):
        # It is not part of the bench, which has come and gone since boot.
        files.write("/sys/bus/platform/drivers_probe", "backlight")
        self.cook()
        _, high, period, _ = re.split("[:/]", self.panel.outputs[0])
        self.assertAlmostEqual(int(high) / int(period), 0.25, delta=0.015)

    def test_a_key_that_wakes_the_board(self):
        keys = self.panel.keys()
        # Volume up after 2 s, and then the key that wakes after 6 s.
        for key, delay_ms in (22, 2000), (26, 6000):
            self.panel.press(key, delay_ms=delay_ms)
            self.panel.press(delay_ms=delay_ms + 100)
        SIM["wake_ms"] = 30000
        self.addCleanup(SIM.__setitem__, "wake_ms", 0)
        start = time.monotonic()
        self.cook()
        self.assertAlmostEqual(time.monotonic() - start, 7, delta=1.5)
        self.assertEqual(keys.changes(0.5), [KEY_WAKEUP, -KEY_WAKEUP])
        time.sleep(5)
        self.assertFalse(logind_watches(self.panel))

    def test_the_key_that_wakes_needs_no_diode(self):
        """No key of a row that sleeps is in the column of one that wakes."""
        tree = printed("recipes", "A key that wakes the board")[0]
        keys = re.findall(r"<0x(..)(..)....>", tree)
        waking = {column for row, column in keys if row == "05"}
        others = {column for row, column in keys if row != "05"}
        self.assertTrue(waking and others)
        self.assertEqual(waking & others, set())
