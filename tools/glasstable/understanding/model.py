# SPDX-License-Identifier: GPL-2.0-only
"""The glass as it was understood."""

import shlex
from dataclasses import dataclass, field
from typing import NamedTuple

from ..reading.table import Entry
from ..report import Cell


class Named(NamedTuple):
    """One segment, and its cell's text once the options have renamed it."""

    entry: Entry
    text: str
    handle: str  # what an option calls it: its text, or its place
    chosen: bool  # an option has said what it is

    @property
    def cell(self) -> Cell:
        return self.entry.cell

    def option(self, name: str, value: str | None = None) -> str:
        """Write the option that makes something else of this segment."""
        word = self.handle if value is None else f"{self.handle}={value}"
        quoted = shlex.quote(word)
        if quoted[-1] in ".,:":  # not to be read as the sentence's
            quoted = f"'{word}'"
        return f"--{name} {quoted}"


@dataclass
class Digit:
    """The strokes are in the binding's order, and None where it has none."""

    number: int
    strokes: list[Named | None]
    dot: list[Named] = field(default_factory=list)
    colon: list[Named] = field(default_factory=list)

    @property
    def cell(self) -> Cell:
        return next(named.cell for named in self.strokes if named)

    @property
    def is_half(self) -> bool:
        b = 2 if len(self.strokes) == 16 else 1
        return [at for at, named in enumerate(self.strokes)
                if named] == [b, b + 1]


@dataclass
class Field:
    node: str
    digits: list[Digit]
    minus: list[Named] = field(default_factory=list)


class Icon(NamedTuple):
    label: str
    segments: list[Named]  # a bar has several, from its lowest level up


class Glass(NamedTuple):
    fields: list[Field]
    icons: list[Icon]
