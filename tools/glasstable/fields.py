# SPDX-License-Identifier: GPL-2.0-only
"""Group digits into text fields."""

from typing import NamedTuple

from .glass import Digit
from .report import Report, TableError, spans

MAX_DIGITS = 64
DEFAULT_NODE = "digits"


class Field(NamedTuple):
    node: str
    digits: list[Digit]


def group(digits: dict[int, Digit], wanted: list[tuple[str, list[int]]],
          report: Report) -> list[Field]:
    """Put every digit in exactly one field."""
    if digits and not wanted:
        _check_no_gap(digits, report)
        wanted = [(DEFAULT_NODE, sorted(digits))]

    owners: dict[int, str] = {}
    for node, numbers in wanted:
        for index, number in enumerate(numbers):
            if number not in digits:
                raise TableError(f"--field {node}: the table has no digit "
                                 f"{number}; it has {spans(digits) or 'none'}")
            cell = digits[number].segments[0].cell
            if number in owners:
                report.error(cell, f"digit {number} is in both "
                             f"{owners[number]} and {node}")
            if index == MAX_DIGITS:
                report.error(cell, f"a field has {MAX_DIGITS} digits at most: "
                             "split them with --field")
            owners[number] = node

    for number in sorted(digits.keys() - owners.keys()):
        report.error(digits[number].segments[0].cell,
                     f"digit {number} is in no --field")
    report.stop_on_errors()
    return [Field(node, [digits[number] for number in numbers])
            for node, numbers in wanted]


def _check_no_gap(digits: dict[int, Digit], report: Report) -> None:
    numbers = sorted(digits)
    for before, number in zip(numbers, numbers[1:]):
        if number != before + 1:
            report.error(digits[number].segments[0].cell,
                         f"digit {number} follows digit {before}; if none is "
                         "missing, say which form a field, such as --field "
                         f"{DEFAULT_NODE}={spans(numbers)}")
