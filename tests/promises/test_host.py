# SPDX-License-Identifier: GPL-2.0-only
"""Released tables, overlay parameters and make targets give the same."""

import subprocess
import sys
import tempfile
import unittest

from tests.promises import transcript
from tools.vm import apt, kernels
from tools.vm.host import TOP

_FUNCTIONS = f"""
glass2dts() {{ {sys.executable} "$top/tools/glass2dts" "$@"; }}

compiled() {{
    {{ echo '/dts-v1/; / {{'; cat; echo '}};'; }} | dtc -q -Odtb |
        dtc -q -s -Idtb -Odts
}}

# same_nodes NAME: is the input the stored nodes, comments and order apart?
same_nodes() {{
    compiled < "$stored/nodes/$1.dtsi" > stored.dts &&
        compiled | diff stored.dts - && echo the same nodes
}}

# dtoverlay NAME,PARAMETER...: apply that line of config.txt to the tree $pi4,
# giving pi.dtb
dtoverlay() {{
    PYTHONPATH=$top {sys.executable} -m tests.promises.dtoverlay "$1" |
        dtc -q -@ -o set.dtbo && fdtoverlay -i "$pi4" -o pi.dtb set.dtbo
}}
"""


class Host(unittest.TestCase):
    def answers(self, case):
        apt.install("device-tree-compiler", "make", "python3-libfdt")
        pi4 = kernels.get("stock-6.12").dtbs / "broadcom/bcm2711-rpi-4-b.dtb"
        with tempfile.TemporaryDirectory() as scratch:
            return subprocess.run(
                ["sh", "-c", _FUNCTIONS + case.script()], cwd=scratch,
                env={"PATH": "/usr/bin:/bin", "LC_ALL": "C.UTF-8", "top": TOP,
                     "stored": case.folder, "pi4": pi4},
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                encoding="utf-8", check=False).stdout


transcript.add_tests(Host, transcript.cases_of("host"))
