# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of installing share: a clone, and a boot with a module."""

import tempfile
import unittest
from pathlib import Path

from tests.guest.chips import CHIPS
from tools.packaging import assemble
from tools.vm import apt, guest, kernels
from tools.vm.host import TOP, Failure, locked, mirror, run
from tools.vm.qemu import Machine

PARTS = {part: chip.vendor for part, chip in CHIPS.items()}
MODULE = f"{kernels.DRIVER}/bu9xlcd.ko"
VERSION = assemble.version()
CLOCK = "seglcd-clock.service"
# Every part has S5 to S8, and three commons.
IMAGE = "0000000001020405"

BENCH = """/ {{ {part}-bench {{
    compatible = "simple-bus";
    {part}: {part}-chip {{
        compatible = "test,bu9xsim";
        part = "{part}";
        label = "{part}";
        gpio-controller;
        #gpio-cells = <2>;
        interrupt-controller;
        #interrupt-cells = <2>;
    }};
    {part}-spi {{
        compatible = "spi-gpio";
        #address-cells = <1>;
        #size-cells = <0>;
        cs-gpios = <&{part} 0 0>;
        sck-gpios = <&{part} 1 0>;
        mosi-gpios = <&{part} 2 0>;
        miso-gpios = <&{part} 3 0>;
        num-chipselects = <1>;
        display@0 {{
            compatible = "{vendor},{part}";
            reg = <0>;
            spi-cs-high;
            spi-max-frequency = <1000000>;
        }};
    }};
}}; }};
"""

# It never names the module to modprobe: as udev does, it passes on the alias
# that the kernel announces.
AUTOLOAD = f"""set -e
modprobe bu9xsim
modprobe spi-gpio
cd /sys/kernel/debug/bu9xsim
for part in {' '.join(PARTS)}; do
    test ! -e /sys/module/bu9xlcd
    device=$(echo /sys/bus/platform/devices/*$part-spi/spi_master/*/spi*.0)
    modprobe "$(sed -n 's/^MODALIAS=//p' "$device/uevent")"
    echo {IMAGE} > "$(echo "$device"/seglcd/*)/segments"
    echo "$part $(grep '^glass ' $part/state) $(grep '^breaches ' $part/state)"
    rmmod bu9xlcd
done
"""


def bench(part):
    return BENCH.format(part=part, vendor=PARTS[part])


def simulator(kernel):
    with locked(f"modules/simulator-{kernel.name}") as folder:
        mirror(TOP / "tools/sim", folder)
        guest.build(kernel, folder)
    return folder / "bu9xsim.ko"


class Case(unittest.TestCase):
    """Has self.clone, a clone of the project as it is in the working tree."""

    @classmethod
    def setUpClass(cls):
        apt.install("device-tree-compiler", "git", "man-db", "sigrok-cli",
                    "systemd")
        cls.kernel = kernels.get("stock-6.1")
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.tmp = Path(folder.name)
        cls.clone = cls.tmp / "clone"

        origin = cls.tmp / "origin.git"
        run("git", "init", "--bare", origin)
        git = ("git", f"--git-dir={origin}", f"--work-tree={TOP}",
               "-c", "user.name=test", "-c", "user.email=test@bu9xlcd.invalid")
        run(*git, "add", "-A", cwd=TOP)
        run(*git, "commit", "--no-gpg-sign", "--no-verify", "-m", "Snapshot")
        run("git", "clone", f"file://{origin}", cls.clone)

    def assert_refused(self, command, *words):
        """The command must fail, and say all the words. Returns its output."""
        with self.assertRaises(Failure) as caught:
            command()
        output = str(caught.exception).partition(" failed:\n")[2]
        for word in words:
            self.assertIn(word, output)
        return output

    def assert_has_tools(self, system, prefix):
        """All but the module is installed, and found by those who use it."""
        self.assertIn("digit@0", system.run(
            "glass2dts", self.clone / "tests/glass/clock.csv"))
        for tool in "seglcd", "glass2dts":
            self.assertEqual(system.run(tool, "--version"),
                             f"{tool} {VERSION}\n")
        system.run("man", "-w", "seglcd")
        system.run("man", "-w", "glass2dts")
        self.assertIn("ID: ccb",
                      system.run("sigrok-cli", "-P", "ccb", "--show"))

        overlays = f"{prefix}/share/bu9xlcd/overlays"
        for overlay in TOP.glob("dt-bindings/overlays/*.dtso"):
            system.run("fdtget", "-l", f"{overlay.stem}.dtbo", "/",
                       cwd=overlays)
            system.run("dtc", "-q", "-@", "-o/dev/null", "-Idts", overlay.name,
                       cwd=overlays)
        system.run("ls", f"{overlays}/lc75823-faceplate.csv",
                   f"{prefix}/share/bu9xlcd/LCDd.conf",
                   f"{prefix}/lib/udev/rules.d/60-seglcd.rules")

        system.run("getent", "group", "seglcd")
        self.assertRegex(
            system.run("systemctl", "--root=/", "list-unit-files", CLOCK),
            f"{CLOCK} +disabled")

    def assert_autoloads(self, module, kernel):
        """Each part's node must load the module, which must light the glass.
        """
        lines = []
        machine = Machine(kernel, AUTOLOAD, "".join(map(bench, PARTS)),
                          [module, simulator(kernel)])
        try:
            machine.run(lines.append, 300)
        except Failure as error:
            self.fail("\n".join([str(error), *lines]))
        for part in PARTS:
            self.assertRegex("\n".join(lines),
                             rf"(?m)^{part} glass {IMAGE}(00)+ breaches 0$")
