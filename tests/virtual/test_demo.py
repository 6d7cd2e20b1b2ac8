# SPDX-License-Identifier: GPL-2.0-only
"""make demo and make shell, as a user meets them."""

import re
import subprocess
import unittest

from tests.virtual.tool import ENV, PATIENCE, Terminal
from tools.vm.host import TOP

MAKE = ["make", "-s"]

VOLUME_8 = """\
╷      ┌───┐  ╷      ╷   ╷  ╷   ╷  ┌───╴         ┌───┐
│  ╱   │   │  │      │   │  │╲ ╱│  │             │   │
│ ╱    │   │  │      │   │  │   │  ├─╴           ├───┤
│╱     │   │  │      │   │  │   │  │             │   │
╵      └───┘  └───╴  └───┘  ╵   ╵  └───╴         └───┘"""

DEGREES = """\
╶───┐      ╷  ┌───╴  ┌───┐  ┌───╴
    │     ╱│  │      │   │  │
┌───┘      │  └─╴    └───┘  │
│          │     ╲          │
└───╴      ╵• ╶───╴         └───╴"""

CLOCK = """\
    ╷  ╶───┐   ╶───┐  ╷   ╷
    │      │ •     │  │   │
    │  ┌───┘   ╶───┤  └───┤
    │  │     •     │      │
    ╵  └───╴   ╶───┘      ╵"""

EARLY = """\
       ┌───┐   ┌───┐  ┌───╴
       │   │ • │   │  │
       └───┤   │   │  └───┐
           │ • │   │      │
       ╶───┘   └───┘  ╶───┘"""

DASHES = """\


       ╶───╴   ╶───╴  ╶───╴

"""

BELOW_ZERO = """\
    ╷  ┌───┐   ╷   ╷  ┌───╴
    │  │   │   │   │  │
╶─╴ │  │   │   └───┤  └───┐
    │  │   │       │      │
    ╵  └───┘       ╵• ╶───┘"""

HI = """\
╷   ╷  ╶─┬─╴
│   │    │
├───┤    │
│   │    │
╵   ╵  ╶─┴─╴"""


class Frame:
    """One drawing of the panel, and the lines under it."""

    def __init__(self, drawing):
        rows = re.findall(r"║(.*)║", drawing)
        self.widths = {len(row) for row in rows}
        self.text = "\n".join(row[2:].rstrip() for row in rows[:5])
        self.clock = "\n".join(row[2:31].rstrip() for row in rows[6:11])
        icons, bar = rows[12].split("volume")
        self.icons = set(icons.split())
        self.bar = bar.count("█")
        self.backlight = int(re.search(r"(\d+) %", drawing)[1])
        self.keys = re.findall(r"KEY_\w+ \d", drawing)


def frames(output):
    plain = re.sub(r"\033\[[0-9;]*[A-Za-z]|\r", "", output)
    return [Frame(drawing) for drawing in plain.split("╔")[1:]]


class Demo(unittest.TestCase):
    def test_piped(self):
        done = subprocess.run([*MAKE, "demo"], cwd=TOP, env=ENV,
                              stdin=subprocess.DEVNULL, capture_output=True,
                              encoding="utf-8", timeout=PATIENCE)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("is simulated", done.stdout)
        self.assertIn("no protocol breach", done.stdout)
        self.assertNotIn("\033", done.stdout)

        scrolling, volume, degrees, meter = shown = frames(done.stdout)
        self.assertTrue(scrolling.text.strip())
        self.assertEqual(volume.text, VOLUME_8)
        self.assertEqual(degrees.text, DEGREES)
        self.assertEqual([frame.widths for frame in shown], [{72}] * 4)

        self.assertEqual(scrolling.clock, EARLY)
        self.assertEqual(volume.clock, CLOCK)
        self.assertEqual(degrees.clock, DASHES)
        self.assertEqual(meter.clock, BELOW_ZERO)
        self.assertEqual((scrolling.bar, volume.bar), (0, 8))
        self.assertEqual(scrolling.icons - {"alarm"}, {"play", "battery"})
        self.assertEqual(degrees.icons, {"play", "stereo", "battery"})
        self.assertEqual(scrolling.backlight, 100)
        self.assertAlmostEqual(degrees.backlight, 34, delta=1)
        self.assertEqual(scrolling.keys, [])
        self.assertEqual(volume.keys, ["KEY_DOWN 1", "KEY_DOWN 0"])

    def test_a_terminal_is_drawn_over(self):
        terminal = Terminal(self, *MAKE, "demo")
        output = terminal.until("make shell")
        self.assertEqual(terminal.process.wait(PATIENCE), 0)

        shown = frames(output)
        self.assertGreater(len(shown), 3)
        self.assertEqual(shown[-1].text, DEGREES)
        first, *rest = re.split(r"\033\[(\d+)A", output[output.index("╔"):])
        self.assertEqual(rest[::2],
                         [str(first.count("\n"))] * (len(shown) - 1))

    def test_shell(self):
        terminal = Terminal(self, *MAKE, "shell")
        self.assertIn("seglcd doctor", terminal.until("guest:"))

        hint = "echo 21.5°C > digits-text/message; panel"
        self.assertEqual(frames(terminal.command(hint))[0].text, DEGREES)
        dimmed = frames(terminal.command("echo 30 > $backlight; panel"))[0]
        self.assertAlmostEqual(dimmed.backlight, 30, delta=1)
        self.assertRegex(terminal.command("press mute"),
                         r"KEY_MUTE 1\s+evdev KEY_MUTE 0")
        self.assertIn("usage", terminal.command("press"))
        self.assertRegex(terminal.command("seglcd doctor; echo status $?"),
                         r"(?is)bu97520.*status 0")

        # Only the driver's scrolling can bring this to the left edge.
        terminal.command("echo 'XHI          ' > digits-text/message")
        terminal.type("panel -w\n")
        terminal.until("╔")
        for _ in range(5000):
            if frames("╔" + terminal.until("╔"))[0].text == HI:
                break
        else:
            self.fail("the text does not scroll")
        terminal.type("\x03")
        terminal.until("guest:")

        terminal.type("exit\n")
        self.assertEqual(terminal.process.wait(PATIENCE), 0)
