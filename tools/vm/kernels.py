# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the guest can boot: Debian's own, and ones built here."""

import functools
import re
import shutil
from collections.abc import Sequence, Set
from dataclasses import dataclass
from pathlib import Path

from . import apt
from .host import JOBS, TOP, Failure, cached, locked, mirror, run, step

NAMES = ("stock-6.1", "stock-6.12", "debug-6.1", "debug-newest", "builtin-6.1")
ARM64 = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")
DRIVER = "drivers/auxdisplay/bu9xlcd"
SEAM = "include/linux/seglcd.h"

# What the guest takes from a stock kernel, where that has it as a module.
MODULES = ("spi-gpio", "spidev", "evdev", "leds-gpio", "leds-pwm", "pwm_bl",
           "ledtrig-timer", "ledtrig-heartbeat", "ledtrig-oneshot",
           "ledtrig-transient", "ledtrig-default-on", "fixed")


@dataclass(frozen=True)
class Kernel:
    name: str
    image: Path
    kdir: Path
    modules: tuple[Path, ...] = ()
    dtbs: Path | None = None

    @property
    def release(self) -> str:
        header = self.kdir / "include/generated/utsrelease.h"
        return header.read_text().split('"')[1]


def compiler(gcc: str = "gcc") -> None:
    """Install what builds for the guest.

    pahole brings the libelf that kbuild's programs need, and W=1 runs perl.
    """
    native = apt.host_arch() == "arm64"
    apt.install(gcc if native else f"{gcc}-aarch64-linux-gnu", "make", "kmod",
                "rsync", "xz-utils", "pahole", "perl")


def image_package(release: str, packages: Set[str]) -> str | None:
    """Name a release's kernel. It is signed some time after it is built."""
    name = f"linux-image-{release}"
    return next((package for package in (name, f"{name}-unsigned")
                 if package in packages), None)


def newest_stock(series: str, packages: Set[str]) -> tuple[str, str, str, str]:
    """Return the newest whole release, its image and its two header packages.

    The meta packages are no guide: until an update is signed, they name a
    release whose headers have left the archive.
    """
    plain = rf"linux-headers-({re.escape(series)}\.\d+(-\d+|\+deb\d+))-arm64"
    versions = [found[1] for name in packages
                if (found := re.fullmatch(plain, name))]
    versions.sort(key=lambda text: [*map(int, re.findall(r"\d+", text))])
    for version in reversed(versions):
        release, common = f"{version}-arm64", f"linux-headers-{version}-common"
        if common in packages and (image := image_package(release, packages)):
            return release, image, f"linux-headers-{release}", common
    raise Failure(f"the mirror has no arm64 Linux {series} with its headers")


def _fetch_stock(series: str, root: Path) -> None:
    guest = apt.archive()
    release, image, headers, common = newest_stock(series,
                                                   guest.names("linux-"))
    guest.unpack(root, image, headers, common)
    apt.archive(apt.host_arch()).unpack(
        root, guest.dependency(headers, "linux-kbuild-"))

    # The packages expect to be installed at / on a merged /usr.
    makefile = root / "usr/src" / headers / "Makefile"
    makefile.write_text(
        makefile.read_text().replace(" /usr/src/", f" {root}/usr/src/"))
    if not (root / "lib").exists():
        (root / "lib").symlink_to("usr/lib")
    (root / "kdir").symlink_to(makefile.parent)
    (root / "Image").symlink_to(f"boot/vmlinuz-{release}")
    (root / "dtbs").symlink_to(f"usr/lib/linux-image-{release}")

    run("depmod", "-b", root, release)
    needed = run("modprobe", "-d", root, "-S", release, "-C", "/dev/null",
                 "--show-depends", "-a", *MODULES)
    (root / "guest").mkdir()
    for module in set(re.findall(r"^insmod (\S+)", needed, re.M)):
        copy = shutil.copy(module, root / "guest")
        if module.endswith(".xz"):
            run("xz", "-d", copy)
    shutil.rmtree(root / "lib/modules" / release / "kernel")


def _stock(series: str) -> Kernel:
    name = f"stock-{series}"
    root = cached(name, f"fetching Debian's arm64 Linux {series}",
                  functools.partial(_fetch_stock, series), " ".join(MODULES))
    return Kernel(name, root / "Image", (root / "kdir").resolve(),
                  tuple(sorted(root.glob("guest/*.ko"))), root / "dtbs")


