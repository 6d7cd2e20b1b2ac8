# SPDX-License-Identifier: GPL-2.0-only
"""The driver builds into a kernel, from inside its tree."""

import re
import tempfile
from pathlib import Path

from tests.matrix import builds
from tests.runner.kunit import PROJECT, graft_project
from tools.vm import guest, kernels
from tools.vm.host import TOP, Failure, locked, run
from tools.vm.qemu import Machine


class WholeProject(builds.Case):
    def check(self, series, output, *changes):
        """Build the project's folder; output is O=, from the kernel's top."""
        tools = builds.toolchain("arm64", "gcc")
        with locked(f"matrix/{series}-whole-project") as root:
            tree = root / "linux"
            graft_project(kernels.source(series), tree)
            output = (tree / output).resolve()
            output.mkdir(exist_ok=True)
            kernels.configure(
                tree, output, builds.config("arm64", "BU9XLCD=y", *changes),
                tools)
            folder = output / PROJECT
            self.assert_silent(
                kernels.make(tree, output, *tools, "W=1", f"{PROJECT}/"),
                folder)
            self.assertRegex(
                run("aarch64-linux-gnu-nm", "built-in.a", cwd=folder),
                r"__initcall__kmod_bu9xlcd__\w+bu9xlcd_init")
            return folder

    def test_6_1(self):
        folder = self.check("6.1", "../build")
        # Without KUnit, only <linux/seglcd.h> is exported.
        exports = re.findall(r"__ksymtab_(\w+)", run(
            "aarch64-linux-gnu-nm", "built-in.a", cwd=folder))
        self.assertTrue(exports)
        seam = (TOP / kernels.SEAM).read_text()
        self.assertEqual([name for name in exports if f"{name}(" not in seam],
                         [])

    def test_newest(self):
        # With O= inside the tree, kbuild's paths are relative.
        folder = self.check("newest", "build", "KUNIT=y", "LEDS_TRIGGERS=y",
                            "BU9XLCD_KUNIT_TEST=m")
        self.assertTrue((folder / "kunit/bu9xlcd-test.o").exists())


BOARD = """/ { bench {
    compatible = "simple-bus";
    chip: chip {
        compatible = "test,bu9xsim";
        part = "bu97520";
        label = "panel";
    };
    spi {
        compatible = "test,bu9xsim-spi";
        label = "spi";
        chips = <&chip>;
        native-cs;
        #address-cells = <1>;
        #size-cells = <0>;
        display@0 {
            compatible = "rohm,bu97520";
            reg = <0>;
            spi-cs-high;
            spi-max-frequency = <2000000>;
            vdd-supply = <&chip>;
            enable-gpios = <&chip 4 0>;
            rohm,output-pins = <1>;
            gpio-controller;
            #gpio-cells = <2>;
            #pwm-cells = <3>;
            linux,keymap = <0x05000067>;
            digits {
                #address-cells = <1>;
                #size-cells = <0>;
                digit@0 {
                    reg = <0>;
                    segments = <2 1>, <2 2>, <2 3>, <2 4>, <3 1>, <3 2>, <3 3>;
                };
            };
            leds {
                #address-cells = <2>;
                #size-cells = <0>;
                led@14,1 { reg = <20 1>; };
            };
        };
    };
}; };
"""
SCRIPT = """set -e
modprobe bu9xsim
echo "modules $(cut -d ' ' -f 1 /proc/modules | xargs)"
echo "version $(cat /sys/module/bu9xlcd/version)"
dmesg | grep bu9x
echo 8 > /sys/class/seglcd/seglcd0/digits/message
cat /sys/kernel/debug/bu9xsim/panel/state
"""


class Boot(builds.Case):
    """Linux 6.1 with the driver copied in, and no optional subsystem."""

    @classmethod
    def setUpClass(cls):
        kernel, lines = kernels.get("builtin-6.1"), []
        with tempfile.TemporaryDirectory() as scratch:
            try:
                Machine(kernel, SCRIPT, BOARD, guest.modules(
                    kernel, Path(scratch))).run(lines.append, 300)
            except Failure as error:
                raise Failure("\n".join([str(error), *lines])) from None
        cls.output = "\n".join(lines)

    def test_lights_the_glass(self):
        for line in "modules bu9xsim", "glass 000f07(00)+", "breaches 0":
            self.assertRegex(self.output, f"(?m)^{line}$")

    def test_has_a_version(self):
        self.assertRegex(self.output, r"(?m)^version \d+\.\d+\.\d+$")

    def test_says_what_it_ignores(self):
        for name, option in (
                ("vdd-supply", "REGULATOR"), ("enable-gpios", "GPIOLIB"),
                ("gpio-controller", "GPIOLIB"), ("#pwm-cells", "PWM"),
                ("linux,keymap", "INPUT"), ("leds", "LEDS_CLASS")):
            self.assertEqual(self.output.count(
                f" {name}: ignored, as this kernel lacks CONFIG_{option}\n"),
                1, self.output)
