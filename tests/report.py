# SPDX-License-Identifier: GPL-2.0-only
"""Run unittest modules, and print "ok NAME" or "not ok NAME" for each test.

The host and the guest both use this. A skipped test counts as failed.
"""

import sys
import unittest


def load(names):
    """Return the single tests in the named modules, classes or methods."""
    def flatten(suite):
        for item in suite:
            if isinstance(item, unittest.TestSuite):
                yield from flatten(item)
            else:
                yield item

    return list(flatten(unittest.defaultTestLoader.loadTestsFromNames(names)))


class Report(unittest.TestResult):
    def _complaints(self):
        kinds = (self.errors, self.failures, self.skipped,
                 self.expectedFailures)
        found = [entry for kind in kinds for entry in kind]
        for kind in kinds:
            kind.clear()
        return found

    def _print(self, name, complaints):
        for test, text in complaints[:3]:
            for line in f"{test}\n{text}".splitlines():
                print("#", line)
        print("not ok" if complaints else "ok", name, flush=True)

    def flush(self):
        """Report what went wrong between tests, as in setUpClass."""
        for complaint in self._complaints():
            self._print(complaint[0].id(), [complaint])

    def startTest(self, test):
        self.flush()

    def stopTest(self, test):
        self._print(test.id(), self._complaints())


if __name__ == "__main__":
    report = Report()
    unittest.TestSuite(load(sys.argv[1:])).run(report)
    report.flush()
