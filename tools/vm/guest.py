# SPDX-License-Identifier: GPL-2.0-only
"""What the guest boots with: our modules, and its root file system."""

import hashlib
import shutil
import zlib
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from . import apt
from .host import BUILT, JOBS, TOP, Failure, cached, locked, mirror, run, step
from .kernels import ARM64, Kernel

_SOURCES = ("drivers", "include", "kunit", "tools/sim")
_PYTHON = ("python3.11-minimal", "libpython3.11-minimal",
           "libpython3.11-stdlib")
_USERLANDS = {
    "busybox": ("busybox-static",),
    "python": ("busybox-static", "libc6", "zlib1g", "libexpat1", "libffi8",
               *_PYTHON, "evtest", "gpiod", "libgpiod2"),
}
_USERLANDS["system"] = (
    *_USERLANDS["python"], "systemd", "udev", "lcdproc", "passwd", "mount",
    "libsystemd-shared", "libacl1", "libapparmor1", "libaudit1", "libblkid1",
    "libcap2", "libcap-ng0", "libcrypt1", "libgcrypt20", "libgpg-error0",
    "libip4tc2", "libkmod2", "liblz4-1", "liblzma5", "libmount1", "libpam0g",
    "libpcre2-8-0", "libseccomp2", "libselinux1", "libssl3", "libzstd1",
    "dbus", "dbus-daemon", "dbus-system-bus-common", "libdbus-1-3",
    "libsystemd0")
_UNUSED = ("usr/share", "usr/lib/aarch64-linux-gnu/gconv", *(
    f"usr/lib/python3.11/{name}" for name in
    ("email", "http", "pydoc_data", "sqlite3", "test", "xml", "xmlrpc")))
_UNUSED_BY_ANY = ("usr/lib/aarch64-linux-gnu/gconv", "usr/share/doc",
                  "usr/share/info", "usr/share/locale", "usr/share/man")


def _archive(folder: Path, target: Path) -> None:
    names = sorted(str(path.relative_to(folder)) for path in folder.rglob("*"))
    run("cpio", "-o", "-Hnewc", "-R0:0", "-O", target, cwd=folder,
        stdin="\n".join(names))


def compile_python(root: Path, folder: str = "") -> None:
    """Compile the Python files of a guest's /, as that is slow in the guest.

    Only the guest's own version of Python writes what the guest can read.
    """
    python = apt.unpacked("python3.11", *_PYTHON) / "usr/bin/python3.11"
    run(python, "-I", "-m", "compileall", "-q", "-s", root, "-p", "/",
        "--invalidation-mode=unchecked-hash", root / folder)


def _userland(kind: str) -> Path:
    def fill(folder: Path) -> None:
        root = folder / "root"
        root.mkdir()
        apt.archive().unpack(root, *_USERLANDS[kind])
        for name in _UNUSED:
            shutil.rmtree(root / name, ignore_errors=True)
        compile_python(root)
        _archive(root, folder / "root.cpio")

    return cached(f"userland-{kind}", f"fetching {kind} for the guest", fill,
                  " ".join(_USERLANDS[kind] + _UNUSED)) / "root.cpio"


def userland_with(*packages: str) -> Path:
    """Pack busybox, libc, and any packages with all that they depend on.

    The packages are only unpacked: their installation scripts do not run.
    """
    wanted = sorted({"busybox-static", "libc6", *packages})

    def fill(folder: Path) -> None:
        apt.install("cpio")
        root = folder / "root"
        root.mkdir()
        archive = apt.archive()
        archive.unpack(root, *archive.with_dependencies(*wanted))
        for name in _UNUSED_BY_ANY:
            shutil.rmtree(root / name, ignore_errors=True)
        if (root / "usr/lib/python3.11").exists():
            compile_python(root, "usr/lib/python3.11")
        _archive(root, folder / "root.cpio")
        shutil.rmtree(root)

    recipe = " ".join((*wanted, *_UNUSED_BY_ANY))
    return cached(f"userland-{zlib.crc32(recipe.encode()):08x}",
                  f"fetching {', '.join(wanted)} for the guest", fill,
                  recipe) / "root.cpio"


