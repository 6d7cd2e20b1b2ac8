# SPDX-License-Identifier: GPL-2.0-only
"""The module builds without a warning at W=1, and needs only what is there."""

import itertools
import re

from tests.matrix import builds
from tools.vm import guest, kernels
from tools.vm.host import JOBS, run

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
    def check(self, series, arch, compiler, without=(), changes=()):
        changes = (*changes, *(option for name in without
                               for option in SUBSYSTEMS[name][0]))
        with builds.prepared(series, arch, compiler, *changes) as (
                kdir, tools, folder):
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
            else:
                self.assertTrue(matching(pattern), name)


def add(name, *arguments):
    setattr(Module, "test_" + re.sub(r"\W", "_", name),
            lambda self: self.check(*arguments))


for target in itertools.product(builds.SERIES, builds.ARCHES,
                                builds.COMPILERS):
    add("_".join(target), *target)

# Taking turns spreads these over the kernels and compilers at no extra cost.
turns = zip(itertools.cycle(builds.SERIES), itertools.cycle(builds.COMPILERS))
for subsystem, (series, compiler) in zip(SUBSYSTEMS, turns):
    add(f"{series}_without_{subsystem}", series, "armhf", compiler,
        [subsystem])
for series in builds.SERIES[1:]:
    add(f"{series}_without_any", series, "arm64", "gcc", list(SUBSYSTEMS))
add("6.12_with_modular_subsystems", "6.12", "arm64", "gcc", [],
    ["INPUT=m", "LEDS_CLASS=m"])
