# SPDX-License-Identifier: GPL-2.0-only
"""The ways in which one cell may name strokes of a digit.

Only the whole table shows which is meant. BC1 is two strokes in a table that
also has A1 and D1, and an icon in any other.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from . import names
from .names import GAP, NUMBER

SEVEN = tuple("ABCDEFG")
HALVES = ("A1", "A2", "D1", "D2", "G1", "G2")
POINTS = ("DP", "P")
MARKS = (*POINTS, "COL")
# With this many of A to G under one number, the cells are surely a digit.
ENOUGH = 5

# Spellings that always mean a point or a colon, and those that may be icons.
SURE = {"DP": "DP", "DOT": "DP", "COLON": "COL", "COL": "COL"}
LIKELY = {"D.P.": "DP", "D.P": "DP", "PT": "DP", ".": "DP", ":": "COL"}
MARK = "|".join(map(re.escape, [*SURE, *LIKELY]))
JOINER = "[-_,/+&.\u3001 ]*"


class Style(NamedTuple):
    """1A, A1 and D1A are three styles. A glass may have digits in each."""

    prefix: str
    digit_first: bool
    lower: bool = False


PLAIN = Style("", True)


class Reading(NamedTuple):
    style: Style
    digit: int
    letters: tuple[str, ...]
    sure: bool  # it is an error, not an icon, if no digit has room for it
    declared: bool = False  # written as digit:1BC

    @property
    def is_mark(self) -> bool:
        return set(self.letters) <= set(MARKS)


@lru_cache(maxsize=4096)
def read(text: str) -> list[Reading]:
    """Return what the text may be, the likelier first."""
    declared = names.after(names.DIGIT, text)
    name = names.fold(text if declared is None else declared)
    found = (_digit_first(name), _letter_first(name), _joined_first(name))
    return [reading._replace(declared=declared is not None)
            for reading in found if reading]


def is_stroke(text: str) -> bool:
    """Tell if the text is almost certainly part of a digit."""
    return any(r.style.digit_first and set(r.letters) <= {*SEVEN, "DP"}
               for r in read(text))


def _reading(style: Style, digit: str, spelt: list[str]) -> Reading:
    letters = tuple({**SURE, **LIKELY}.get(name, name) for name in spelt)
    sure = len(spelt) == 1 and spelt[0] not in (*LIKELY, *HALVES[:4])
    return Reading(style, int(digit), letters, sure)


def _digit_first(name: str) -> Reading | None:
    """Read 1A, D1A and DIG1_SEG_A; 1BC, 1B/1C and 1(B,C)."""
    head = re.fullmatch(rf"(?:([^\W\d]{{1,8}}?){GAP})?{NUMBER}(.+)", name)
    if not head:
        return None
    prefix, digit, rest = head[1] or "", head[2], head[3]
    style = Style(prefix, True)
    if one := re.fullmatch(rf"(?:[-_ ]|\.(?!:))?(?:SEG{GAP})?"
                           f"({MARK}|[ADG][12]|[A-Z])", rest):
        return _reading(style, digit, [one[1]])

    # In 1A1D the second 1 is the digit again, and in 1G1G2 it is not.
    stroke = re.compile(
        f"(?:{prefix}{GAP}{digit}{GAP})?(?P<name>DP|DOT|COLON|COL|:"
        rf"|\.(?=[:+]|$)|G1(?=G2)|[ADG][12](?![A-Z])|[A-Z]){JOINER}")
    rest, spelt = re.sub(r"^[-_ ]?\(?|\)$", "", rest), []
    while match := stroke.match(rest):
        spelt.append(match["name"])
        rest = rest[match.end():]
    if rest or len(set(spelt)) != len(spelt) or len(spelt) < 2:
        return None
    return _reading(style, digit, spelt)


def _letter_first(name: str) -> Reading | None:
    """Read A1 and SEG_A1. G12 is digit 12's G; digit 2's G1 is G1-2."""
    match = re.fullmatch(
        rf"(?:(SEG){GAP})?(DP|DOT|D\.P\.?|[ADG][12](?=[-_ ])|[A-Z]){GAP}"
        + NUMBER, name)
    if not match:
        return None
    return _reading(Style(match[1] or "", False), match[3], [match[2]])


def _joined_first(name: str) -> Reading | None:
    """Read BC1, B,C1 and B1/C1."""
    numbers = set(re.findall("[0-9]+", name))
    letters = re.findall("[A-G]", name)
    if (len(numbers) != 1 or not 1 < len(letters) == len(set(letters))
            or not re.fullmatch(f"([A-G][0-9]*{JOINER})+[A-G]{NUMBER}", name)):
        return None
    return _reading(Style("", False), numbers.pop(), letters)
