# SPDX-License-Identifier: GPL-2.0-only
"""Kernels that are configured and prepared, but never compiled."""

import shutil
import unittest

from tools.vm import apt, kernels
from tools.vm.host import cached, run

CLANG = "clang-19"
# Debian's name: ARCH, the GNU triplet, and the options that pick the variant.
ARCHES = {
    "arm64": ("arm64", "aarch64-linux-gnu", ""),
    "armhf": ("arm", "arm-linux-gnueabihf", "MMU ARCH_MULTIPLATFORM "
              "ARCH_MULTI_V7 AEABI VFP"),
    "amd64": ("x86_64", "x86_64-linux-gnu", "64BIT"),
}


def options(*names):
    return "".join(f"CONFIG_{name}\n" if "=" in name else f"CONFIG_{name}=y\n"
                   for name in names)


def toolchain(arch, compiler):
    """Install it, and return make's arguments. Both compilers use GNU ld."""
    kernel_arch, triplet, _ = ARCHES[arch]
    apt.install("make", "rsync", "gcc" if arch == apt.host_arch()
                else "gcc-" + triplet.replace("_", "-"),
                *([CLANG] if compiler == "clang" else []))
    return (f"ARCH={kernel_arch}", f"CROSS_COMPILE={triplet}-",
            *([f"CC={CLANG}"] if compiler == "clang" else []))


def config(arch, *changes):
    """Everything that the driver can use, and then changes such as PWM=n."""
    lines = (kernels.config("driver", "optional")
             + options("COMMON_CLK", *ARCHES[arch][2].split(), *changes))
    latest = {line.split("=")[0]: line for line in lines.splitlines(True)}
    return "".join(latest.values())


def prepare(series, arch, compiler, *changes):
    """Return a build directory that is ready for building modules."""
    tree, wanted = kernels.source(series), config(arch, *changes)
    tools = toolchain(arch, compiler)
    name = f"{series}-{arch}-{compiler}"
    # kconfig and dtc are the same for all, and so are compiled only once.
    first = None if name.endswith("-arm64-gcc") else prepare(
        series, "arm64", "gcc")

    def fill(output):
        if first:
            shutil.copytree(first / "scripts", output / "scripts")
        kernels.configure(tree, output, wanted, tools)
        kernels.make(tree, output, *tools, "modules_prepare")

    return cached(f"matrix/{name}", f"preparing Linux {name}", fill, wanted)


class Case(unittest.TestCase):
    def assert_silent(self, output, objects):
        if output:
            # Or the next run would find nothing to do, and so pass.
            run("find", objects, "-name", "*.o", "-delete")
            self.fail(f"the build printed:\n{output}")
