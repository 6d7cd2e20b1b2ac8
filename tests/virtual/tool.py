# SPDX-License-Identifier: GPL-2.0-only
"""Run tools/seglcd-sim as a user does, from a folder of the user's own.

Nothing here is timed: each check waits for the output that it needs.
"""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import tempfile
import termios
import time
import unittest
from pathlib import Path

from tools.vm import apt
from tools.vm.host import CACHE, TOP

TOOL = TOP / "tools/seglcd-sim"
ENV = {**os.environ, "TERM": "xterm", "LC_ALL": "C.UTF-8", "COLUMNS": "80",
       "LINES": "24", "BU9XLCD_CACHE": str(CACHE)}
# Only a hang takes this long, even with downloads or a wait for the cache.
PATIENCE = 1200


def emulators_of(process):
    """Return the ids of the QEMUs in the session that a process began."""
    apt.install("procps")
    found = subprocess.run(["pgrep", "-s", str(process.pid), "-r", "RSD",
                            "qemu-system"], capture_output=True, text=True)
    return found.stdout.split()


def stop(process):
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGTERM)
        process.wait()


class Project(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return name

    def sim(self, *words, script=None, status=0, stdin=b""):
        """Return standard output as bytes, and standard error as text."""
        command = ["--", "sh", "-ec", script] if script else []
        done = subprocess.run([TOOL, *words, *command], cwd=self.folder,
                              env=ENV, input=stdin, capture_output=True,
                              timeout=PATIENCE)
        errors = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, status, (done.stdout, errors))
        return done.stdout, errors

    def start(self, *command, env=ENV):
        # A suite that was started with & would pass on an ignored SIGINT.
        command = ("env", "--default-signal=INT", *command)
        process = self.enterContext(subprocess.Popen(
            command, cwd=self.folder, env=env, stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            start_new_session=True))
        self.addCleanup(stop, process)
        return process

    def line_with(self, process, text):
        seen = ""
        for line in process.stdout:
            if text in line:
                return line.strip()
            seen += line
        self.fail(f"no {text!r} in:\n{seen}")

    def until(self, look, wanted):
        deadline = time.monotonic() + 120
        while (seen := look()) != wanted and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertEqual(seen, wanted)


class Terminal:
    """Runs a command on a terminal of 80 by 24."""

    def __init__(self, test, *command, cwd=TOP):
        self.test = test
        self.unread = b""
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        self.process = subprocess.Popen(
            command, cwd=cwd, env=ENV, stdin=slave, stdout=slave, stderr=slave,
            start_new_session=True)
        os.close(slave)
        test.addCleanup(os.close, self.master)
        test.addCleanup(stop, self.process)

    def until(self, text):
        while text.encode() not in self.unread:
            ready = select.select([self.master], [], [], PATIENCE)[0]
            try:
                more = os.read(self.master, 4096) if ready else b""
            except OSError:
                more = b""
            if not more:
                self.test.fail(f"no {text!r} after:\n"
                               + self.unread.decode(errors="replace"))
            self.unread += more
        before, _, self.unread = self.unread.partition(text.encode())
        return before.decode()

    def type(self, text):
        os.write(self.master, text.encode())

    def command(self, line):
        self.type(line + "\n")
        return self.until("guest:")