def source(series: str) -> Path:
    """Unpack the source of 6.1, 6.12, or the "newest" in Debian's archive."""
    def fetch(root: Path) -> None:
        apt.install("xz-utils")
        if series == "newest":
            archive = apt.archive(suites=apt.NEWEST)
            package = archive.dependency("linux-source", "linux-source-")
        else:
            archive, package = apt.archive(), f"linux-source-{series}"
        archive.unpack(root, package)
        run("tar", "-I", "xz -T0", "-xf", f"usr/src/{package}.tar.xz",
            "--exclude=*/drm/amd/include/asic_reg", cwd=root)
        (root / package).rename(root / "linux")
        shutil.rmtree(root / "usr")

    return cached(f"source-{series}", f"fetching the source of Linux {series}",
                  fetch) / "linux"


def config(*fragments: str) -> str:
    """Join files of configs/, without their comments."""
    folder = Path(__file__).parent / "configs"
    return "".join(f"{line}\n" for name in fragments
                   for line in (folder / name).read_text().splitlines()
                   if line.startswith("CONFIG_"))


def make(tree: Path, output: Path, *arguments: str) -> str:
    return run("make", "-s", f"-j{JOBS}", "-C", tree, f"O={output}",
               *arguments)


def configure(tree: Path, output: Path, wanted: str,
              toolchain: Sequence[str] = ARM64) -> None:
    """Configure with nothing but the wanted options, and check they held."""
    apt.install("gcc", "libc6-dev", "bc", "bison", "flex", "libelf-dev")
    (output / "wanted.config").write_text(wanted)
    make(tree, output, *toolchain, "allnoconfig",
         f"KCONFIG_ALLCONFIG={output}/wanted.config")
    got = (output / ".config").read_text().splitlines()
    lost = [line for line in wanted.splitlines()
            if line not in got and not line.endswith("=n")]
    if lost:
        raise Failure(f"{tree} does not take {' '.join(lost)}")


def make_room(tree: Path, copy: Path, folder: str, goal: str) -> None:
    """Copy a kernel tree, once, and have kbuild enter a new folder in it."""
    if (copy / folder).exists():
        return
    shutil.rmtree(copy, ignore_errors=True)
    run("cp", "-al", tree, copy)
    for name, line in (("Kconfig", f'source "{folder}/Kconfig"'),
                       ("Makefile", f"{goal} += {Path(folder).name}/")):
        # sed -i makes a new file, and so leaves the original tree alone.
        run("sed", "-i", f"$a {line}", (copy / folder).parent / name)


def graft(tree: Path, copy: Path) -> None:
    """Keep a copy of a kernel tree that has the driver dropped into it."""
    make_room(tree, copy, DRIVER, "obj-$(CONFIG_BU9XLCD)")
    mirror(TOP / DRIVER, copy / DRIVER)
    run("rsync", "-c", TOP / SEAM, copy / SEAM)


def _debug(series: str) -> Kernel:
    name = f"debug-{series}"
    tree = source(series)
    wanted = config("virt", "driver", "optional", "consumers", "debug")

    def build(output: Path) -> None:
        configure(tree, output, wanted)
        make(tree, output, *ARM64, "Image", "modules")

    output = cached(name, f"building Linux {series} with KASAN and lockdep "
                    "(once; about 10 minutes on two cores)", build, wanted)
    return Kernel(name, output / "arch/arm64/boot/Image", output)


def _builtin(series: str) -> Kernel:
    """The driver built in, on a kernel with no optional subsystem."""
    name = f"builtin-{series}"
    original = source(series)
    wanted = config("virt", "driver") + "CONFIG_BU9XLCD=y\n"
    with locked(name) as root, step(f"building the driver into {series}"):
        tree, output = root / "linux", root / "build"
        output.mkdir(exist_ok=True)
        graft(original, tree)
        configure(tree, output, wanted)
        make(tree, output, *ARM64, "Image", "modules")
    return Kernel(name, output / "arch/arm64/boot/Image", output)


@functools.cache
def get(name: str) -> Kernel:
    """Return one of NAMES, fetched or built if the cache lacks it."""
    if name not in NAMES:
        raise Failure(f"no kernel {name}; there are {', '.join(NAMES)}")
    kind, series = name.split("-")
    # Debian's headers name the compiler that built their kernel.
    compiler("gcc-12" if kind == "stock" else "gcc")
    return {"stock": _stock, "debug": _debug, "builtin": _builtin}[kind](
        series)
