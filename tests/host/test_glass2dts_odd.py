# SPDX-License-Identifier: GPL-2.0-only
"""Digits in every spelling, odd digits, signs, bars, and turning a glass."""

import re

from tests.host.test_glass2dts import CLOCK, GlassCase, digit
from tests.host.test_glass2dts_cells import FOURTEEN, ONE, on_pins, static
from tests.host.test_glass2dts_files import TEXT

TWO = [cell.replace("1", "2") for cell in ONE]
SIXTEEN = "1A1 1A2 1B 1C 1D1 1D2".split() + FOURTEEN[4:]


def strokes(*pins):
    """Take each stroke's pin on a static glass, and 0 for one it lacks."""
    return [(pin, 1) if pin else (0, 0) for pin in pins]


def half(b, c):
    return strokes(0, b, c, 0, 0, 0, 0)


def triplex(*columns):
    """Take each pin's three cells, with spaces between."""
    return "PIN,COM1,COM2,COM3\n" + "".join(
        f"{pin},{','.join(cells.split())}\n"
        for pin, cells in enumerate(columns, 1))


# Three digits with points on the pins of their left strokes.
BEFORE = triplex("1F 1E V", "1A 1G 1D", "1B 1C A", "2F 2E DP2", "2A 2G 2D",
                 "2B 2C W", "3F 3E DP3", "3A 3G 3D", "3B 3C Hz")
DASH = triplex("1F 1E 1D", "1A 1G 1B", "1C V A", "low - hold")


class Spellings(GlassCase):
    def test_digits(self):
        for form in (r"D\1\2", r"A\1-\2", r"DIG\1_\2", r"Digit \1 \2",
                     r"SEG\1\2", r"d\1_seg_\2", r"\1.\2", r"'\1\2'",
                     "\u201c\\1\\2\u201d"):
            with self.subTest(form):
                table = re.sub(r"\b(\d)([A-G]|DP|COL)\b", form, TEXT)
                self.assertEqual(self.convert(table, "--strict"), CLOCK)

    def test_remark_in_a_cell(self):
        self.assertEqual(self.convert(
            TEXT.replace("1A", "1A (top)").replace("3DP", "3DP [tenths]"),
            "--strict"), CLOCK)
        self.assertEqual(
            self.convert(static(*ONE, "1A (max)", "5A (fuse)"))["leds"],
            {"1A (max)": (8, 1), "5A (fuse)": (9, 1)})

    def test_cells_that_may_be_marks_get_a_note(self):
        for cell in (".00", "0.1", "DP-2000", "decimal point", "1H (dot)",
                     "P1 (colon)", "NEG (-)", "- (minus sign)"):
            with self.subTest(cell):
                self.assertEqual(
                    self.convert(static(*ONE, cell), "--strict")["leds"],
                    {cell: (8, 1)})
                self.assert_said(f'("{cell}")', "--face")

    def test_points_that_are_only_respelt_can_come_before(self):
        table = re.sub(r"DP(\d)", r"\1H", BEFORE)
        self.convert(table, "--rename=*H=*DP", "--strict")
        self.assertEqual(self.faces, ["digits: 88.8."])
        digits = self.convert(table, "--rename=*H=*DP",
                              "--points=before")["digits"]
        self.assertEqual([dot for _, dot, _ in digits],
                         [[(4, 3)], [(7, 3)], []])

    def test_points(self):
        for form in (r"\1.", r"\1P", r"P\1", r"'p\1'", r"D.P.\1", r"\1 D.P",
                     r"\1PT", "DP", "."):
            with self.subTest(form):
                self.assertEqual(self.convert(re.sub(r"(\d)DP", form, TEXT)),
                                 CLOCK)

    def test_colon(self):
        for cell in "2:", "2\uff1a", "2-colon":
            self.assertEqual(self.convert(TEXT.replace("2COL", cell)), CLOCK)

    def test_quotes_do_not_count(self):
        table = static("'low'", "`ok`", "''", "5'")
        self.assertEqual(list(self.convert(table)["leds"]),
                         ["low", "ok", "''", "5'"])
        for old in "low", "'low'":
            glass = self.convert(table, f"--rename={old}=dim")
            self.assertIn("dim", glass["leds"])

    def test_words_are_not_taken_for_strokes(self):
        words = "CD1 DC1 AC1 1CH 1MIN 24H 1ST D1A A/B minus:x bar:x".split()
        glass = self.convert(static(*ONE, *words), "--strict")
        self.assertEqual(glass["digits"], [(strokes(*range(1, 8)), [], [])])
        self.assertEqual(list(glass["leds"]), words)

    def test_what_looks_like_a_stroke_gets_a_note(self):
        for cell in ("5A", "2BC", "1BC", "B1", "G7", "1B/2B", "1C+T5",
                     "7.", "1DP/T1"):
            with self.subTest(cell):
                self.assertIn(cell, self.convert(static(*ONE, cell))["leds"])
                self.assert_said(f'note: row 9, column B ("{cell}")')

    def test_unknown_spelling(self):
        table = static(*ONE, *(f"hour.{letter}" for letter in "abcdefg"))
        self.assert_refused(table, ["--strict"], '"hour.g" @B15', "--rename")
        glass = self.convert(table, "--strict", "--rename", "HOUR.*=2*")
        self.assertEqual(glass["digits"][1][0], strokes(*range(8, 15)))

    def test_wildcard_for_the_digit(self):
        table = re.sub(r"(\d)DP", r"\1H", TEXT)
        self.assertEqual(self.convert(table, "--rename", "*H=*DP"), CLOCK)

    def test_numerals_for_strokes(self):
        for form in "B{}", "2-{}":
            table = static(*map(form.format, (3, 1, 2, 4, 5, 6, 7)), "T1")
            self.assertEqual(
                self.convert(table, "--lettering", "7,6,5,4,3,2,1"),
                {"digits": [(strokes(7, 6, 5, 4, 1, 3, 2), [], [])],
                 "leds": {"T1": (8, 1)}})

    def test_two_rows_with_the_same_numbers(self):
        for second in "{}1", "B1{}", "1{}":
            table = static(*ONE, *map(second.format, "abcdefg"))
            self.assertEqual(self.convert(table), {
                "digits": [(strokes(*range(1, 8)), [], [])],
                "digits-2": [(strokes(*range(8, 15)), [], [])]})
            self.assert_said("numbered 101", "--face")

    def test_fillers(self):
        self.assertEqual(self.convert(static("bell", "n.a.", "n.a.", "X")),
                         {"leds": {"bell": (1, 1), "X": (4, 1)}})
        self.assert_said('"n.a." @B3', "no segment")


