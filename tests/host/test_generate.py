# SPDX-License-Identifier: GPL-2.0-only
"""What is generated is current, and the two tables of parts agree."""

import unittest

from tools.generate import facts, tree
from tools.vm.host import TOP, Failure


class Generated(unittest.TestCase):
    def test_nothing_is_stale(self):
        self.assertEqual([str(path.relative_to(TOP)) for path in tree.stale()],
                         [], 'run "make generate"')

    def test_an_edit_to_a_block_is_undone(self):
        text = (TOP / "tools/glasstable/parts.py").read_text()
        edited = text.replace("fifth_com=78", "fifth_com=79")
        self.assertNotEqual(edited, text)
        self.assertEqual(tree.refreshed(edited), text)

    def test_broken_markers_are_errors(self):
        text = (TOP / "tools/glasstable/parts.py").read_text()
        for word in "END glasstable-parts", "glasstable-parts":
            with self.assertRaises(Failure):
                tree.refreshed(text.replace(word, "other"))


class Witness(unittest.TestCase):
    def test_the_simulator_has_the_drivers_facts(self):
        """The guest tests try few of these values, or only from one side."""
        for part, sim in zip(facts.driver(), facts.simulator(), strict=True):
            pairs = {
                "code": sim.code, "pins": sim.pins, "inhb": sim.has_inhb,
                "pulse_ns": sim.pulse_ns, "dividers": sim.dividers,
                "osc_min_hz": 1000 * sim.osc_min_khz,
                "clock_max_hz": 1000 * sim.max_clock_khz,
                "clock_pin": sim.clock_pin, "pwm_input_pin": sim.pwmin_pin,
                "outputs_count": sim.outputs, "frame_inversion": sim.has_fl,
                "pwm_cycles": 16 * sim.pwm_step, "pwm_levels": sim.pwm_levels,
                "pwm_offset": sim.pwm_offset, "shared_rows": sim.shared_rows,
                "key_rows_first": sim.first_ks_pin,
                "key_columns_first": sim.first_ki_pin,
                "key_read_bits": sim.read_clocks,
                "key_scan_cycles": 2 * sim.scan_cycles,
            }
            if part.osc_hz:
                pairs.update(osc_hz=1000 * sim.osc_khz,
                             osc_max_hz=1000 * sim.osc_max_khz)
            for name, value in pairs.items():
                with self.subTest(part=part.name, fact=name):
                    self.assertEqual(getattr(part, name), value)
