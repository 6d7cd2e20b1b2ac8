# SPDX-License-Identifier: GPL-2.0-only
"""Count results as they arrive from several jobs at once."""

import contextlib
import re
import threading
import time

from tools.vm.host import Failure

_lock = threading.Lock()


class Job:
    """Reads the lines that tests/report.py prints."""

    def __init__(self, title, verbose=False):
        self.title, self.verbose = title, verbose
        self.passed, self.failed = [], []
        self._details = []
        self._start = self._shown = self._latest = time.monotonic()

    def say(self, *lines):
        self._shown = time.monotonic()
        with _lock:
            for line in lines:
                print(f"[{self.title}] {line}", flush=True)

    def line(self, text):
        result = re.match(r"(not )?ok (\S+)", text)
        if text.startswith("progress: "):
            self.say(text)
        elif not result:
            self._details.append(text)
        else:
            (self.failed if result[1] else self.passed).append(result[2])
            if result[1] or self.verbose:
                self.say(*self._details,
                         f"{text} ({time.monotonic() - self._latest:.1f} s)")
            elif time.monotonic() - self._shown > 20:
                self.say(f"{len(self.passed)} passed so far")
            self._details, self._latest = [], time.monotonic()

    def expect(self, names):
        """Fail for the tests that gave no result."""
        missing = set(names) - {*self.passed, *self.failed}
        if missing or not names:
            raise Failure(f"{len(missing)} of {len(names)} tests did not run")

    @contextlib.contextmanager
    def running(self):
        try:
            yield
        except Failure as failure:
            self.line(str(failure))
            self.line("not ok the-job-as-a-whole")
        self.say(f"done in {time.monotonic() - self._start:.0f} s: "
                 f"{len(self.passed)} ok, {len(self.failed)} not ok")
