# SPDX-License-Identifier: GPL-2.0-only
"""samples/climate builds, and its device tree agrees with its pin table."""

import shutil
import subprocess

from tests.host import test_overlays
from tests.host.fdt import dtc
from tools.vm import apt
from tools.vm.host import TOP

setUpModule = test_overlays.setUpModule


class Climate(test_overlays.Case):
    def setUp(self):
        self.copy = shutil.copytree(TOP / "samples/climate",
                                    self.tmp / self.id())

    def make(self, *arguments):
        """Make something in a copy of the sample, with no warning."""
        done = subprocess.run(["make", "-sB", *arguments], cwd=self.copy,
                              env={"PATH": "/usr/bin:/bin"}, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotRegex(done.stderr, "(?i)warning|note:")

    def nodes(self):
        text = (self.copy / "glass.dtsi").read_text()
        return dtc(f"/dts-v1/; / {{ {text} }};", self.dtb).read_bytes()

    def test_the_nodes_are_those_of_the_table(self):
        stored = self.nodes()
        (self.copy / "glass.dtsi").unlink()
        self.make("glass", f"GLASS2DTS={TOP}/tools/glass2dts")
        self.assertEqual(self.nodes(), stored, "run make glass in the sample")

    def test_the_overlay_goes_on_a_raspberry_pi(self):
        self.make("climate.dtbo")
        tree = self.merge(self.pi4(), self.rpi, self.copy / "climate.dtbo")
        self.assert_on_spi0(tree, 0)
        self.assertEqual(
            tree.by_phandle(tree.at("/climate-backlight").cells("pwms")[0]),
            tree.at(f"{test_overlays.SPI}/display@0"))

    def test_the_program_says_what_it_cannot_find(self):
        apt.install("gcc", "libc6-dev")
        self.make()
        for display, words in ((self.tmp / "none", "none: No such file"),
                               (self.tmp, "has no keys")):
            done = subprocess.run([self.copy / "climate", display], text=True,
                                  capture_output=True)
            self.assertEqual(done.returncode, 1)
            self.assertIn(words, done.stderr)
