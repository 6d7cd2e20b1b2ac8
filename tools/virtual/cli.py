# SPDX-License-Identifier: GPL-2.0-only
"""Run a panel's device tree files, and a program, on the real driver in an
arm64 guest whose chip is simulated. With no command, start a shell there."""

import argparse
import contextlib
import os
import re
import signal
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from tools.glasstable.parts import PARTS
from tools.vm import kernels, qemu
from tools.vm.host import Failure

from . import board, machine, panel, server, svg
from .session import Outcome, Session, say

# The same as timeout(1)'s.
TIMED_OUT, FAILED = 124, 125
_SECONDS = 300
_USAGE = """\
%(prog)s [--part NAME] [--file PATH]... [--package NAME]...
                  [--picture FILE.svg] [--serve [PORT]] [--timeout SECONDS]
                  [--interactive] PANEL... [-- COMMAND...]"""
_IN_THE_GUEST = """\
  panel [-w]                draw the glass; -w keeps drawing
  panel --text              print a line for each field, icon and output
  press KEY_UP [MS]         hold a key down, for 100 ms by default
  fault bus|dip|keys|none   fail the bus, dip the supply, stick SDO low; mend
"""
_EPILOG = f"""\
in the guest:
{_IN_THE_GUEST}
The exit status is COMMAND's. It is {TIMED_OUT} if time ran out, and {FAILED} \
if the board
did not come up, the chip saw a breach of its protocol or the kernel warned.
"""


def _package(name: str) -> str:
    if not re.fullmatch(r"[a-z0-9][a-z0-9+.-]+", name):
        raise argparse.ArgumentTypeError(f"{name!r} is no package's name")
    return name


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "seglcd-sim", _USAGE, __doc__, _EPILOG, allow_abbrev=False,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("panels", metavar="PANEL", type=Path, nargs="+",
        help="a .dtsi or .dtso that adds to &bu9xlcd, and may add to /")
    add("--part", metavar="NAME", type=str.lower, choices=PARTS,
        help="the chip, unless a PANEL has its compatible: "
        f"{', '.join(PARTS)} (default: {board.DEFAULT_PART})")
    add("--file", metavar="PATH", type=Path, action="append", default=[],
        help="copy this file or folder into the guest's working directory")
    add("--package", metavar="NAME", type=_package, action="append",
        default=[], help="add this package of Debian 12 to the guest")
    add("--picture", metavar="FILE.svg", type=Path,
        help="draw the glass as it was when the command ended")
    add("--serve", metavar="PORT", type=int,
        help="show the panel in a browser, on 127.0.0.1 (default: port "
        f"{server.PORT}, or a free one if that is taken)")
    add("--timeout", metavar="SECONDS", type=float,
        help=f"how long the command may run, or 0 for ever (default: "
        f"{_SECONDS}, but no limit in a terminal's shell or with --serve)")
    add("--interactive", action="store_true",
        help="give COMMAND the keyboard, as the shell has it")
    return parser


def _parse(words: Sequence[str]) -> argparse.Namespace:
    split = [*words, "--"].index("--")
    # argparse would take the PANEL of "--serve PANEL" for the port.
    options = [f"--serve={server.ANY_PORT}"
               if word == "--serve" and not following.isdigit() else word
               for word, following in zip(words[:split], [*words[1:], ""])]
    parser = _parser()
    args = parser.parse_intermixed_args(options)
    args.command = list(words[split + 1:])

    if args.serve is not None and not server.ANY_PORT <= args.serve < 65536:
        parser.error("--serve: a port is from 0 to 65535")
    if args.timeout is not None and not args.timeout >= 0:
        parser.error("--timeout: the time must be 0 or more")
    for path in args.panels:
        if not path.is_file():
            parser.error(f"{path}: no such file" + ". A command goes after --"
                         * (not args.command and path != args.panels[0]))
    if args.picture and (args.picture.is_dir()
                         or not os.access(args.picture.parent, os.W_OK)):
        parser.error(f"--picture: cannot write {args.picture}")

    args.interactive = (args.interactive or not args.command) and os.isatty(0)
    if args.timeout is None and not args.interactive and args.serve is None:
        args.timeout = _SECONDS
    return args


def _command(args: argparse.Namespace) -> list[str]:
    if args.command:
        return list(args.command)
    if args.interactive:
        return ["sh", "-c", 'echo "$0"; exec sh',
                f"The chip is simulated; the kernel and the driver are real."
                f"\n\n{_IN_THE_GUEST}  exit, or Ctrl-A X"]
    if args.serve is not None:
        # The page is still wanted when the shell has run out of input.
        return ["sh", "-c", "sh; while sleep 3600; do :; done"]
    return ["sh"]


def _mode(args: argparse.Namespace) -> str:
    """Say what the command's input and output are, for guest/run."""
    if args.interactive:
        return "interactive"
    return "terminal" if os.isatty(1) else "pipes"


def _status(outcome: Outcome, args: argparse.Namespace) -> int:
    """Say what went wrong, if anything did, and return the exit status."""
    console = outcome.console.replace("\r", "")
    healthy = "guest exit status 0" in console
    console = re.sub(r"(?m)^(guest (started|exit .*)|.*reboot: .*)\n", "",
                     console).rstrip()

    for breach in outcome.breaches:
        say(f"the chip saw a breach of its protocol: {breach}")
    if outcome.refused:
        raise Failure("the driver did not take the panel's node")
    if outcome.timed_out:
        say(f"the command was stopped after {args.timeout:g} s; see --timeout")
        return TIMED_OUT
    if outcome.status is None:
        # After Ctrl-A X, the emulator has gone without a word.
        if args.interactive and outcome.state and not console:
            return 0
        raise Failure(f"the guest stopped unexpectedly:\n{console}")
    if not healthy:
        raise Failure(f"the kernel warned:\n{console}")
    if outcome.status == 127 and args.command and not args.file:
        say("the guest has only busybox, and what --file and --package add")
    return FAILED if outcome.breaches else outcome.status


def _run(args: argparse.Namespace, stack: contextlib.ExitStack) -> int:
    files = machine.user_files(args.file, args.command)
    scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
    kernel = kernels.get(machine.KERNEL)
    emulator = qemu.virt(*machine.CLOCK)
    built = board.build(args.panels, args.part, kernel,
                        qemu.tree_source(emulator, scratch), scratch)
    front = panel.read(built, board.bindings(kernel))
    emulator += machine.boot_options(built, front, _command(args), _mode(args),
                                     files, args.package, scratch)

    session = Session(front, args.interactive, args.timeout or None)
    if args.serve is not None:
        page = stack.enter_context(
            server.serving(args.serve, front, session.set_key))
        session.watcher = page.show
        say(f"the panel is at {page.url}")
    outcome = session.run(emulator)

    if args.picture and outcome.state and outcome.status is not None:
        args.picture.write_text(svg.draw(front, outcome.state), "utf-8")
    elif args.picture:
        say("there is no picture, as the command did not end")
    return _status(outcome, args)


def main(words: Sequence[str]) -> int:
    args = _parse(words)
    # Leave by an exception, which ends the emulator and removes its files.
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        with contextlib.ExitStack() as stack:
            status = _run(args, stack)
        return status
    except BrokenPipeError:
        # Or Python complains again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return 128 + signal.SIGPIPE
    except (Failure, OSError) as error:
        say(str(error))
        return FAILED
