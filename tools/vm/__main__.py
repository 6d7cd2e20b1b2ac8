# SPDX-License-Identifier: GPL-2.0-only
"""Print a guest kernel's build directory, to give to make as KDIR."""

import argparse
import sys

from . import kernels
from .host import Failure

parser = argparse.ArgumentParser(prog="python3 -m tools.vm",
                                 description=__doc__)
parser.add_argument("action", choices=["kdir"])
parser.add_argument("kernel", choices=kernels.NAMES)

try:
    print(kernels.get(parser.parse_args().kernel).kdir)
except (Failure, OSError) as error:
    sys.exit(f"error: {error}")
