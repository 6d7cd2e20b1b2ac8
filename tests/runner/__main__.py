# SPDX-License-Identifier: GPL-2.0-only
"""Run the tests. See Documentation/development/testing.rst."""

import argparse
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from tests.runner import coverage, kunit, mutants, suites, system
from tests.runner.tally import Job
from tools.vm import kernels
from tools.vm.host import JOBS

DEBUG, NEWEST = "debug-6.1", "debug-newest"
BUILT_IN = "built by kunit.py"
OLD, NEW = STOCK = "stock-6.1", "stock-6.12"
FOLDERS = ("host", "promises", "lint", "install", "matrix", "boards",
           "virtual", "newcomer")
GUEST = {"1 CPU": False, "2 CPUs": True}

# A plan is a list of (suite, kernel), the longest first so that the cores end
# together. What only repeats a suite on another kernel is in REST.
TEST = [("1 CPU", NEW), ("host", None), ("kunit", BUILT_IN),
        ("promises", None), ("2 CPUs", NEW)]
REST = [("1 CPU", NEWEST), ("matrix", None), ("1 CPU", DEBUG),
        ("install", None), ("2 CPUs", NEWEST), ("2 CPUs", DEBUG),
        ("virtual", None), ("lint", None), ("1 CPU", OLD), ("boards", None),
        ("system", OLD), ("system", NEW), ("kunit", NEWEST), ("kunit", DEBUG),
        ("2 CPUs", OLD)]
PLANS = {
    "test": TEST,
    "rest": REST,
    "all": REST + TEST,
    "soak": [("1 CPU", DEBUG), ("2 CPUs", DEBUG), ("newcomer", None),
             ("host", None), ("mutants", None)],
    "guest": [(boot, name) for boot in GUEST for name in (DEBUG, *STOCK)],
    "kunit": [("kunit", BUILT_IN)],
    "system": [("system", name) for name in STOCK],
    **{suite: [(suite, None)] for suite in (*FOLDERS, "mutants", "coverage")},
}


def arguments():
    parser = argparse.ArgumentParser(prog="python3 -m tests.runner",
                                     description=__doc__)
    parser.add_argument("plan", nargs="?", default="test", choices=PLANS)
    parser.add_argument("--kernel", action="append", choices=kernels.NAMES,
                        help="use only this kernel; may be repeated")
    parser.add_argument("-k", dest="pattern", default="",
                        help="only the guest tests or mutants that match this")
    parser.add_argument("-v", "--verbose", action="store_true",
                        help="name the tests that pass too")
    return parser.parse_args()


def jobs_for(suite, kernel, pattern):
    """Yield (title, function of a Job)."""
    if suite in GUEST:
        if tests := suites.guest_tests(kernel, GUEST[suite], pattern):
            yield f"{kernel}, {suite}", partial(
                suites.in_guest, name=kernel, parallel=GUEST[suite],
                tests=tests)
    elif suite == "kunit":
        if kernel == BUILT_IN:
            yield "kunit.py", kunit.built_in
        elif kernel.startswith("debug"):
            yield f"{kernel}, KUnit", partial(kunit.as_module, name=kernel)
    elif suite == "system":
        if kernel in STOCK:
            yield f"{kernel}, systemd", partial(system.boot, name=kernel,
                                                pattern=pattern)
    elif suite == "mutants":
        for name in mutants.MUTANTS:
            if pattern in name:
                yield name, partial(mutants.hunt, name=name)
    elif suite == "coverage":
        yield suite, coverage.measure
    else:
        yield suite, partial(suites.host, names=suites.modules_in(suite))


def jobs_of(args):
    entries = dict.fromkeys(
        (suite, name) for suite, usual in PLANS[args.plan]
        for name in (usual and args.kernel) or [usual])
    return [job for entry in entries for job in jobs_for(*entry, args.pattern)]


def main():
    args = arguments()
    # The test modules read this when jobs_of() imports them.
    if args.plan == "soak":
        os.environ["BU9XLCD_SOAK"] = "1"

    start = time.monotonic()

    def work(entry):
        job = Job(entry[0], args.verbose)
        with job.running():
            entry[1](job)
        return job

    with ThreadPoolExecutor(JOBS) as pool:
        jobs = list(pool.map(work, jobs_of(args)))
    failed = [f"{job.title}: {name}" for job in jobs for name in job.failed]
    passed = sum(len(job.passed) for job in jobs)
    for name in failed:
        print("failed:", name)
    print(f"took {time.monotonic() - start:.0f} s, and "
          f"{sum(os.times()[:4]):.0f} s of CPU time")
    print(f"{passed} passed, {len(failed)} failed")
    return 1 if failed or not passed else 0


sys.exit(main())
