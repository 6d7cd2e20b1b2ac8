# SPDX-License-Identifier: GPL-2.0-only
"""What cells mean, and the options that settle what they leave open."""

import shlex
import subprocess

from tests.host.test_glass2dts import (CLOCK, STARBURST, GlassCase, digit,
                                       sample)
from tools.vm import apt

TEXT = sample("clock")
ONE = "1A 1B 1C 1D 1E 1F 1G".split()
FOURTEEN = [f"1{name}" for name in "A B C D E F G1 G2 H I J K L M".split()]


def static(*cells):
    """Return a glass with one COM, whose nth cell is on pin n."""
    quoted = ('"' + cell.replace('"', '""') + '"' for cell in cells)
    return "PIN,COM\n" + "".join(f"{pin},{cell}\n"
                                 for pin, cell in enumerate(quoted, 1))


def on_pins(*pins):
    return [(pin, 1) for pin in pins]


class Digits(GlassCase):
    def test_doubled_segment(self):
        table = TEXT.replace("alarm", "1B")
        self.assert_refused(table, [], 'row 3, column N ("1B")',
                            'row 4, column G ("1B")', "--icon")
        self.assertEqual(self.convert(table, "--icon", "@n3")["digits"],
                         CLOCK["digits"])

    def test_missing_segment(self):
        self.assert_refused(TEXT.replace("3E", "-"), ["--strict"],
                            'row 3, column J ("3F")', "lacks stroke E")

    def test_half_digit_as_icons(self):
        self.assertEqual(
            self.convert(static("1B", "1C"), "--icon=1B", "--icon=1C"),
            {"leds": {"1B": (1, 1), "1C": (2, 1)}})

    def test_joined_segments(self):
        self.assertEqual(self.convert(static("1BC")),
                         {"leds": {"1BC": (1, 1)}})
        self.assert_said("named like a stroke")

    def test_kernel_lettering_is_owned_up_to(self):
        self.assertEqual(self.convert(static(*FOURTEEN, "K1"), "--icon", "K1"),
                         self.convert(static(*FOURTEEN, "K1")))
        self.assertEqual(self.compile(),
                         {"digits": [(on_pins(*range(1, 15)), [], [])],
                          "leds": {"K1": (15, 1)}})
        self.assert_said("--lettering")

    def test_other_lettering_is_not_guessed(self):
        self.assert_refused(sample("starburst"), [], '"1H" @B4', "--lettering")
        table = static(*FOURTEEN).replace("1I", "1N")
        self.assert_refused(table, [], "not lettered", "--lettering")
        glass = self.convert(table, "--lettering", "g1,g2,h,j,k,n,m,l")
        self.assertEqual(glass["digits"][0][0][6:],
                         on_pins(7, 8, 9, 11, 12, 10, 14, 13))

    def test_missing_inner_segment(self):
        self.assert_refused(sample("starburst").replace("2Q", "-"),
                            [*STARBURST, "--strict"],
                            "digit 2 lacks stroke Q")

    def test_eighth_letter(self):
        table = static(*ONE, "1H")
        self.assert_refused(table, [], 'row 9, column B ("1H")', "--face")
        self.assertEqual(self.convert(table, "--rename", "1H=1DP"),
                         {"digits": [(on_pins(*range(1, 8)), [(8, 1)], [])]})


class Marks(GlassCase):
    def test_bare_colon(self):
        table = TEXT.replace("2COL", "COL")
        self.assertEqual(self.convert(table)["leds"]["COL"], (8, 4))
        self.assert_said('row 6, column M ("COL")', "--face")
        self.assert_refused(table, ["--strict"], 'row 6, column M ("COL")')
        self.assertEqual(
            self.convert(table, "--strict", "--rename", "col=2COL"), CLOCK)

    def test_numbered_colon_names_no_digit(self):
        self.assertIn("COL1", self.convert(static(*ONE, "COL1"))["leds"])
        self.assert_said("--face")

    def test_two_colon_dots(self):
        table = static(*ONE, "COL", "COL")
        self.assert_refused(table, ["--strict"], '"COL" @B9, "COL" @B10')
        glass = self.convert(table, "--rename", "COL=1COL")
        self.assertEqual(glass["digits"][0][2], on_pins(8, 9))

    def test_too_many(self):
        self.assert_refused(static(*ONE, "1COL", "1COL", "1COL"), [], "row 11")
        self.assert_refused(static(*ONE, "1DP", "P1"), [], "@B10", "@B9")

    def test_point_without_its_digit(self):
        self.assert_refused(static(*ONE, "P2"), [], 'row 9, column B ("P2")',
                            "--face")

    def test_point_far_from_its_digit(self):
        table = TEXT.replace("1DP", "-").replace("3DP", "P1")
        self.assert_refused(table, [], '("P1")', "--face")
        glass = self.convert(table, "--strict", "--rename", "P1=3DP")
        self.assertEqual([dot for _, dot, _ in glass["digits"]],
                         [[], [(4, 4)], [(6, 4)], []])

    def test_unfinished_map(self):
        self.assertEqual(self.convert("PIN,COM1,COM2\nS7,bell,?\nS8,?,?\n"),
                         {"leds": {"bell": (7, 1)}})
        self.assert_said('"?" @C2, "?" @B3, "?" @C3', "left out")


