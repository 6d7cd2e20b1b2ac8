# SPDX-License-Identifier: GPL-2.0-only
"""Where each bit of a part's frames goes, at one duty."""

import re
from typing import NamedTuple

from .parts import Chip


class Run(NamedTuple):
    """Consecutive bits. kind is display, zeros, each, msb, lsb or dd."""
    kind: str
    name: str
    start: int
    end: int
    first: int = 0  # the number of the first display bit


def _fields(chip: Chip) -> dict[str, tuple[str, int]]:
    """Return the kind and the width of each field, by its name in a frame."""
    fields = {}
    for name, bits in chip.widths.items():
        if name in ("EP", "PG"):
            fields[f"{name}1-{bits}"] = "each", bits
        elif name != "W1":
            fields[name] = "msb", bits
    for channel in range(1, chip.channels + 1):
        fields[f"W{channel}"] = ("lsb" if chip.w_lsb_first else "msb",
                                 chip.widths["W1"])
    return fields


def _runs(chip: Chip, line: str) -> list[Run]:
    runs: list[Run] = []
    fields = _fields(chip)
    for word in line.split():
        name, first = word, 0
        if word in fields:
            kind, bits = fields[word]
        elif found := re.fullmatch(r"D(\d+)(?:-(\d+))?", word):
            kind, first = "display", int(found[1])
            bits = int(found[2] or first) - first + 1
        elif word.startswith("0*"):
            kind, name, bits = "zeros", "0", int(word[2:])
        else:
            kind, name, bits = "dd", "DD", len(word)
        start = runs[-1].end if runs else 0
        runs.append(Run(kind, name, start, start + bits, first))
    return runs


class Layout:
    def __init__(self, chip: Chip, commons: int) -> None:
        duty = chip.duties[commons]
        self.frames = [_runs(chip, line) for line in duty.frames]

        order = range(1, commons + 1)[::-1 if chip.commons_reversed else 1]
        # By display bit. Those that this duty lacks are zeros.
        self.segments = dict(enumerate(
            ((pin, com) for pin in range(1, chip.pins + 1)
             if pin != duty.common_pin for com in order), 1))

    def dd(self, bits: str) -> str:
        """Return which frame these bits are. A lone frame counts as 00."""
        return bits[-2:] if len(self.frames) > 1 else "00"
