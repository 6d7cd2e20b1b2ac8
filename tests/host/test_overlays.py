# SPDX-License-Identifier: GPL-2.0-only
"""The overlays apply to Raspberry Pi trees and meet the binding."""

import importlib
import re
import subprocess
import tempfile
import textwrap
import unittest
from pathlib import Path

from tests.guest.chips import CHIPS
from tests.host import schema
from tests.host.fdt import Node, dtc
from tests.host.pi_loader import LINE_LIMIT, Parameters, overlays_in
from tools.vm import apt, kernels
from tools.vm.host import TOP

SPI = "/soc/spi@7e204000"
GPIO = "/soc/gpio@7e200000"
ACTIVE_HIGH, ACTIVE_LOW, LEVEL_LOW, ALT0, KEY_MACRO1 = 0, 1, 8, 4, 0x290

# What Raspberry Pi OS's trees have on SPI0 and mainline's do not.
VENDOR = """/dts-v1/; /plugin/;
&gpio {
    pins: spi0_pins { brcm,pins = <9 10 11>; brcm,function = <4>; };
    cs_pins: spi0_cs_pins { brcm,pins = <8 7>; brcm,function = <1>; };
};
&spi {
    pinctrl-names = "default";
    pinctrl-0 = <&pins &cs_pins>;
    cs-gpios = <&gpio 8 1>, <&gpio 7 1>;
    spidev@0 { compatible = "spidev"; reg = <0>; };
    spidev@1 { compatible = "spidev"; reg = <1>; };
};
"""

# Debian's Pi 5 tree has no RP1. This is as much of it as an overlay meets in
# Raspberry Pi OS, after rp1.dtsi and bcm2712-rpi.dtsi of raspberrypi/linux.
RP1_SPI, RP1_GPIO = "/rp1/spi@50000", "/rp1/gpio@d0000"
RP1 = """/dts-v1/; /plugin/;
&{/} { rp1 {
    gpio: gpio@d0000 {
        gpio-controller; #gpio-cells = <2>;
        interrupt-controller; #interrupt-cells = <2>;
        pins: data {
            function = "spi0"; pins = "gpio9", "gpio10", "gpio11";
            bias-disable; drive-strength = <12>; slew-rate = <1>;
        };
        cs_pins: selects { function = "spi0"; pins = "gpio7", "gpio8"; };
    };
    spi0: spi@50000 {
        compatible = "snps,dw-apb-ssi";
        #address-cells = <1>; #size-cells = <0>;
        pinctrl-names = "default";
        pinctrl-0 = <&pins &cs_pins>;
        cs-gpios = <&gpio 8 1>, <&gpio 7 1>;
        status = "disabled";
        spidev@0 { compatible = "spidev"; reg = <0>; };
        spidev@1 { compatible = "spidev"; reg = <1>; };
    };
}; };
"""

GLASS = """/dts-v1/; /plugin/;
%s {
    leds {
        #address-cells = <2>; #size-cells = <0>;
        led@15,1 { reg = <21 1>; };
    };
};
"""


def setUpModule():
    apt.install("device-tree-compiler", "make", "python3-libfdt")
    importlib.invalidate_caches()


