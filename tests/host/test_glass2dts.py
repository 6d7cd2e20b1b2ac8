# SPDX-License-Identifier: GPL-2.0-only
"""glass2dts on the sample tables, and the tools that its other tests share.

Users keep their tables, so the expected values here hold for every release.
They were read off tests/glass/*.csv, and are compared with what dtc compiled.
"""

import contextlib
import io
import os
import re
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

from tests.host import schema
from tools.glasstable import cli
from tools.vm import apt

TOP = Path(__file__).resolve().parents[2]
SAMPLES = TOP / "tests/glass"
STARBURST = ("--lettering", "G,M,H,J,K,Q,P,N")
NAMES_A_CELL = r'^(row \d+, column [A-Z]+ \("|".*" @[A-Z]+\d+, ")'

BOARD = b"""/dts-v1/;
/ {
    #address-cells = <1>;
    #size-cells = <0>;
    spi@0 {
        reg = <0>;
        #address-cells = <1>;
        #size-cells = <0>;
        display@0 {
            compatible = "rohm,bu91530";
            reg = <0>;
            spi-cs-high;
            rohm,duty = <5>;
            /include/ "glass.dtsi"
        };
    };
};
"""


def unflatten(dtb):
    """Return a blob as nested dicts, with each property's raw bytes."""
    at, strings = struct.unpack_from(">II", dtb, 8)
    stack = [{}]
    while True:
        token, = struct.unpack_from(">I", dtb, at)
        at += 4
        if token == 1:
            name = dtb[at:dtb.index(0, at)]
            stack.append(stack[-1].setdefault(name.decode(), {}))
            at += len(name) + 1
        elif token == 2:
            stack.pop()
        elif token == 3:
            size, offset = struct.unpack_from(">II", dtb, at)
            name = dtb[strings + offset:dtb.index(0, strings + offset)]
            stack[-1][name.decode()] = dtb[at + 8:at + 8 + size]
            at += 8 + size
        else:
            return stack[0][""]
        at += -at % 4


def pairs(value):
    return list(struct.iter_unpack(">II", value))


def digit(segments, dot="", colon=""):
    """Take pairs written as "PIN.COM PIN.COM"."""
    return tuple([tuple(map(int, pair.split("."))) for pair in text.split()]
                 for text in (segments, dot, colon))


def sample(name):
    return (SAMPLES / f"{name}.csv").read_text(encoding="utf-8")