class OddDigits(GlassCase):
    def test_joined_cell_stays_an_icon_unless_asked(self):
        for cell in ("1BC", "1B.1C", "1B/1C", "1B,C", "1b+c", "1B 1C", "1B1C",
                     "1(B,C)", "1CB", "B1/C1", "BC1"):
            with self.subTest(cell):
                table = static(cell, *TWO)
                self.assertEqual(self.convert(table)["leds"], {cell: (1, 1)})
                self.assert_said(f'("{cell}")', "--face")
                glass = self.convert(table, "--odd-digit", "1", "--strict")
                self.assertEqual(glass["digits"][0], (half(1, 1), [], []))

    def test_half_digit_with_its_point(self):
        for point in "1DP", "P1", "1.":
            glass = self.convert(static("1BC", point, *TWO))
            self.assertEqual(glass["digits"][0], (half(1, 1), [(2, 1)], []))
            self.assert_said("half digit")

    def test_half_digit_in_two_cells(self):
        table = static("1C", "1B", *TWO)
        self.assertEqual(self.convert(table)["digits"][0][0], half(2, 1))
        self.assert_refused(table, ["--strict"], "half digit")

    def test_declared_in_the_table(self):
        glass = self.convert(static("digit:1BC", *TWO), "--strict")
        self.assertEqual(glass["digits"][0][0], half(1, 1))

    def test_half_digit_shows_which_way_the_digits_count(self):
        glass = self.convert(static(*ONE, "2B", "2C"))
        self.assertEqual(glass["digits"][0][0], half(8, 9))
        self.assert_said("from the right", "--face")

    def test_tied_strokes(self):
        for cells, pins, figures in (
            ("1AD 1B 1C 1E 1F 1G", (1, 2, 3, 1, 4, 5, 6),
             "0-6,8-9"),
            ("1A/1G/1D 1B 1C 1E", (1, 2, 3, 1, 4, 0, 1), "1-3"),
            ("1C 1AGDE 1B", (2, 3, 1, 2, 2, 0, 2), "1-2"),
        ):
            with self.subTest(cells):
                table = static(*cells.split())
                self.assertEqual(self.convert(table),
                                 {"digits": [(strokes(*pins), [], [])]})
                self.assert_said(f"can show: {figures})")
                self.assert_passes_binding(table)
                self.assert_refused(table, ["--strict"], "tied")

    def test_thirteen_segments(self):
        table = static(*(f"1{letter}" for letter in "ABCDEFGHIJKLM"))
        self.assert_refused(table, [], "--lettering")
        for letters, inner in (
            ("G,G,H,I,J,K,L,M", (7, 7, 8, 9, 10, 11, 12, 13)),
            ("G,H,I,J,K,L,J,M", (7, 8, 9, 10, 11, 12, 10, 13)),
            ("-,G,H,I,J,K,L,M", (0, 7, 8, 9, 10, 11, 12, 13)),
        ):
            glass = self.convert(table, "--strict", "--lettering", letters)
            self.assertEqual(glass["digits"][0][0],
                             strokes(*range(1, 7), *inner))

    def test_starburst_with_a_joined_cell(self):
        for cell in "1G1/G2", "1G1G2", "1G1+1G2":
            glass = self.convert(static(*FOURTEEN[:6], cell, *FOURTEEN[8:]))
            self.assertEqual(glass["digits"][0][0],
                             strokes(*range(1, 8), *range(7, 14)))

    def test_sixteen_segments(self):
        self.assert_passes_binding(static(*SIXTEEN))
        self.assertEqual(self.compile()["digits"][0][0],
                         strokes(*range(1, 17)))
        table = static(*(f"1{letter}" for letter in "ABCDEFGHKMNPRSTU"))
        letters = "A,B,C,D,F,E,G,H,U,P,K,M,N,T,S,R"
        self.assert_refused(table, [], "--lettering")
        self.assertEqual(
            self.convert(table, "--lettering", letters)["digits"][0][0],
            strokes(1, 2, 3, 4, 6, 5, 7, 8, 16, 12, 9, 10, 11, 15, 14, 13))

    def test_no_such_digit(self):
        self.assert_refused(static(*ONE), ["--odd-digit=2"], "--odd-digit 2")


