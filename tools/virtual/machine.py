# SPDX-License-Identifier: GPL-2.0-only
"""Gather the guest's files, and make the command that boots it."""

import os
import shlex
import shutil
import struct
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from tools.vm import guest, kernels, qemu
from tools.vm.host import TOP, Failure

from .board import Board
from .panel import Panel

KERNEL = "stock-6.1"
# While the guest is busy its clock counts instructions, at 4 ns each, and
# while it is idle its clock follows the host's. So a loaded host slows the
# guest down, but does not make a short key press a long one.
CLOCK = ("-icount", "shift=2,sleep=on")

_GUEST = Path(__file__).with_name("guest")
_AARCH64 = 183
_PROCESSORS = {3: "x86", 40: "32-bit Arm", 62: "x86-64", 243: "RISC-V"}


def _foreign_processor(path: Path) -> str | None:
    """Name the processor of a program or library, unless that is arm64."""
    with path.open("rb") as file:
        header = file.read(20)
    if len(header) < 20 or not header.startswith(b"\x7fELF"):
        return None
    kind, processor = struct.unpack_from("<2H", header, 16)
    if kind not in (2, 3) or processor == _AARCH64:
        return None
    return _PROCESSORS.get(processor, "another processor")


def user_files(paths: Sequence[Path],
               command: Sequence[str]) -> dict[str, Path]:
    """Check the files of --file, and return them by their guest path."""
    files: dict[str, Path] = {}
    for path in paths:
        name = os.path.basename(os.path.abspath(path))
        if not path.exists():
            raise Failure(f"--file {path}: no such file or directory")
        if f"work/{name}" in files:
            raise Failure(f"--file {path}: another file is also named {name}")
        files[f"work/{name}"] = path

        for file in filter(Path.is_file, (path, *path.rglob("*"))):
            if not (processor := _foreign_processor(file)):
                continue
            problem = (f"{file} is built for {processor}, but the guest is "
                       "arm64. Build it with aarch64-linux-gnu-gcc")
            # A folder may well hold a build for the host beside the other.
            if file == path or name / file.relative_to(path) in map(
                    Path, command[:1]):
                raise Failure(problem)
            print(f"seglcd-sim: note: {problem}", file=sys.stderr)
    return files


def _settings(board: Board, panel: Panel, command: Sequence[str],
              mode: str) -> str:
    """Write what guest/run needs to know, as lines of shell."""
    size = shutil.get_terminal_size()
    values = {
        "mode": mode,
        "size": f"rows {size.lines} cols {size.columns}",
        "TERM": os.environ.get("TERM", "dumb"),
        "modules": " ".join(kernels.MODULES),
        "consumers": " ".join(node.name for node in board.consumers),
        "keys": "\n".join(f"{key.row} {key.column} {' '.join(key.names)}"
                          for key in panel.keys),
        "command": shlex.join(command),
    }
    return "".join(f"{name}={shlex.quote(value)}\n"
                   for name, value in values.items())


def boot_options(board: Board, panel: Panel, command: Sequence[str],
                 mode: str, files: Mapping[str, Path],
                 packages: Sequence[str], scratch: Path) -> list[str]:
    kernel = kernels.get(KERNEL)
    settings = scratch / "settings"
    settings.write_bytes(os.fsencode(_settings(board, panel, command, mode)))
    own = {"main": _GUEST / "run", "virtual/settings": settings,
           "virtual/common.sh": _GUEST / "common.sh",
           "usr/local/bin/seglcd": TOP / "tools/seglcd",
           **{f"usr/local/bin/{name}": _GUEST / name
              for name in ("panel", "press", "fault")}}
    root = guest.initramfs(scratch, kernel, guest.userland_with(*packages),
                           guest.modules(kernel, scratch), {**own, **files})
    return qemu.boot_options(kernel, board.file, root)
