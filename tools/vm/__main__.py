# SPDX-License-Identifier: GPL-2.0-only
"""Run a script in the guest, or find a kernel's build directory."""

import argparse
import sys
import tempfile
from pathlib import Path

from . import guest, kernels
from .host import Failure
from .qemu import Machine


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m tools.vm",
                                     description=__doc__)
    parser.add_argument("action", choices=("kdir", "run"))
    parser.add_argument("kernel", choices=kernels.NAMES)
    parser.add_argument("--script", type=Path,
                        help="run this instead of a shell")
    parser.add_argument("--dts", type=Path, help="add this to the device tree")
    parser.add_argument("--file", type=Path, action="append", default=[],
                        help="copy this to the guest's /")
    parser.add_argument("--modules", action="store_true",
                        help="build the driver and simulator, for modprobe")
    parser.add_argument("--python", action="store_true",
                        help="add python3.11, evtest and the libgpiod tools")
    parser.add_argument("--virtual-time", action="store_true",
                        help="one CPU, whose clock counts instructions")
    parser.add_argument("--timeout", type=float, default=300,
                        help="seconds that the script may take")
    return parser.parse_args()


def main() -> None:
    args = _arguments()
    kernel = kernels.get(args.kernel)
    if args.action == "kdir":
        print(kernel.kdir)
        return

    with tempfile.TemporaryDirectory() as scratch:
        machine = Machine(
            kernel, args.script.read_text() if args.script else "sh",
            args.dts.read_text() if args.dts else "",
            guest.modules(kernel, Path(scratch)) if args.modules else (),
            {path.name: path for path in args.file},
            "python" if args.python else "busybox", args.virtual_time)
        if args.script:
            machine.run(lambda line: print(line, flush=True), args.timeout)
        else:
            machine.interact()


try:
    main()
except (Failure, OSError) as error:
    sys.exit(f"error: {error}")
