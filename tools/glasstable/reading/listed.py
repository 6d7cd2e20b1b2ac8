# SPDX-License-Identifier: GPL-2.0-only
"""Read a list that names each pin and then its segments, with no grid.

    1  COM1      3  1F/1G      5  1A/1B
    2  COM2      4  1E/1D      6  1C/1DP

Each word is a column of its own, whatever separates it from the next.
"""

import re
from itertools import pairwise

from .. import names, strokes
from ..report import Cell, Report
from .sheet import tidy
from .table import Table

WORD = re.compile(r'\b(?:PIN|PAD) [0-9]+[:.]?|\bCOM [0-5](?= ?(?:[,;|/"]|$))'
                  r'|\bN/[AC]\b|[^\s,;|/="]+', re.I)
RANGE = r"[0-9]+(-|~|\u2013|\.\.+)[0-9]+[:.]?"

Line = list[Cell]


def split(lines: list[str]) -> list[Cell]:
    """Make a cell of each word, but keep a line of prose as one cell."""
    cells = []
    for row, line in enumerate(lines):
        words = [Cell(row, column, text) for column, text
                 in enumerate(WORD.findall(tidy(line)))]
        if words and (_pin(words[0]) or _heading(words)
                      or any(strokes.is_stroke(word.text) for word in words)):
            cells += words
        elif words:
            cells.append(Cell(row, 0, tidy(line)))
    return cells


def read(cells: list[Cell], report: Report) -> Table:
    lines: dict[int, Line] = {}
    for cell in cells:
        lines.setdefault(cell.row, []).append(cell)
    records = [record for line in lines.values() for record in _records(line)]
    heads = [line for line in lines.values()
             if len(_heading(line)) > 1 and not any(map(_pin, line))]
    head = heads[0] if heads else []
    marks = _heading(cells) or {1: rest[0] for _, _, rest in records if rest
                                and names.com(rest[0].text) is not None}
    coms = _heading(head) or dict(sorted(marks.items()))
    wired = [rest for _, _, rest in records
             if len(rest) > 1 or rest and _is_segment(rest[0])]
    fitting = [rest for rest in wired if len(rest) == len(coms)]

    table = Table()
    if 2 * len(fitting) <= len(wired):
        return table
    table.add_coms(coms, report)
    table.claimed.update(head)
    if len(coms) > 1 and not head:
        table.unordered = fitting[0][0]
    for pin, heading, rest in records:
        table.claimed.update(rest)
        table.add_pin(pin, heading, _by_com(heading, rest, coms, report),
                      report)
    return table


def _pin(cell: Cell) -> names.Pin | None:
    return names.pin(cell.text.rstrip(":."))


def _is_segment(cell: Cell) -> bool:
    return names.com(cell.text) is None and not names.is_nothing(cell.text)


def _heading(line: Line) -> dict[int, Cell]:
    return {names.com(cell.text) or 0: cell for cell in line
            if names.is_numbered_com(cell.text)}


def _records(line: Line) -> list[tuple[names.Pin, Cell, Line]]:
    """Cut a line at each pin that is spelt as its first one is."""
    def spelling(cell: Cell) -> str:
        return re.sub("[0-9]+", "0", names.fold(cell.text))

    if not _pin(line[0]):
        return []
    starts = [at for at, cell in enumerate(line)
              if spelling(cell) == spelling(line[0])]
    return [(pin, line[start], line[start + 1:end])
            for start, end in pairwise([*starts, len(line)])
            if (pin := _pin(line[start]))]


def _by_com(heading: Cell, rest: Line, coms: dict[int, Cell],
            report: Report) -> dict[int, Cell]:
    if len(rest) == len(coms):
        return dict(zip(coms, rest))
    if all(names.is_nothing(cell.text) for cell in rest):
        return {}
    com = names.com(rest[0].text)
    if len(rest) == 1 and com is not None and com in coms:
        return {com: rest[0]}
    for cell in rest:
        if re.fullmatch(RANGE, cell.text):
            report.error(cell, "a range of pins is not read: list each pin")
            return {}
    report.error(heading, "this pin needs one name for each of the "
                 f"{len(coms)} commons, but has {len(rest)}: write - where "
                 "there is no segment, and no space or / within a name")
    return {}
