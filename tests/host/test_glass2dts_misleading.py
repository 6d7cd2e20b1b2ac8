# SPDX-License-Identifier: GPL-2.0-only
"""Tables whose names or shapes mislead, and tables that are too large."""

from tests.host.test_glass2dts import CLOCK, GlassCase
from tests.host.test_glass2dts_advice import BLANK
from tests.host.test_glass2dts_cells import ONE, on_pins, static
from tests.host.test_glass2dts_files import ROWS, join, turn
from tests.host.test_glass2dts_odd import TWO, strokes, triplex


def digits(*spare):
    """Digit n has pins 3n-2 to 3n, and two spare cells on COM3: "left right".
    """
    return [pin for n, cells in enumerate(spare, 1) for pin in (
        f"{n}F {n}E {cells.split()[0]}", f"{n}A {n}G {n}D",
        f"{n}B {n}C {cells.split()[1]}")]


class Points(GlassCase):
    def marks(self, table, face):
        glass = self.convert(table, "--strict", "--face", face)
        self.assertEqual(self.said, "")
        return [(dot, colon) for _, dot, colon in glass["digits"]]

    def assert_one_message(self, *cells):
        self.assertEqual(self.said.count("\n"), 1, self.said)
        self.assert_said(*(f'"{cell}"' for cell in cells), "with --face\n")

    def test_point_with_a_number_of_its_own(self):
        table = triplex(*digits("- -", "- -", "- P1", "- -"))
        self.assert_refused(table, [])
        self.assert_one_message("P1")
        self.assertEqual(self.marks(table, "1-3 .P1 4"),
                         [([], []), ([], []), ([(9, 3)], []), ([], [])])

    def test_digits_numbered_from_the_right(self):
        table = triplex(*digits("DP1 -", "COL1 -"), "3BC - -")
        self.convert(table, "--odd-digit=3", "--points=before")
        self.assert_said('("COL1"): may be a point, a colon')
        self.assertEqual(self.marks(table, "3 :COL1 2 .DP1 1"),
                         [([], [(4, 3)]), ([(1, 3)], []), ([], [])])

    def test_colon_that_is_called_a_point(self):
        table = triplex(*digits("P1 -", "2P -"))
        self.convert(table)
        self.assert_one_message("P1")
        self.assertEqual(self.marks(table, "1 .2P :P1 2"),
                         [([(4, 3)], [(1, 3)]), ([], [])])

    def test_icons_that_are_called_points(self):
        table = triplex(*digits("- DP1", "- -"), "P1 P2 P3", "P4 - -")
        self.assert_refused(table, [])
        self.assert_one_message("P1", "P2", "P3", "P4")
        self.assertEqual(self.marks(table, "1 .DP1 2"),
                         [([(3, 3)], []), ([], [])])
        self.assertEqual(self.compile()["leds"], {
            "P1": (7, 1), "P2": (7, 2), "P3": (7, 3), "P4": (8, 1)})

    def test_point_with_no_number(self):
        table = triplex(*digits("kg P", "- -"))
        self.assertIn("P", self.convert(table, "--strict")["leds"])
        self.assertEqual(self.faces, ["digits: 88"])
        self.assertEqual(self.marks(table, "1 .P 2"),
                         [([(3, 3)], []), ([], [])])
        self.assertEqual(self.faces, ["digits: 8.8"])

    def test_one_segment_for_two_colons(self):
        table = triplex(*digits("- dots", "- -", "- -"))
        for new in "1COL+2COL", "1DP/2DP":
            self.assertIn(new, self.convert(table, "--strict",
                                            f"--rename=dots={new}")["leds"])
            self.assert_said('("dots"): one segment cannot be two colons')
        self.assert_refused(table, ["--face=1 :dots 2 :dots 3"], '("dots")',
                            "two places")


class Strokes(GlassCase):
    def test_example_of_a_lettering_cannot_be_pasted(self):
        table = static(*(f"1{letter}" for letter in "abcdefghijklmn"))
        self.assert_refused(table, [], BLANK)
        self.assertNotIn("G,H", self.said)
        self.assert_refused(table, BLANK.split(), "--lettering", status=2)

    def test_cell_with_strokes_of_two_digits(self):
        for cell in "1G 2G", "1g+2g+bell", "1G2G", "1G; 2G":
            for option in "--ascii", "--odd-digit=1-2", "--face=1-2":
                with self.subTest(cell=cell, option=option):
                    self.convert(static(*ONE[:6], *TWO[:6], cell), option)
                    self.assert_said(f'("{cell}"): names part of a digit')

    def test_strokes_with_no_digit_number(self):
        table = static(*"GFEDCBA", "DP")
        self.assertEqual(list(self.convert(table)["leds"]), [*"GFEDCBA", "DP"])
        self.assertEqual(
            self.convert(table, "--strict", "--face=1 .DP"),
            {"digits": [(strokes(*range(7, 0, -1)), on_pins(8), [])]})


class Reading(GlassCase):
    def test_range_of_pins(self):
        for pins in "3-4", "3~4", "3..4":
            self.assert_refused(f"1 COM, 2 low, {pins} NC, 5 kg, 6 lb, 7 oz\n",
                                [], f'("{pins}"): a range of pins')

    def test_punctuation_after_a_common(self):
        for cell in "COM.", "(COM1)", "NC*":
            self.convert(f"1 COM, 2 low, 3 kg, 4 {cell}\n", "--strict")
            self.assert_said(f'("{cell}"): taken as an icon; for a common')

    def test_row_of_bits_with_no_heading(self):
        for form in "bit{}", "Byte {}", "0x{:02x}":
            rows = [ROWS[0], ["", *map(form.format, range(13))], *ROWS[1:]]
            for table in join(rows), join(turn(rows)):
                with self.subTest(table):
                    self.assertEqual(self.convert(table), CLOCK)
                    self.assert_said(f'("{form.format(0)}"): neither pins')

    def test_row_of_icons_with_no_heading_is_not_left_out(self):
        self.assert_refused("PIN,1,2,3\n,T1,T2,T3\nCOM1,a,b,c\nCOM2,d,e,f\n",
                            [], '("T1")')

    def test_control_characters(self):
        for cell in "a\x01", "\x1b[1m", "b\x7f", "c\x9b", "\u202ed":
            self.assertEqual(self.convert(static(cell), "--strict"),
                             {"leds": {cell: (1, 1)}})
            self.assert_said("note: row 2, column B", "control character")
            self.assertTrue(self.said.replace("\n", "").isprintable())

    def test_limits(self):
        for table, limit in (
            ("PIN" + ",1" * 200 + "\n" + ("COM1" + ",1A" * 200 + "\n") * 60,
             "10000 cells"),
            ("a\n" * 1001, "1000 rows"), ("a," * 1001, "1000 columns"),
            (("COM1 1 " * 100 + "\n") * 200, "30000 words"),
        ):
            self.assert_refused(table, [], f"over {limit}")
