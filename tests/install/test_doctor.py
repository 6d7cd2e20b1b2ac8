# SPDX-License-Identifier: GPL-2.0-only
"""What seglcd doctor says of modules that are not loaded, ours and others."""

import tempfile
import unittest
from pathlib import Path

from tests.install.project import VERSION, bench
from tools.vm import apt, guest, kernels
from tools.vm.host import TOP, run
from tools.vm.qemu import Machine

BOARD = bench("bu97520") + """
&{/bu97520-bench/bu97520-spi/display@0} {
    linux,keymap = <0x04000067>;
    leds {
        #address-cells = <2>;
        #size-cells = <0>;
        led@14,1 {
            reg = <20 1>;
            label = "pulse";
            linux,default-trigger = "oneshot";
        };
    };
};
"""

# A kernel cannot stop asking for signatures, so those cases come last.
SCRIPT = """set -e
modprobe -a bu9xsim spi-gpio
mount -t securityfs none /sys/kernel/security
here=/lib/modules/$(uname -r)

ask() { seglcd doctor | sed "s/^/$1: /"; }
put() { rm -f $here/bu9xlcd.ko*; cp /$1 $here/bu9xlcd.ko$2; depmod; }
refused() { if modprobe bu9xlcd; then exit 1; fi; }

ask missing
mkdir /lib/modules/6.0.0
cp /other /lib/modules/6.0.0/bu9xlcd.ko
echo bu9xlcd.ko: > /lib/modules/6.0.0/modules.dep
ask upgraded
cp /plain $here/bu9xlcd.ko
ask unindexed
put other.xz .xz
ask foreign
refused
ask foreign-tried
dmesg -c > /dev/null
put plain
ask idle
modprobe bu9xlcd
rmmod ledtrig_oneshot
ask loaded
modprobe -a evdev ledtrig-oneshot
ask complete
sed 's/^VERSION=.*/VERSION=99.0/' /usr/local/bin/seglcd > /tmp/newer
sh /tmp/newer doctor | sed "s/^/newer: /"
rmmod bu9xlcd

echo integrity > /sys/kernel/security/lockdown
ask lockdown
refused
dmesg -c > /dev/null
echo 1 > /sys/module/module/parameters/sig_enforce
umount /sys/kernel/security
ask unsigned
refused
dmesg -c > /dev/null
put signed
ask signed
refused
ask signed-tried
mount -t tmpfs none /tmp
mkdir -p /tmp/efi /tmp/devicetree
mount --bind /sys/firmware/devicetree /tmp/devicetree
mount --rbind /tmp /sys/firmware
ask secure-boot
"""


def module_for(kernel, folder):
    folder.mkdir()
    guest.modules(kernel, folder)
    run("aarch64-linux-gnu-strip", "-g", folder / "bu9xlcd.ko")
    return folder / "bu9xlcd.ko"


def signed(module, kernel, folder):
    """Sign a copy with a new key, as DKMS does."""
    key = folder / "key.pem"
    run("openssl", "req", "-x509", "-nodes", "-subj", "/CN=test", "-newkey",
        "rsa:2048", "-keyout", key, "-out", key)
    run(kernel.kdir / "scripts/sign-file", "sha256", key, key, module,
        folder / "signed")
    return folder / "signed"


class Doctor(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        apt.install("openssl", "xz-utils")
        kernel, cls.other = kernels.get("stock-6.1"), kernels.get("stock-6.12")
        cls.lines = []
        with tempfile.TemporaryDirectory() as folder:
            scratch = Path(folder)
            plain = module_for(kernel, scratch / "plain")
            other = module_for(cls.other, scratch / "other")
            run("xz", "-k", "--check=crc32", other)
            Machine(kernel, SCRIPT, BOARD,
                    [scratch / "plain/bu9xsim.ko"],
                    {"plain": plain, "other": other,
                     "other.xz": Path(f"{other}.xz"),
                     "signed": signed(plain, kernel, scratch),
                     "usr/local/bin/seglcd": TOP / "tools/seglcd"}).run(
                         cls.lines.append, 600)

    def says(self, case, verdict, *advice):
        said = [line for line in self.lines if line.startswith(f"{case}: ")]
        self.assertRegex(said[0], f"{verdict}$")
        for words in advice:
            self.assertIn(words, "\n".join(said[1:]))

    def test_missing(self):
        self.says("missing", "not installed", "make dkms-install")
        self.says("unindexed", "index lacks it", "depmod")

    def test_built_for_another_kernel(self):
        verdict, cure = "built for another kernel", "dkms autoinstall"
        self.says("upgraded", verdict, "installed for 6.0.0", cure)
        self.says("foreign", verdict, f"is for {self.other.release}", cure)
        self.says("foreign-tried", verdict, cure)

    def test_nothing_wrong_with_it(self):
        self.says("idle", "module not loaded", "modprobe bu9xlcd")
        self.says("loaded", "bound to .*")
        self.says("signed", "module not loaded", "modprobe bu9xlcd")

    def test_other_modules_that_the_board_needs(self):
        self.says("loaded", "bound to .*", "modprobe evdev",
                  "modprobe ledtrig-oneshot")
        self.says("complete", "bound to .*", "keys: /dev/input/event0")
        self.assertNotRegex("\n".join(self.lines), "complete: .*modprobe")

    def test_version(self):
        self.says("idle", "", f"seglcd {VERSION}, module not loaded")
        self.says("loaded", "", f"seglcd {VERSION}, module {VERSION}")
        self.says("newer", "", f"seglcd 99.0, module {VERSION}",
                  "another release")
        self.assertNotRegex("\n".join(self.lines), "loaded: .*another release")

    def test_signature(self):
        verdict = "the kernel refuses its signature"
        self.says("lockdown", verdict, "is not signed", "sign-file")
        self.says("unsigned", verdict, "is not signed", "sign-file")
        self.says("signed-tried", verdict, "does not trust", "sign-file")
        self.says("secure-boot", verdict, "mokutil --import /var/lib/dkms/")
