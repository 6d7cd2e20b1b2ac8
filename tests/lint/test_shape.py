# SPDX-License-Identifier: GPL-2.0-only
"""Calls between the driver's files go one way."""

import graphlib
import tempfile
import unittest
from pathlib import Path

from tools.vm import guest, kernels
from tools.vm.host import locked, run


def symbols(path, *options):
    listing = run("aarch64-linux-gnu-nm", "--just-symbols", *options, path)
    return set(listing.split())


class Shape(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        """Find which files each file uses, from the built objects."""
        kernel = kernels.get("stock-6.12")
        with tempfile.TemporaryDirectory() as scratch:
            guest.modules(kernel, Path(scratch))
        with locked(guest.build_folder(kernel)) as tree:
            top = tree / kernels.DRIVER
            objects = {str(path.relative_to(top)): path.with_suffix(".o")
                       for path in top.rglob("*.c")
                       if not path.name.endswith(".mod.c")}
            homes = {symbol: name for name, path in objects.items()
                     for symbol in symbols(path, "-g", "--defined-only")}
            cls.uses = {name: {homes[symbol] for symbol in symbols(path, "-u")
                               if symbol in homes}
                        for name, path in objects.items()}

    def test_no_files_call_each_other(self):
        self.assertIn("core/bus.c", self.uses["core/speed.c"])
        try:
            graphlib.TopologicalSorter(self.uses).prepare()
        except graphlib.CycleError as error:
            self.fail(" is used by ".join(error.args[1]))

    def test_pure_logic_uses_only_pure_logic(self):
        used = {other for name, others in self.uses.items() for other in others
                if "logic/" in name}
        self.assertTrue(used)
        self.assertEqual({name for name in used if "logic/" not in name},
                         set())
