# SPDX-License-Identifier: GPL-2.0-only
"""Gather cells into digits, with their points and colons."""

from collections import Counter, defaultdict

from .. import font
from ..report import Report, TableError, spans
from ..strokes import POINTS, SEVEN, Style
from . import lettering, styles
from .choices import Choices
from .cells import Digit, Named
from .styles import Item

# A digit with so many strokes is one, even if it can show no figure.
MIN_STROKES = 4


def collect(cells: list[Named], choices: Choices,
            report: Report) -> tuple[dict[int, Digit], list[Item]]:
    """Return the digits, and the cells that look like part of one but are not.

    A digit that is in error is among neither.
    """
    numerals = lettering.is_numerals(choices.lettering)
    given = [] if numerals else choices.lettering
    items, used = styles.read(cells, lettering.core(given))
    groups = defaultdict(list)
    for item in items:
        groups[item.reading.digit].append(item)

    digits, strays = {}, []
    for number, group in sorted(groups.items()):
        candidate = Candidate(number, group, given)
        asked = number in choices.odd_digits or any(
            item.reading.declared for item in group)
        if not candidate.cells or not (asked or candidate.is_likely(used)):
            strays += group
        elif candidate.check(asked, report):
            digits[number] = candidate.digit
            strays += _take_marks(candidate.digit, candidate.rest, report)
    for number in choices.odd_digits:
        if number not in digits and not report.errors:
            raise TableError(f"--odd-digit {number}: no cell has a stroke of "
                             f"that digit; the digits are {spans(digits)}")
    return digits, strays


class Candidate:
    """The cells that have one number, as the digit that they would make."""

    def __init__(self, number: int, group: list[Item],
                 given: list[str]) -> None:
        self.number, self.group, self.given = number, group, given
        core = lettering.core(given)
        sizes = Counter(item.reading.style for item in group
                        for letter in item.reading.letters if letter in core)
        # A whole digit may mix its styles. Any other keeps to the commonest.
        self._take([item for item in group if item.reading.style in {
            other.reading.style for other in group
            if len(other.reading.letters) == 1
            and other.reading.letters[0] in core}])
        if self.missing or self.doubled:
            best = max(sizes, default=None,
                       key=lambda style: (sizes[style], style.digit_first))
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
        self.rest = [item for item in self.group
                     if item not in self.cells + self.doubled]
        self.digit = Digit(list(map(self.found.get, self.layout)),
                           number=self.number)

    def is_likely(self, used: set[Style]) -> bool:
        """3D and B4 are icons, and so is 1BC unless it has a point."""
        if not any(item.reading.style in used for item in self.cells):
            return not self.missing
        if all(len(item.reading.letters) > 1 for item in self.cells):
            if not any(item.reading.is_mark for item in self.rest):
                return False
        return (len(self.found) >= MIN_STROKES
                or len(self.found) > 1 and bool(font.figures(self.digit)))

    def check(self, asked: bool, report: Report) -> bool:
        if (len(self.layout) > len(SEVEN) and len(self.given) <= len(SEVEN)
                and lettering.is_foreign(self.letters | set(self.found))):
            self._ask_for_lettering(report)
            return False

        for reading, named in self.doubled:
            letter = min(set(reading.letters) & self.found.keys())
            fix = "".join(
                f"{named.option('rename', f'{self.number}{other}')} if it is "
                f"segment {other}, or else " for other in self.missing[:1])
            report.error(named.cell, f"segment {letter} of digit {self.number}"
                         f" is already at {self.found[letter].cell}: correct "
                         f"one, or give {fix}{named.option('icon')}")
        if not asked and not self.doubled:
            self._note_oddness(report)
        self._note_mixed_styles(report)
        return True

    def _ask_for_lettering(self, report: Report) -> None:
        if any(lettering.HELP in error for error in report.errors):
            return
        report.error(
            self.cells[0].named.cell, f"digit {self.number} lacks segment "
            f"{', '.join(self.missing)}, or is not lettered G1, G2, H to M as "
            "the kernel's are: give its lettering, such as --lettering "
            f"{lettering.example(self.letters | set(self.found))}"
            + lettering.HELP)

    def _note_oddness(self, report: Report) -> None:
        tied = ["+".join(item.reading.letters) for item in self.cells
                if len(item.reading.letters) > 1]
        if not tied and not self.missing:
            return
        faults = ([f"lacks segment {', '.join(self.missing)}"]
                  * bool(self.missing)
                  + [f"has {' and '.join(tied)} tied"] * bool(tied))
        what = " and ".join(faults)
        if self.digit.is_half:
            what = "has only B and C, so it is taken as a half digit"
        if len(self.layout) == len(SEVEN):
            shown = ", ".join(map(str, font.figures(self.digit)))
            what += ("; of the figures it can show "
                     + (f"only {shown}" if shown else "none"))
        odd = next((item for item in self.cells
                    if len(item.reading.letters) > 1), self.cells[0])
        report.note(odd.named.cell, f"digit {self.number} {what}. If that is "
                    f"no slip, --odd-digit {self.number} says so")

    def _note_mixed_styles(self, report: Report) -> None:
        sizes = Counter(item.reading.style for item in self.cells
                        if not item.named.chosen)
        for reading, named in self.cells:
            if (len(sizes) > 1 and not named.chosen
                    and sizes[reading.style] == 1):
                report.suggest(named.cell, "not written like the others, but "
                               f"taken as a stroke of digit {self.number}; if "
                               f"it is none, give {named.option('icon')}")


def _take_marks(digit: Digit, items: list[Item], report: Report) -> list[Item]:
    """Fill in the digit's point and colon. Return the other cells."""
    rest = [item for item in items if not item.reading.is_mark]
    for item in sorted((item for item in items if item.reading.is_mark),
                       key=lambda item: not item.reading.sure):
        reading, named = item
        is_dot = not set(reading.letters).isdisjoint(POINTS)
        is_colon = "COL" in reading.letters
        if is_dot and digit.dot:
            fault = (f"the point of digit {digit.number} is already at "
                     f"{digit.dot[0].cell}")
        elif is_colon and len(digit.colon) == 2:
            fault = f"the colon of digit {digit.number} has two dots already"
        else:
            digit.dot += [named] * is_dot
            digit.colon += [named] * is_colon
            continue
        if reading.sure or named.chosen:
            report.error(named.cell, f"{fault}: give {named.option('icon')} "
                         "if this is an icon" + _slips(digit, named) * is_dot)
        else:
            rest.append(item)
    return rest


def _slips(digit: Digit, second: Named) -> str:
    """Of a digit's two points, one may be the stroke that it lacks."""
    if len(digit.strokes) != len(SEVEN) or digit.strokes.count(None) != 1:
        return ""
    stroke = f"{digit.number}{SEVEN[digit.strokes.index(None)]}"
    return f". If one of them is a slip for {stroke}, give " + " or ".join(
        named.option("rename", stroke) for named in (*digit.dot, second))
