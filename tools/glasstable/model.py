# SPDX-License-Identifier: GPL-2.0-only
"""What is on a glass: fields of digits, bars and icons.

The classes take any type for a segment. It is a cell while a table is being
understood, and a (pin, COM) pair of the chip once the wiring is known.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

Segment = tuple[int, int]
S = TypeVar("S")
T = TypeVar("T")


@dataclass
class Digit(Generic[S]):
    """The strokes are in the binding's order, with None for a missing one.

    There are 7, 14 or 16 of them.
    """

    strokes: list[S | None]
    dot: list[S] = field(default_factory=list)
    colon: list[S] = field(default_factory=list)
    number: int = 0  # in the pin table, if there is one

    @property
    def segments(self) -> list[S]:
        return [*filter(None, self.strokes), *self.dot, *self.colon]

    @property
    def is_half(self) -> bool:
        b = 2 if len(self.strokes) == 16 else 1
        return [at for at, s in enumerate(self.strokes) if s] == [b, b + 1]


@dataclass
class Field(Generic[S]):
    node: str
    digits: list[Digit[S]]
    minus: list[S] = field(default_factory=list)

    @property
    def segments(self) -> list[S]:
        return self.minus + [s for d in self.digits for s in d.segments]


@dataclass
class Icon(Generic[S]):
    label: str
    segments: list[S]  # a bar has several, from its lowest level up


@dataclass
class Glass(Generic[S]):
    fields: list[Field[S]]
    icons: list[Icon[S]]

    def map(self, new: Callable[[S], T]) -> "Glass[T]":
        """Return the same glass with new(segment) in place of each segment."""
        def each(segments: list[S]) -> list[T]:
            return list(map(new, segments))

        return Glass([Field(f.node, [
            Digit([new(s) if s else None for s in d.strokes], each(d.dot),
                  each(d.colon), d.number) for d in f.digits], each(f.minus))
            for f in self.fields],
            [Icon(icon.label, each(icon.segments)) for icon in self.icons])