def initramfs(scratch: Path, kernel: Kernel, userland: str | Path,
              modules: Sequence[Path], files: Mapping[str, Path]) -> Path:
    """Pack a userland, modules for modprobe, and files by their guest path.

    The userland is a key of _USERLANDS, or what userland_with() returned.
    """
    apt.install("cpio")
    if isinstance(userland, str):
        userland = _userland(userland)
    root = scratch / "root"
    installed = root / "lib/modules" / kernel.release
    installed.mkdir(parents=True)
    for module in (*kernel.modules, *modules):
        shutil.copy(module, installed)
    run("depmod", "-b", root, kernel.release)

    own = {name: Path(__file__).parent / name
           for name in ("init", "kernel-faults")}
    for name, path in {**own, **files}.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        run("cp", "-rL", path, root / name)
    _archive(root, scratch / "root.cpio")

    image = scratch / "initramfs"
    image.write_bytes(userland.read_bytes()
                      + (scratch / "root.cpio").read_bytes())
    return image


def build(kernel: Kernel, folder: Path, *arguments: str) -> None:
    """Build a folder's modules at W=1, where any warning is a failure."""
    output = run("make", "-s", f"-j{JOBS}", "-C", kernel.kdir, *ARM64, "W=1",
                 f"M={folder}", *arguments, "modules")
    if "warning" in output.lower():
        # Or the next build would find nothing to do, and so pass.
        run("find", folder, "-name", "*.o", "-delete")
        raise Failure(f"building for {kernel.name}:\n{output}")


def copy_sources(target: Path) -> None:
    """Copy what kbuild needs, so that no build touches the checkout."""
    for name in _SOURCES:
        mirror(TOP / name, target / name)
    run("rsync", "-c", TOP / "Kbuild", target)


def build_folder(kernel: Kernel, variant: str = "") -> str:
    """Name the folder of the cache in which modules() builds."""
    return f"modules/{kernel.name}-{zlib.crc32(bytes(TOP)):08x}{variant}"


def _build_all(kernel: Kernel, tree: Path) -> None:
    build(kernel, tree / "tools/sim")
    if not kernel.name.startswith("builtin"):
        kunit = "m" if kernel.name.startswith("debug") else "n"
        build(kernel, tree, f"CONFIG_BU9XLCD_KUNIT_TEST={kunit}")


def _digest(kernel: Kernel, tree: Path) -> str:
    """Sum up all that the modules in a copy of the sources depend on."""
    digest = hashlib.sha256(Path(__file__).read_bytes())
    digest.update(str(kernel.image.stat().st_ctime_ns).encode())
    digest.update((tree / "Kbuild").read_bytes())
    for name in _SOURCES:
        for path in sorted((tree / name).rglob("*")):
            if path.is_file() and not any(map(path.match, BUILT)):
                digest.update(bytes(path) + path.read_bytes())
    return digest.hexdigest()


def modules(kernel: Kernel, target: Path, variant: str = "",
            change: Callable[[Path], None] | None = None) -> list[Path]:
    """Build the simulator, and the driver and KUnit suites that fit.

    A variant is built apart, from a copy of the sources that change() edits.
    """
    with locked(build_folder(kernel, variant)) as tree:
        copy_sources(tree)
        if change:
            change(tree)
        # kbuild takes seconds to find that there is nothing to do.
        stamp, digest = tree / ".digest", _digest(kernel, tree)
        if not stamp.exists() or stamp.read_text() != digest:
            stamp.unlink(missing_ok=True)
            with step(f"building the modules for {kernel.name}"):
                _build_all(kernel, tree)
            stamp.write_text(digest)
        return [Path(shutil.copy(module, target))
                for module in sorted(tree.rglob("*.ko"))]
