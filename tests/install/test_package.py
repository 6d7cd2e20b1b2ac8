# SPDX-License-Identifier: GPL-2.0-only
"""make deb, and installing what it builds."""

from tests.install import project
from tests.install.system import System
from tools.vm import apt, kernels
from tools.vm.host import TOP, run
from tools.vm.qemu import Machine

# The last commit of the release before, whose version was 1.0.0.
PREVIOUS = "a4d4815"
# An upgrade leaves the old module loaded, beside the new seglcd.
BEFORE_REBOOT = """set -e
modprobe -a bu9xsim spi-gpio bu9xlcd
seglcd doctor
seglcd test || echo "test gave $?"
"""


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

    def install(self, headers, deb=None):
        self.system = System(self.tmp / "system", self.kernel)
        self.addCleanup(self.system.close)
        if headers:
            self.system.add_headers(self.kernel)
        return self.system.run("dpkg", "-i", deb or self.deb)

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

        self.assert_has_tools(system, "/usr")

        for goal in "dkms-install", "dkms-uninstall", "tools-install":
            self.assert_refused(
                lambda: system.run("make", goal, cwd=self.clone),
                "sudo apt remove bu9xlcd-dkms")

        system.run("dpkg", "--remove", "bu9xlcd-dkms")
        self.assertEqual(system.traces(), [])

    def previous_package(self):
        tree = self.tmp / "previous"
        tree.mkdir()
        run("git", "archive", "-o", f"{tree}.tar", PREVIOUS, cwd=TOP)
        run("tar", "-xf", f"{tree}.tar", "-C", tree)
        run("make", "deb", cwd=tree)
        return tree / "build/bu9xlcd-dkms_1.0.0_all.deb"

    def record_services(self):
        """Pretend that systemd runs, and list what it is asked in /run/asked.
        """
        self.system.run("sh", "-ec", r"""
            mkdir -p /run/systemd/system
            cd /usr/local/sbin
            printf '#!/bin/sh\necho "$@" >> /run/asked\n' > deb-systemd-invoke
            printf '#!/bin/sh\n' > systemctl
            chmod +x deb-systemd-invoke systemctl""")

    def test_upgrade(self):
        self.install(headers=True, deb=self.previous_package())
        system, kernel = self.system, self.kernel
        old = system.module(kernel, self.tmp / "previous")
        system.run("systemctl", "--root=/", "enable", project.CLOCK)
        self.record_services()

        system.run("dpkg", "-i", self.deb)
        self.assertEqual(system.run("cat", "/run/asked"),
                         f"start {project.CLOCK}\n")
        system.run("rm", "-r", "/run/systemd", "/usr/local/sbin/systemctl")
        self.assertRegex(system.run("dkms", "status"),
                         rf"^bu9xlcd/{project.VERSION}, .*: installed\n$")
        self.assertEqual(system.run("ls", "/usr/src"),
                         f"bu9xlcd-{project.VERSION}\n")
        new = system.module(kernel, self.tmp)
        self.assertEqual(run("modinfo", "-Fversion", new).strip(),
                         project.VERSION)
        # This fails unless the clock is still enabled.
        system.run("systemctl", "--root=/", "is-enabled", project.CLOCK)
        system.run("systemctl", "--root=/", "disable", project.CLOCK)
        self.assert_has_tools(system, "/usr")
        system.run("dpkg", "--purge", "bu9xlcd-dkms")
        self.assertEqual(system.traces(), [])

        lines = []
        Machine(kernel, BEFORE_REBOOT, project.bench("bu97520"),
                [old, project.simulator(kernel)],
                {"usr/local/bin/seglcd": TOP / "tools/seglcd"}).run(
                    lines.append, 300)
        self.assertRegex("\n".join(lines), (
            "(?s)bound to .*module older than 1.2.0\n.*another release.*"
            "the loaded driver is older .* reboot\ntest gave 1"))

    def test_purge_forgets_an_enabled_clock(self):
        self.install(headers=False)
        self.system.run("systemctl", "--root=/", "enable", project.CLOCK)
        self.system.run("dpkg", "--purge", "bu9xlcd-dkms")
        self.assertEqual(self.system.traces(), [])

    def test_missing_headers(self):
        self.assertIn(
            f"sudo apt install linux-headers-{self.kernel.release}\n",
            self.install(headers=False))
        self.assertEqual(self.system.installed(), set())
