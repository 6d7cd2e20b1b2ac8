# SPDX-License-Identifier: GPL-2.0-only
"""Text as programs write it: padded, signed, or in Latin-1."""

from tests.guest.boards import Board
from tests.guest.case import Case
from tests.guest.glass import Field, with_properties

DIGITS = Field("digits", [7] * 4, range(1, 9))
SIGN = (9, 1)
METER = Board(node=with_properties(
    DIGITS.node, 'rohm,minus = <9 1>; rohm,align = "right";'
    'rohm,overflow = "dashes";'))


class AsWritten(Case):
    def check(self, panel, texts):
        """Take the cells for each text, after "~" if the sign is lit."""
        for text, cells in texts.items():
            with self.subTest(text):
                panel["digits/message"] = text
                sign = {SIGN} if "~" in cells else set()
                self.assertEqual(panel.lit, sign | DIGITS.showing(cells[-4:]))
                self.assertEqual(panel["digits/scrolling"], "0")

    def test_padding_and_plus(self):
        panel = self.plug(METER)
        numbers = {
            f"{-12.5:6.1f}": ["~", " ", "1", "2.", "5"],
            f"{123.4:6.1f}": ["1", "2", "3.", "4"],
            f"{-123.4:8.1f}": ["~", "1", "2", "3.", "4"],
            f"{12.5:+.1f}": [" ", "1", "2.", "5"],
            f"{123.4:+7.1f}": ["1", "2", "3.", "4"],
            f"{-5:3}": "  -5"}
        self.check(panel, {
            **numbers, f"{12.5:06.1f}": ["0", "1", "2.", "5"],
            f"{12.5:<6.1f}": [" ", "1", "2.", "5"],
            f"{1234.5:8.1f}": "----"})
        panel["digits/overflow"] = "wrap"
        self.check(panel, numbers)

    def test_spaces_still_make_a_text_scroll(self):
        panel = self.plug(METER)
        panel["digits/overflow"] = "wrap"
        for text in ("1234 ", "    CAFE"):
            panel["digits/message"] = text
            self.assertEqual(panel["digits/scrolling"], "1", text)

    def test_latin_1_and_unit_signs(self):
        panel = self.plug(METER)
        self.check(panel, {b"21\260C": "21°C", "1ºC": " 1°C",
                           b"1\272C": " 1°C"})
        for text, plain in ((b"CAF\311", "CAFE"), ("4\u00b5A", "4uA"),
                            ("4\u03bcA", "4uA"), (b"4\265A", "4uA"),
                            (b"\337" * 1024, "s" * 5)):
            with self.subTest(plain):
                panel["digits/message"] = text
                lit = panel.lit
                panel["digits/message"] = plain
                self.assertEqual(lit, panel.lit)
