# SPDX-License-Identifier: GPL-2.0-only
"""The module builds without a warning at W=1, and needs only what is there."""

import re

from tests.matrix import builds
from tools.vm import guest, kernels
from tools.vm.host import JOBS, locked, run

# Which optional subsystems the gcc build has, and which the clang build. One
# of each pair has them all, so that the other is free to try something else.
MATRIX = {
    ("6.1", "arm64"): ("all", "no_pwm"),
    ("6.1", "armhf"): ("modular", "all"),
    ("6.1", "amd64"): ("all", "no_gpiolib"),
    ("6.12", "arm64"): ("all", "no_input"),
    ("6.12", "armhf"): ("all", "none"),
    ("6.12", "amd64"): ("no_regulator", "all"),
    ("newest", "arm64"): ("all", "no_pm"),
    ("newest", "armhf"): ("no_leds_class", "all"),
    ("newest", "amd64"): ("none", "all"),
}
MODULAR = ("INPUT=m", "LEDS_CLASS=m")
# Each optional subsystem: the options that remove it, and its symbols.
SUBSYSTEMS = {
    "gpiolib": (["GPIOLIB=n"], r"gpiod_|gpiochip_"),
    "input": (["INPUT=n"], r"input_|matrix_keypad"),
    "leds_class": (["LEDS_CLASS=n"], r"(^|_)led_"),
    "pm": (["SUSPEND=n", "PM=n"], r"^pm_|wakeup"),
    "pwm": (["PWM=n"], r"pwm"),
    "regulator": (["REGULATOR=n"], r"regulator_"),
}
# What a 64-bit division or too long a delay leaves, and no kernel defines.
NEVER_EXPORTED = r"__aeabi_u?ldivmod|__u?(div|mod|divmod)di[34]|__bad_"
# What modpost says when the kernel itself has not been built.
NO_VMLINUX = (r"Module\.symvers.* is missing|may not have dependencies|"
              r"may get many unresolved|KBUILD_MODPOST_WARN=1|"
              r"if you want to proceed|modpost: .* undefined!|"
              r"modpost: suppressed \d+ unresolved")


class Module(builds.Case):
    def check(self, series, arch, compiler, variant):
        without = list(SUBSYSTEMS) if variant == "none" else [
            name for name in SUBSYSTEMS if variant == f"no_{name}"]
        changes = MODULAR if variant == "modular" else [
            option for name in without for option in SUBSYSTEMS[name][0]]
        kdir = builds.prepare(series, arch, compiler, *changes)
        tools = builds.toolchain(arch, compiler)
        with locked(f"matrix/{kdir.name}-module") as folder:
            guest.copy_sources(folder)
            # There is no vmlinux for modpost to look symbols up in, so they
            # are checked below.
            output = run("make", "-s", f"-j{JOBS}", "-C", kdir, *tools, "W=1",
                         "KBUILD_MODPOST_WARN=1", f"M={folder}", "modules")
            self.assert_silent("".join(
                line for line in output.splitlines(True)
                if not re.search(NO_VMLINUX, line)), folder)
            needed = run(f"{builds.ARCHES[arch][1]}-nm", "-uj",
                         folder / kernels.DRIVER / "bu9xlcd.ko").split()

        def matching(pattern):
            return [name for name in needed if re.search(pattern, name)]

        self.assertEqual(matching(NEVER_EXPORTED), [])
        for name, (_, pattern) in SUBSYSTEMS.items():
            if name in without:
                self.assertEqual(matching(pattern), [], name)
            elif not without:
                self.assertTrue(matching(pattern), name)


def add(*build):
    setattr(Module, "test_" + "_".join(build).replace(".", "_"),
            lambda self: self.check(*build))


for (series, arch), (with_gcc, with_clang) in MATRIX.items():
    add(series, arch, "gcc", with_gcc)
    add(series, arch, "clang", with_clang)
