# SPDX-License-Identifier: GPL-2.0-only
"""The manual builds, and agrees with the tree and the driver."""

import re
import sys
import tempfile
import unittest

from tools.vm import apt
from tools.vm.host import TOP, run

MANUAL = TOP / "Documentation"
DRIVER = TOP / "drivers/auxdisplay/bu9xlcd"
# These are in the kernel's tree.
FOREIGN = re.compile(r"Documentation/(devicetree/|ABI/.*-linedisp)")


def text_of(path):
    return path.read_text(encoding="utf-8", errors="replace")


def driver_source():
    return "".join(text_of(path) for path in sorted(DRIVER.rglob("*.c")))


def text_files():
    """Yield each text file's path and text. The tree need not be a clone."""
    for path in TOP.rglob("*"):
        parts = path.relative_to(TOP).parts
        if (path.is_file() and parts[0] != "build"
                and not {".git", ".mypy_cache"} & set(parts)
                and "\0" not in (text := text_of(path))):
            yield path, text


def documented(abi_file):
    """Return the last part of each path that an ABI file describes."""
    return set(re.findall(r"^What:\s+\S+/(\w+)$",
                          text_of(MANUAL / "ABI/testing" / abi_file), re.M))


class Manual(unittest.TestCase):
    def test_builds_without_warnings(self):
        apt.install("python3-sphinx")
        with tempfile.TemporaryDirectory() as output:
            run(sys.executable, "-m", "sphinx", "-q", "-n", "-W",
                "--keep-going", MANUAL, output)

    def test_named_paths_exist(self):
        named = {(name.rstrip("./"), str(path.relative_to(TOP)))
                 for path, text in text_files()
                 for name in re.findall(r"Documentation/\w[\w./-]*", text)
                 if not FOREIGN.match(name)
                 and path != TOP / "tests/host/test_manual.py"}
        self.assertTrue(named)
        self.assertEqual([(name, where) for name, where in sorted(named)
                          if not (TOP / name).exists()
                          and not (TOP / f"{name}.rst").exists()], [])

    def test_abi_has_every_sysfs_attribute(self):
        names = re.findall(r"\b(?:DEVICE_|BIN_|__)ATTR\w*\((\w+)",
                           driver_source())
        self.assertTrue(names)
        self.assertEqual(set(names), documented("sysfs-class-seglcd"))

    def test_abi_has_every_debugfs_file(self):
        names = re.findall(r'debugfs_create_(?!dir)\w+\([^";]*"(\w+)"',
                           driver_source())
        self.assertTrue(names)
        self.assertEqual(set(names), documented("debugfs-seglcd"))

    def test_quoted_messages_are_the_drivers(self):
        quotes = re.findall(r"^``(.+)``\n    \S",
                            text_of(MANUAL / "user/troubleshooting.rst"), re.M)
        self.assertTrue(quotes)
        source = driver_source()
        for quote in quotes:
            pattern = '[^"]+'.join(map(re.escape, quote.split("...")))
            self.assertTrue(re.search(rf'"{pattern}\\n"', source), quote)