class Points(GlassCase):
    def dots(self, *options):
        glass = self.convert(BEFORE, *options)
        return [dot for _, dot, _ in glass["digits"]]

    def test_named_for_the_digit_after(self):
        self.assertEqual(self.dots(), [[], [(4, 3)], [(7, 3)]])
        self.assert_said('"DP2" @D5, "DP3" @D8', "--face")
        self.assert_refused(BEFORE, ["--strict"], "--face")
        self.assertEqual(self.dots("--points=before", "--strict"),
                         [[(4, 3)], [(7, 3)], []])
        self.assertEqual(self.dots("--points=after", "--strict"),
                         [[], [(4, 3)], [(7, 3)]])

    def test_static_glass_with_points_before(self):
        self.convert(static(*"DP1 1E 1D 1C DP2 2E 2D 2C 2B 2A 2F 2G 1B 1A 1F "
                            "1G".split()))
        self.assert_said('"DP1" @B2, "DP2" @B6', "--face")

    def test_before_the_first_digit(self):
        glass = self.convert(BEFORE.replace("V", "DP1"), "--points=before")
        self.assertEqual(glass["leds"]["DP1"], (1, 3))
        self.assert_said('("DP1")', "before the first digit")

    def test_point_that_is_the_colons_lower_dot(self):
        for cell, options in (
            ("1DP+1COL", []), ("1DP/COL", []), ("1.:", []),
            ("low", ["--rename=low=1DP+1COL"]),
            ("low", ["--rename=low=1DP", "--rename=low=1COL"]),
        ):
            with self.subTest(cell):
                table = static(*ONE, "1COL", cell)
                self.assert_passes_binding(table, "--strict", *options)
                self.assertEqual(self.compile()["digits"][0][1:],
                                 (on_pins(9), on_pins(8, 9)))


