# SPDX-License-Identifier: GPL-2.0-only
"""The planted faults, which are seldom run, still fit the driver's text."""

import unittest

from tests.runner import mutants, suites


class InStep(unittest.TestCase):
    def test_each_fault_has_its_place_and_its_test(self):
        for name, (pattern, *_) in mutants.MUTANTS.items():
            with self.subTest(name):
                mutants.planted(name)
                self.assertTrue(any(
                    suites.guest_tests(mutants.KERNEL, parallel, pattern)
                    for parallel in (False, True)))
