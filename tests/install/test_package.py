# SPDX-License-Identifier: GPL-2.0-only
"""make deb, and installing what it builds."""

from tests.install import project
from tests.install.system import System
from tools.vm import apt, kernels
from tools.vm.host import TOP, run


class Package(project.Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        apt.install("build-essential", "debhelper", "device-tree-compiler",
                    "dh-dkms", "lintian", "man-db")
        for name in "bu9xlcd.ko", "bu9xlcd.mod.c", "main.o", ".main.o.cmd":
            (cls.clone / kernels.DRIVER / name).write_text("leftover")
        run("make", "deb", cwd=cls.clone)
        cls.deb = cls.clone / f"build/bu9xlcd-dkms_{project.VERSION}_all.deb"

    def install(self, headers):
        self.system = System(self.tmp / "system", self.kernel)
        self.addCleanup(self.system.close)
        if headers:
            self.system.add_headers(self.kernel)
        return self.system.run("dpkg", "-i", self.deb)

    def test_lintian(self):
        [changes] = self.clone.glob("build/*.changes")
        run("lintian", "--display-info", "--pedantic",
            "--fail-on=error,warning,info,pedantic", changes)

    def test_build_products_stay_out(self):
        self.assertNotRegex(run("dpkg-deb", "-c", self.deb),
                            r"\.(ko|o|mod\.c|cmd|pyc)\n")
        self.assertEqual(run("git", "status", "--short", cwd=self.clone), "")

    def test_install_and_remove(self):
        self.assertNotIn("linux-headers", self.install(headers=True))
        system = self.system
        self.assertEqual(system.installed(), {self.kernel.release})
        self.assert_autoloads(system.module(self.kernel, self.tmp),
                              self.kernel)

        self.assertIn("digit@0", system.run(
            "glass2dts", self.clone / "tests/glass/clock.csv"))
        self.assertIn("seglcd", system.run("seglcd", "--help"))
        system.run("man", "-w", "seglcd")
        system.run("man", "-w", "glass2dts")
        for overlay in TOP.glob("dt-bindings/overlays/*.dtso"):
            system.run("fdtget", "-l", f"{overlay.stem}.dtbo", "/",
                       cwd="/usr/share/bu9xlcd/overlays")

        for goal in "dkms-install", "dkms-uninstall":
            self.assert_refused(
                lambda: system.run("make", goal, cwd=self.clone),
                "sudo apt remove bu9xlcd-dkms")

        system.run("dpkg", "--remove", "bu9xlcd-dkms")
        self.assertEqual(system.traces(), [])

    def test_missing_headers(self):
        self.assertIn(
            f"sudo apt install linux-headers-{self.kernel.release}\n",
            self.install(headers=False))
        self.assertEqual(self.system.installed(), set())
