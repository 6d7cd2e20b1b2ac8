# SPDX-License-Identifier: GPL-2.0-only
"""Take the measurements that need a kernel: guest/run, in virtual time."""

import re
from collections.abc import Sequence
from pathlib import Path

from tools.vm import apt, guest, kernels
from tools.vm.host import Failure, run, step
from tools.vm.kernels import Kernel
from tools.vm.qemu import Machine

from . import board

_GUEST = Path(__file__).parent / "guest"


class Results:
    """What the guest printed, by the name of each measurement, and what the
    driver's file says of itself.
    """

    def __init__(self, lines: Sequence[str], driver: Path) -> None:
        parts = re.split(r"^== (.*)\n", "\n".join(lines), flags=re.M)
        self.text = dict(zip(parts[1::2], parts[2::2]))
        # Text, data and bss together.
        self.module_size = int(
            run("aarch64-linux-gnu-size", driver).split()[9])
        symbols = run("aarch64-linux-gnu-nm", "--defined-only", driver)
        self.functions = set(re.findall(r" [tT] (\S+)", symbols))

    def number(self, name: str, key: str) -> int:
        found = re.search(rf"^{key} (\d+)$", self.text[name], re.M)
        if not found:
            raise Failure(f"the guest gave no {key} for {name}")
        return int(found[1])


def _program(scratch: Path) -> Path:
    kernels.compiler()
    native = apt.host_arch() == "arm64"
    apt.install("libc6-dev" if native else "libc6-dev-arm64-cross")
    run("aarch64-linux-gnu-gcc", "-O2", "-Wall", "-Wextra", "-Werror",
        "-static", "-o", scratch / "measure", *sorted(_GUEST.glob("*.c")))
    return scratch / "measure"


def measure(kernel: Kernel, names: Sequence[str], scratch: Path) -> Results:
    modules = guest.modules(kernel, scratch)
    files = {"run-bench": _GUEST / "run",
             "usr/local/bin/measure": _program(scratch)}
    machine = Machine(kernel, " ".join(["/run-bench", *names]),
                      board.source(), modules, files, virtual_time=True)
    lines: list[str] = []
    try:
        with step("measuring in the guest"):
            machine.run(lines.append, timeout=1200)
    except Failure as error:
        raise Failure("\n".join([str(error), *lines[-40:]])) from error
    return Results(lines, scratch / "bu9xlcd.ko")
