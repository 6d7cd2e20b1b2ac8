# SPDX-License-Identifier: GPL-2.0-only
"""Time the start of a command on the virtual board, by the host's clock."""

import subprocess
import time

from tools.vm.host import TOP, Failure, step

from .targets import Row

_PANEL = TOP / "dt-bindings/overlays/bu9xlcd-lc75823-faceplate.dtso"


def _seconds() -> float:
    start = time.monotonic()
    with subprocess.Popen(
            [TOP / "tools/seglcd-sim", _PANEL, "--", "echo", "started"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as board:
        line = board.stdout and board.stdout.readline()
        seconds = time.monotonic() - start
    if board.returncode or line != b"started\n":
        raise Failure("tools/seglcd-sim did not run its command")
    return seconds


def measure() -> Row:
    with step("starting the virtual board twice"):
        # The first start fills the cache.
        _seconds()
        seconds = _seconds()
    return Row("seglcd-sim, warm start (host's time)", f"{seconds:.1f} s",
               "<= 10 s", seconds <= 10)
