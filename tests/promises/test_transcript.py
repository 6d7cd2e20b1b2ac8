# SPDX-License-Identifier: GPL-2.0-only
"""Only a guessed layout may change, and only along with its evidence."""

import unittest

from tests.promises.transcript import comparable


def lines(evidence, frame="D1-37 00", glass="0f"):
    return ["$ cat $debugfs/layout", f"> evidence: {evidence}", f"> {frame}",
            "$ chip glass", f"> glass {glass}"]


class Guesses(unittest.TestCase):
    def test_a_guess_may_be_corrected(self):
        self.assertEqual(*comparable(lines("inferred"),
                                     lines("datasheet", frame="D1-40 00")))

    def test_nothing_else_may_change(self):
        for then, now in (
                ("inferred", lines("inferred", frame="D1-40 00")),
                ("datasheet", lines("datasheet", frame="D1-40 00")),
                ("inferred", lines("datasheet", glass="00"))):
            self.assertNotEqual(*comparable(lines(then), now))
