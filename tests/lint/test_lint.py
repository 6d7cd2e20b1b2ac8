# SPDX-License-Identifier: GPL-2.0-only
"""The linters on all code, and the type checkers on the source."""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from tools.vm import apt, guest, kernels
from tools.vm.host import CACHE, TOP, run

FILES = [name for name in run("git", "ls-files", "-co", "--exclude-standard",
                              cwd=TOP).splitlines() if (TOP / name).is_file()]


def matching(suffix, first_line):
    return [name for name in FILES if name.endswith(suffix) or re.match(
        first_line, (TOP / name).read_bytes())]


class Lint(unittest.TestCase):
    def check(self, *command, files, cwd=TOP):
        self.assertTrue(files)
        done = subprocess.run([*command, *files], cwd=cwd, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if done.returncode:
            self.fail(done.stdout)

    def checkpatch(self, series, *options):
        apt.install("perl")
        tree = kernels.source(series)
        # It leaves a file of its own where it runs.
        with tempfile.TemporaryDirectory() as scratch:
            self.check(tree / "scripts/checkpatch.pl", "--strict", "--terse",
                       "--no-summary", "--no-tree", "--show-types", *options,
                       "--file", cwd=scratch,
                       files=[TOP / name for name in FILES
                              if name.endswith((".c", ".h"))])

    def test_checkpatch_6_12(self):
        self.checkpatch("6.12")

    def test_checkpatch_newest(self):
        # It asks for kzalloc_obj(), which Linux 6.1 lacks.
        self.checkpatch("newest", "--ignore=ALLOC_WITH_SIZEOF")

    def test_sparse(self):
        apt.install("sparse")
        kernel = kernels.get("stock-6.1")
        with tempfile.TemporaryDirectory() as scratch:
            guest.copy_sources(Path(scratch))
            output = run("make", "-C", kernel.kdir, *kernels.ARM64, "W=1",
                         "C=2", f"M={scratch}", "modules")
        self.assertIn("CHECK", output)
        self.assertNotRegex(output, "(?i)warning|error")

    def test_shellcheck(self):
        apt.install("shellcheck")
        self.check("shellcheck", files=matching(".sh", rb"#!.*sh\b"))

    def test_flake8(self):
        apt.install("flake8")
        self.check(sys.executable, "-m", "flake8",
                   files=matching(".py", rb"#!.*python"))

    def test_mypy(self):
        apt.install("mypy")
        self.check(sys.executable, "-m", "mypy", "--strict",
                   "--scripts-are-modules", f"--cache-dir={CACHE}/mypy",
                   files=[name for name in matching(".py", rb"#!.*python")
                          if name.startswith("tools/")])
