# SPDX-License-Identifier: GPL-2.0-only
"""Line coverage of the driver, from the kernel's own gcov support."""

import base64
import collections
import functools
import json
import os
import shutil
import tempfile
from pathlib import Path

from tests.runner import kunit, suites
from tests.runner.tally import Job
from tools.vm import guest, kernels
from tools.vm.host import CACHE, run

KERNEL = "debug-6.1"
VARIANT = "-gcov"
WANTED_PERCENT = 95

_DUMP = """for file in $(find /sys/kernel/debug/gcov -name '*.gcda'); do
    echo "gcda ${file#/sys/kernel/debug/gcov} $(base64 -w0 < $file)"
done
"""


def _instrument(tree):
    for folder in (kernels.DRIVER, "kunit"):
        with open(tree / folder / "Makefile", "a") as makefile:
            makefile.write("GCOV_PROFILE := y\n")


class _Collector(Job):
    """Adds the counts that a guest prints to {file: {line: count}}."""

    def __init__(self, title, counts):
        super().__init__(title)
        self.counts = counts

    def line(self, text):
        if not text.startswith("gcda "):
            return super().line(text)

        _, name, data = text.split()
        with tempfile.TemporaryDirectory() as scratch:
            gcda = Path(scratch, Path(name).name)
            gcda.write_bytes(base64.b64decode(data))
            shutil.copy(Path(name).with_suffix(".gcno"), scratch)
            output = run("aarch64-linux-gnu-gcov", "--json-format", "--stdout",
                         gcda, cwd=Path(scratch))
        for file in json.loads(output[output.index("{"):])["files"]:
            _, ours, name = os.path.normpath(file["file"]).rpartition(
                f"/{kernels.DRIVER}/")
            if ours and name.endswith(".c"):
                for line in file["lines"]:
                    self.counts[name][line["line_number"]] += line["count"]


def measure(job):
    counts = collections.defaultdict(collections.Counter)
    build = functools.partial(guest.modules, variant=VARIANT,
                              change=_instrument)
    shutil.rmtree(CACHE / guest.build_folder(kernels.get(KERNEL), VARIANT),
                  ignore_errors=True)
    collector = _Collector(job.title, counts)
    kunit.as_module(collector, KERNEL, build, _DUMP)
    for parallel in (False, True):
        suites.in_guest(collector, KERNEL, parallel,
                        suites.guest_tests(KERNEL, parallel), build, _DUMP)
    job.failed += collector.failed

    missed = {name: [str(line) for line, count in sorted(lines.items())
                     if not count] for name, lines in sorted(counts.items())}
    for name, lines in missed.items():
        job.say(f"{name:25} {len(counts[name]) - len(lines):4} of "
                f"{len(counts[name]):4}  {' '.join(lines)}")
    total = sum(map(len, counts.values()))
    reached = total - sum(map(len, missed.values()))
    job.say(f"{reached} of {total} lines: {100 * reached / total:.1f} %")
    pure = [lines for name, lines in missed.items() if "logic/" in name]
    for name, good in (
            ("pure-logic", pure and not any(pure)),
            ("whole-driver", 100 * reached >= WANTED_PERCENT * total)):
        job.line(f"{'ok' if good else 'not ok'} {name}")
