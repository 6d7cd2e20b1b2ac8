# SPDX-License-Identifier: GPL-2.0-only
"""The logic analyser's decoder, on wires that are drawn here."""

import re
import sys
import unittest

from tests.host.sigrok import CHANNELS, decode, sigrok_cli
from tools.vm.host import TOP, run

# From Roger Cheng's capture of a Toyota radio that drives an LC75853N
# (Roger-random/Sanyo_LC75853N, MIT): "87.9", and the power key.
RADIO = ["00000000000000000000000000001011101110110100000000000000",
         "00001110101010100000000000000000000000000000000000000001",
         "01100000001000001101000000000000000000000000000000000010"]
ASLEEP = "00000000000000000000000000000000000000000000001100001000"
POWER_KEY = "000000000000000000000000100000000"
# And a frame 01 that shows "BAS".
BAS = "00000000000000010011101100101111111101000100000000000001"


def code(number):
    return f"{number:08b}"[::-1]


class Wires:
    """Samples of (SCE, SCL, SDI, SDO)."""

    def __init__(self, mode=3):
        self.rest = mode // 2
        self.samples = [(0, self.rest, 0, 1)] * 2

    def clock(self, sce, sdi, sdo=None):
        self.samples.append((sce, self.rest, 0, 1))
        for out, back in zip(sdi, sdo or "1" * len(sdi)):
            self.samples += [(sce, scl, int(out), int(back))
                             for scl in (0, 1, self.rest)]
        self.samples.append((sce, self.rest, 0, 1))
        return self

    def write(self, number, *frames):
        for bits in frames:
            self.clock(0, code(number)).clock(1, bits).clock(0, "")
        return self

    def read(self, bits, request="0"):
        self.clock(0, code(0x43), request * 8)
        return self.clock(1, "0" * len(bits), bits).clock(0, "")

    def vcd(self, start=0, end=None):
        head = "".join(f"$var wire 1 {name} {wire} $end\n" for name, wire
                       in zip("abcd", ("SCE", "SCL", "SDI", "SDO")))
        samples = self.samples[start:end]
        body = "".join("#{} {}a {}b {}c {}d\n".format(at, *levels)
                       for at, levels in enumerate(samples))
        return (f"$timescale 1 us $end\n{head}$enddefinitions $end\n{body}"
                f"#{len(samples)}\n")


def bits_of(text):
    return "".join(f"{byte:08b}" for byte in bytes.fromhex(text))


