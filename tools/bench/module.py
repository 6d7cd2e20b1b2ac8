# SPDX-License-Identifier: GPL-2.0-only
"""What the built module's file says of it."""

import re
from pathlib import Path

from tools.vm.host import run


def sizes(module: Path) -> tuple[int, int]:
    """Text, data and bss: what the kernel loads, and all that size counts.

    The loader reads the symbols' checksums and the module's description, but
    does not load them.
    """
    row = run("aarch64-linux-gnu-size", module).splitlines()[1]
    total = sum(map(int, row.split()[:3]))
    unloaded = re.findall(r"^(?:__versions|\.modinfo) +(\d+)",
                          run("aarch64-linux-gnu-size", "-A", module), re.M)
    return total - sum(map(int, unloaded)), total


def functions(module: Path) -> set[str]:
    rows = run("aarch64-linux-gnu-nm", "--defined-only", module).splitlines()
    return {name for _, kind, name in map(str.split, rows) if kind in "tT"}
