# SPDX-License-Identifier: GPL-2.0-only
"""Gather the cells that name strokes into digits.

A1 is a stroke if the table also has B1 to G1, and otherwise an icon. If it has
both 1A to 1G and A1 to G1, the glass has two rows of digits.
"""

from collections import Counter, defaultdict
from typing import NamedTuple

from .. import font, strokes
from ..report import Report, TableError, Topic, spans
from ..strokes import ENOUGH, PLAIN, SEVEN, Reading, Style
from . import lettering
from .choices import Choices, Digit, Named

# This many strokes make a digit, even if it can show no figure.
MIN_STROKES = 4
# Each further row of digits is numbered from a multiple of this.
ROW = 100


class Item(NamedTuple):
    reading: Reading
    named: Named


def read_styles(cells: list[Named],
                letters: list[str]) -> tuple[list[Item], set[Style]]:
    """Return the cells that may belong to a digit, and the styles in use."""
    readings = _readings(cells)
    whole = _whole_digits(readings, lettering.core(letters))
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


def by_digit(items: list[Item]) -> list[tuple[int, list[Item]]]:
    groups = defaultdict(list)
    for item in items:
        groups[item.reading.digit].append(item)
    return sorted(groups.items())


def _readings(cells: list[Named]) -> dict[Named, list[Reading]]:
    """Letter case matters only if the table has both 1a and 1A.

    1col and 1COL do not count, since they may be the two dots of one colon.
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


def collect(cells: list[Named], choices: Choices,
            report: Report) -> tuple[dict[int, Digit], list[Item]]:
    """Return the digits, and the numbered cells that belong to no digit."""
    items, used = read_styles(cells, choices.lettering)
    digits, strays = {}, []
    for number, group in by_digit(items):
        candidate = Candidate(number, group, choices.lettering, set())
        odd = candidate.is_declared_odd(choices)
        if candidate.cells and (odd or candidate.is_likely(used)):
            candidate.check(odd, report)
            digits[number] = candidate.digit
            strays += candidate.rest
        else:
            strays += group
    for number in choices.odd_digit:
        if number not in digits and not report.failed:
            raise TableError(f"--odd-digit {number}: no cell has a stroke of "
                             f"that digit; the digits are {spans(digits)}")
    return digits, strays


class Candidate:
    """The digit that the cells with one number would make."""

    def __init__(self, number: int, group: list[Item], given: list[str],
                 preferred: set[Style]) -> None:
        self.number, self.group, self.given = number, group, given
        core = lettering.core(given)
        sizes = Counter(item.reading.style for item in group
                        for letter in item.reading.letters if letter in core)
        # A complete digit may mix the styles 1A and B1. If strokes are missing
        # or doubled, only the cells of one style are taken.
        self._take([item for item in group if item.reading.style in {
            other.reading.style for other in group
            if len(other.reading.letters) == 1
            and other.reading.letters[0] in core}])
        if self.missing or self.doubled:
            best = max(sizes, default=None, key=lambda style: (
                style in preferred and sizes[style] > 1, sizes[style],
                style.digit_first))
            self._take([item for item in group if best and (
                item.reading.style == best or item.named.chosen
                or item.reading.declared)])

    def _take(self, own: list[Item]) -> None:
        self.letters = {letter for reading, named in own
                        for letter in reading.letters
                        if len(reading.letters) == 1 or reading.declared
                        or letter in ("G1", "G2")}
        self.layout = lettering.layout(self.letters, self.given)
        self.found: dict[str, Named] = {}
        self.cells: list[Item] = []
        self.doubled: list[Item] = []
        for item in sorted(own, key=lambda item: len(item.reading.letters)):
            letters = set(item.reading.letters)
            if not letters <= set(self.layout):
                continue
            if letters.isdisjoint(self.found):
                self.found.update(dict.fromkeys(letters, item.named))
                self.cells.append(item)
            elif len(letters) == 1 or item.reading.declared:
                self.doubled.append(item)
        self.missing = [letter for letter in dict.fromkeys(self.layout)
                        if letter not in (*self.found, lettering.ABSENT)]
        self.tied = ["+".join(reading.letters) for reading, _ in self.cells
                     if len(reading.letters) > 1]
        self.rest = [item for item in self.group
                     if item not in self.cells + self.doubled]
        self.digit = Digit(list(map(self.found.get, self.layout)),
                           number=self.number)

    def is_declared_odd(self, choices: Choices) -> bool:
        return self.number in choices.odd_digit or any(
            reading.declared for reading, _ in self.group)

    def is_likely(self, used: set[Style]) -> bool:
        """Tell if the cells are likely to be a digit.

        A lone 3D or B4 is an icon, and so is 1BC unless it has a point.
        """
        if not any(item.reading.style in used for item in self.cells):
            return not self.missing
        if all(len(item.reading.letters) > 1 for item in self.cells):
            if not any(item.reading.is_mark for item in self.rest):
                return False
        return (len(self.found) >= MIN_STROKES
                or len(self.found) > 1 and bool(font.figures(self.digit)))

    def check(self, may_be_odd: bool, report: Report) -> None:
        if (len(self.layout) > len(SEVEN) and len(self.given) <= len(SEVEN)
                and lettering.is_foreign(self.letters | set(self.found))):
            report.error(self.cells[0].named.cell, "the inner strokes are not "
                         "lettered G1, G2 and H to M: give --lettering "
                         "1,2,3,4,5,6,7,8 with a letter in place of each "
                         "number." + lettering.HELP)
            return
        for reading, named in self.doubled:
            letter = min(set(reading.letters) & self.found.keys())
            lacks = f", and it lacks {', '.join(self.missing)}"
            report.error(named.cell, f"stroke {letter} of digit {self.number} "
                         f"is already at {self.found[letter].cell}"
                         f"{lacks * bool(self.missing)}: correct one, or see "
                         "--rename and --icon")
        if (self.tied or self.missing) and not (may_be_odd or self.doubled):
            self._note_oddness(report)

        sizes = Counter(reading.style for reading, named in self.cells
                        if not named.chosen)
        for reading, named in self.cells:
            if len(sizes) > 1 == sizes[reading.style] and not named.chosen:
                report.suggest(named.cell, "taken as a stroke, though written "
                               "unlike the others; if it is none, see --icon",
                               Topic.STROKES)

    def _note_oddness(self, report: Report) -> None:
        what = " and ".join(
            [f"lacks stroke {', '.join(self.missing)}"] * bool(self.missing)
            + [f"has {', '.join(self.tied)} tied"] * bool(self.tied))
        if self.digit.is_half:
            what = "is taken as a half digit"
        elif len(self.layout) == len(SEVEN):
            shown = spans(font.figures(self.digit)) or "none"
            what += f" (figures it can show: {shown})"
        cell = max(self.cells, key=lambda item: len(item.reading.letters))
        report.note(cell.named.cell, "{}. If the drawing agrees, --odd-digit "
                    "confirms it", Topic.STROKES,
                    f"digit {self.number} {what}")
