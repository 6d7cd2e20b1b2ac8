# SPDX-License-Identifier: GPL-2.0-only
"""Turn a field of a glass that is mounted upside down."""

from ..report import Report
from .cells import Field, Named

# Where each stroke comes from, by the digit's number of strokes.
OPPOSITE = {
    7: (3, 4, 5, 0, 1, 2, 6),
    14: (3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8),
    16: (5, 4, 6, 7, 1, 0, 2, 3, 9, 8, 15, 14, 13, 12, 11, 10),
}


def turn(field: Field, report: Report) -> list[Named]:
    """Return the point and colon that now come before the first digit."""
    field.digits.reverse()
    for digit in field.digits:
        if digit.is_half:
            # It is a 1 either way up, and would be none as e and f.
            b, c = (at for at, named in enumerate(digit.strokes) if named)
            digit.strokes[b:c + 1] = digit.strokes[c], digit.strokes[b]
        else:
            digit.strokes = [digit.strokes[at]
                             for at in OPPOSITE[len(digit.strokes)]]

    marks = [(digit.dot, digit.colon[::-1]) for digit in field.digits]
    for digit, (dot, colon) in zip(field.digits, marks[1:] + [([], [])]):
        digit.dot, digit.colon = dot, colon
    if dots := [named for digit in field.digits for named in digit.dot]:
        report.suggest(dots[0].cell, f"the points of {field.node} end up at "
                       "the top, and text still lights each between the same "
                       "two digits; if it should not, give "
                       + " ".join(named.option("icon") for named in dots))
    for named in field.minus:
        report.suggest(named.cell, "the minus sign ends up after the digits, "
                       "and text still lights it")

    leading = list(dict.fromkeys(marks[0][0] + marks[0][1]))
    for named in leading:
        report.suggest(named.cell, "ends up before the first digit, at the "
                       "top if it is a point, so taken as an icon")
    return leading
