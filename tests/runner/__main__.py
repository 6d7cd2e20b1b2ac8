# SPDX-License-Identifier: GPL-2.0-only
"""Run the tests. See Documentation/testing.rst."""

import argparse
import functools
import os
import sys
from concurrent.futures import ThreadPoolExecutor

from tools.vm import kernels
from tools.vm.host import JOBS

PLANS = ("test", "all", "soak", "guest", "kunit", "host", "install", "matrix")
DEBUG, NEWEST, STOCK = "debug-6.1", "debug-newest", ("stock-6.1", "stock-6.12")


def arguments():
    parser = argparse.ArgumentParser(prog="python3 -m tests.runner",
                                     description=__doc__)
    parser.add_argument("plan", nargs="?", default="test", choices=PLANS)
    parser.add_argument("--kernel", action="append", choices=kernels.NAMES,
                        help="use only this kernel; may be repeated")
    parser.add_argument("-k", dest="pattern", default="",
                        help="only the guest tests that match this")
    parser.add_argument("-v", "--verbose", action="store_true",
                        help="name the tests that pass too")
    return parser.parse_args()


def plan(args):
    """Yield (title, function of a Job), the longest first."""
    from tests.runner import suites

    kinds = {"test": ("guest", "kunit", "host"),
             "all": ("guest", "kunit", "host", "install", "matrix"),
             "soak": ("guest", "host")}.get(args.plan, (args.plan,))
    names = args.kernel or {"all": (DEBUG, NEWEST, *STOCK),
                            "soak": (DEBUG,)}.get(args.plan, (DEBUG, *STOCK))
    for name in names:
        for parallel in (False, True) if "guest" in kinds else ():
            if tests := suites.guest_tests(name, parallel, args.pattern):
                yield (f"{name}, {'2 CPUs' if parallel else '1 CPU'}",
                       functools.partial(suites.in_guest, name=name,
                                         parallel=parallel, tests=tests))
        if "kunit" in kinds and name.startswith("debug"):
            yield f"{name}, KUnit", functools.partial(suites.kunit, name=name)
    for folder in ("host", "install", "matrix"):
        if folder in kinds:
            yield folder, functools.partial(suites.host,
                                            names=suites.modules_in(folder))


def main():
    args = arguments()
    # The test modules read this when they are imported.
    if args.plan == "soak":
        os.environ["BU9XLCD_SOAK"] = "1"
    from tests.runner.tally import Job

    def work(entry):
        job = Job(entry[0], args.verbose)
        with job.running():
            entry[1](job)
        return job

    with ThreadPoolExecutor(JOBS) as pool:
        jobs = list(pool.map(work, list(plan(args))))
    failed = [f"{job.title}: {name}" for job in jobs for name in job.failed]
    passed = sum(len(job.passed) for job in jobs)
    for name in failed:
        print("failed:", name)
    print(f"{passed} passed, {len(failed)} failed")
    return 1 if failed or not passed else 0


sys.exit(main())
