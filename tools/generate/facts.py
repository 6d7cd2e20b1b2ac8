# SPDX-License-Identifier: GPL-2.0-only
"""Compile the tables of parts on the host, and read what they hold."""

import ast
import functools
import re
import subprocess
import tempfile
from collections.abc import Callable, Hashable, Iterable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from tools.vm import apt
from tools.vm.host import TOP, Failure, run
from tools.vm.kernels import DRIVER

# It has an attribute for each item that the program in host/ prints.
Part = SimpleNamespace

_HOST = Path(__file__).parent / "host"


def _run(program: str, folder: Path, sources: list[str],
         *arguments: str) -> list[Part]:
    apt.install("gcc", "libc6-dev")
    with tempfile.TemporaryDirectory() as scratch:
        # The kernel's headers are left empty: shim.h has what is needed.
        for path in (folder / sources[0]).parent.glob("*.[ch]"):
            for name in re.findall(r"^#include <(\w+/.*)>", path.read_text(),
                                   re.M):
                Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
                Path(scratch, name).touch()
        # The C library needs the real one.
        Path(scratch, "linux/errno.h").unlink(missing_ok=True)

        run("gcc", "-std=gnu11", "-Wall", "-Werror", "-I.", f"-I{scratch}",
            "-DEXPORT_SYMBOL_IF_KUNIT(symbol)=",
            "-include", _HOST / "shim.h", "-o", Path(scratch, program),
            _HOST / f"{program}.c", *sources, cwd=folder)
        done = subprocess.run([Path(scratch, program), *arguments], text=True,
                              capture_output=True, check=False)
    if done.returncode:
        raise Failure(done.stderr.removeprefix(f"{program}: ").strip()
                      or f"{program}.c crashed")
    return [_namespace(part) for part in ast.literal_eval(done.stdout)]


def _namespace(items: dict[str, Any]) -> Part:
    return Part(**{key.replace(".", "_"): items[key] for key in items})


@functools.cache
def driver() -> list[Part]:
    """Return the driver's parts, sorted by name."""
    parts = _run("driver", TOP / DRIVER, [
        f"logic/{name}.c"
        for name in ("parts", "layout", "layout-words", "settings")])
    for index, part in enumerate(parts):
        part.index = index
        part.compatible = f"{part.vendor},{part.name}"
        part.segment_pins = [pin for pin, bonded in enumerate(part.bonded, 1)
                             if bonded]
        part.duties = {commons: _namespace(duty)
                       for commons, duty in part.duties.items()}
    return sorted(parts, key=lambda part: str(part.name))


@functools.cache
def simulator() -> list[Part]:
    """Return the simulator's description of the same parts, in that order."""
    return _run("simulator", TOP / "tools/sim", ["parts.c"],
                *(part.name for part in driver()))


def grouped(key: Callable[[Part], Hashable]) -> list[list[Part]]:
    """Put the driver's parts together where their keys are equal."""
    groups: dict[Hashable, list[Part]] = {}
    for part in driver():
        groups.setdefault(key(part), []).append(part)
    return list(groups.values())


def bits(mask: int) -> list[int]:
    return [bit for bit in range(mask.bit_length()) if mask >> bit & 1]


def contrasts(mask: int) -> list[int]:
    """Turn a bit for each value of CT into values of rohm,contrast."""
    return sorted(15 - ct for ct in bits(mask))


def spans(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """Return the first and last of each stretch of consecutive numbers."""
    found = set(numbers)
    return list(zip(sorted(n for n in found if n - 1 not in found),
                    sorted(n for n in found if n + 1 not in found)))