class Signs(GlassCase):
    def test_lone_dash(self):
        for dash in "-", "\u2212", "\u2013":
            table = DASH.replace("-", dash)
            self.assertNotIn("digits minus", self.convert(table, "--strict"))
            self.assertEqual(self.faces, ["digits: 8"])
            for cell in "@C5", "-":
                glass = self.convert(table, "--minus", cell)
                self.assertEqual(glass["digits minus"], [(4, 2)])
                self.assertEqual(self.said, "")
        self.assert_passes_binding(DASH, "--minus=-")

    def test_dash_can_be_renamed(self):
        glass = self.convert(DASH, "--rename=-=minus")
        self.assertEqual(glass["leds"]["minus"], (4, 2))

    def test_dashes_that_fill_the_table(self):
        self.convert(TEXT, "--ascii")
        self.assertEqual(self.said, "")
        self.assert_refused(DASH.replace("low", "-"), ["--minus=-"],
                            "@B5 or @C5")

    def test_word(self):
        for word in "MINUS", "neg", "(-)":
            self.assertIn(word, self.convert(static(word, *ONE))["leds"])
            self.assert_said("--face", word)

    def test_each_field_has_its_own(self):
        table = static(*ONE, *TWO, "minus:2", "T1")
        options = ["--field=a=1", "--field=b=2"]
        glass = self.convert(table, *options, "--minus=T1=1")
        self.assertEqual((glass["digits-a minus"], glass["digits-b minus"]),
                         ([(16, 1)], [(15, 1)]))
        self.assert_refused(table, [*options, "--minus=T1=2"], "already at")
        self.assert_refused(table, [*options, "--minus=T1=3"], "no digit 3")


class Bars(GlassCase):
    def test_cells_that_look_like_strokes(self):
        table = static(*ONE, "B3", "B1", "B2")
        self.assertEqual(list(self.convert(table)["leds"]), ["B3", "B1", "B2"])
        self.assertEqual(self.said.count("note"), 1)
        self.assert_said('"B3" @B9, "B1" @B10, "B2" @B11', "--bar")
        self.assert_passes_binding(table, "--bar=b=B1-B3")
        self.assertEqual(self.compile()["leds"], {"b": on_pins(9, 10, 8)})
        self.assertEqual(self.said, "")

    def test_ways_to_list_the_levels(self):
        table = static("L1", "L2", "L3", "cap")
        for cells, pins in (("L3-1", (3, 2, 1)), ("cap,l1-l3", (4, 1, 2, 3)),
                            ("@B3,L1", (2, 1)), ("L*", (1, 2, 3))):
            glass = self.convert(table, "--bar", f"fuel={cells}")
            self.assertEqual(glass["leds"]["fuel"], on_pins(*pins))
        self.assert_refused(table, ["--bar=fuel=L1-L4"], '"L4"')
        self.assert_refused(table, ["--bar=cap=L1-L3"], "already at")

    def test_declared_in_the_table(self):
        self.assertEqual(self.convert(static("bar:rf:2", "BAR:rf:1")),
                         {"leds": {"rf": on_pins(2, 1)}})
        self.assert_refused(static("bar:rf:1", "bar:rf:3"), [], "gap")
        self.assert_refused(static("bar:rf:1", "bar:rf:1"), [], "already at")


class Rotation(GlassCase):
    def test_clock(self):
        self.assertEqual(self.convert(TEXT, "--rotate"), {
            "digits": [digit("7.4 7.3 7.1 8.1 8.2 8.3 7.2", "6.4"),
                       digit("5.4 5.3 5.1 6.1 6.2 6.3 5.2", "4.4", "8.4"),
                       digit("3.4 3.3 3.1 4.1 4.2 4.3 3.2", "2.4"),
                       digit("1.4 1.3 1.1 2.1 2.2 2.3 1.2")],
            "leds": CLOCK["leds"]})
        self.assertEqual(self.faces, ["digits: 8.8.:8.8"])

    def test_starbursts(self):
        for cells, turned in (
            (FOURTEEN, "D E F A B C G2 G1 M L K J I H"),
            (SIXTEEN, "D2 D1 E F A2 A1 B C G2 G1 M L K J I H"),
        ):
            glass = self.convert(static(*cells), "--rotate")
            self.assertEqual(glass["digits"][0][0], strokes(
                *(cells.index(f"1{name}") + 1 for name in turned.split())))

    def test_half_digit_is_still_a_one(self):
        glass = self.convert(static("1B", "1C", *TWO, "2DP"), "--rotate")
        self.assertEqual(glass["digits"][1], (half(2, 1), [], []))
        self.assertEqual(glass["leds"], {"2DP": (10, 1)})
        self.assert_said('("2DP")', "before the first digit")
