# SPDX-License-Identifier: GPL-2.0-only
"""Add notes on the cells that end up as icons but may be something else."""

import re
from collections import Counter, defaultdict

from .. import names, strokes
from ..report import Report, Topic
from ..strokes import ENOUGH, SEVEN
from . import lettering
from .choices import Digit, Field, Named
from .digits import Item
from .points import WHERE

MIN_LEVELS = 3
# What the numbered segments of a bar, or of a digit, are called.
SERIES = ("(([A-G]|BAR|BAT|BATT|BATTERY|SIG|SIGNAL|RSSI|ANT|WIFI|LEVEL|LVL?|"
          f"VOL|VOLUME){names.GAP}|[0-9]+[-_. ]){names.NUMBER}")
# What a point, a colon or a sign may be called, in English or in Chinese.
MARK = ("(?<![A-Z])(COLON|DP|DOT|POINT|DECIMAL|MINUS|NEG|NEGATIVE|SIGN)(?![A-Z"
        r"])|\u5192\u53f7|\u5c0f\u6570\u70b9|\u8d1f\u53f7|^0?[.,]0*[01]$|^\(-")


def question(cells: list[Named], fields: list[Field],
             strays: list[Item] | None, report: Report) -> None:
    """Add a note on each icon that may be something else.

    strays is None with --face, which settles the points, colons and signs.
    """
    digits = {d.number: d for field in fields for d in field.digits}
    cells = [named for named in cells
             if names.after(names.ICON, named.text) is None
             and not names.level(named.text)]
    readings = {named: reading for reading, named in strays or ()}
    for named in _series(_unknown_digits(cells, report), not digits, report):
        if named in readings:
            _stray(readings[named], named, digits, report)
        elif strays is not None and names.loose_mark(named.text):
            report.note(named.cell, WHERE, Topic.FACE)
        elif (not _joined(named, digits, report) and strays is not None
              and digits and not named.chosen
              and re.search(MARK, names.fold(named.text))):
            report.suggest(named.cell, WHERE, Topic.FACE)


def _unknown_digits(cells: list[Named], report: Report) -> list[Named]:
    """Find HOUR_A to HOUR_G, or the like. Return the other cells."""
    groups: dict[str, dict[str, Named]] = defaultdict(dict)
    for named in cells:
        text = names.fold(named.text)
        for at, char in enumerate(text[:20]):
            if char in SEVEN and "*" not in text and text.isprintable():
                groups[f"{text[:at]}*{text[at + 1:]}"][char] = named
    for group in groups.values():
        if len(group) >= ENOUGH and set(group.values()) <= set(cells):
            for named in group.values():
                report.note(named.cell, "may be a digit's strokes, but taken "
                            "as icons; see --rename and --icon", Topic.STROKES)
            cells = [named for named in cells if named not in group.values()]
    return cells


def _series(cells: list[Named], no_digits: bool,
            report: Report) -> list[Named]:
    """Find B1 to B4, a bar or numbered strokes. Return the other cells."""
    counts = Counter(named.text for named in cells)
    groups: dict[str, dict[int, Named]] = defaultdict(dict)
    for named in cells:
        match = re.fullmatch(SERIES, names.fold(named.text))
        if match and not named.chosen and counts[named.text] == 1:
            groups[match[1]][int(match[3])] = named
    runs = [list(group.values()) for group in groups.values()
            if len(group) == max(group) - min(group) + 1 >= MIN_LEVELS]
    sevens = [run for run in runs if len(run) in (7, 8)]
    for run in runs:
        digit = no_digits and len(sevens) > 1 and run in sevens
        for named in run:
            (report.note if digit else report.suggest)(
                named.cell, "a numbered series, taken as icons; see --bar and "
                "--icon" + ", or --lettering for strokes" * digit, Topic.ICONS)
    return [named for named in cells if not any(named in run for run in runs)]


def _joined(named: Named, digits: dict[int, Digit], report: Report) -> bool:
    """Add a note on a cell like "COM." or "1G 2G". Tell if one was added."""
    bare = re.sub(r"^\W+|\W+$", "", names.fold(named.text))
    pieces = re.split(r"[,/+&;\s]+|(?<=[0-9][A-G])(?=[0-9]+[A-G])", bare)
    parts = [reading for piece in pieces for reading in strokes.read(piece)
             if reading.digit in digits
             and reading.letters[0] in (*SEVEN, "DP", "COL")]
    if not named.chosen and (names.com(bare) is not None or bare == "NC"):
        report.suggest(named.cell, "taken as an icon; for a common or an "
                       "unused pin, delete the punctuation", Topic.WIRING)
    elif len(parts) > 1 and all(reading.is_mark for reading in parts):
        report.suggest(named.cell, "one segment cannot be two colons or two "
                       "points, so taken as an icon; --face can give it one "
                       "place", Topic.FACE)
    elif parts and len(pieces) > 1:
        report.suggest(named.cell, "names part of a digit and something else "
                       "too, so taken as an icon; see --rename and --icon",
                       Topic.STROKES)
    else:
        return False
    return True


def _stray(reading: strokes.Reading, named: Named, digits: dict[int, Digit],
           report: Report) -> None:
    """Note a cell such as 3D or 1H, which has no place in any digit."""
    digit, letters = digits.get(reading.digit), set(reading.letters)
    first = reading.style.digit_first
    if reading.is_mark:
        report.suggest(named.cell, WHERE, Topic.FACE)
    elif letters <= set(SEVEN):
        if first or len(letters) == 1 or letters == {"B", "C"}:
            (report.note if first else report.suggest)(
                named.cell, "named like a stroke, but taken as an icon; give "
                "the digits with --face", Topic.STROKES)
    elif not digit or not reading.sure:
        _joined(named, digits, report)
    elif first and letters <= set(lettering.USUAL_INNER):
        report.error(named.cell, WHERE)  # some vendors call the point H
    elif first or letters == {"H"} and not digit.dot:
        report.note(named.cell, WHERE, Topic.FACE)


def question_lettering(fields: list[Field], report: Report) -> None:
    for digit in (digit for field in fields for digit in field.digits):
        if len(digit.strokes) > len(SEVEN):
            report.note([*filter(None, digit.strokes)][-1].cell, "H, I, J are "
                        "taken as the upper strokes and K, L, M as the lower, "
                        "each from the left; copy the drawing's letters to "
                        "--lettering", Topic.STROKES)
