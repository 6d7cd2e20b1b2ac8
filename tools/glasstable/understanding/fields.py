# SPDX-License-Identifier: GPL-2.0-only
"""Group digits and minus signs into text fields, and rotate a field."""

from itertools import groupby, pairwise

from .. import names
from ..report import Cell, Report, TableError, Topic, spans
from .choices import Digit, Field, Named
from .digits import ROW

MAX_DIGITS = 64
DEFAULT_NODE = "digits"
# Where each stroke comes from when a digit is turned upside down.
OPPOSITE = {
    7: (3, 4, 5, 0, 1, 2, 6),
    14: (3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8),
    16: (5, 4, 6, 7, 1, 0, 2, 3, 9, 8, 15, 14, 13, 12, 11, 10),
}

Wanted = list[tuple[str, list[int]]]


def _cell(digit: Digit) -> Cell:
    return digit.segments[0].cell


def group(digits: dict[int, Digit], wanted: Wanted, option: str,
          report: Report) -> list[Field]:
    """Put every digit in exactly one field."""
    owners: dict[int, str] = {}
    for node, numbers in wanted:
        if not numbers:
            raise TableError(f"{option}: {node} has no digit")
        for index, number in enumerate(numbers):
            if number not in digits:
                raise TableError(f"{option}: the table has no digit {number}; "
                                 f"it has {spans(digits) or 'none'}")
            cell = _cell(digits[number])
            if number in owners:
                raise TableError(f"{cell}: {option} names digit {number} " + (
                    f"twice, in both {owners[number]} and {node}"
                    if owners[number] != node else "twice"))
            if index == MAX_DIGITS:
                report.error(cell, f"a field has {MAX_DIGITS} digits at most: "
                             "split them with --face")
            owners[number] = node

    left = sorted(digits.keys() - owners.keys())
    for number in left:
        report.error(_cell(digits[number]), f"digit {spans(left)} is in no "
                     f"{option}; add it, or see --icon")
    return [Field(node, [digits[number] for number in numbers])
            for node, numbers in wanted]


def guess(digits: dict[int, Digit], odd: list[int], report: Report) -> Wanted:
    """Return the fields of a glass for which no option names any."""
    numbers = sorted(digits)
    rows = [numbers] if numbers else []
    if any(after != before + 1 for before, after in pairwise(numbers)):
        rows = [list(row) for _, row in groupby(numbers, lambda n: n // ROW)]

    for index, row in enumerate(rows):
        for before, number in pairwise(row):
            if number > before + 1 and not {before, number} & set(odd):
                report.error(_cell(digits[number]), "the digits' numbers have "
                             f"a gap ({spans(numbers)}); give their order "
                             "with --face")
        if index:
            report.note(_cell(digits[row[0]]), "taken as a further field, "
                        "with its digits numbered {}; give the fields with "
                        "--face", Topic.FACE, spans(row))
        halves = [at for at, n in enumerate(row) if digits[n].is_half]
        if halves == [len(row) - 1] != [0]:
            report.note(_cell(digits[row[-1]]), "the half digit has the "
                        "highest number, so the digits are taken to count "
                        "from the right; give their order with --face",
                        Topic.FACE)
            row.reverse()
    return [(node_name(index), row) for index, row in enumerate(rows, 1)]


def node_name(index: int) -> str:
    """Name the first, second ... of the fields that were given no name."""
    return DEFAULT_NODE + f"-{index}" * (index > 1)


def add_signs(fields: list[Field], cells: list[Named], report: Report) -> None:
    for named in cells:
        if (digit := names.minus(named.text)) is None:
            continue
        field = next((field for field in fields if not digit
                      or int(digit) in (d.number for d in field.digits)), None)
        if not field:
            report.error(named.cell, "a minus sign needs a digit, and the "
                         f"table has no digit {digit or 'at all'}")
        elif field.minus:
            report.error(named.cell, f"the minus sign of {field.node} is "
                         f"already at {field.minus[0].cell}: give each "
                         "field its sign with --face")
        else:
            field.minus.append(named)


def turn(field: Field, report: Report) -> list[Named]:
    """Rotate a field. Return the point and colon that end up before it."""
    field.digits.reverse()
    for digit in field.digits:
        if digit.is_half:
            # Keep it on b and c, the only strokes that can show a 1.
            b, c = (at for at, named in enumerate(digit.strokes) if named)
            digit.strokes[b:c + 1] = digit.strokes[c], digit.strokes[b]
        else:
            digit.strokes = [digit.strokes[at]
                             for at in OPPOSITE[len(digit.strokes)]]

    marks = [(digit.dot, digit.colon[::-1]) for digit in field.digits]
    for digit, (dot, colon) in zip(field.digits, marks[1:] + [([], [])]):
        digit.dot, digit.colon = dot, colon
    leading = list(dict.fromkeys(marks[0][0] + marks[0][1]))
    for named in leading:
        report.suggest(named.cell, "ends up before the first digit, so taken "
                       "as an icon", Topic.ICONS)
    return leading