class Case(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.tmp = Path(folder.name)
        cls.out = cls.tmp / "overlays"
        cls.warnings = subprocess.run(
            ["make", "-C", schema.BINDINGS / "overlays", f"O={cls.out}"],
            env={"PATH": "/usr/bin:/bin"}, capture_output=True, text=True,
            check=True).stderr
        cls.rpi = cls.out / "bu9xlcd-rpi.dtbo"
        cls.label = cls.out / "bu9xlcd-rpi-label.dtbo"
        cls.vendor = dtc(VENDOR, cls.tmp / "vendor.dtbo")
        cls.rp1 = dtc(RP1, cls.tmp / "rp1.dtbo")
        cls.glass = dtc(GLASS % "&bu9xlcd", cls.tmp / "glass.dtbo")
        cls.dtb = cls.tmp / "merged.dtb"

    def trees(self, kernel, pattern="bcm2[78][13][17]-rpi-*.dtb"):
        found = sorted(kernels.get(kernel).dtbs.glob(f"broadcom/{pattern}"))
        self.assertTrue(found)
        return found

    def pi4(self, kernel="stock-6.12"):
        return self.trees(kernel, "bcm2711-rpi-4-b.dtb")[0]

    def pi5(self):
        return [*self.trees("stock-6.12", "bcm2712-rpi-5-b.dtb"), self.rp1]

    def loaded(self, name, words):
        """Return a plain overlay, as the loader makes it from these."""
        overlay = Parameters(self.out / f"{name}.dtbo")
        for word in words:
            overlay.set(*word.split("="))
        return dtc(overlay.source(),
                   self.tmp / f"{','.join((name, *words))}.dtbo")

    def merge(self, base, *overlays):
        subprocess.run(["fdtoverlay", "-i", base, "-o", self.dtb, *overlays],
                       check=True, capture_output=True)
        return Node.load(self.dtb)

    def assert_valid(self, path):
        self.assertEqual(list(schema.chips(self.dtb)), [path])
        self.assertEqual(schema.problems(self.dtb), [])

    def assert_on_spi0(self, tree, cs):
        self.assert_valid(f"{SPI}/display@{cs}")
        spi = tree.at(SPI)
        [gpio] = tree.at(GPIO).cells("phandle")
        flags = [ACTIVE_LOW, ACTIVE_LOW]
        flags[cs] = ACTIVE_HIGH
        self.assertEqual(spi.cells("cs-gpios"),
                         [gpio, 8, flags[0], gpio, 7, flags[1]])
        self.assertEqual(spi.props["status"], b"okay\0")
        pins = tree.by_phandle(*spi.cells("pinctrl-0"))
        self.assertIn(pins, tree.at(GPIO).children)
        self.assertEqual(pins.cells("brcm,pins"), [9, 10, 11])
        self.assertEqual(pins.cells("brcm,function"), [ALT0])
        for child in spi.children:
            # gpiolib may take the polarity from any child on the select.
            ours = child.cells("reg") == [cs]
            self.assertEqual("spi-cs-high" in child.props, ours, child.name)
            self.assertEqual(child.props.get("status") == b"disabled\0",
                             child.name == f"spidev@{cs}", child.name)

    def assert_on_rp1(self, tree, cs):
        self.assert_valid(f"{RP1_SPI}/display@{cs}")
        spi = tree.at(RP1_SPI)
        [gpio] = tree.at(RP1_GPIO).cells("phandle")
        self.assertEqual(spi.at(f"display@{cs}").cells("rohm,sce-gpios"),
                         [gpio, (8, 7)[cs], ACTIVE_HIGH])
        # Neither the controller nor its pins may take SCE's GPIO.
        self.assertEqual(spi.cells("cs-gpios"), ([0, gpio, 7, ACTIVE_LOW],
                                                 [gpio, 8, ACTIVE_LOW, 0])[cs])
        pins = tree.by_phandle(*spi.cells("pinctrl-0"))
        self.assertIn(pins, tree.at(RP1_GPIO).children)
        self.assertEqual({**pins.props, "phandle": None}, {
            **tree.at(f"{RP1_GPIO}/data").props, "phandle": None})
        self.assertEqual(spi.props["status"], b"okay\0")
        self.assertEqual([child.name for child in spi.children
                          if child.props.get("status") == b"disabled\0"],
                         [f"spidev@{cs}"])


class Defaults(Case):
    def boards(self):
        """Yield each base tree, with the overlays that prepare it."""
        for base in self.trees("stock-6.12"):
            yield [base]
            yield [base, self.label]
            yield [base, self.vendor]
        for base in self.trees("stock-6.1"):
            yield [base, self.label]

    def test_build_has_no_warnings(self):
        self.assertEqual(self.warnings, "")

    def test_raspberry_pi(self):
        for board in self.boards():
            with self.subTest(board=board):
                self.assert_on_spi0(self.merge(*board, self.rpi), 0)

    def test_raspberry_pi_5(self):
        self.assert_on_rp1(
            self.merge(*self.pi5(), self.out / "bu9xlcd-rpi5.dtbo"), 0)

    def test_spi_gpio(self):
        for board in self.boards():
            with self.subTest(board=board):
                tree = self.merge(*board, self.out / "bu9xlcd-spi-gpio.dtbo")
                self.assert_valid("/spi-9/display@0")
                [gpio] = tree.at(GPIO).cells("phandle")
                self.assertEqual(tree.at("/spi-9").cells("cs-gpios"),
                                 [gpio, 16, ACTIVE_HIGH])

    def test_tree_without_labels_is_refused(self):
        with self.assertRaises(subprocess.CalledProcessError):
            self.merge(self.pi4("stock-6.1"), self.rpi)

    def test_second_overlay_adds_the_glass(self):
        by_path = dtc(GLASS % f"&{{{SPI}/display@0}}", self.tmp / "path.dtbo")
        for board, name, glass, bus in (
                ([self.pi4()], "rpi", by_path, SPI),
                ([self.pi4()], "rpi", self.glass, SPI),
                ([self.pi4("stock-6.1"), self.label], "rpi", self.glass, SPI),
                (self.pi5(), "rpi5", self.glass, RP1_SPI),
                ([self.pi4()], "spi-gpio", self.glass, "/spi-9")):
            tree = self.merge(*board, self.out / f"bu9xlcd-{name}.dtbo", glass)
            self.assert_valid(f"{bus}/display@0")
            icon = tree.at(f"{bus}/display@0/leds/led@15,1")
            self.assertEqual(icon.cells("reg"), [21, 1])


class Pi4Parameters(Case):
    name, spi, gpio = "bu9xlcd-rpi", SPI, GPIO
    assert_wired = Case.assert_on_spi0

    def board(self):
        return [self.pi4(), self.vendor]

    def apply(self, line, *later):
        """Apply the overlay as for "dtoverlay=NAME,LINE"."""
        return self.merge(*self.board(),
                          self.loaded(self.name, line.split(",")), *later)

    def display(self, line):
        tree = self.apply(line)
        self.assert_wired(tree, 0)
        return tree.at(f"{self.spi}/display@0")

    def test_part(self):
        for part, chip in CHIPS.items():
            self.assertEqual(self.display(f"part={part}").props["compatible"],
                             f"{chip.vendor},{part}\0".encode())

    def test_chip_select(self):
        for cs in 0, 1:
            tree = self.apply(f"cs={cs}", self.glass)
            self.assert_wired(tree, cs)
            self.assertTrue(tree.at(f"{self.spi}/display@{cs}/leds").children)

    def assert_two_panels(self, tree):
        [gpio] = tree.at(self.gpio).cells("phandle")
        self.assertEqual(tree.at(self.spi).cells("cs-gpios"),
                         [gpio, 8, ACTIVE_HIGH, gpio, 7, ACTIVE_HIGH])

    def test_a_panel_on_each_select(self):
        for first, second in (0, 1), (1, 0):
            tree = self.apply(
                f"cs={first}", self.glass,
                self.loaded(self.name, [f"cs={second}", "second"]))
            self.assert_two_panels(tree)
            self.assertEqual(len(schema.chips(self.dtb)), 2)
            self.assertEqual(schema.problems(self.dtb), [])
            self.assertEqual(
                {child.name: (child.props.get("status"), len(child.children))
                 for child in tree.at(self.spi).children},
                {f"display@{first}": (None, 1), f"display@{second}": (None, 0),
                 "spidev@0": (b"disabled\0", 0),
                 "spidev@1": (b"disabled\0", 0)})

    def test_unknown_choices_are_refused(self):
        for name, value in ("part", "bu97600"), ("cs", "2"):
            with self.assertRaisesRegex(KeyError, value):
                self.apply(f"{name}={value}")

    def test_numbers(self):
        display = self.display("speed=500000,duty=3,bias=2")
        self.assertEqual(display.cells("spi-max-frequency"), [500000])
        self.assertEqual(display.cells("rohm,duty"), [3])
        self.assertEqual(display.cells("rohm,bias"), [2])

    def test_outputs(self):
        gpio = {"gpio-controller", "#gpio-cells"}
        both = gpio | {"#pwm-cells"}
        for line, expected in (("outputs=0", set()), ("outputs=2", both),
                               ("part=lc75824,gpo=2", gpio)):
            display = self.display(line)
            self.assertEqual(display.cells("rohm,output-pins"),
                             [int(line[-1])])
            self.assertEqual(both & set(display.props), expected)

    def test_keymap(self):
        display = self.display("keymap=04000067:0500006c")
        self.assertEqual(display.cells("linux,keymap"),
                         [0x04000067, 0x0500006c])
        self.assertNotIn("interrupts-extended", display.props)

    def test_whole_matrix(self):
        for part, rows, columns in (("bu97520", 6, 5), ("bu97600fv", 5, 4),
                                    ("lc75853", 6, 5)):
            display = self.display(f"part={part},keys{rows}x{columns}")
            self.assertEqual(
                display.cells("linux,keymap"),
                [n // columns << 24 | n % columns << 16 | KEY_MACRO1 + n
                 for n in range(rows * columns)])

    def test_interrupt_and_inh(self):
        tree = self.apply("cs=1,outputs=1,keys6x5,irq=17,inh=22")
        self.assert_wired(tree, 1)
        display = tree.at(f"{self.spi}/display@1")
        [gpio] = tree.at(self.gpio).cells("phandle")
        self.assertEqual(display.cells("interrupts-extended"),
                         [gpio, 17, LEVEL_LOW])
        self.assertEqual(display.cells("enable-gpios"),
                         [gpio, 22, ACTIVE_HIGH])

    def test_binding_catches_what_the_loader_cannot(self):
        for line in ("duty=5", "irq=25", "part=bu97510,keys6x5",
                     "part=lc75824,outputs=2"):
            self.apply(line)
            self.assertTrue(schema.problems(self.dtb), line)


class Pi5Parameters(Pi4Parameters):
    name, spi, gpio = "bu9xlcd-rpi5", RP1_SPI, RP1_GPIO
    assert_wired = Case.assert_on_rp1
    board = Case.pi5

    def assert_two_panels(self, tree):
        spi = tree.at(self.spi)
        [gpio] = tree.at(self.gpio).cells("phandle")
        self.assertEqual(spi.cells("cs-gpios"), [0, 0])
        for cs, line in enumerate((8, 7)):
            self.assertEqual(spi.at(f"display@{cs}").cells("rohm,sce-gpios"),
                             [gpio, line, ACTIVE_HIGH])


class Manual(Case):
    def test_each_config_txt_works_as_printed(self):
        configs = [textwrap.dedent(block)
                   for page in sorted(TOP.glob("Documentation/user/*.rst"))
                   for block in re.findall(
                       r"^ +dtoverlay=bu9xlcd-rpi.*\n(?: +dt\w+=.*\n)*",
                       page.read_text(), re.M)]
        keys = []
        for config in configs:
            with self.subTest(config):
                self.assertLessEqual(max(map(len, config.splitlines())),
                                     LINE_LIMIT)
                # The others are those that the reader makes.
                shipped = [self.loaded(name, words)
                           for name, words in overlays_in(config)
                           if (self.out / f"{name}.dtbo").exists()]
                board = self.pi5() if "rpi5" in config else [self.pi4()]
                tree = self.merge(*board, *shipped)
                paths = schema.chips(self.dtb)
                self.assertEqual(len(paths), config.count("=bu9xlcd-rpi"))
                self.assertEqual(schema.problems(self.dtb), [])
                if "keymap=" in config:
                    [path] = paths
                    keys.append(len(tree.at(path).cells("linux,keymap")))
        self.assertIn(8, keys)
