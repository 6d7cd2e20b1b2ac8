# SPDX-License-Identifier: GPL-2.0-only
"""The image, through /dev/seglcdN and sysfs, on every part and duty."""

import errno
import os
import time

from tests.guest import chips
from tests.guest.boards import Board, full_keymap, outputs
from tests.guest.case import Case
from tests.guest.chips import CHIPS, all_lit, masked
from tests.guest.panel import table

PLAIN = Board()
DUTIES = {(part, duty): Board(part, f"rohm,duty = <{duty}>;", spi=None)
          for part, chip in CHIPS.items() for duty in chip.duties}
BUSY = Board("bu97600fv", outputs(3) + full_keymap("bu97600fv")
             + "rohm,external-pwm-pins = <3>;", clock=600000, irq=True)


class EveryLayout(Case):
    def test_image_and_evidence(self):
        def check(panel, key):
            part, duty = key
            pins = panel.chip.pins
            mask = all_lit(part, duty)
            self.assertState(panel, lit=1, duty=duty, bias=3, fl=0, p=0,
                             glass=bytes(pins))
            self.assertEqual(
                [panel[name] for name in ("name", "num_pins", "num_commons")],
                [part, str(pins), str(duty)])

            evidence = chips.evidence(part, duty)
            self.assertEqual(panel.debugfs["layout"].split("\n")[0],
                             f"evidence: {evidence}")
            warnings = self.messages("^bu9xlcd ")
            self.assertEqual(len(warnings), evidence == "inferred", warnings)
            for warning in warnings:
                self.assertRegex(warning, "inferred.*user/layout")

            # Each segment is lit in its own subset of the ten numbered images.
            images = [b"\xff" * pins] + [
                bytes(sum((pin * 8 + com >> bit & 1) << com
                          for com in range(8)) for pin in range(pins))
                for bit in range(10)]
            with panel.open() as file:
                for image in images:
                    self.assertEqual(os.pwrite(file.fileno(), image, 0), pins)
                    self.assertEqual(panel.glass, masked(image, mask))
                self.assertEqual(file.read(), masked(image, mask))
            self.assertEqual(panel["segments"], masked(image, mask).hex())

        self.each(DUTIES, check)


class Framebuffer(Case):
    def test_offsets(self):
        panel = self.plug(PLAIN)
        with panel.open() as file:
            file.write(b"\x01\x02")
            file.write(b"\x04")
            self.assertEqual(file.seek(-1, os.SEEK_END), 68)
            self.assertEqual(file.write(b"\x08\x0f\x0f"), 1)
            with self.fails(errno.ENOSPC):
                file.write(b"\x01")
            with self.fails(errno.ENOSPC):
                os.pwrite(file.fileno(), b"\x01", 1 << 40)
            for offset in (-1, 70):
                with self.fails(errno.EINVAL):
                    file.seek(offset)
            self.assertEqual(os.write(file.fileno(), b""), 0)
            self.assertEqual(file.read(1), b"")
            self.assertEqual(os.pread(file.fileno(), 2, 1), b"\x02\x04")
        self.assertEqual(panel.lit, {(1, 1), (2, 2), (3, 3), (69, 4)})

    def test_only_changed_frames_go_highest_first(self):
        panel = self.plug(PLAIN)
        panel.frames()
        for pin, frames in ((18, ["00"]), (19, ["01"]), (54, ["10"]),
                            (55, ["11"]), (55, [])):
            panel["segment"] = f"{pin} 1 1"
            self.assertEqual(panel.frames(), frames)
        with panel.open() as file:
            file.write(b"\xff" * 69)
        self.assertEqual(panel.frames(), ["11", "10", "01", "00"])

    def test_lamp_test_lights_only_segments(self):
        panel = self.plug(BUSY)
        panel["segments"] = "ff" * 37
        lit = all_lit("bu97600fv", taken=(5, 6, 7, *range(23, 28),
                                          *range(32, 38)))
        self.assertEqual((panel.glass, panel["segments"]), (lit, lit.hex()))
        self.assertEqual(panel.outputs[:4], ["low", "low", "ext", "seg"])
        roles = table(panel.debugfs["pins"])
        self.assertEqual(
            [roles[f"S{pin}"] for pin in (4, 5, 8, 23, 32, 36, 37)],
            ["absent", "output", "segment", "key-scan", "key-input",
             "pwm-input", "clock"])


