# SPDX-License-Identifier: GPL-2.0-only
"""PG, EP and CT, where the datasheets' small print decides."""

import errno

from tests.guest.boards import Board, outputs
from tests.guest.case import Case, suspend
from tests.guest.chips import ROHM

FEW = {(part, count): Board(part, outputs(count) if count else "")
       for part in ROHM for count in (0, 2)}
FOLLOWING = Board("bu97600fuv",
                  outputs(9) + "rohm,external-pwm-pins = <2 9>;")
CT4 = Board("bu91530", "rohm,contrast = <11>;")


class Outputs(Case):
    def test_pins_that_are_no_outputs_keep_the_reset_value(self):
        self.each(FEW, lambda panel, key: self.assertState(
            panel, pg=(1 << key[1]) - 1, ep=0))


class Gate(Case):
    """P2 has a PG bit, and P9 has only EP."""

    def test_a_line_gates_an_output_that_follows_pwmin(self):
        panel = self.plug(FOLLOWING)
        for line in (1, 8):
            self.assertEqual(panel.outputs[line], "ext")
            panel.log()
            lines = panel.lines({line: 0})
            for level in (1, 0, 1):
                lines.set(level)
                self.assertEqual(lines.get(), [level])
            lines.close()
            self.assertEqual(panel.log("output"), [
                f"output {line + 1} {word}" for word in ("low", "ext") * 2])

    def test_shut_gates_stay_shut_and_pwmin_stays_an_input(self):
        panel = self.plug(FOLLOWING)
        lines = panel.lines({1: 0, 8: 0})
        self.addCleanup(lines.close)
        panel.log()
        panel["segments"] = "ff" * 37
        suspend()
        self.assertEqual(panel.log("output"), [])
        self.assertEqual(panel.outputs[:9], ["low"] * 9)
        self.assertNotEqual(panel.count("ep"), 0)


class Contrast(Case):
    def test_the_bu91530_gets_the_nearest_step_to_ct_4(self):
        panel = self.plug(CT4)
        self.assertEqual(len(self.messages("^bu9xlcd .*rohm,contrast")), 1)
        self.assertNotIn("11", panel["contrast_available"].split())
        with self.fails(errno.EINVAL):
            panel["contrast"] = 11
        self.assertEqual((panel["contrast"], panel.count("ct")), ("10", 5))
