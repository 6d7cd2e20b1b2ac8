# SPDX-License-Identifier: GPL-2.0-only
"""The base of every guest test. A breach or a kernel warning fails it."""

import contextlib
import errno
import os
import random
import re
import subprocess
import time
import unittest

from tests.guest import files
from tests.guest.panel import SIM, Panel

SEED = os.environ.get("BU9XLCD_SEED") or "1"
SOAK = os.environ.get("BU9XLCD_SOAK") == "1"


def run(*command, stdin=None, status=0):
    done = subprocess.run([str(word) for word in command], input=stdin,
                          text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, check=False)
    assert done.returncode == status, \
        f"{command} gave status {done.returncode}:\n{done.stdout}"
    return done.stdout


def suspend(wake_ms=50):
    """Suspend to idle, until something wakes the system or the time is up."""
    SIM["wake_ms"] = wake_ms
    try:
        files.write("/sys/power/state", "freeze")
    finally:
        SIM["wake_ms"] = 0


def unloads_the_module(test):
    """Run a test early in its boot. Later ones hold a GPIO line over an
    unbind, after which Linux 6.1 never lets go of the module.
    """
    test.early = True
    return test


class Case(unittest.TestCase):
    # Whether it needs two CPUs, and so real time. Otherwise the clock counts
    # instructions, and a test may rely on how long things take.
    parallel = False
    # Whether it needs a kernel with fault injection or kmemleak.
    debug_kernel = False
    maxDiff = None

    def setUp(self):
        self.random = random.Random(f"{SEED} {self.id()}")
        self._plugged = []
        self._kmsg = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self._kmsg, 0, os.SEEK_END)
        self.addCleanup(os.close, self._kmsg)
        self.addCleanup(self.messages)
        self.addCleanup(self.unplug)

    def messages(self, pattern=""):
        """Return the matching lines of the kernel's log since the last call.
        """
        lines = []
        with contextlib.suppress(BlockingIOError):
            while True:
                record = os.read(self._kmsg, 8192).decode(errors="replace")
                lines.append(record.split(";", 1)[1].split("\n", 1)[0])
        text = "\n".join(lines)
        if fault := re.search(files.read("/kernel-faults"), text):
            self.fail(text[max(fault.start() - 400, 0):][:8000])
        return [line for line in lines if re.search(pattern, line)]

    def plug_all(self, board):
        SIM["plug"] = board.path
        self._plugged.append((board, []))
        self._plugged[-1][1].extend(
            Panel(board, index) for index in range(len(board.parts)))
        return self._plugged[-1][1]

    def plug(self, board, refresh_ms=0):
        """Plug a board that must bind. No refresh hides a lost frame."""
        panel = self.plug_all(board)[0]
        if not panel.bound:
            self.fail(f"not bound: {self.messages()}")
        if refresh_ms is not None:
            panel["refresh_ms"] = refresh_ms
        return panel

    def unplug(self):
        """Unbind first, so that the power-down is checked too."""
        breaches = []
        # On Linux 6.1, a line that outlives its chip pins our module.
        lamps = files.Folder("/sys/bus/platform/drivers/leds-gpio")
        for name in lamps.names("benches"):
            lamps["unbind"] = name
        while self._plugged:
            board, panels = self._plugged.pop()
            try:
                for panel in panels:
                    if board.spi is not None and "fail" in panel.bus:
                        panel.bus["fail"] = "0 0"
                    if panel.bound:
                        panel.unbind()
                    breaches += panel.sim["breaches"].splitlines()
            finally:
                SIM["unplug"] = board.path
        self.assertEqual(breaches, [])

    def each(self, boards, check):
        """Call check(panel, key) with each of {key: board} plugged in turn."""
        for key, board in boards.items():
            with self.subTest(key):
                try:
                    check(self.plug(board), key)
                finally:
                    self.unplug()

    @contextlib.contextmanager
    def fails(self, number):
        with self.assertRaises(OSError) as caught:
            yield
        self.assertEqual(errno.errorcode[caught.exception.errno],
                         errno.errorcode[number])

    def eventually(self, probe, expected, seconds=2, step=0.005):
        end = time.monotonic() + seconds
        while (seen := probe()) != expected and time.monotonic() < end:
            time.sleep(step)
        self.assertEqual(seen, expected)

    def assertState(self, panel, file="state", **expected):
        state = panel.state(file)
        self.assertEqual({key: state[key] for key in expected}, expected)