class Meaning(unittest.TestCase):
    def decode(self, wires, options, **more):
        rows = decode(wires.vcd(), options, **more)
        self.assertEqual(rows["Warnings"], [])
        return rows

    def test_a_real_picture(self):
        # The display bits of 8, 7, the point and 9, as that author mapped them
        shown = {48, 51, 47, 49, 55, 57, 53, 39, 42, 40, 37,
                 36, 33, 29, 31, 35, 32}
        for mode in 0, 3:
            rows = self.decode(Wires(mode).write(0x42, *RADIO), "part=lc75853")
            lit = {int(re.search(r"D(\d+)", text)[1])
                   for text in rows["Segments and keys"]}
            # Frame 10 has other symbols.
            self.assertEqual({bit for bit in lit if bit <= 84}, shown)
            self.assertIn("S13 COM1 (D37)", rows["Segments and keys"])

    def test_a_real_sleep_and_key(self):
        rows = self.decode(Wires().write(0x42, ASLEEP).read(POWER_KEY),
                           "part=lc75853")
        self.assertEqual(rows["Frames"], [
            "Code 42H", "Frame 00: S=3 K=0 P=0 SC=1 DR=0; lit none",
            "Code 43H", "Keys, 33 clocks: KD25 (KS5 KI5); SA=0"])
        self.assertEqual(rows["Bytes"],
                         ["00 00 00 00 00 03 08", "00 00 00 80 +0"])

    def test_mode_0_has_a_bit_before_the_keys(self):
        for mode, bits in (0, "11" + "0" * 29 + "1"), (3, f"1{'0' * 29}11"):
            rows = self.decode(Wires(mode).read(bits), "part=bu97520")
            self.assertEqual(rows["Frames"][1],
                             "Keys, 32 clocks: KD1 (KS1 KI1); SA=1")

    def test_without_sdo(self):
        rows = self.decode(Wires().read(POWER_KEY), "part=lc75853",
                           channels="sce=SCE:scl=SCL:sdi=SDI")
        self.assertEqual(rows["Frames"][1], "Keys, 33 clocks: no SDO channel")

    def test_the_firmwares_frame(self):
        rows = self.decode(Wires().write(0x42, bits_of("00" * 9 + "070080")),
                           "part=bu97520")
        self.assertEqual(rows["Frames"][1], "Frame 00: KM=7 P=0 FL=0 DR=0 "
                         "DT=0 FC=1 OC=0 SC=0 BU=0; lit none")

    def test_order_within_a_field(self):
        rows = self.decode(
            Wires().write(0x41, "0" * 60 + "100000" + "1000" + "01",
                          "0" * 52 + "100000" + "0" * 11 + "1" + "10"),
            "part=bu91510")
        self.assertEqual(rows["Frames"][1::2],
                         ["Frame 01: PG1-6=100000 PF=8; lit none",
                          "Frame 10: W1=1 W2=0 W3=32; lit none"])

    def test_the_lc75823s_commons_run_backwards(self):
        rows = self.decode(Wires().write(0x41, "1" + "0" * 154 + "11000"),
                           "part=lc75823")
        self.assertEqual(rows["Frames"][1],
                         "Frame 00: DR=1 SC=0 BU=0; lit S1 COM3, S52 COM1")

    def test_the_manuals_example(self):
        wires = Wires(0).write(0x42, *map(bits_of, (
            "00" * 11 + "03", "00" * 11 + "02", "08" + "00" * 10 + "01",
            "00000002" + "00" * 5 + "040180"))).read(f"{1 << 10:032b}")
        done = sigrok_cli(wires.vcd(), "-A", "ccb=write:read:warning", "-P",
                          f"ccb:{CHANNELS}:part=bu97520:duty=4")
        page = (TOP / "Documentation/user/decoder.rst").read_text()
        self.assertEqual(done.stdout.splitlines(),
                         re.findall(r"^    (ccb-1: .*)", page, re.M))

    def test_polls_and_bare_selects_are_no_frames(self):
        wires = Wires().clock(0, "0" * 8).clock(1, "").clock(0, "1" * 19)
        rows = self.decode(wires.write(0x42, ASLEEP), "part=lc75853")
        self.assertEqual(len(rows["Frames"]), 2)

    def test_a_class_for_each_window_of_a_long_capture(self):
        wires = Wires().write(0x42, *RADIO * 150, "1").read(POWER_KEY)
        for kind, count in ("write", 451), ("read", 1), ("warning", 1):
            done = sigrok_cli(wires.vcd(), "-P",
                              f"ccb:{CHANNELS}:part=lc75853",
                              "-A", f"ccb={kind}")
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertEqual(len(done.stdout.splitlines()), count)


class Warnings(unittest.TestCase):
    def check(self, wires, options, *expected):
        self.assertEqual(decode(wires.vcd(), options)["Warnings"],
                         list(expected))

    def test_wrong_part(self):
        wires = Wires().write(0x42, BAS)
        fits = "it fits the lc75853 or lc75854"
        self.check(wires, "part=lc75824", f"Wrong code: 42H, not 41H; {fits}")
        self.check(wires, "part=bu97520",
                   f"Wrong length: 56 bits, not 96; {fits}")
        self.check(wires, "part=lc75854", "Not zero: frame 01, bit 42")

    def test_wrong_code(self):
        frame = "0" * 72
        wires = Wires().write(0x82, frame).clock(1, code(0x41) + frame)
        wires.clock(0, frame).clock(1, code(0x41)).clock(0, "101")
        wires.clock(1, frame).read("0" * 32)
        self.check(wires, "part=bu91510", *(f"Wrong code: {why}" for why in (
            "82H; it must go least significant bit first",
            "SCE rose before the code, not after it", "SCE is inverted",
            "only 3 clocks while SCE was low",
            "a key read, but the bu91510 has no keys")))

    def test_wrong_code_from_the_first_window_on(self):
        self.check(Wires().clock(1, code(0x42) + ASLEEP).clock(0, ""),
                   "part=lc75853",
                   "Wrong code: SCE rose before the code, not after it")

    def test_wrong_length(self):
        wires = Wires().write(0x42, ASLEEP[1:], ASLEEP + "0", "1")
        self.check(wires.read("0" * 31).read("0" * 34), "part=lc75853",
                   *(f"Wrong length: {n} bits, not 56" for n in (55, 57, 1)),
                   *(f"Wrong length: {n} clocks, not 32" for n in (31, 34)))

    def test_zeros(self):
        self.check(Wires().write(0x41, "0" * 159 + "1"), "part=lc75823",
                   "Not zero: frame 00, bit 160")
        # At 1/3 duty the last display bit is D111, so frame 11 has none.
        wires = Wires().write(0x46, "101" + "0" * 67 + "11")
        self.check(wires, "part=bu97600fuv")
        self.check(wires, "part=bu97600fuv:duty=3",
                   "Not zero: frame 11, bits 1, 3")

    def test_no_such_frame(self):
        self.check(Wires().write(0x42, "0" * 54 + "11"), "part=lc75853",
                   "Wrong frame: the lc75853 has no frame 11")

    def test_wrong_duty(self):
        self.check(Wires().write(0x42, "0" * 96), "part=bu97520:duty=3",
                   "Wrong duty: DT=0 is duty 4, not 3")
        self.check(Wires().write(0x42, ASLEEP), "part=lc75853:duty=4",
                   "Wrong duty: the lc75853 has no duty 4, so this is read "
                   "as 3")

    def test_read_without_a_request(self):
        self.check(Wires().read(POWER_KEY, request="1"), "part=lc75853",
                   "No request: SDO was high, so these keys mean nothing")

    def test_unknown_part(self):
        done = sigrok_cli(Wires().vcd(), "-P", f"ccb:{CHANNELS}:part=bu97600")
        self.assertIn("part: bu97600 is none of bu91510,", done.stderr)


