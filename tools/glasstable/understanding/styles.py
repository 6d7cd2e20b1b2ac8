# SPDX-License-Identifier: GPL-2.0-only
"""Settle in which styles a glass names its digits, and so what each cell is.

A1 is a stroke where B1 to G1 go with it, and else an icon. Where both 1A and
A1 have all their fellows, the glass has two rows of digits.
"""

from collections import defaultdict
from typing import NamedTuple

from .. import strokes
from ..strokes import PLAIN, Reading, Style
from .cells import Named

# So many of A to G under one number are no accident.
ENOUGH = 5
# Each further row of digits is numbered from a multiple of this.
ROW = 100


class Item(NamedTuple):
    reading: Reading
    named: Named


def read(cells: list[Named], core: set[str]) -> tuple[list[Item], set[Style]]:
    """Return the cells that may belong to a digit, and the styles in use."""
    readings = _readings(cells)
    whole = _whole_digits(readings, core)
    offsets: dict[Style, int] = {}
    taken: set[int] = set()
    for style in sorted(whole, key=lambda s: (s != PLAIN, -len(whole[s]), s)):
        offsets[style] = 0
        while taken & {number + offsets[style] for number in whole[style]}:
            offsets[style] += ROW
        taken |= {number + offsets[style] for number in whole[style]}

    items = []
    for named in cells:
        for reading in readings[named]:
            style, digit, *_ = reading
            if not style.prefix or style in whole or reading.declared:
                items.append(Item(reading._replace(
                    digit=digit + offsets.get(style, 0)), named))
                break
    return items, {PLAIN, *whole}


def _readings(cells: list[Named]) -> dict[Named, list[Reading]]:
    """Letter case counts only where it tells 1a from 1A.

    1col and 1COL are no sign of that, since a colon has two dots.
    """
    texts = {named.text for named in cells
             if any(not one.is_mark for one in strokes.read(named.text))}
    cased = sum(text.islower() and text.upper() in texts
                for text in texts) >= ENOUGH
    return {named: [
        reading._replace(style=reading.style._replace(
            lower=cased and named.text.islower()))
        for reading in strokes.read(named.text)] for named in cells}


def _whole_digits(readings: dict[Named, list[Reading]],
                  core: set[str]) -> dict[Style, set[int]]:
    letters: dict[tuple[Style, int], set[str]] = defaultdict(set)
    single = set()
    for ways in readings.values():
        for style, digit, spelt, *_ in ways:
            if set(spelt) <= core:
                letters[style, digit].update(spelt)
                if len(spelt) == 1:
                    single.add((style, digit))
    whole = defaultdict(set)
    for style, digit in single:
        if len(letters[style, digit]) >= ENOUGH:
            whole[style].add(digit)
    return dict(whole)
