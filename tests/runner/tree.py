# SPDX-License-Identifier: GPL-2.0-only
"""The device tree that holds every test board."""

import shlex
import subprocess
import sys

from tools.vm.host import TOP


def _glass(board):
    if not board.table:
        return ""
    return subprocess.run(
        [sys.executable, TOP / "tools/glass2dts", *shlex.split(board.table)],
        cwd=TOP / "tests/glass", capture_output=True, text=True,
        check=True).stdout


def benches(boards):
    nodes = "".join(board.dts(_glass(board)) for board in boards)
    return f"/ {{ benches {{\n{nodes} }}; }};\n"
