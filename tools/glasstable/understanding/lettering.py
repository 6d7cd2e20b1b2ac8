# SPDX-License-Identifier: GPL-2.0-only
"""Which letter a glass gives to which stroke of a digit."""

import re
from collections import Counter

from .. import names
from ..strokes import HALVES, MARKS, SEVEN
from .choices import Named

ABSENT = "-"
OUTER = SEVEN[:6]
# The rest of a 14-segment digit, as in the kernel's map_to_14segment.h.
KERNEL_INNER = ("G1", "G2", "H", "I", "J", "K", "L", "M")
USUAL_INNER = (*KERNEL_INNER, "N")
# Fewer letters than this after G are more likely icons than diagonals.
MIN_INNER = 4

HELP = r"""
    Vendors differ, so take the letters from the drawing in the datasheet, in
    this order. Give a letter twice for strokes that are tied, and - for one
    that is missing.
        3 4 5
         \|/       With sixteen strokes, start with the outer eight: top left,
        1- -2      top right, upper right, lower right, bottom left, bottom
         /|\       right, lower left, upper left.
        6 7 8"""


def is_valid(letters: list[str]) -> bool:
    if is_numerals(letters):
        return len(set(letters)) == len(letters) == len(SEVEN)
    pattern = "G1|G2|[G-Z]" if len(letters) == 8 else "[ADG][12]|[A-Z]"
    return (len(letters) in (7, 8, 14, 16) and set(letters) != {ABSENT}
            and all(re.fullmatch(f"-|{pattern}", name) for name in letters))


def is_numerals(letters: list[str]) -> bool:
    return bool(letters) and all(re.fullmatch("[0-9]", n) for n in letters)


def respell(cells: list[Named], numerals: list[str]) -> list[Named]:
    """Read B3 or 2-3 as the stroke that has the numeral 3, of digit 2."""
    if not numerals:
        return cells
    pattern = (f"(?:([A-O]){names.GAP}|{names.NUMBER}[-_. ])"
               f"([{''.join(numerals)}])")
    found = {named: match for named in cells
             if (match := re.fullmatch(pattern, names.fold(named.text)))}
    sizes = Counter(match[1] or match[2] for match in found.values())
    texts = {named: (match[2] or str(ord(match[1]) - ord("A") + 1))
             + SEVEN[numerals.index(match[3])]
             for named, match in found.items()
             if sizes[match[1] or match[2]] > 4}
    return [named._replace(text=texts.get(named, named.text))
            for named in cells]


def core(given: list[str]) -> set[str]:
    """Return the letters that show a group of cells to be a digit."""
    return {*SEVEN, *HALVES, *(given if len(given) == len(SEVEN) else ())}


def layout(found: set[str], given: list[str]) -> tuple[str, ...]:
    """Return a digit's letters in the binding's order, given those it has."""
    seven = tuple(given) if len(given) == len(SEVEN) else SEVEN
    inner = set(given if len(given) > len(SEVEN) else USUAL_INNER)
    inner -= {*seven, *SEVEN, ABSENT}
    split = {bar for bar in "AD"
             if bar not in found and {bar + "1", bar + "2"} <= found}
    if not (split or found & {"G1", "G2"}
            or len(found & inner) >= min(MIN_INNER, len(inner)) > 0):
        return seven
    if len(given) in (14, 16):
        return tuple(given)

    outer: list[str] = []
    for letter in OUTER:
        if letter in split:
            outer += [letter + "1", letter + "2"]
        else:
            outer += [letter] * (2 if split and letter in "AD" else 1)
    return (*outer, *(given if len(given) == 8 else KERNEL_INNER))


def is_foreign(found: set[str]) -> bool:
    """Tell if a 14-segment digit's letters differ from the kernel's."""
    return bool(found - {*OUTER, *KERNEL_INNER, *HALVES, *MARKS}
                and set(KERNEL_INNER) - found)