class OwnLayout(unittest.TestCase):
    PF_FIRST = "D57-112 0*4 PF PG1-6 01"
    # A chip with that layout, and two steady outputs
    WIRES = Wires().write(0x41, "0" * 64 + "110000" + "01").vcd()

    def test_a_guess_is_tried_without_an_edit(self):
        def fields(layout):
            rows = decode(self.WIRES, f"part=bu91510{layout}")
            return rows["Frames"][1].split(";")[0]

        self.assertEqual(fields(""), "Frame 01: PG1-6=000011 PF=0")
        for text in (self.PF_FIRST, f"bu91510 {self.PF_FIRST}",
                     "bu91530 PG 01;BU91510 d57-112 0 0*3 pf pg 01;"):
            self.assertEqual(fields(f":layout={text}"),
                             "Frame 01: PF=0 PG1-6=110000")

    def test_the_drivers_text_with_colons_and_commas(self):
        """PulseView can pass those. sigrok-cli cannot, so call the class."""
        script = """if True:
            import sys, types
            sys.modules["sigrokdecode"] = types.SimpleNamespace(Decoder=object)
            from ccb.layout import Layout
            runs = Layout("bu91510", 4, sys.argv[1]).frames[1]
            print(*(run.name for run in runs))"""
        for text in (f"bu91510:{self.PF_FIRST.replace(' ', ',')}",
                     f"bu91510: evidence: user\n{self.PF_FIRST}\n"):
            self.assertEqual(
                run(sys.executable, "-B", "-c", script, text,
                    cwd=TOP / "tools/sigrok"),
                "D57-112 0 PF PG1-6 DD\n")

    def test_bad_text(self):
        for text, fault in {
            "D57-112 0*7 PG PF 01": "frame 01: has 75 bits, not 72",
            "D57-112 0*8 PG 01": "frame 01: lacks PF",
            "D57-113 0*3 PG PF 01":
                "D113 comes more than once, in frames 01 and 10",
            "XY 01": 'frame 01: "XY" is not a field of this part',
            "D9-8 01": 'frame 01: "D9-8" has no bits',
            "D57-112 PF": 'a frame ends with "PF", which is no DD',
            f"{self.PF_FIRST};{self.PF_FIRST}": "a frame is given twice",
            f"bu91530 {self.PF_FIRST}": "no frame is for the bu91510",
        }.items():
            done = sigrok_cli(self.WIRES, "-P",
                              f"ccb:{CHANNELS}:part=bu91510:layout={text}")
            self.assertIn(f"layout: {fault}", done.stderr)


class CutCaptures(unittest.TestCase):
    def test_only_the_cut_frames_are_lost(self):
        for mode in 0, 3:
            wires = Wires(mode).write(0x42, *RADIO)
            # In the first code or frame, and in the last frame or code
            for start, end in (12, -10), (60, -100), (190, -185):
                with self.subTest(mode=mode, start=start, end=end):
                    rows = decode(wires.vcd(start, end), "part=lc75853")
                    self.assertEqual(rows["Warnings"], [])
                    self.assertEqual(rows["Bytes"], ["0e aa 00 00 00 00 01"])
