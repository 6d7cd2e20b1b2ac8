# SPDX-License-Identifier: GPL-2.0-only
"""Bring the generated files and blocks up to date."""

import argparse
import sys

from tools.vm.host import TOP, Failure

from . import tree


def main() -> int:
    parser = argparse.ArgumentParser("python3 -m tools.generate",
                                     description=__doc__)
    parser.add_argument("--check", action="store_true",
                        help="write nothing, and fail if anything is stale")
    check = parser.parse_args().check
    try:
        stale = tree.stale()
    except Failure as failure:
        print(failure, file=sys.stderr)
        return 1

    for path, text in stale.items():
        if check:
            print(f'{path.relative_to(TOP)} is stale: run "make generate"',
                  file=sys.stderr)
        else:
            path.write_text(text, encoding="utf-8")
            print(f"wrote {path.relative_to(TOP)}")
    return int(check and bool(stale))


sys.exit(main())
