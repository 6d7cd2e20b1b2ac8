# SPDX-License-Identifier: GPL-2.0-only
"""The whole way: a table, through glass2dts and dtc, to the right glyphs."""

import contextlib
import importlib
import io
import shlex
from pathlib import Path

from tests.guest.boards import Board
from tests.guest.case import Case

CLOCK = Board(table="--ascii --first-pin 7 clock.csv")
METER = Board("bu97510", "rohm,duty = <3>;", table="--ascii meter.csv")
STARBURST = Board("bu91530", table="--lettering G,M,H,J,K,Q,P,N starburst.csv")
UPSIDE_DOWN = Board(table="--ascii --rotate clock.csv")
VOLTMETER = Board(node="rohm,duty = <3>;",
                  table="--minus - --bar fuel=B1-B3 voltmeter.txt")
WATCH = Board(table="--rename lower=2DP+2COL --rename upper=2COL watch.md")
SIXTEEN = Board(table="sixteen.csv")
FACEPLATE = Board("lc75823", table="--part lc75823 "
                  "../../dt-bindings/overlays/lc75823-faceplate.csv")
EVERY_DIGIT = Board("bu91530", table="--ascii --reverse --first-pin 60 "
                    "--coms 2,1,4,3 "
                    "--face 'meter=-NEG 1 .P1 2 .P2 :UP,P2 3 :COL 4' "
                    "--face 'tied=5 :K1,K2 6-7' --face 'star=-SIGN 8 .P3 9' "
                    "--face 'split=10 .P4 11 12' every-digit.csv")
NO_GLASS = Board("bu91530")

# The faceplate's display bits, as those who mapped it give them for the first
# character. Each further one is 15 on.
BITS = dict(a=8, b=14, c=15, d=7, e=3, f=2, g1=6, g2=12, h=5, i=9, j=11, k=4,
            l=9, m=10)
ICON_BITS = dict(stereo=1, mp3=13, af=28, ta=43, tp=58, folder=76)
GLYPHS = {"H": "b c e f g1 g2", "E": "a d e f g1", "L": "d e f",
          "O": "a b c d e f", "T": "a i l", "N": "b c e f h m", "Z": "a d j k"}


def segments(**coms):
    """s7="13" is S7 at COM1 and COM3."""
    return {(int(pin[1:]), int(com)) for pin in coms for com in coms[pin]}


class Tables(Case):
    def test_clock(self):
        panel = self.plug(CLOCK)
        panel["digits/message"] = "12:7.4"
        panel.icon("battery")["brightness"] = 1
        self.eventually(lambda: panel.lit, segments(
            s8="23", s9="234", s10="12", s12="1234", s13="12", s14="234",
            s15="2"))

    def test_meter(self):
        panel = self.plug(METER)
        panel["digits/message"] = "1.7C"
        self.assertEqual(panel.lit, segments(s3="123", s5="1", s6="12",
                                             s7="12", s8="13"))

    def test_starburst(self):
        panel = self.plug(STARBURST)
        panel["digits/message"] = "N.Z1"
        self.assertEqual(panel.lit, segments(
            s1="123", s3="3", s4="134", s6="134", s7="2", s10="23"))

    def check(self, panel, texts):
        for text, lit in texts.items():
            with self.subTest(text):
                panel["digits/message"] = text
                self.assertEqual(panel.lit, lit)

    def test_upside_down(self):
        """What was digit 4 is on the left, with e and f for b and c."""
        self.check(self.plug(UPSIDE_DOWN), {
            "1": segments(s7="13"),
            "7.1:": segments(s7="134", s6="4", s5="13", s8="4"),
            "   4": segments(s1="123", s2="3")})

    def test_sign_and_half_digit(self):
        self.check(self.plug(VOLTMETER), {
            "-1.71": segments(s1="1", s2="12", s4="1", s5="12", s8="12"),
            "-01.1": segments(s1="1", s5="123", s8="12"),
            "211": segments(s5="12", s8="12")})

    def test_bar(self):
        panel = self.plug(VOLTMETER)
        self.assertEqual(panel.icon("fuel")["max_brightness"], "3")
        for level, lit in ((2, segments(s3="3", s6="3")),
                           (3, segments(s3="3", s6="3", s8="3")), (0, set())):
            panel.icon("fuel")["brightness"] = level
            self.eventually(lambda: panel.lit, lit)

    def test_tied_strokes_and_shared_dot(self):
        self.check(self.plug(WATCH), {
            "21:0": segments(s1="12", s3="234", s6="1", s4="123", s5="13"),
            "11.4": segments(s1="23", s3="234", s4="23", s5="12"),
            "317": segments(s3="23")})

    def test_sixteen_segments(self):
        self.check(self.plug(SIXTEEN), {
            "Z": segments(s1="12", s2="12", s4="12"),
            "N": segments(s1="34", s2="34", s3="3", s4="4")})


