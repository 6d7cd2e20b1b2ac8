# SPDX-License-Identifier: GPL-2.0-only
"""Run unittest modules on the host, or in the guest."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests import report
from tests.runner import shutdown, tree
from tools.vm import guest, kernels
from tools.vm.host import TOP, Failure
from tools.vm.qemu import Machine


def modules_in(folder):
    return [f"tests.{folder}.{path.stem}"
            for path in sorted(TOP.glob(f"tests/{folder}/test_*.py"))]


def host(job, names):
    with subprocess.Popen(
            [sys.executable, "-m", "tests.report", *names], cwd=TOP, text=True,
            errors="replace", stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT) as process:
        for line in process.stdout:
            job.line(line.rstrip("\n"))
    if process.returncode or not job.passed + job.failed:
        raise Failure(f"no result, or exit status {process.returncode}")


def _late(test):
    return not hasattr(getattr(test, test.id().rpartition(".")[2]), "early")


def guest_tests(kernel, parallel, pattern=""):
    """Name the guest tests for one boot."""
    debug = kernel.startswith("debug")
    tests = [test.id()
             for test in sorted(report.load(modules_in("guest")), key=_late)
             if getattr(test, "parallel", False) == parallel
             and re.search(pattern, test.id())
             and (debug or not getattr(test, "debug_kernel", False))]
    if tests and debug:
        tests += [test.id() for test in report.load(["tests.guest.last"])]
    return tests


def python_files(scratch, *folders):
    target = scratch / "tests"
    for folder in "guest", "glass", *folders:
        shutil.copytree(TOP / "tests" / folder, target / folder,
                        ignore=shutil.ignore_patterns("__pycache__"))
    # The guest has no tools/, so it imports glass2dts as tests.glasstable.
    shutil.copytree(TOP / "tools/glasstable", target / "glasstable",
                    ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(TOP / "tests/report.py", target)
    guest.compile_python(scratch)
    return target


def in_guest(job, name, parallel, tests, build=guest.modules, finally_="",
             files=()):
    """Boot once and run the tests; build makes the modules."""
    kernel = kernels.get(name)
    settings = " ".join(f"{key}={shlex.quote(os.environ.get(key, ''))}"
                        for key in ("BU9XLCD_SEED", "BU9XLCD_SOAK"))
    boards = tree.boards_of([shutdown.__name__, *sorted(
        {test.rsplit(".", 2)[0] for test in tests})])
    # One boot leaves deferring to the driver, as the core would do it first.
    options = "" if parallel else "fw_devlink=permissive"
    # Those that are built in have no file. A missing one fails its tests.
    script = (f"modprobe -qa {' '.join(kernels.MODULES)}\n"
              "modprobe bu9xsim && modprobe bu9xlcd || exit\n"
              f"{settings} python3.11 -m tests.report {' '.join(tests)} "
              f"|| exit\n{finally_}\n{shutdown.SCRIPT}")
    with tempfile.TemporaryDirectory() as scratch:
        Machine(kernel, script, tree.benches(boards),
                build(kernel, Path(scratch)),
                {"tests": python_files(Path(scratch)), **dict(files),
                 "usr/local/bin/seglcd": TOP / "tools/seglcd"},
                "python", not parallel, options).run(
                    lambda line: job.line(shutdown.judge(line)), 3600)
    job.expect(tests + shutdown.TESTS)
