# SPDX-License-Identifier: GPL-2.0-only
"""Group digits and minus signs into text fields."""

from itertools import groupby, pairwise

from .. import names
from ..report import Cell, Report, TableError, spans
from .cells import Digit, Field, Named
from .styles import ROW, Item

MAX_DIGITS = 64
DEFAULT_NODE = "digits"

Wanted = list[tuple[str, list[int]]]


def _cell(digit: Digit) -> Cell:
    return digit.segments[0].cell


def group(digits: dict[int, Digit], wanted: Wanted,
          report: Report) -> list[Field]:
    """Put every digit in exactly one field."""
    owners: dict[int, str] = {}
    for node, numbers in wanted:
        for index, number in enumerate(numbers):
            if number not in digits:
                raise TableError(f"--field {node}: the table has no digit "
                                 f"{number}; it has {spans(digits) or 'none'}")
            cell = _cell(digits[number])
            if number in owners:
                report.error(cell, f"digit {number} is in both "
                             f"{owners[number]} and {node}")
            if index == MAX_DIGITS:
                report.error(cell, f"a field has {MAX_DIGITS} digits at most: "
                             "split them with --field")
            owners[number] = node

    for number in sorted(digits.keys() - owners.keys()):
        report.error(_cell(digits[number]), f"digit {number} is in no --field")
    report.stop_on_errors()
    return [Field(node, [digits[number] for number in numbers])
            for node, numbers in wanted]


def _named(rows: list[list[int]]) -> Wanted:
    return [(DEFAULT_NODE + f"-{index}" * (index > 1), numbers)
            for index, numbers in enumerate(rows, 1)]


def _options(rows: list[list[int]]) -> str:
    return " ".join(f"--field {node}={spans(numbers)}"
                    for node, numbers in _named(rows))


def _check_gap(before: Digit, digit: Digit, strays: list[Item], options: str,
               report: Report) -> None:
    gap = range(before.number + 1, digit.number)
    fix = ""
    if set(gap) <= {reading.digit for reading, _ in strays
                    if set(reading.letters) == {"B", "C"}}:
        fix = f"give --odd-digit {spans(gap)} for a half digit; "
    if gap:
        report.error(_cell(digit), f"digit {digit.number} follows digit "
                     f"{before.number}: {fix}if none is missing, say which "
                     f"form a field, such as {options}")


def guess(digits: dict[int, Digit], strays: list[Item], odd: list[int],
          report: Report) -> Wanted:
    """Return the fields of a glass for which no option names any."""
    numbers = sorted(digits)
    rows = [numbers] if numbers else []
    if any(after != before + 1 for before, after in pairwise(numbers)):
        rows = [list(row) for _, row in groupby(numbers, lambda n: n // ROW)]

    for row in rows:
        for before, number in pairwise(row):
            if before not in odd and number not in odd:
                _check_gap(digits[before], digits[number], strays,
                           _options(rows), report)
    if len(rows) > 1:
        report.note(_cell(digits[rows[1][0]]), "the digits named like this "
                    f"one are counted from {rows[1][0]}, and taken as a field"
                    f" of their own; {_options(rows)} says so")
    for index, row in enumerate(rows):
        # A half digit is the leftmost of its number.
        halves = [at for at, n in enumerate(row) if digits[n].is_half]
        if halves == [len(row) - 1] != [0]:
            report.note(_cell(digits[row[-1]]), "the half digit has the "
                        "highest number, so the digits are taken as numbered "
                        "from the right; if they are not, give "
                        + _options(rows))
            row.reverse()
        elif any(halves):
            cuts = sorted({0, *halves, len(row)})
            parts = [row[start:end] for start, end in pairwise(cuts)]
            report.suggest(_cell(digits[row[max(halves)]]), "a half digit "
                           "usually starts a new number; for that, give "
                           + _options(rows[:index] + parts + rows[index + 1:]))
    return _named(rows)


def add_signs(fields: list[Field], cells: list[Named], report: Report) -> None:
    for named in cells:
        digit = names.minus(named.text)
        field = next((field for field in fields if not digit
                      or int(digit) in (d.number for d in field.digits)), None)
        if not field:
            report.error(named.cell, "a minus sign needs a digit, and the "
                         f"table has no digit {digit or 'at all'}")
        elif field.minus:
            report.error(named.cell, f"the minus sign of {field.node} is "
                         f"already at {field.minus[0].cell}: name a digit of "
                         "another field, as --minus CELL=DIGIT does")
        else:
            field.minus.append(named)