class GlassCase(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        apt.install("device-tree-compiler")
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.dtb = cls.folder / "board.dtb"
        (cls.folder / "board.dts").write_bytes(BOARD)

    def run_tool(self, table, *options):
        """Return the exit status, and keep self.faces and self.said."""
        path = self.folder / "glass.csv"
        path.write_bytes(table.encode() if isinstance(table, str) else table)
        out, err = io.TextIOWrapper(io.BytesIO()), io.StringIO()
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            try:
                status = cli.main([*options, str(path)])
            except SystemExit as stop:
                status = stop.code
        faces, start, rest = err.getvalue().partition(f"{path}: ")
        self.faces, self.said = faces.splitlines(), start + rest
        if status == 2:
            self.faces, self.said = [], err.getvalue()
        self.source = out.buffer.getvalue()
        return status

    def compile(self):
        """Return the fields, and under "leds" the icons, that dtc sees."""
        (self.folder / "glass.dtsi").write_bytes(self.source)
        dtc = subprocess.run(["dtc", "-o", self.dtb, "board.dts"],
                             cwd=self.folder, capture_output=True)
        self.assertEqual((dtc.returncode, dtc.stderr), (0, b""))
        display = unflatten(self.dtb.read_bytes())["spi@0"]["display@0"]
        return self.contents(display)

    def contents(self, display):
        nodes = {name: node for name, node in display.items()
                 if isinstance(node, dict)}
        signs = {f"{name} minus": pairs(node["rohm,minus"])
                 for name, node in nodes.items() if "rohm,minus" in node}
        return {name: (self.icons if name == "leds" else self.digits)(node)
                for name, node in nodes.items()} | signs

    def digits(self, field):
        found = []
        for index in range(sum(name.startswith("digit@") for name in field)):
            node = field[f"digit@{index:x}"]
            self.assertEqual(node["reg"], struct.pack(">I", index))
            found.append(tuple(pairs(node.get(name, b"")) for name in
                               ("segments", "rohm,dot", "rohm,colon")))
        return found

    def icons(self, leds):
        found = {}
        for name, node in leds.items():
            if isinstance(node, dict):
                segment, *more = pairs(node["reg"])
                self.assertEqual(name, "led@%x,%x" % segment)
                label, end = node["label"].decode().split("\0")
                self.assertEqual(end, "")
                self.assertNotIn(label, found)
                found[label] = [segment, *more] if more else segment
        return found

    def convert(self, table, *options):
        self.assertEqual(self.run_tool(table, *options), 0, self.said)
        return self.compile()

    def assert_passes_binding(self, table, *options):
        self.convert(table, "--ascii", *options)
        self.assertEqual(len(schema.chips(self.dtb)), 1)
        self.assertEqual(schema.problems(self.dtb), [])

    def assert_said(self, *words):
        for word in words:
            self.assertIn(word, self.said)

    def assert_refused(self, table, options, *words, status=1):
        self.assertEqual(self.run_tool(table, *options), status, self.said)
        self.assertEqual(self.source, b"")
        self.assert_said("error", *words)


CLOCK = {
    "digits": [digit("2.1 2.2 2.3 1.4 1.3 1.1 1.2", "2.4"),
               digit("4.1 4.2 4.3 3.4 3.3 3.1 3.2", "4.4", "8.4"),
               digit("6.1 6.2 6.3 5.4 5.3 5.1 5.2", "6.4"),
               digit("8.1 8.2 8.3 7.4 7.3 7.1 7.2")],
    "leds": {"alarm": (9, 1), "battery": (9, 2), "°C": (9, 3)},
}


class Samples(GlassCase):
    def check(self, name, options, expected):
        self.assert_passes_binding(sample(name), *options)
        self.assertEqual(self.convert(sample(name), *options), expected)

    def test_clock(self):
        self.check("clock", ["--strict"], CLOCK)

    def test_meter(self):
        self.check("meter", ["--first-pin", "7"], {
            "digits": [digit("8.1 9.1 9.2 8.3 7.2 7.1 8.2", "9.3"),
                       digit("11.1 12.1 12.2 11.3 10.2 10.1 11.2", "12.3"),
                       digit("14.1 15.1 15.2 14.3 13.2 13.1 14.2")],
            "leds": {"S1": (7, 3), "S2": (10, 3), "T3": (13, 3),
                     "COL": (15, 3), "mV": (16, 1), "µA": (16, 2),
                     "km/h": (16, 3)},
        })
        self.assert_said('"P1" @D6, "P2" @D9, "COL" @D15', "--face")
        self.assertEqual(self.faces, ["digits: 8.8.8"])
        self.assertIn(b"Glass pins 1-6,10-13 are on S7-S16.", self.source)
        self.assertIn(b"rohm,duty = <3>", self.source)

    def test_starburst(self):
        fields = ["--field", "text=1-2", "--field", "count=4,3"]
        self.check("starburst", [*STARBURST, *fields, "--strict"], {
            "digits-text": [
                digit("2.1 4.1 4.3 2.4 1.3 1.2 2.2 4.2 1.1 3.1 3.2 2.3 3.4 "
                      "3.3", "4.4"),
                digit("6.1 8.1 8.3 6.4 5.3 5.2 6.2 8.2 5.1 7.1 7.2 6.3 7.4 "
                      "7.3")],
            "digits-count": [
                digit("12.1 12.2 12.3 11.4 11.3 11.1 11.2"),
                digit("10.1 10.2 10.3 9.4 9.3 9.1 9.2", "10.4")],
            "leds": {"play": (1, 4), "pause": (5, 4), "stereo": (12, 4)},
        })

    def test_mapped(self):
        self.check("mapped", ["--strict"], {
            "digits": [
                digit("8.1 8.2 8.3 7.4 7.3 7.1 7.2", "8.4", "20.3 20.4"),
                digit("17.1 17.2 17.3 17.4 18.1 18.2 18.3 18.4 19.1 19.2 "
                      "19.3 19.4 20.1 20.2")],
            "leds": {"battery": (26, 1), 'low, "very"': (26, 2),
                     "3D": (26, 3)},
        })


class Program(GlassCase):
    def test_installed_behind_a_symlink(self):
        share, link = self.folder / "share", self.folder / "glass2dts"
        shutil.copytree(TOP / "tools/glasstable", share / "glasstable",
                        ignore=shutil.ignore_patterns("__pycache__"))
        link.symlink_to(shutil.copy(TOP / "tools/glass2dts", share))
        # The output is UTF-8 even where Python's own would be ASCII.
        self.source = subprocess.check_output(
            [link, "-"], input=sample("clock").encode(), cwd="/",
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONIOENCODING": "ascii"})
        self.assertEqual(self.compile(), CLOCK)
        self.assertEqual(list(share.rglob("__pycache__")), [])

    def test_version(self):
        version = re.search('PACKAGE_VERSION="(.*)"',
                            (TOP / "dkms.conf").read_text())[1]
        self.assertEqual(
            subprocess.check_output([TOP / "tools/glass2dts", "--version"],
                                    text=True), f"glass2dts {version}\n")

    def test_missing_file(self):
        run = subprocess.run([TOP / "tools/glass2dts", "absent.csv"],
                             cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(
            (run.returncode, run.stdout, run.stderr),
            (1, "", "absent.csv: error: No such file or directory\n"))