class Sysfs(Case):
    def test_segments_takes_any_case_and_space(self):
        panel = self.plug(PLAIN)
        panel["segments"] = "ff" * 69
        panel["segments"] = " 0A\t0b\r\n0 C"
        self.assertEqual(panel.glass, b"\x0a\x0b\x0c" + bytes(66))
        self.assertEqual(panel["segments"], "0a0b0c" + "00" * 66)
        panel["segments"] = ""
        self.assertEqual(panel.lit, set())

    def test_segment(self):
        panel = self.plug(PLAIN)
        for line in ("1 1 1", "69 4 1", " 7\t2  1 ", "1 1 0"):
            panel["segment"] = line
        self.assertEqual(panel.lit, {(69, 4), (7, 2)})

    def test_bad_input_changes_nothing(self):
        panel = self.plug(BUSY)
        panel["segments"] = "05" * 37
        bad = {
            "segments": ("f", "0g", "0x01", "00" * 38, b"01\x0002",
                         "0f" + " " * 5000),
            "segment": ("", "8", "8 2", "8 2 2", "8 2 1 1", "0 1 1", "8 0 1",
                        "8 5 1", "38 1 1", "4 1 1", "5 1 1", "23 1 1",
                        "37 1 1", "-8 2 1", "8,2,1", "4294967304 2 1"),
            "enable": ("", "2", "-1", "off", "0 0"),
            "contrast": ("", "16", "-1", "1.5", "4294967296"),
            "refresh_ms": ("", "-1", "1s", "4294967296"),
        }
        names = [name for name in bad if name != "segment"]
        before = [panel[name] for name in names], panel.count("clocks")
        for name, values in bad.items():
            for value in values:
                with self.subTest((name, value)), self.fails(errno.EINVAL):
                    panel[name] = value
        self.assertEqual(
            ([panel[name] for name in names], panel.count("clocks")), before)

    def test_disabled_is_blank_and_saves_power(self):
        panel = self.plug(PLAIN)
        self.assertEqual(panel["enable"], "1")
        panel["segment"] = "1 1 1"
        panel["enable"] = 0
        panel["segment"] = "2 2 1"
        self.assertState(panel, lit=0, sc=1, bu=7)
        self.assertEqual(panel["enable"], "0")
        panel["enable"] = 1
        self.assertEqual(panel.lit, {(1, 1), (2, 2)})

    def test_refresh(self):
        panel = self.plug(PLAIN, refresh_ms=None)
        self.assertEqual(panel["refresh_ms"], "1000")
        panel.frames()
        time.sleep(1)
        self.assertEqual(panel.frames(), ["11", "10", "01", "00"])
        for never in (0, 4294967295):
            panel["refresh_ms"] = never
            clocks = panel.count("clocks")
            time.sleep(3)
            self.assertEqual(panel.count("clocks"), clocks)


class Debugfs(Case):
    def test_files(self):
        panel = self.plug(PLAIN)
        self.assertEqual(panel.debugfs["layout"].splitlines()[1:], [
            "D1-72 0*5 KM P FL DR DT FC OC SC BU 00",
            "D73-156 PG1-6 PF 01",
            "D157-216 0*10 W1 W2 W3 10",
            "D217-276 0*10 W4 W5 W6 11"])

        panel.frames()
        panel["segments"] = self.random.randbytes(69).hex()
        self.assertEqual(
            [line.replace(" ", "") for line in
             panel.debugfs["frames"].splitlines()],
            sorted(":".join(line.split()[1:]) for line in panel.log("frame")))
        self.assertEqual(table(panel.debugfs["stats"]), {
            "frames": str(panel.count("frames")), "errors": "0",
            "key_reads": "0"})
