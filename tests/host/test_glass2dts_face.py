# SPDX-License-Identifier: GPL-2.0-only
"""--face, which says where digits, points, colons and signs stand."""

import re

from tests.host.test_glass2dts import CLOCK, STARBURST, GlassCase, sample
from tests.host.test_glass2dts_cells import ONE, on_pins, static
from tests.host.test_glass2dts_files import ROWS, TEXT, join, turn
from tests.host.test_glass2dts_listed import FORMS
from tests.host.test_glass2dts_odd import DASH, TWO, half, strokes
from tests.host.test_glass2dts_printed import (SPARE, aligned, markdown,
                                               squeezed)

FIRST, SECOND = strokes(*range(1, 8)), strokes(*range(8, 15))


def misnamed(table):
    """Give the clock's points and colon names that mislead."""
    for old, new in (("1DP", "P3"), ("2DP", "4H"), ("3DP", "T9"),
                     ("2COL", "P1")):
        table = table.replace(old, new)
    return table


class Face(GlassCase):
    def face(self, table, *faces, more=()):
        glass = self.convert(table, "--strict", *more, *(
            word for face in faces for word in ("--face", face)))
        self.assertNotIn("note", self.said)
        return glass

    def test_with_every_reader(self):
        for table in (TEXT, join(turn(ROWS)), markdown(ROWS), aligned(ROWS),
                      squeezed(turn(ROWS)), join(SPARE["all three"]),
                      *FORMS.values()):
            with self.subTest(table):
                self.assertEqual(self.convert(
                    misnamed(table), "--face=1 .P3 2 .4H :P1 3 .T9 4"), CLOCK)
                self.assertEqual(self.faces, ["digits: 8.8.:8.8"])

    def test_with_every_style(self):
        for form in (r"\2\1", r"D\1\2", r"DIG\1_\2", r"SEG_\2\1", r"\1-\2",
                     r"\1.\2", r"'\1\2'", r"Digit \1 \2"):
            with self.subTest(form):
                table = re.sub(r"\b(\d)([A-G])\b", form, misnamed(TEXT))
                self.assertEqual(
                    self.face(table, "1 .p3 2 :P1 .4h 3 .T9 4"), CLOCK)

    def test_cells_with_odd_characters(self):
        for cell, *words in (
            (".",), (":",), ("-",), ("--",), (",",), ("1.",), (".0",), ("5",),
            ("K1,K2",), ("a=b",), ("5'",), ('"',), ("*",), ("?",), ("(-)",),
            ("1-2",), ("@",), ("a\\b",), ("小数点",), ("\u00b7",), ("1H",),
            ("P 1", '"P 1"', "'p 1'", "@B16"), ("K1, K2", '"K1, K2"'),
            ("2DP (dot)", "2DP"), ("'dot'", "dot", "'dot'"),
            ("\uff30\uff11", "P1"), ("\u2212", "-", "\u2212"),
        ):
            table = static(*ONE, *TWO, cell)
            for word in words or [cell]:
                with self.subTest(cell=cell, word=word):
                    self.assertEqual(self.face(table, f"1 .{word} 2"), {
                        "digits": [(FIRST, on_pins(15), []),
                                   (SECOND, [], [])]})
                    self.assertEqual(self.face(table, f"a=1 :{word} 2")[
                        "digits-a"][0][2], on_pins(15))
                    self.assertEqual(self.face(table, f"-{word} 1 2")[
                        "digits minus"], on_pins(15))

    def test_colon_of_two_dots(self):
        for cells, word in ((("up", "low"), "up,low"), (("COL",) * 2, "COL"),
                            (("COL",) * 2, "COL,COL"), (("X",) * 2, "X"),
                            (("a b", "c,d"), '"a b","c,d"')):
            with self.subTest(word):
                glass = self.face(static(*ONE, *cells), f"1 :{word}")
                self.assertEqual(glass, {"digits": [(FIRST, [],
                                                     on_pins(8, 9))]})

    def test_lower_dot_is_also_the_point(self):
        table = static(*ONE, "up", "low")
        self.assert_passes_binding(table, "--face=1 .low :up,low")
        self.assertEqual(self.compile()["digits"],
                         [(FIRST, on_pins(9), on_pins(8, 9))])

    def test_fields_and_order(self):
        first, second, third, fourth = (
            (wires, [], []) for wires, _, _ in CLOCK["digits"])
        glass = self.face(TEXT, "4-3", "left=1", "2")
        self.assertEqual(self.faces, ["digits: 88", "digits-left: 8",
                                      "digits-2: 8"])
        self.assertEqual(glass, {
            "digits": [fourth, third], "digits-left": [first],
            "digits-2": [second],
            "leds": {**CLOCK["leds"], "1DP": (2, 4), "2DP": (4, 4),
                     "3DP": (6, 4), "2COL": (8, 4)}})

    def test_two_rows_with_the_same_numbers(self):
        for first, second, faces in (
            ("1{}", "{}1", ("1", "101")), ("H1{}", "M1{}", ("H1", "m1")),
            ("T1_{}", "H1_{}", ("T1", "H1")),
        ):
            table = static(*map(first.format, "ABCDEFG"),
                           *map(second.format, "ABCDEFG"))
            self.assertEqual(self.face(table, *faces), {
                "digits": [(FIRST, [], [])], "digits-2": [(SECOND, [], [])]})

    def test_odd_digits_need_no_other_option(self):
        for cells, wires in (("1BC", half(8, 8)), ("1B 1C", half(8, 9)),
                             ("BC1", half(8, 8)),
                             ("1AGDE 1B 1C", strokes(8, 9, 10, 8, 8, 0, 8))):
            with self.subTest(cells):
                glass = self.face(static(*TWO, *cells.split()), "1 2")
                self.assertEqual(glass["digits"][0][0], wires)
                self.assertEqual(self.faces, ["digits: 18"])

    def test_half_digit_with_a_remark(self):
        glass = self.face(static(*TWO, "1B/C (thousands)", "5A (fuse)"), "1 2")
        self.assertEqual(glass["digits"][0][0], half(8, 8))
        self.assertEqual(glass["leds"], {"5A (fuse)": (9, 1)})

    def test_half_digit_among_icons_that_look_like_its_strokes(self):
        glass = self.face(static(*TWO, "1B", "1C", "1G", "A1", "C1", "D1"),
                          "-1G 1 2")
        self.assertEqual(glass["digits"][0][0], half(8, 9))
        self.assertEqual(glass["digits minus"], on_pins(10))
        self.assertEqual(list(glass["leds"]), ["A1", "C1", "D1"])

    def test_missing_stroke_still_gets_a_note(self):
        self.assert_refused(static(*ONE[1:]), ["--strict", "--face=1"],
                            "lacks stroke A")

    def test_whatever_is_not_named_is_an_icon(self):
        cells = "1DP P1 P7 1H 1COL COL 5A 2BC NEG minus:1".split()
        self.assertEqual(self.face(static(*ONE, *cells), "1"), {
            "digits": [(FIRST, [], [])],
            "leds": dict(zip(cells, on_pins(*range(8, 18))))})

    def test_with_other_options(self):
        self.assertEqual(self.face(DASH, "-- 1")["digits minus"], [(4, 2)])
        self.assertEqual(self.face(DASH, "1", more=["--minus=-"]),
                         self.face(DASH, "-@C5 1"))
        self.assertEqual(
            self.face(misnamed(TEXT), "1 .P3 2 .4H :P1 3 .T9 4",
                      more=["--rotate"]), self.convert(TEXT, "--rotate"))
        self.assertEqual(
            self.face(sample("starburst"), "a=1 .1DP 2", "b=4 3 .3P",
                      more=STARBURST),
            self.convert(sample("starburst"), *STARBURST, "--field=a=1-2",
                         "--field=b=4,3"))

    def test_errors_say_which(self):
        table = static(*ONE, *TWO, "P1", "P2", "DP", "DP", "B3", "")
        for faces, *words in (
            ("1 .P9 2", 'no cell holds "P9"'), ("1 :P1,P9 2", '"P9"'),
            ("1 . 2", 'no cell holds ""'), ("1 .@B21 2", '"@B21"'),
            ("1-3", "no digit 3; it has 1-2"), ("1 P1 2", '"P1" is not'),
            ("1 2 1", "digit 1 twice"), ("1 2|2", "digit 2 twice"),
            ("1", '("2A")', "digit 2 is in no --face"),
            ("1 .P1 2 .P1", '("P1")', "twice"), ("1 :P1,P1 2", "twice"),
            ("-P1 1 .P1 2", '("P1")', "twice"), ("1 .P1|2 :@B16", "twice"),
            ("1 .2A 2", '("2A")', "stroke of digit 2"),
            ("1 .DP 2", '".DP"', "@B18, @B19"), ("1 .P1,P2 2", "2 cells"),
            ("1 .P1 .P2 2", '".P2"', "a point already"),
            (".P1 1 2", '".P1" must follow'), ("1 -P1 2", "come first"),
            ("1 2|b=-P1", "digits-b has no digit"),
        ):
            with self.subTest(faces):
                self.assert_refused(table, [f"--face={face}" for face in
                                            faces.split("|")], *words)

    def test_malformed(self):
        for options in (["--face="], ["--face=a="], ["--face=Time=1-4"],
                        ["--face=a=1-2", "--face=a=3-4"],
                        ["--face=1-4", "--field=a=1-4"],
                        ["--face=1-4", "--points=before"]):
            with self.subTest(options):
                self.assert_refused(TEXT, options, "--face", status=2)


class Image(GlassCase):
    """tests/guest/test_tables.py compares images with the driver's."""

    def image(self, *options):
        self.assertEqual(self.run_tool(TEXT, "--image", *options), 0)
        return self.source

    def test_follows_the_wiring(self):
        self.assertEqual(self.image("--text=1.7"), b"000e000700000000\n")
        self.assertEqual(self.image("--text=1", "--first-pin=2", "--coms=2-5"),
                         b"00000c000000000000\n")

    def test_field_with_no_text_is_dark(self):
        self.assertEqual(
            self.image("--face=a=1-3", "--face=b=4", "--text=b=1"),
            b"0000000000000006\n")

    def test_text_that_does_not_fit(self):
        self.assertEqual(self.image("--text=11117"), b"0006000600060006\n")
        self.assert_said("does not fit digits")

    def test_needs_text_and_digits(self):
        self.assert_refused(TEXT, ["--image"], "--text", status=2)
        self.assert_refused(static("bell"), ["--image", "--text=1"],
                            "no digits")
