# SPDX-License-Identifier: GPL-2.0-only
"""The glass and the chip meet in include/linux/seglcd.h, and nowhere else."""

import graphlib
import re
import unittest

from tools.vm.host import TOP
from tools.vm.kernels import DRIVER, SEAM

GLASS = TOP / DRIVER / "seglcd"


def sources(folder):
    return {path: path.read_text() for path in folder.rglob("*.[ch]")}


def includes(path, text):
    return [(path.parent / name).resolve()
            for name in re.findall(r'#include "(.*)"', text)]


class Seam(unittest.TestCase):
    def setUp(self):
        self.glass = {**sources(GLASS), TOP / SEAM: (TOP / SEAM).read_text()}
        self.chip = {path: text for path, text in sources(TOP / DRIVER).items()
                     if path not in self.glass}
        self.assertTrue(len(self.glass) > 1 and self.chip)

    def test_the_glass_knows_no_chip_frame_or_spi(self):
        for path, text in self.glass.items():
            self.assertEqual(re.findall(
                r"(?i)bu9\w+|lc758\w+|\bspi(?:_\w+)?\b|\bframes?\b"
                r"|controller(?!-data)", text), [], path)
            self.assertLessEqual(set(includes(path, text)),
                                 {*self.glass, TOP / DRIVER / "compat.h"})

    def test_the_chip_includes_only_the_seam(self):
        for path, text in self.chip.items():
            self.assertLessEqual(set(includes(path, text)), set(self.chip))

    def test_the_glasss_calls_go_one_way(self):
        code = {path: re.sub(r"(?s)/\*.*?\*/", "", text)
                for path, text in self.glass.items() if path.suffix == ".c"}
        home = {name: path for path, text in code.items()
                for name in re.findall(
                    r"(?m)^(?!static|EXPORT)\w[^(=\n]*?(\w+)(?:\(|\S* =)",
                    text)}
        uses = {path: {home[word] for word in re.findall(r"\w+", text)
                       if word in home} - {path}
                for path, text in code.items()}
        self.assertIn(GLASS / "update.c", uses[GLASS / "text.c"])
        graphlib.TopologicalSorter(uses).prepare()

    def test_the_glasss_logic_is_pure(self):
        logic = sources(GLASS / "logic")
        self.assertTrue(logic)
        for path, text in logic.items():
            self.assertLessEqual(set(includes(path, text)), set(logic))
            self.assertNotRegex(text, r"struct device|_lock\b|alloc|jiffies")
