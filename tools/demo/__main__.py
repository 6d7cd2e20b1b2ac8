# SPDX-License-Identifier: GPL-2.0-only
"""Run the demo's panel on the virtual board, as tools/seglcd-sim does."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from tools.virtual import cli

HERE = Path(__file__).parent


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tools.demo",
                                     description=__doc__)
    parser.add_argument("--shell", action="store_true",
                        help="give a shell in the guest instead")
    command = (["--interactive", "--", "guest/shell"]
               if parser.parse_args().shell else ["--", "guest/show"])

    with tempfile.NamedTemporaryFile(suffix=".dtso") as glass:
        subprocess.run([sys.executable, HERE.parent / "glass2dts", "--strict",
                        "--overlay", "--field", "text=1-10", "--field",
                        "clock=11-14", HERE / "glass.csv"],
                       stdout=glass, check=True)
        return cli.main([f"--file={HERE}/guest", f"{HERE}/panel.dtsi",
                         glass.name, *command])


sys.exit(main())
