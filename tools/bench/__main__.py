# SPDX-License-Identifier: GPL-2.0-only
"""Print the driver's costs beside their targets, and fail if one is missed."""

import argparse
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from tools.vm import kernels
from tools.vm.host import Failure

from . import emulated, startup, targets
from .board import WIRE_HZ

_VERDICTS = {True: "met", False: "MISSED", None: ""}


def _names() -> list[str]:
    known = [*targets.MEASURES, "startup"]
    parser = argparse.ArgumentParser(prog="python3 -m tools.bench",
                                     description=__doc__)
    parser.add_argument("measure", nargs="*",
                        help=f"take only these of: {', '.join(known)}")
    names: list[str] = parser.parse_args().measure
    for name in names:
        if name not in known:
            parser.error(f"{name} is not one of: {', '.join(known)}")
    return [name for name in known if name in names] or known


def _measure(kernel: kernels.Kernel, names: list[str]) -> list[targets.Row]:
    rows: list[targets.Row] = []
    if in_guest := [name for name in names if name in targets.MEASURES]:
        with tempfile.TemporaryDirectory() as scratch:
            results = emulated.measure(kernel, in_guest, Path(scratch))
        for name in in_guest:
            rows += targets.MEASURES[name](results)
    if "startup" in names:
        rows.append(startup.measure())
    return rows


def _print_table(rows: Sequence[targets.Row]) -> None:
    table = [("", "Driver", "All", "Changed", "Target", "")] + [
        (row.name, row.driver, *row.baselines, row.target, _VERDICTS[row.met])
        for row in rows]
    widths = [max(map(len, column)) for column in zip(*table)]
    for cells in table:
        print("  ".join(map(str.ljust, cells, widths)).rstrip())


def main() -> None:
    names = _names()
    try:
        kernel = kernels.get("stock-6.1")
        rows = _measure(kernel, names)
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)

    print(f"\nEmulated: Linux {kernel.release} in QEMU at one instruction a "
          f"nanosecond,\nwith a simulated BU97520 at {WIRE_HZ / 1e6:g} MHz.\n"
          "All and Changed are spidev programs that send those frames.\n")
    _print_table(rows)
    missed = sum(row.met is False for row in rows)
    print(f"\nTargets missed: {missed}." if missed
          else "\nEvery target is met.")
    sys.exit(bool(missed))


main()
