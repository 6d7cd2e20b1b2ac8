# SPDX-License-Identifier: GPL-2.0-only
"""What a power-off leaves on the chips. No process lives to see that, so the
simulator prints it on the console.
"""

import re

from tests.guest.boards import Board, full_keymap

_KEYS = full_keymap("bu97520")
_CASES = {
    "bare": (Board(node=_KEYS),
             "powered 1 inhb 1 lit 0 saving 1 clock 0 breaches 0"),
    "switched": (Board(node=_KEYS, irq=True, vdd=5000000, inhb=True,
                       clock=600000),
                 "powered 0 inhb 0 lit 0 saving 1 clock 0 breaches 0"),
}

SCRIPT = "cd /sys/kernel/debug/bu9xsim\n" + "".join(
    f"echo {board.path} > plug; echo 1 > {board.name}-0/keys\n"
    f"grep -q '^lit 1' {board.name}-0/state || exit\n"
    for board, _ in _CASES.values())
TESTS = [f"shutdown.{name}" for name in _CASES]


def judge(line):
    """Turn the simulator's line into a result, and leave any other alone."""
    for name, (board, expected) in _CASES.items():
        if found := re.search(f"{board.name}:chip0: at shutdown: (.*)", line):
            good = found[1] == expected
            return f"{'ok' if good else 'not ok'} shutdown.{name} {found[1]}"
    return line
