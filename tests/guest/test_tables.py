# SPDX-License-Identifier: GPL-2.0-only
"""The whole way: a table, through glass2dts and dtc, to the right glyphs."""

from tests.guest.boards import Board
from tests.guest.case import Case

CLOCK = Board(table="--ascii --first-pin 7 clock.csv")
METER = Board("bu97510", "rohm,duty = <3>;", table="--ascii meter.csv")
STARBURST = Board("bu91530", table="--lettering G,M,H,J,K,Q,P,N starburst.csv")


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