class Labels(GlassCase):
    def test_stay_text(self):
        labels = ['"', "a\\", 'a"; b = "c', "\\n", "*/", "/* x", "// x", "007",
                  "1.50", "電池", "Ω", "a,b;c", "};", "\x1b[1m7", "\x7f", "mV",
                  "MV", "#1", "# x", '/include/ "x"', "??/", "%s", "12H",
                  "x" * 63, "é" * 31]
        expected = {"leds": dict(zip(labels, on_pins(*range(1, 91))))}
        self.assertEqual(self.convert(static(*labels)), expected)

        # The kernel's build sends its sources through cpp first.
        apt.install("cpp")
        self.source = subprocess.check_output(
            ["cpp", "-w", "-undef", "-P", "-x", "assembler-with-cpp"],
            input=self.source)
        self.assertEqual(self.compile(), expected)

    def test_odd_ones_pass_the_binding(self):
        self.assert_passes_binding(static("007", '"', "a\\", "*/", "°C", "電池"))

    def test_ascii(self):
        table = static("°C", "µA", "k\u2126", "Größe", "m³", "電")
        self.convert(table, "--strict")
        self.assert_said("hint: ", "--ascii")
        self.assertEqual(list(self.convert(table, "--ascii")["leds"]),
                         ["degC", "uA", "kohm", "Grosse", "m3", "u96fb"])
        self.assertEqual(self.said, "")
        self.assert_refused(static("µA", "uA"), ["--ascii"], "row 3", "row 2")

    def test_white_space_and_accents_are_evened_out(self):
        self.assertEqual(self.convert(static("low,\n  batt", "e\u0301co")),
                         {"leds": {"low, batt": (1, 1), "\u00e9co": (2, 1)}})

    def test_prefix_forces_an_icon(self):
        self.assertEqual(
            self.convert(static("icon:1A", "ICON: COM1", "icon:-"))["leds"],
            {"1A": (1, 1), "COM1": (2, 1), "-": (3, 1)})

    def test_rename(self):
        self.assertEqual(
            self.convert(static("T3", "mV", "MV", "X"), "--rename=t3=bell",
                         "--rename=MV=megavolt", "--rename=X=-")["leds"],
            {"bell": (1, 1), "mV": (2, 1), "megavolt": (3, 1)})

    def test_unfit(self):
        for label in "x" * 64, "é" * 32, ".", "..", "a\0b", "icon:":
            with self.subTest(label):
                self.assert_refused(static(label), [], "row 2, column B")

    def test_doubled(self):
        self.assert_refused(static("km/h", "km!h"), [], "row 3, column B",
                            "row 2, column B")
        self.assert_refused(static("a", "b"), ["--rename=a=b"], "row 3")
        self.assertEqual(self.convert(static("bell", "bell")),
                         {"leds": {"bell-1": (1, 1), "bell-2": (2, 1)}})
        self.assert_said('"bell" @B2, "bell" @B3', "one name")


