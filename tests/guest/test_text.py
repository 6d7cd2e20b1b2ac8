# SPDX-License-Identifier: GPL-2.0-only
"""Text fields and icons."""

import errno
import time
import unicodedata

from tests.guest.boards import Board, icons
from tests.guest.case import Case
from tests.guest.files import read_bytes
from tests.guest.glass import Field

MAIN = Field("digits", [7] * 5, range(1, 12), colon_after=1)
WIDE = Field("digits-title", [14, 14, 7], range(12, 23))
TEXT = Board(node=MAIN.node + WIDE.node)
LONG = Board(node=Field("digits", [7] * 30, range(1, 61)).node)
ICONS = Board(node=MAIN.node + icons(
    (30, 1, 'function = "bluetooth";'),
    (30, 2, 'function = "alarm"; function-enumerator = <2>; color = <1>;'),
    (31, 1, 'label = "on"; default-state = "on";')))
BEATING = Board(node=icons(
    (1, 1, 'label = "heart"; linux,default-trigger = "heartbeat";')))


class Text(Case):
    def test_as_people_type_it(self):
        panel = self.plug(TEXT)
        for text, cells in (
                ("21.5°C\n", ["2", "1.", "5", "°", "C"]),
                ("12:34\r\n", ["1", "2:", "3", "4"]),
                ("\u22123,5", ["-", "3.", "5"]),
                ("\u20137\u2103", "-7°C"),
                (".5", [" .", "5"]),
                ("1..2", ["1.", " .", "2"]),
                ("8.8.:8.8.8.", ["8.", "8.:", "8.", "8.", "8."]),
                ("1€2\U0001f600" "3", "1 2 3"),
                ("\n", "")):
            with self.subTest(text):
                panel["digits/message"] = text.encode()
                self.assertEqual(panel.lit, MAIN.showing(cells))
                self.assertEqual(panel["digits/message"], text.rstrip("\r\n"))

    def test_accents_as_unicode_parts_them(self):
        panel = self.plug(LONG)
        letters = [letter for letter in map(chr, (*range(0xc0, 0x250),
                                                  *range(0x1e00, 0x1f00)))
                   if unicodedata.normalize("NFD", letter)[0].isascii()]
        self.assertGreater(len(letters), 480)
        # A glyph of its own for each character, so that none hides another.
        panel["digits/map_seg7"] = bytes(range(128))
        for at in range(0, len(letters), 30):
            text = "".join(letters[at:at + 30])
            parted = unicodedata.normalize("NFD", text)
            panel["digits/message"] = parted.encode("ascii", "ignore")
            plain = panel.glass
            self.assertTrue(any(plain))
            for form in (text, parted):
                panel["digits/message"] = form
                self.assertEqual(panel.glass, plain, form)

    def test_broken_utf8_is_blank(self):
        panel = self.plug(TEXT)
        panel["digits/message"] = b"1\x802\xe2\x883"
        self.assertEqual(panel.lit, MAIN.showing("1 2 3"))

    def test_fields_are_apart_and_the_last_write_wins(self):
        panel = self.plug(TEXT)
        panel["segment"] = "40 1 1"
        panel["digits/message"] = "42"
        panel["digits-title/message"] = "KZ.2"
        title = WIDE.showing(["K", "Z.", "2"])
        self.assertEqual(panel.lit, {(40, 1)} | MAIN.showing("42") | title)
        panel["segments"] = "00"
        panel["digits-title/message"] = "KZ.2"
        self.assertEqual(panel.lit, title)

    def test_files(self):
        panel = self.plug(TEXT)
        self.assertEqual((panel.sysfs / "digits").names(), [
            "align", "blink", "face", "map_seg7", "message", "num_chars",
            "overflow", "scroll_step_ms", "scrolling"])
        self.assertEqual((panel.sysfs / "digits-title").names("map"),
                         ["map_seg14", "map_seg7"])
        self.assertEqual([panel[name] for name in (
            "digits/num_chars", "digits-title/num_chars",
            "digits/scroll_step_ms")], ["5", "3", "500"])

    def test_fonts_can_be_replaced(self):
        panel = self.plug(TEXT)
        title = panel.sysfs / "digits-title"
        title["message"] = "A 1"
        for name, width, old, new in (("map_seg7", 1, "1", "7"),
                                      ("map_seg14", 2, "A", "N")):
            font = read_bytes(f"{title.path}/{name}")
            self.assertEqual(len(font), 128 * width)
            glyphs = [font[at:at + width] for at in range(0, len(font), width)]
            glyphs[ord(old)] = glyphs[ord(new)]
            with self.fails(errno.EINVAL):
                title[name] = font[1:]
            title[name] = b"".join(glyphs)
        panel["digits/message"] = "1"
        self.assertEqual(panel.lit, WIDE.showing("N 7") | MAIN.showing("1"))

    def test_bad_input_keeps_the_old_message(self):
        panel = self.plug(TEXT)
        panel["digits/scroll_step_ms"] = 0
        panel["digits/message"] = "7" * 1024
        for name, value in (("message", "1" * 1025), ("message", "1" * 9000),
                            ("scroll_step_ms", "-1"), ("scroll_step_ms", "x")):
            with self.fails(errno.EINVAL):
                panel[f"digits/{name}"] = value
        self.assertEqual(panel["digits/message"], "7" * 1024)
        self.assertEqual(panel.lit, MAIN.showing("77777"))

    def test_scrolling(self):
        panel = self.plug(TEXT)
        panel["digits/scroll_step_ms"] = 200
        panel["digits/message"] = "12.3456"
        cells = ["1", "2.", "3", "4", "5", "6"] * 3
        time.sleep(0.05)
        for step in range(8):
            self.assertEqual(panel.lit, MAIN.showing(cells[step:]))
            time.sleep(0.205)

    def test_scrolling_stops_when_it_cannot_be_seen(self):
        panel = self.plug(TEXT)
        panel["digits/scroll_step_ms"] = 20
        for name, value, moves in (
                ("digits/message", "123456", True), ("enable", 0, False),
                ("enable", 1, True), ("digits/scroll_step_ms", 0, False),
                ("digits/scroll_step_ms", 20, True),
                ("digits/message", "1.2.3.4.5.", False)):
            panel[name] = value
            clocks = panel.count("clocks")
            time.sleep(0.3)
            self.assertEqual(panel.count("clocks") != clocks, moves, name)


class Icons(Case):
    def test_names_and_default_state(self):
        panel = self.plug(ICONS)
        self.assertEqual((panel.device / "leds").names(),
                         [":bluetooth", "on", "red:alarm-2"])
        self.assertEqual(panel.lit, {(31, 1)})
        self.assertEqual([panel.icon("on")[name] for name in
                          ("brightness", "max_brightness")], ["1", "1"])

    def test_brightness(self):
        panel = self.plug(ICONS)
        panel["digits/message"] = "3"
        panel.icon(":bluetooth")["brightness"] = 255
        panel.icon("on")["brightness"] = 0
        self.eventually(lambda: panel.lit, {(30, 1)} | MAIN.showing("3"))

    def test_timer_trigger(self):
        panel = self.plug(ICONS)
        icon = panel.icon(":bluetooth")
        icon["trigger"] = "timer"
        icon["delay_on"] = icon["delay_off"] = 100
        time.sleep(0.05)
        panel.log()
        time.sleep(1)
        self.assertAlmostEqual(len(panel.log("glass")), 10, delta=1)

    def test_default_trigger(self):
        panel = self.plug(BEATING)
        for lit in ({(1, 1)}, set(), {(1, 1)}):
            self.eventually(lambda: panel.lit, lit, step=0.02)
