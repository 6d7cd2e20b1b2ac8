# SPDX-License-Identifier: GPL-2.0-only
"""Boot one of QEMU's models of a real board, and log its register writes."""

import re
import subprocess
import tempfile
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NamedTuple

from . import apt, guest, kernels
from .host import Failure, cached, run

_QEMU = "qemu-system-aarch64"
_TRACE = "memory_region_ops_write"
_SECONDS = 600


class Write(NamedTuple):
    block: str
    address: int
    value: int


def _qemu() -> str:
    """Find QEMU 10 or later. Debian 12's backport runs on its own libraries.
    """
    apt.install("qemu-system-arm")
    if "imx8mp-evk" in run(_QEMU, "-M", "help"):
        return _QEMU

    def fetch(root: Path) -> None:
        apt.archive(apt.host_arch(), ("bookworm-backports",)).unpack(
            root, "qemu-system-arm")

    return str(cached("qemu-10", "fetching QEMU 10", fetch)
               / "usr/bin" / _QEMU)


def drivers(kernel: kernels.Kernel, *names: str) -> list[Path]:
    """Take more modules from a stock kernel's package."""
    def fetch(root: Path) -> None:
        archive = apt.archive()
        image = kernels.image_package(kernel.release, archive.names("linux-"))
        if not image:
            raise Failure(f"Linux {kernel.release} has left the mirror; "
                          f"delete {kernel.image.parent}")
        with tempfile.TemporaryDirectory(dir=root) as scratch:
            archive.unpack(Path(scratch), image)
            for name in names:
                [found] = Path(scratch).rglob(f"{name}.ko*")
                if found.rename(root / found.name).suffix == ".xz":
                    run("xz", "-d", root / found.name)

    root = cached(f"{kernel.name}-drivers", f"fetching {', '.join(names)}",
                  fetch, " ".join((kernel.release, *names)))
    return [root / f"{name}.ko" for name in names]


@dataclass
class Board:
    """A machine of QEMU's, and a pattern for the register blocks to log."""

    options: Sequence[str]
    console: str
    blocks: str

    def run(self, kernel: kernels.Kernel, tree: Path, modules: Sequence[Path],
            script: str) -> tuple[str, list[Write]]:
        """Return the console's text and the writes, if the script succeeds."""
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            (scratch / "main").write_text(script)
            root = guest.initramfs(scratch, kernel, "busybox", modules,
                                   {"main": scratch / "main"})
            command = [
                _qemu(), *self.options, "-nodefaults", "-display", "none",
                "-no-reboot", "-trace", _TRACE, "-kernel", str(kernel.image),
                "-dtb", str(tree), "-initrd", str(root), "-append",
                f"console={self.console} loglevel=1 oops=panic panic=-1 "
                "cryptomgr.notests"]
            with open(scratch / "trace", "w+", encoding="ascii") as trace:
                # The whole trace is large. QEMU's own errors pass too.
                with subprocess.Popen(
                        ["grep", "-E", f"^qemu|name '({self.blocks})'"],
                        stdin=subprocess.PIPE, stdout=trace) as grep:
                    text = _console(command, grep.stdin)
                trace.seek(0)
                log = trace.read()

        if not text.rstrip().endswith("guest exit status 0"):
            raise Failure("\n".join([f"{self.options[1]} failed:", text,
                                     *re.findall(r"^qemu.*", log, re.M)]))
        return text, [
            Write(block, int(address, 16), int(value, 16))
            for address, value, block in re.findall(
                r" addr (\w+) value (\w+) .* name '(.*)'", log)]


def _console(command: list[str], errors: IO[bytes] | None) -> str:
    """Read until the guest is done, as these boards cannot switch off."""
    text = ""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=errors,
                          stdout=subprocess.PIPE, text=True,
                          errors="replace") as qemu:
        timer = threading.Timer(_SECONDS, qemu.kill)
        timer.start()
        try:
            for line in qemu.stdout or ():
                text += line
                if line.startswith("guest exit status"):
                    break
        finally:
            timer.cancel()
            qemu.kill()
    return text
