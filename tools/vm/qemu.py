# SPDX-License-Identifier: GPL-2.0-only
"""Boot a kernel on QEMU's arm64 virt machine, with a board added to it."""

import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from . import apt, guest
from .host import Failure, run
from .kernels import Kernel

_STARTED = "guest started"
_EXIT = "guest exit status "
_START_SECONDS = 120


def compile_dts(text: str, target: Path) -> None:
    apt.install("device-tree-compiler")
    run("dtc", "-q", "-Idts", "-Odtb", "-o", target, "-", stdin=text)


def virt(*options: str) -> list[str]:
    """Return the command for the machine, as yet with nothing to boot."""
    apt.install("qemu-system-arm", "device-tree-compiler")
    return ["qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a57", "-m",
            "768M", "-nodefaults", "-display", "none", "-no-reboot", *options]


def tree_source(command: Sequence[str], scratch: Path) -> str:
    """Return the source of the device tree that QEMU gives a machine."""
    run(*command, "-M", f"dumpdtb={scratch}/virt.dtb")
    return run("dtc", "-q", "-Idtb", "-Odts", scratch / "virt.dtb")


def boot_options(kernel: Kernel, tree: Path, initramfs: Path,
                 kernel_options: str = "") -> list[str]:
    return ["-kernel", str(kernel.image), "-dtb", str(tree), "-initrd",
            str(initramfs), "-append",
            "console=ttyAMA0 loglevel=1 oops=panic panic=-1 nokaslr "
            "log_buf_len=4M printk.devkmsg=on cryptomgr.notests "
            + kernel_options]


def _boot(command: list[str], on_line: Callable[[str], None],
          timeout: float) -> str | None:
    """Return the script's exit status, or None if the guest stayed silent."""
    status = None
    with subprocess.Popen(command, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE) as qemu:
        starting = threading.Timer(_START_SECONDS, qemu.kill)
        running = threading.Timer(timeout, qemu.kill)
        starting.start()
        running.start()
        try:
            for raw in qemu.stdout or ():
                starting.cancel()
                status = status or ("none: it crashed, or was stopped after "
                                    f"{timeout:.0f} s")
                line = raw.decode(errors="replace").rstrip("\r\n")
                if line.startswith(_EXIT):
                    status = line.removeprefix(_EXIT)
                elif line != _STARTED and "reboot: Power down" not in line:
                    on_line(line)
        finally:
            starting.cancel()
            running.cancel()
            qemu.kill()
    return status


@dataclass
class Machine:
    kernel: Kernel
    script: str
    board: str = ""
    modules: Sequence[Path] = ()
    files: Mapping[str, Path] = field(default_factory=dict)
    userland: str = "busybox"
    # One CPU whose clock counts instructions, a nanosecond each, and skips
    # idle time: the host's load then cannot change what the guest measures.
    # Otherwise there are two CPUs, which really run at once.
    virtual_time: bool = False
    kernel_options: str = ""

    def _prepare(self, scratch: Path) -> list[str]:
        command = virt(*(("-icount", "shift=0,sleep=off") if self.virtual_time
                         else ("-smp", "2")))
        tree = scratch / "board.dtb"
        compile_dts(tree_source(command, scratch) + self.board, tree)

        (scratch / "main").write_text(self.script)
        root = guest.initramfs(scratch, self.kernel, self.userland,
                               self.modules,
                               {"main": scratch / "main", **self.files})
        return command + boot_options(self.kernel, tree, root,
                                      self.kernel_options)

    def run(self, on_line: Callable[[str], None], timeout: float) -> None:
        """Boot and pass on each line; fail unless the script succeeds."""
        with tempfile.TemporaryDirectory() as scratch:
            command = [*self._prepare(Path(scratch)), "-serial", "stdio"]
            status = _boot(command, on_line, timeout)
            # Now and then Linux 6.1 with lockdep deadlocks in its own RCU
            # self test, long before it starts a process.
            if status is None:
                print("-- the kernel did not start; booting once more",
                      file=sys.stderr, flush=True)
                status = _boot(command, on_line, timeout)
        if status != "0":
            raise Failure("the kernel did not start" if status is None
                          else f"the guest's exit status is {status}")