class Image(Case):
    """glass2dts --image against the driver, for the same table and text."""

    TEXTS = ("", "12.34", "-1.2:3:4", "1..2", ".5", "::", "12.:34", "12:.3",
             "1,5", "09:05", "23.5", "-", "--1", "TOO LONG TO FIT", " -12.5",
             "  123.4", "+12.5", " +1", "-  1.5", "   -1", "+ 1234", "0012.5",
             "    LO", " -1 A", "  -.5", "1+1", "21°C", "21℃", "4µA", "1ºC",
             "Æß", "e\u0301ł", "\u2212\u00a01\u2019", "電1", "1\n", "\t1",
             "21\udcb0C", "CAF\udcc9", "\udce2\udc821")

    def setUp(self):
        super().setUp()
        self.tool = importlib.import_module("tests.glasstable.cli")
        tables = Path(__file__).parents[1] / "glass"
        self.enterContext(contextlib.chdir(tables))

    def image(self, board, text):
        """Return what the tool prints: the image, and the faces."""
        out, err = io.TextIOWrapper(io.BytesIO()), io.StringIO()
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            self.assertEqual(self.tool.main([
                *shlex.split(board.table), "--image", "--text", text]), 0)
        return out.buffer.getvalue().decode(), [
            line.split(": ") for line in err.getvalue().splitlines()
            if line.startswith("digits")]

    def write(self, panel, field, text):
        with open(f"{panel.sysfs.path}/{field}/message", "wb") as file:
            file.write(text.encode(errors="surrogateescape") or b"\n")

    def test_on_a_board_with_only_the_chip(self):
        bare = self.plug(NO_GLASS)
        for board in EVERY_DIGIT, UPSIDE_DOWN, STARBURST, VOLTMETER, WATCH:
            with self.subTest(board.table):
                panel = self.plug(board)
                bare["segments"], faces = self.image(board, "-1.7:4")
                for field, face in faces:
                    self.assertEqual(panel[f"{field}/face"], face)
                    panel[f"{field}/scroll_step_ms"] = 0
                    self.write(panel, field, "-1.7:4")
                self.assertTrue(bare.lit)
                self.assertEqual(bare.lit, panel.lit)

    def test_every_character_on_every_kind_of_digit(self):
        """The table is read once, as that is slow in the guest."""
        report = self.tool.Report()
        glass, _, _ = self.tool.understand(
            self.tool.parse(shlex.split(EVERY_DIGIT.table)), report)
        panel = self.plug(EVERY_DIGIT)
        fields = [field.node for field in glass.fields]
        for field in fields:
            panel[f"{field}/scroll_step_ms"] = 0
        for text in (*self.TEXTS, *(chr(code) * 4 for code in range(32, 127)),
                     *("".join(self.random.choices("  -+..:0012589", k=size))
                       for size in (2, 3, 4, 5, 6, 7) * 12)):
            for field in fields:
                self.write(panel, field, text)
            image = self.tool.image(glass, dict.fromkeys(fields, text), report)
            self.assertEqual(image.rstrip("0\n"),
                             panel["segments"].rstrip("0"), ascii(text))


class Faceplate(Case):
    def bits(self, panel):
        """The LC75823's commons run backwards."""
        return {3 * pin + 1 - com for pin, com in panel.lit}

    def test_text(self):
        panel = self.plug(FACEPLATE)
        for text in "HELLO", *(char * 8 for char in "HOTNZ"):
            with self.subTest(text):
                panel["digits/message"] = text + "\n"
                self.assertEqual(self.bits(panel), {
                    15 * index + BITS[stroke]
                    for index, char in enumerate(text)
                    for stroke in GLYPHS[char].split()})

    def test_point_and_icons(self):
        panel = self.plug(FACEPLATE)
        panel["digits/message"] = "      ."
        lit = {88}
        for name, bit in ICON_BITS.items():
            panel.icon(name)["brightness"] = 1
            lit.add(bit)
            self.eventually(lambda: self.bits(panel), lit)
