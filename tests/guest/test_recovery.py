# SPDX-License-Identifier: GPL-2.0-only
"""Trouble ends with its cause, and a probe that fails does no harm."""

import contextlib
import errno
import itertools
import os
import re
import time

from tests.guest.boards import Board, full_keymap, icons
from tests.guest.case import Case, suspend
from tests.guest.devices import GPIO_OUTPUT, Lines
from tests.guest.files import Folder

PLAIN = Board()
OWN_SCE = Board(sce="own", spi="ignores-cs-off;")
INHIBITED = Board(inhb=True)
SUPPLIED = Board(inhb=True, vdd=5000000)
REFUSED = {
    "a property": Board(node="rohm,duty = <5>;", inhb=True, valid=False),
    "an icon": Board(node=icons((200, 1, "")), inhb=True, valid=False),
    "the select": Board(cs_high=False, inhb=True, valid=False),
    "a deferral": Board(node="rohm,sce-gpios = <&$_absent 0 0>;", sce="none",
                        beside="$_absent: absent { gpio-controller;"
                               "#gpio-cells = <2>; };", inhb=True),
}
KEYED = Board(node=full_keymap("bu97520"), inhb=True)

SCE, INHB = 0, 4
TICK = 0.004
# From this release on, setting a GPIO line returns its driver's error.
SETTING_CAN_FAIL = [*map(int, re.findall(r"\d+", os.uname().release))] >= [6,
                                                                           17]


class Glitches(Case):
    def glitch(self, panel, seconds, pause):
        """Write all through a glitch; return the last image, and the end."""
        panel.bus["fail"] = "0 -1"
        end = time.monotonic() + seconds
        for pin in itertools.cycle(range(69)):
            image = bytes(pin) + b"\x01" + bytes(68 - pin)
            with contextlib.suppress(OSError):
                panel["segments"] = image.hex()
            time.sleep(pause)
            if time.monotonic() > end:
                panel.bus["fail"] = "0 0"
                return image

    def test_the_glass_is_right_within_the_length_of_the_glitch(self):
        panel = self.plug(PLAIN)
        # The long ones come first, as they must not slow the next recovery.
        for seconds, pause in ((1.5, 0.02), (0.1, 0.002), (0.02, 0.001),
                               (0.02, 0.0002), (0.02, 0.008), (0.005, 0.0002)):
            with self.subTest(seconds=seconds, pause=pause):
                image = self.glitch(panel, seconds, pause)
                self.eventually(lambda: panel.glass, image, seconds + TICK,
                                step=0.001)
                panel["segments"] = "00"

    def test_a_writer_that_gets_through_ends_the_long_waits(self):
        panel = self.plug(PLAIN)
        panel.bus["fail"] = "0 5"
        with self.fails(errno.EIO):
            panel["segment"] = "1 1 1"
        self.eventually(lambda: panel.bus["failed"], "5", step=0.001)
        panel["segment"] = "2 1 1"

        panel.bus["fail"] = "0 1"
        with self.fails(errno.EIO):
            panel["segment"] = "3 1 1"
        self.eventually(lambda: panel.lit, {(1, 1), (2, 1), (3, 1)}, 3 * TICK,
                        step=0.001)


class Expanders(Case):
    def test_sce_that_cannot_be_set_is_a_bus_error(self):
        panel = self.plug(OWN_SCE)
        for level, pin in (1, 10), (0, 60):
            panel.gpio["fail"] = f"{SCE} {level}"
            with (self.fails(errno.EIO) if SETTING_CAN_FAIL
                  else contextlib.nullcontext()):
                panel["segment"] = f"{pin} 1 1"
            time.sleep(0.02)
            self.assertNotIn((pin, 1), panel.lit)
            panel.gpio["fail"] = ""

            # Where the error is not known, only the refresh can make it good.
            panel["refresh_ms"] = 0 if SETTING_CAN_FAIL else 20
            self.eventually(lambda: (pin, 1) in panel.lit, True, 0.1)
            panel["refresh_ms"] = 0
        if not SETTING_CAN_FAIL:
            panel.sim["breaches"] = 0

    def test_inhb_that_cannot_be_raised_is_tried_again(self):
        panel = self.plug(INHIBITED)
        panel.gpio["fail"] = f"{INHB} 1"
        suspend()
        time.sleep(0.02)
        self.assertState(panel, inhb=0)
        self.assertEqual(panel["status"], "bus-error")
        panel.gpio["fail"] = ""
        self.eventually(lambda: panel.count("lit"), 1, 0.2)

    def test_inhb_that_cannot_be_set_fails_the_probe(self):
        panel = self.plug(SUPPLIED)
        panel.unbind()
        for level in 0, 1:
            panel.gpio["fail"] = f"{INHB} {level}"
            with self.fails(errno.EIO):
                panel.bind()
            self.assertState(panel, powered=0)
        panel.gpio["fail"] = ""


class RefusedProbe(Case):
    """INHb is high, as retain-state-shutdown leaves it over a reboot."""

    def assertUntouched(self, board, panel):
        chip = Folder("/sys/bus/platform/devices")
        [name] = [name for name in chip.names() if
                  name.endswith(f"{board.name}:chip0")]
        Lines(f"/dev/{(chip / name).only('gpiochip')}", {INHB: 1},
              GPIO_OUTPUT).close()
        panel.sim["breaches"] = 0
        self.assertEqual(panel.log("inhb")[-1], "inhb 1")
        with self.assertRaises(OSError):
            panel.bind()
        self.assertEqual(panel.log(""), [])
        self.assertState(panel, inhb=1)

    def test_because_of_the_device_tree(self):
        for reason, board in REFUSED.items():
            with self.subTest(reason):
                self.assertUntouched(board, self.plug_all(board)[0])
            self.unplug()

    def test_because_of_the_controller(self):
        panel = self.plug(KEYED)
        panel.unbind()
        # It cannot send at all; or it can, but fails every attempt to read.
        for faults in "0 1", "1 3":
            panel.bus["fail"] = faults
            self.assertUntouched(KEYED, panel)
            panel.bind()
            panel.unbind()
