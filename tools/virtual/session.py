# SPDX-License-Identifier: GPL-2.0-only
"""Run the emulator, and talk to the guest.

The guest has four serial ports, so that nothing needs escaping: the kernel's
console, the command's standard output, its standard error, and one for
control. On that one the host sends lines of shell, and the guest these lines:

    note TEXT               something that the user should know
    refused                 the driver did not take the node
    started STATE           the command starts
    state STATE             the glass or the outputs have changed
    draw PID STYLE STATE    process PID asks for a picture
    input PID               it asks for more of standard input
    ended STATUS STATE      the command has ended
    breach TEXT             the chip saw this breach of the protocol
"""

import base64
import contextlib
import os
import queue
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from . import terminal, text
from .panel import Key, Panel, State

_PORTS = ("console", "stdout", "stderr", "control")
_BOOT_SECONDS = 300
# How long a guest may stay silent once its command has ended or been killed.
_END_SECONDS = 30
_INPUT_BYTES = 3072


@dataclass
class Outcome:
    refused: bool = False
    timed_out: bool = False
    status: int | None = None  # the command's, if it ended
    state: State | None = None  # the chip's at that moment
    breaches: list[str] = field(default_factory=list)
    console: str = ""


def say(message: str) -> None:
    print(f"seglcd-sim: {message}", file=sys.stderr, flush=True)


def _in_background(work: Callable[..., None], *arguments: object) -> None:
    threading.Thread(target=work, args=arguments, daemon=True).start()


class Session:
    """One run of the guest.

    With interactive set, QEMU connects the command to this terminal itself.
    """

    def __init__(self, panel: Panel, interactive: bool,
                 timeout: float | None) -> None:
        # If this is set before run(), it hears of each change of state.
        self.watcher: Callable[[State], None] | None = None
        self._panel = panel
        self._interactive = interactive
        self._timeout = timeout
        self._outcome = Outcome()
        self._deadline: float | None = None
        self._received: queue.Queue[tuple[str, bytes]] = queue.Queue()
        self._pairs = {port: socket.socketpair() for port in _PORTS
                       if port != "stdout" or not interactive}
        self._sending = threading.Lock()
        self._partial_line = b""

    def set_key(self, key: Key, down: bool) -> None:
        """Close or open a switch, for long enough that the driver notices."""
        self._send(f"echo {key.row} {key.column} > "
                   f"$sim/chip/key_{'down' if down else 'up'}; usleep 70000")

    def run(self, command: Sequence[str]) -> Outcome:
        with self._emulator(command):
            self._deadline = time.monotonic() + _BOOT_SECONDS
            open_ports = len(self._pairs)
            while open_ports:
                try:
                    port, data = self._received.get(timeout=0.2)
                    open_ports -= not data
                    self._take(port, data)
                except queue.Empty:
                    pass
                if self._is_hung():
                    break
        return self._outcome

    @contextlib.contextmanager
    def _emulator(self, command: Sequence[str]) -> Iterator[None]:
        ends = {port: pair[1].fileno() for port, pair in self._pairs.items()}
        devices = [f"socket,id={port},fd={fd}" for port, fd in ends.items()]
        if self._interactive:
            devices.append("stdio,id=stdout,mux=on,signal=off")
        # setpriv ends QEMU even if this process is killed outright.
        qemu = subprocess.Popen(
            ["setpriv", "--pdeathsig", "TERM", *command,
             *(word for device in devices for word in ("-chardev", device)),
             "-serial", "chardev:console", "-device", "pci-serial-4x,"
             "chardev1=stdout,chardev2=stderr,chardev3=control"],
            pass_fds=list(ends.values()), stderr=ends["console"],
            stdin=None if self._interactive else subprocess.DEVNULL,
            stdout=None if self._interactive else subprocess.DEVNULL)
        try:
            for port, (ours, theirs) in self._pairs.items():
                theirs.close()
                _in_background(self._receive, port, ours)
            yield
        finally:
            # SIGTERM first, as QEMU then restores the terminal's settings.
            qemu.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                qemu.wait(5)
            qemu.kill()
            qemu.wait()

    def _receive(self, port: str, connection: socket.socket) -> None:
        """Never stop reading: a serial port that has to wait drops bytes."""
        with contextlib.suppress(ConnectionError):
            while data := connection.recv(65536):
                self._received.put((port, data))
        self._received.put((port, b""))

    def _send(self, line: str) -> None:
        with self._sending, contextlib.suppress(ConnectionError):
            self._pairs["control"][0].sendall(f"{line}\n".encode())

    def _is_hung(self) -> bool:
        """Kill a command that is out of time; give up on a silent guest."""
        outcome = self._outcome
        if self._deadline is None or time.monotonic() < self._deadline:
            return False
        running = outcome.state and outcome.status is None
        if not running or outcome.timed_out:
            return True
        outcome.timed_out = True
        self._send("kill -KILL $(cat /run/pid)")
        self._deadline = time.monotonic() + _END_SECONDS
        return False

    def _take(self, port: str, data: bytes) -> None:
        if port == "console":
            self._outcome.console += data.decode(errors="replace")
        elif port == "control":
            *lines, self._partial_line = (self._partial_line
                                          + data).split(b"\n")
            for line in lines:
                word, _, rest = line.decode(errors="replace").partition(" ")
                self._obey(word, rest)
        else:
            stream = sys.stdout if port == "stdout" else sys.stderr
            stream.buffer.write(data)
            stream.buffer.flush()
        if self._outcome.status is not None:
            self._deadline = time.monotonic() + _END_SECONDS

    def _obey(self, word: str, rest: str) -> None:
        outcome = self._outcome
        if word == "note":
            say(rest)
        elif word == "refused":
            outcome.refused = True
        elif word == "started":
            self._deadline = self._timeout and time.monotonic() + self._timeout
            self._changed(rest)
            if self.watcher:
                self._send("(watch_state &)")
        elif word == "state" and outcome.status is None:
            self._changed(rest)
        elif word == "draw":
            pid, style, state = rest.split(" ", 2)
            self._answer(pid, self._draw(style, State.parse(state)))
        elif word == "input":
            _in_background(self._pass_input, rest)
        elif word == "ended":
            status, state = rest.split(" ", 1)
            outcome.status = int(status)
            self._changed(state)
        elif word == "breach":
            outcome.breaches.append(rest)

    def _changed(self, state: str) -> None:
        self._outcome.state = State.parse(state)
        if self.watcher:
            self.watcher(self._outcome.state)

    def _draw(self, style: str, state: State) -> bytes:
        if style == "text":
            return text.describe(self._panel, state).encode()
        return terminal.draw(self._panel, state, style == "colour").encode()

    def _answer(self, pid: str, answer: bytes) -> None:
        # In the background, as the process that asked may be gone.
        self._send(f"(echo {base64.b64encode(answer).decode()} | base64 -d "
                   f"> /run/answer.{int(pid)} &)")

    def _pass_input(self, pid: str) -> None:
        """A terminal is not read: that would stop a run in the background."""
        data = b""
        with contextlib.suppress(OSError):
            if not os.isatty(0):
                data = os.read(0, _INPUT_BYTES)
        self._answer(pid, data)