class Wiring(GlassCase):
    def first_digit(self, table, options):
        return self.convert(table, *shlex.split(options))["digits"][0]

    def test_options(self):
        for options, segments, dot in (
            ("--first-pin S82", "83.1 83.2 83.3 82.4 82.3 82.1 82.2", "83.4"),
            ("--reverse", "8.1 8.2 8.3 9.4 9.3 9.1 9.2", "8.4"),
            ("--reverse --first-pin 20",
             "19.1 19.2 19.3 20.4 20.3 20.1 20.2", "19.4"),
            ("--pins 30,7-1,40", "7.1 7.2 7.3 30.4 30.3 30.1 30.2", "7.4"),
            ("--coms 4-1", "2.4 2.3 2.2 1.1 1.2 1.4 1.3", "2.1"),
        ):
            with self.subTest(options):
                self.assertEqual(self.first_digit(TEXT, options),
                                 digit(segments, dot))

    def test_gap_in_the_pins(self):
        table = "PIN,1,4\nCOM1,a,b\n"
        self.assert_refused(table, [], 'row 1, column C ("4")',
                            "pin 2-3", "--skip-pins")
        self.assertEqual(self.convert(table, "--skip-pins", "2-3")["leds"],
                         {"a": (1, 1), "b": (2, 1)})

    def test_unused_pin(self):
        table = static("a", "NC", "b")
        self.assertEqual(self.convert(table)["leds"]["b"], (3, 1))
        self.assert_said("row 3, column A", "--skip-pins")
        glass = self.convert(table, "--strict", "--skip-pins", "2")
        self.assertEqual(glass["leds"]["b"], (2, 1))

    def test_commons(self):
        table = "PIN,1\nCOM1,a\nCOM3,b\n"
        self.assert_refused(table, [], '("COM3")', "lacks COM2")
        self.assertEqual(self.convert(table, "--coms", "1,3")["leds"],
                         {"a": (1, 1), "b": (1, 3)})
        self.assert_refused(
            "PIN,1\n" + "".join(f"COM{n},x{n}\n" for n in range(1, 7)), [],
            '("COM6")', "5 commons")

    def test_chip_pins_take_no_option(self):
        self.assert_refused(sample("mapped"), ["--first-pin", "7"], '("S7")')
        self.assert_refused("PIN,S0\nCOM1,a\n", ["--strict"], '("S0")')


class Options(GlassCase):
    def test_field_names(self):
        glass = self.convert(TEXT, "--field=digits=4", "--field=digits-a=3",
                             f"--field={'x' * 24}=1,2")
        first, second, third, fourth = CLOCK["digits"]
        self.assertEqual(glass, {"digits": [fourth], "digits-a": [third],
                                 "digits-" + "x" * 24: [first, second],
                                 "leds": CLOCK["leds"]})

    def test_gap_in_the_digits(self):
        table = TEXT.replace("4A", "9A")
        for letter in "BCDEFG":
            table = table.replace("4" + letter, "9" + letter)
        self.assert_refused(table, [], '("9A")', "1-3,9", "--face")
        self.assertEqual(self.convert(table, "--field=digits=1-3,9"), CLOCK)

    def test_that_do_not_fit_the_table(self):
        for options, *words in (
            ("--field a=1-3", '("4A")', "no --field"),
            ("--field a=1-3 --field b=3-4", '("3A")', "both"),
            ("--field a=1-5", "no digit 5"),
            ("--first-pin 83", 'row 2, column N ("13")', "S91"),
            ("--first-pin 8 --reverse", '("13")', "S0"),
            ("--pins 1-8", "9 segment pins"),
            ("--coms 1-3", "has 4"),
            ("--skip-pins 13", '"alarm" @N3'),
            ("--icon absent", '"absent"'),
            ("--icon alarm --rename alarm=bell", '("alarm")', "twice"),
        ):
            with self.subTest(options):
                self.assert_refused(TEXT, options.split(), *words)

    def test_malformed(self):
        for options in (
            "--first-pin 0", "--first-pin 91", "--first-pin 1-2",
            "--pins 1,1", "--pins 1-9 --reverse", "--coms 1,2,3,6",
            "--field 1-4", "--field A=1-4", "--field a=", "--field a=1,1",
            f"--field {'x' * 25}=1-4", "--field a=1 --field digits-a=2",
            "--rename COL", "--rename alarm=\udcff", "--lettering G1,G2",
            "--lettering A,G2,H,I,J,K,L,M", "--encoding hex",
        ):
            with self.subTest(ascii(options)):
                self.assert_refused(TEXT, options.split(),
                                    options.split()[0], status=2)


class LetterCase(GlassCase):
    def test_colon_dots_in_both_cases_make_no_second_row(self):
        cells = [f"{digit}{name}" for digit in range(1, 6) for name in
                 (*"abcdefg" * (digit % 2), *"ABCDEFG" * (1 - digit % 2),
                  "col", "COL")]
        cells[0] = "1A"
        self.assertEqual(
            self.convert(static(*cells), "--strict"),
            self.convert(static(*map(str.upper, cells)), "--strict"))
        self.convert(static(*cells))
        self.assertEqual(self.said, "")
