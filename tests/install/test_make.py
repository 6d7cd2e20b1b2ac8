# SPDX-License-Identifier: GPL-2.0-only
"""The ways to build and install the module with make alone."""

import re

from tests.install import project
from tests.install.system import System
from tools.vm.host import JOBS, run
from tools.vm.kernels import ARM64

CROSS = "aarch64-linux-gnu-"


class Ways(project.Case):
    """They share a clone, so that each recompiles only what it must."""

    def setUp(self):
        self.module = self.clone / project.MODULE
        for name in "bu9xlcd.ko", "main.o":
            self.module.with_name(name).unlink(missing_ok=True)
        self.root = self.tmp / self.id()

    def make(self, *arguments, env=()):
        return run("env", *env, "make", f"-j{JOBS}", *arguments,
                   cwd=self.clone)

    def assert_only_module(self, folder):
        [module] = folder.rglob("*.ko")
        self.assertEqual(module.name, "bu9xlcd.ko")
        self.assertRegex(run("modinfo", "-Fvermagic", module),
                         rf"^{re.escape(self.kernel.release)} .* aarch64")

    def test_plain(self):
        system = System(self.tmp / "system", self.kernel)
        self.addCleanup(system.close)
        system.add_headers(self.kernel)
        system.run("make", f"-j{JOBS}", cwd=self.clone)
        self.assert_only_module(self.clone)

    def test_kdir(self):
        options = (*ARM64, f"KDIR={self.kernel.kdir}")
        self.make(*options)
        self.assert_only_module(self.clone)
        self.make(*options, f"INSTALL_MOD_PATH={self.root}", "modules_install")
        self.assert_only_module(
            self.root / "lib/modules" / self.kernel.release)

    def test_buildroot(self):
        """Its kernel-module infrastructure calls kbuild directly."""
        for goal in "modules", "modules_install":
            self.make("-C", self.kernel.kdir, *ARM64, "INSTALL_MOD_STRIP=1",
                      f"INSTALL_MOD_PATH={self.root}", f"PWD={self.clone}",
                      f"M={self.clone}", goal)
        self.assert_only_module(self.root)

    def test_yocto(self):
        """Its module class keeps the kernel's source and output apart."""
        [source] = self.kernel.kdir.parent.glob("*-common")
        installed = self.root / "usr/lib/modules" / self.kernel.release
        options = (f"KERNEL_SRC={source}", f"O={self.kernel.kdir}",
                   f"KERNEL_VERSION={self.kernel.release}", f"LD={CROSS}ld")
        self.make(*options, env=ARM64)
        self.assertTrue((self.clone / "Module.symvers").exists())
        self.make(*options, "DEPMOD=echo", f"MODLIB={installed}",
                  "modules_install", env=ARM64)
        self.assert_only_module(installed)

        # It also runs "make clean", perhaps before there are any headers.
        status = ("git", "status", "--short")
        self.assertEqual(run(*status, cwd=self.clone), "")
        self.make("KERNEL_SRC=/nonexistent", "clean")
        self.assertEqual(run(*status, "--ignored", cwd=self.clone), "")

    def test_version_and_aliases(self):
        self.make(*ARM64, env=[f"KDIR={self.kernel.kdir}"])
        self.assertEqual(run("modinfo", "-Fversion", self.module).strip(),
                         project.VERSION)
        self.assertEqual(
            set(run("modinfo", "-Falias", self.module).split()),
            {alias for part, vendor in project.PARTS.items() for alias in (
                f"spi:{part}", f"of:N*T*C{vendor},{part}",
                f"of:N*T*C{vendor},{part}C*")})


class Refusals(project.Case):
    def headers(self, version=(6, 1, 24), without=""):
        """Make up a build directory whose Makefile does nothing."""
        kdir = self.tmp / "kdir"
        code = int.from_bytes(bytes(version))
        release = ".".join(map(str, version))
        for name, text in {
            "Makefile": "modules:\n\t@echo kbuild ran\n",
            "include/config/auto.conf": "".join(
                f"CONFIG_{option}=y\n" for option in
                ("MODULES", "SPI_MASTER", "SYSFS") if option != without),
            "include/generated/utsrelease.h":
                f'#define UTS_RELEASE "{release}"\n',
            "include/generated/uapi/linux/version.h":
                f"#define LINUX_VERSION_CODE {code}\n",
        }.items():
            (kdir / name).parent.mkdir(parents=True, exist_ok=True)
            (kdir / name).write_text(text)
        return kdir

    def refuses(self, kdir, *words):
        output = self.assert_refused(
            lambda: run("make", f"KDIR={kdir}", cwd=self.clone), *words)
        self.assertNotIn("kbuild ran", output)

    def test_no_such_folder(self):
        self.refuses("/nonexistent", "/nonexistent is not a kernel's build",
                     "linux-headers-")

    def test_source_that_was_not_built(self):
        [source] = self.kernel.kdir.parent.glob("*-common")
        self.refuses(source, "has not been built", "O=")

    def test_oldest_kernel(self):
        self.assertIn("kbuild ran",
                      run("make", f"KDIR={self.headers()}", cwd=self.clone))
        for version in (6, 1, 23), (5, 15, 200):
            self.refuses(self.headers(version), "too old", "6.1.24 or later")

    def test_missing_option(self):
        for option in "MODULES", "SPI_MASTER", "SYSFS":
            self.refuses(self.headers(without=option),
                         f"lacks CONFIG_{option}")
