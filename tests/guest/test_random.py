# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random input to sysfs and in the device tree."""

import errno
import random
import re

from tests.guest.boards import Board, outputs
from tests.guest.case import SEED, SOAK, Case
from tests.guest.chips import CHIPS, all_lit, masked
from tests.guest.files import read_bytes
from tests.guest.glass import Field

WRITES, TREES = (1000, 200) if SOAK else (100, 25)

FIELD = Field("digits", [7, 14, 7], range(10, 19), colon_after=0)
TARGET = Board("bu91530", outputs(2) + FIELD.node)
LIT = all_lit("bu91530", taken=(1, 2))

NUMBERS = (0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 15, 16, 37, 80, 255, 256, 2**31,
           2**32 - 1)
PROPERTIES = ("rohm,duty", "rohm,bias", "rohm,frame-rate-hz", "rohm,contrast",
              "rohm,output-pins", "rohm,external-pwm-pins", "linux,keymap",
              "poll-interval", "rohm,frame-inversion", "gpio-controller",
              "autorepeat", "rohm,key-diodes", "wakeup-source",
              "rohm,wakeup-rows", "retain-state-shutdown")


def random_tree(rng):
    def value(good):
        if rng.random() < 0.85:
            return f" = <{' '.join(map(str, good))}>;"
        cells = rng.choices(NUMBERS, k=rng.choice((0, 1, 2, 3, 14, 29, 40)))
        return rng.choice((";", ' = "4";', " = [01 02 03];",
                           f" = <{' '.join(map(str, cells))}>;"))

    def segments(count):
        return value([number for _ in range(count) for number in
                      (rng.randint(1, 40), rng.randint(1, 4))])

    def digit(index):
        return (f"digit@{index} {{ reg{value([index])} segments"
                + segments(rng.choice((7, 7, 14, 16))) + "".join(
                    name + segments(1) for name in ("rohm,dot", "rohm,colon")
                    if rng.random() < 0.3) + "};")

    text = "".join(name + value([rng.choice(NUMBERS)])
                   for name in rng.sample(PROPERTIES, rng.randint(0, 2)))
    if rng.random() < 0.5:
        digits = "".join(map(digit, range(rng.randint(1, 2))))
        text += f"digits {{ {digits} }};"
    if rng.random() < 0.5:
        text += f"leds {{ led {{ reg{segments(rng.randint(1, 3))} }}; }};"
    return Board(rng.choice(list(CHIPS)), text, valid=False)


_rng = random.Random(SEED)
RANDOM = [random_tree(_rng) for _ in range(TREES)]


class Random(Case):
    def noise(self, *pieces):
        pieces += (b" ", b"\n", b"\t", b"0", b"1", b"9")
        rare = (b"\0", b"-", b"\xa0", b"0" * 200, self.random.randbytes(3))
        return b"".join(
            self.random.choice(rare if self.random.random() < 0.05 else pieces)
            for _ in range(self.random.choice((1, 2, 3, 5, 8, 40))))

    def taken(self, panel, name, data):
        try:
            panel[name] = data
        except OSError as error:
            self.assertEqual(error.errno, errno.EINVAL)
            return False
        return True

    def test_segments(self):
        panel, image = self.plug(TARGET), bytes(90)
        for _ in range(WRITES):
            data = self.noise(b"a", b"F", b"5c")
            digits = b"".join(data.split())
            good = bool(re.fullmatch(b"([0-9a-fA-F]{2}){0,90}", digits))
            self.assertEqual(self.taken(panel, "segments", data), good, data)
            if good:
                image = bytes.fromhex(digits.decode()).ljust(90, b"\0")
            self.assertEqual(panel.glass, masked(image, LIT))

    def test_segment(self):
        panel, lit = self.plug(TARGET), set()
        for _ in range(WRITES):
            data = b" ".join(
                self.noise() if self.random.random() < 0.1
                else b"%d" % self.random.randrange(top) for top in (93, 6, 2))
            words = data.split()
            good = len(words) == 3 and all(word.isdigit() for word in words)
            pin, com, on = map(int, words) if good else (0, 0, 0)
            good = 3 <= pin <= 90 and 1 <= com <= 4 and on <= 1
            self.assertEqual(self.taken(panel, "segment", data), good, data)
            if good:
                (lit.add if on else lit.discard)((pin, com))
            self.assertEqual(panel.lit, lit)

    def test_numbers(self):
        panel = self.plug(TARGET)
        for _ in range(WRITES):
            name = self.random.choice(("enable", "contrast", "refresh_ms",
                                       "digits/scroll_step_ms"))
            before, data = panel[name], self.noise()
            taken = self.taken(panel, name, data)
            self.assertEqual(panel[name], str(int(data.split(b"\0")[0]))
                             if taken else before)

    def test_message(self):
        panel, message = self.plug(TARGET), b""
        panel["digits/scroll_step_ms"] = 1
        for _ in range(WRITES):
            data = self.noise(b".", b":", b",", b"\xc2", b"\xb0", b"\xe2\x88",
                              b"\x92", b"\xf0\x9f", b"\xff", b"W", b"\r")
            text = re.sub(rb"\r?\n\Z", b"", data.split(b"\0")[0])
            good = len(text) <= 1024
            self.assertEqual(self.taken(panel, "digits/message", data), good)
            message = text if good else message
            self.assertEqual(read_bytes(f"{panel.sysfs.path}/digits/message"),
                             message + b"\n")
            self.assertLessEqual(panel.lit, FIELD.segments)

    def test_text_modes(self):
        """A field is as its files say, whichever way it came to that."""
        panel = self.plug(TARGET)
        folder = panel.sysfs / "digits"
        folder["scroll_step_ms"] = 0
        good = {"align": rb"(left|right)\n?",
                "overflow": rb"(wrap|pause|once|dashes)\n?"}
        for _ in range(WRITES):
            name = self.random.choice((*good, "message"))
            data = self.noise(b".", b":", b"-", b"left") if (
                name == "message" or self.random.random() < 0.3
            ) else self.random.choice(
                b"left right wrap pause once dashes".split())
            taken = self.taken(panel, f"digits/{name}", data)
            if name in good:
                self.assertEqual(taken, bool(re.fullmatch(
                    good[name], data.split(b"\0")[0])), data)
            lit, message = panel.lit, read_bytes(f"{folder.path}/message")
            folder["message"] = ""
            self.assertEqual(panel.lit, set())
            folder["message"] = message[:-1] + b"\r\n"
            self.assertEqual(panel.lit, lit)

    def test_device_trees(self):
        """Each either works, or is refused in one line with the chip at rest.
        """
        for board in RANDOM:
            with self.subTest(board.node):
                [panel] = self.plug_all(board)
                errors = self.messages(f"^bu9xlcd {panel.id}: error")
                if panel.bound:
                    panel["segments"] = "ff" * panel.chip.pins
                    self.assertEqual((errors, panel.glass.hex()),
                                     ([], panel["segments"]))
                else:
                    self.assertEqual((len(errors), panel.count("frames")),
                                     (1, 0))
                    self.assertRegex(errors[0], "-(EINVAL|22): [-a-z,#]+: ")
                self.unplug()
