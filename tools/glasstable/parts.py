# SPDX-License-Identifier: GPL-2.0-only
"""The segment pins and duties of each chip."""

from collections.abc import Sequence
from typing import NamedTuple


class Part(NamedTuple):
    compatible: str
    pins: Sequence[int]
    duties: tuple[int, ...]
    fifth_com: int = 0  # the pin that is COM5 at 1/5 duty
    has_inhb: bool = False

    @property
    def name(self) -> str:
        return self.compatible.partition(",")[2]

    @property
    def title(self) -> str:
        return f"the {self.name.upper() or 'largest chip'}"

    def pins_at(self, duty: int) -> list[int]:
        return [pin for pin in self.pins if duty < 5 or pin != self.fifth_com]


# BEGIN glasstable-parts: "make generate" writes this from logic/parts.c
PARTS = {part.name: part for part in (
    Part("rohm,bu91510", range(1, 55),
         (3, 4), fifth_com=0, has_inhb=True),
    Part("rohm,bu91530", range(1, 91),
         (1, 3, 4, 5), fifth_com=78, has_inhb=False),
    Part("rohm,bu97510", range(1, 55),
         (3, 4), fifth_com=0, has_inhb=True),
    Part("rohm,bu97520", range(1, 70),
         (3, 4), fifth_com=0, has_inhb=True),
    Part("rohm,bu97600fuv", range(1, 38),
         (1, 2, 3, 4), fifth_com=0, has_inhb=True),
    Part("rohm,bu97600fv", [*range(5, 28), *range(32, 38)],
         (1, 2, 3, 4), fifth_com=0, has_inhb=True),
    Part("onnn,lc75823", range(1, 53),
         (3,), fifth_com=0, has_inhb=True),
    Part("onnn,lc75824", range(1, 52),
         (4,), fifth_com=0, has_inhb=True),
    Part("onnn,lc75853", range(1, 43),
         (3,), fifth_com=0, has_inhb=False),
    Part("onnn,lc75854", range(1, 42),
         (4,), fifth_com=0, has_inhb=False),
)}
# END glasstable-parts

ANY = Part("", range(1, max(max(part.pins) for part in PARTS.values()) + 1),
           tuple(sorted({duty for part in PARTS.values()
                         for duty in part.duties})))
