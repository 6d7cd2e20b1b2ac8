# SPDX-License-Identifier: GPL-2.0-only
"""What the device tree can set, as the chip receives it."""

import errno

from tests.guest.boards import Board
from tests.guest.case import Case
from tests.guest.chips import CHIPS

INVERTING = [part for part, chip in CHIPS.items() if chip.inversion]
DRIVES = {part: Board(part, "rohm,bias = <2>;" + "rohm,frame-inversion;"
                      * (part in INVERTING)) for part in CHIPS}


def rate(part, hz, clock=0):
    return Board(part, f"rohm,frame-rate-hz = <{hz}>;" * bool(hz), clock=clock)


# The divider that is nearest, and the rate that it gives.
RATES = {
    ("bu97510", 3840, 78): rate("bu97510", 0),
    ("bu91510", 1536, 195): rate("bu91510", 200),
    ("bu97520", 7680, 78): rate("bu97520", 0),
    ("bu97520", 12288, 49): rate("bu97520", 45),
    ("bu97520", 3840, 78): rate("bu97520", 0, clock=300000),
    ("bu97600fuv", 7500, 80): rate("bu97600fuv", 0),
    ("bu97600fv", 876, 685): rate("bu97600fv", 685),
    ("bu91530", 2496, 240): rate("bu91530", 240),
}

# At 5 V a step is 125 mV, so CT 5 is the first to take over 0.6 V off.
# At 3.3 V it is 82.5 mV: CT 8 is the first, and CT 9 the last to leave 2.5 V.
CONTRASTS = {
    ("any", *range(16)): Board("bu97600fv"),
    ("unknown", *range(11), 15): Board("bu91530"),
    ("5 V", *range(11), 15): Board("bu91530", vdd=5000000),
    ("3.3 V", 6, 7, 15): Board("bu91530", vdd=3300000),
}
DIM = Board("bu97600fuv", "rohm,contrast = <4>;")


class Settings(Case):
    def test_bias_and_inversion(self):
        self.each(DRIVES, lambda panel, part: self.assertState(
            panel, lit=1, bias=2, fl=part in INVERTING))

    def test_frame_rate(self):
        self.each(RATES, lambda panel, key: self.assertEqual(
            (panel.part, panel.count("divider"), int(panel["frame_rate_hz"])),
            key))

    def test_contrast(self):
        def check(panel, key):
            allowed = key[1:]
            self.assertEqual(panel["contrast_available"],
                             " ".join(map(str, allowed)))
            held = 15
            for contrast in range(16):
                if contrast in allowed:
                    panel["contrast"] = held = contrast
                else:
                    with self.fails(errno.EINVAL):
                        panel["contrast"] = contrast
                self.assertEqual((panel["contrast"], panel.count("ct")),
                                 (str(held), 15 - held))

        self.each(CONTRASTS, check)

    def test_contrast_at_start(self):
        panel = self.plug(DIM)
        self.assertEqual((panel["contrast"], panel.count("ct")), ("4", 11))

    def test_no_contrast_files_without_contrast(self):
        panel = self.plug(DRIVES["bu97520"])
        self.assertEqual(panel.sysfs.names("contrast"), [])
