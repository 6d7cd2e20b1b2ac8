# SPDX-License-Identifier: GPL-2.0-only
"""The boards of the guest tests meet the binding."""

import tempfile
import unittest
from pathlib import Path

from tests.host import schema
from tests.runner import suites, tree
from tools.vm.qemu import compile_dts


class Boards(unittest.TestCase):
    def test_every_board_that_is_meant_to_work(self):
        valid = [board for board in tree.boards_of(suites.modules_in("guest"))
                 if board.valid]
        with tempfile.TemporaryDirectory() as scratch:
            dtb = Path(scratch, "boards.dtb")
            compile_dts("/dts-v1/;" + tree.benches(valid), dtb)
            self.assertEqual(len(schema.chips(dtb)),
                             sum(len(board.parts) for board in valid))
            self.assertEqual(schema.problems(dtb), [])
