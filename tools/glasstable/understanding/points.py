# SPDX-License-Identifier: GPL-2.0-only
"""Find the digit that a point or a colon follows, when there is no --face.

P1 may be after digit 1, before it, or just the first point on the glass. A
point nearly always shares a pin with a digit beside it, so a name that
disagrees with the pins gets a note or an error.
"""

from collections import Counter
from itertools import pairwise

from .. import names, strokes
from ..report import Report, Topic
from .choices import Digit, Field, Named
from .digits import Item

BEFORE, AFTER = "before", "after"
WHERE = ("may be a point, a colon or a sign, and only the drawing shows "
         "where; copy it with --face")


def _on_pin(digit: Digit, named: Named, letters: str = "") -> bool:
    """Tell if a stroke of the digit, or one of these, is on its pin."""
    order = "AABCDDEF" if len(digit.strokes) == 16 else "ABCDEF"
    return any(stroke and stroke.entry.pin == named.entry.pin
               and (not letters or order[at:at + 1] in tuple(letters))
               for at, stroke in enumerate(digit.strokes))


def _is_placed(digit: Digit, named: Named) -> bool:
    """Tell if an option has said which digit the point follows.

    --rename 2H=2DP does not count, as it only repeats the table's own number.
    """
    written = strokes.read(names.without_remark(named.cell.text))
    return named.chosen and not any(
        reading.digit == digit.number and not reading.is_mark
        for reading in written)


def take(digits: dict[int, Digit], strays: list[Item], report: Report) -> None:
    """Give each digit the point and the colon that have its number."""
    for reading, named in sorted(strays, key=lambda i: not i.reading.sure):
        if not reading.is_mark:
            continue
        digit = digits.get(reading.digit)
        is_dot = not set(reading.letters).isdisjoint(strokes.POINTS)
        is_colon = "COL" in reading.letters
        if digit and not (is_dot and digit.dot
                          or is_colon and len(digit.colon) == 2):
            digit.dot += [named] * is_dot
            digit.colon += [named] * is_colon
        elif reading.sure or digit and named.chosen:
            for rival in [named, *(digit.dot * is_dot if digit else ())]:
                report.error(rival.cell, WHERE)


def take_bare(digits: dict[int, Digit], cells: list[Named],
              report: Report) -> None:
    """Cells that all say DP are each the point of the digit on their pin."""
    counts = Counter(named.text for named in cells)
    bare = [named for named in cells if counts[named.text] > 1
            and names.loose_mark(named.text) == "DP" and not named.chosen]
    owners = [[digit for digit in digits.values() if _on_pin(digit, named)]
              for named in bare]
    if (not bare or any(len(found) != 1 or found[0].dot for found in owners)
            or len({found[0].number for found in owners}) < len(bare)):
        return
    for named, (digit,) in zip(bare, owners):
        digit.dot.append(named)
        report.note(named.cell, WHERE, Topic.FACE)


def check(digits: dict[int, Digit], side: str | None, report: Report) -> None:
    """Check each point that is named like P1 against the pins it is on."""
    step = -1 if side == BEFORE else 1
    for number, digit in digits.items():
        for named in digit.dot:
            reading = next(iter(strokes.read(named.text)), None)
            if named.chosen or not reading or reading.style.digit_first:
                continue
            sharing = {n for n, d in digits.items() if _on_pin(d, named)}
            if sharing and not {number, number + step} & sharing:
                report.error(named.cell, WHERE)
            elif not side and (reading.letters == ("P",)
                               or number not in sharing):
                report.note(named.cell, WHERE, Topic.FACE)


def question_side(fields: list[Field], report: Report) -> None:
    """Add a note if the points seem to be named for the digit after them."""
    for field in fields:
        dots = [(digit, named) for digit in field.digits
                for named in digit.dot if not _is_placed(digit, named)]
        if field.digits[-1].dot and not field.digits[0].dot and all(
                _on_pin(digit, named, "EF") and not _on_pin(digit, named, "BC")
                and not named.chosen for digit, named in dots):
            for _, named in dots:
                report.note(named.cell, WHERE, Topic.FACE)


def move_before(field: Field, report: Report) -> list[Named]:
    """Move each point one digit left. Return the first digit's, if any."""
    moving = {digit.number: [named for named in digit.dot
                             if not _is_placed(digit, named)
                             and named not in digit.colon]
              for digit in field.digits}
    for digit in field.digits:
        digit.dot = [n for n in digit.dot if n not in moving[digit.number]]
    for before, digit in pairwise(field.digits):
        for named in moving[digit.number]:
            if before.dot:
                report.error(named.cell, WHERE)
            before.dot.append(named)

    for named in moving[field.digits[0].number]:
        report.note(named.cell, "before the first digit, where no text lights "
                    "it, so taken as an icon; --icon confirms it", Topic.FACE)
    return moving[field.digits[0].number]
