# SPDX-License-Identifier: GPL-2.0-only
"""Show what the guest reports. Each of its lines starts with a word:

glass, outputs  that line of the simulated chip's state
caption         the latest command
evdev           a key event
frame           draw now, if this is a terminal
still           draw now, in any case
done            the programme has ended, after this much traffic
"""

import os
import shutil
import sys
from pathlib import Path

from tools.vm.host import run

HERE = Path(__file__).parent
_EVENTS_SHOWN = 4
_ASCII = str.maketrans("│╵╷║─╴╶═┘┐┤└┌├┴┬┼╔╗╚╝╲╱╳•█░°",
                       "||||---=+++++++++++++\\/Xo#.*")


class Screen:
    def __init__(self) -> None:
        self.summary = ""
        self._latest: dict[str, str] = {}
        self._events: list[str] = []
        self._height = 0
        size = shutil.get_terminal_size()
        # A frame that wraps or scrolls away cannot be drawn over.
        self._live = (sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
                      and size.columns >= 74 and size.lines >= 18)

    def feed(self, line: str) -> None:
        word, _, rest = line.partition(" ")
        if word in ("glass", "outputs", "caption"):
            self._latest[word] = rest
        elif word == "evdev":
            self._events.append(rest)
        elif word == "done":
            self.summary = rest
        elif word not in ("frame", "still"):
            print(line, file=sys.stderr, flush=True)
            self._height = 0
        elif self._live or word == "still":
            self._show(self._frame())

    def _frame(self) -> list[str]:
        state = "".join(f"{word} {self._latest[word]}\n"
                        for word in ("glass", "outputs"))
        panel = run("awk", "-v", f"colour={self._live:d}", "-f",
                    HERE / "draw.awk", HERE / "glass.csv", "-", stdin=state)
        events = ", ".join(self._events[-_EVENTS_SHOWN:]) or "no key yet"
        return [*panel.splitlines(), f"  evdev     {events}",
                f"  # {self._latest['caption']}"[:73], ""]

    def _show(self, lines: list[str]) -> None:
        text = "".join(f"{line}\n" for line in lines)
        if sys.stdout.encoding.lower() != "utf-8":
            text = text.translate(_ASCII)
        if self._live:
            text = text.replace("\n", "\033[K\n")
            if self._height:
                text = f"\033[{self._height}A{text}"
            self._height = len(lines)
        print(text, end="", flush=True)
