# SPDX-License-Identifier: GPL-2.0-only
"""Notes and errors name their cells, offer no guess, and come worst first."""

import re

from tests.host.test_glass2dts import NAMES_A_CELL, GlassCase, sample
from tests.host.test_glass2dts_cells import FOURTEEN, ONE, static
from tests.host.test_glass2dts_files import ROWS, TEXT, join, turn
from tests.host.test_glass2dts_listed import FORMS
from tests.host.test_glass2dts_odd import BEFORE, TWO, triplex
from tests.host.test_glass2dts_printed import (SIGNALS, SPARE, aligned,
                                               markdown)

# An option with a value. Any word of a sentence after it is in lower case.
VALUE = r"--[a-z-]+[ =](?:[^a-z]|\w*[=0-9]|before|after)"
# This one shows the order of the letters, and is refused as it stands.
BLANK = "--lettering 1,2,3,4,5,6,7,8"
THREE = [cell.replace("1", "3") for cell in ONE]

TABLES = [
    sample("meter"), sample("starburst"), BEFORE,
    FORMS["prose"], FORMS["three to a line"].replace("2COL", "COL"),
    BEFORE.replace("W", "DP3").replace("3E,DP3", "3E,x"),
    *(join(rows) for rows in (SPARE["ports"], turn(SPARE["ports last"]))),
    markdown(turn(SPARE["signal second"])), aligned(SPARE["ports"]),
    TEXT + "Seen from the front\nScale 2:1\n", TEXT + "Drawn by,AB\n",
    TEXT.replace("alarm", "alarm,extra"), TEXT.replace("alarm", "1B"),
    TEXT.replace("3E", "3F"), TEXT.replace("3E", "-"),
    TEXT.replace("2COL", "COL"), re.sub(r"\dDP", "DP", TEXT),
    re.sub(r"(\d)DP", r"\1H", TEXT), re.sub(r"(\d)DP", r"'p\1'", TEXT),
    join([ROWS[0], SIGNALS, *([row[0], "", "", "", "", *row[5:]]
                              for row in ROWS[1:])]),
    re.sub(r",COM\d", ",*", TEXT), TEXT.replace("3D,", "3DP,"),
    TEXT.replace("1DP", "-").replace("3DP", "P1"),
    join([ROWS[0][:1] + ROWS[0][5:], ["LCD", *(f"SEG{n}" for n in range(9))],
          *(row[:1] + row[5:] for row in ROWS[1:])]),
    "PIN,1,4,6\nCOM1,a,b,c\n", "PIN,1,2,3,4\nCOM1,a,,,b\n",
    "PIN,1,4\nCOM1,a,b\nCOM2,c,d\n", "PIN,1\nCOM1,a\nCOM3,b\n",
    "PIN,S0,S1\nCOM1,a,?\n", static(*FOURTEEN),
    static(*(f"1{letter}" for letter in "ABCDEFGHIJKLM")),
    static(*(f"1{letter}" for letter in "ABCDEFGHJKMN")),
    static(*(f"1{letter}" for letter in "ABCDEFGHKMNPRSTU")),
    static(*(f"{digit}{n}" for digit in "AB" for n in range(1, 8))),
    static(*ONE, *THREE), static(*ONE, "2B", "2C", *THREE),
    static(*ONE, *(f"{letter}1" for letter in "ABCDEFG"), "NEG"),
    static(*ONE, "2BC", *THREE), static(*ONE, "5A"), static(*ONE, "1DP", "1."),
    static(*ONE[:6], "G1"), triplex("1F 1E 1D", "1A 1G 1B", "1C COL COL"),
    *(static(*cells.split(), *TWO) for cells in (
        "1B.1C", "1BC 1DP", "1B 1C", "1AD 1B 1C 1E", "1G", "3D", "MINUS",
        "B1 B2 B3", "BAT0 BAT1 BAT2", "bell bell", "na na", "P5", "2X",
        "2DP P2", "2B/T1", "H2", "xa xb xc xd xe xf xg", "km/h km!h", ".",
        "2COL 2COL 2COL", "5.", "COL1 COL2", ".0 .00", "2DP(dot)",
        "P2(colon)", "NEG(-)")),
]


class Advice(GlassCase):
    def messages(self, kinds="note|error"):
        return re.findall(f": (?:{kinds}): (.*)", self.said)

    def test_each_names_a_cell_and_offers_nothing_to_paste(self):
        for table in TABLES:
            with self.subTest(table):
                self.run_tool(table)
                self.assertTrue(self.messages())
                for message in self.messages():
                    self.assertRegex(message, NAMES_A_CELL)
                    self.assertNotRegex(message.replace(BLANK, ""), VALUE)

    def test_one_note_for_each_kind_and_the_worst_first(self):
        self.convert(static("B1", "B2", "B3", "COL1", "NC", *ONE[:6], "P1",
                            *TWO[1:], "COL2", "NEG") + "Front\nScale 2:1\n")
        self.assertEqual(
            [message.split(": ")[0] for message in self.messages()],
            ['row 6, column A ("5")', '"1A" @B7, "2B" @B14',
             '"COL1" @B5, "P1" @B13, "COL2" @B20, "NEG" @B21',
             '"B1" @B2, "B2" @B3, "B3" @B4', '"Front" @A22, "Scale 2:1" @A23'])

    def test_long_list_of_cells_is_cut_short(self):
        self.convert(static(*["?"] * 40, "bell"))
        self.assert_said('"?" @B13 and 28 more: not mapped')

    def test_face_is_printed_even_if_strict_fails(self):
        self.assert_refused(sample("meter"), ["--strict"])
        self.assertEqual(self.faces, ["digits: 8.8.8"])
        self.convert(static("bell"))
        self.assertEqual(self.faces, ["no digits"])
