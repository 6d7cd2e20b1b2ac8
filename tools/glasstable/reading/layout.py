# SPDX-License-Identifier: GPL-2.0-only
"""Find the pin table in a text, whichever way it was written down."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..report import Cell, Report, TableError, column_name
from . import listed, plain, printed, sheet, spaced
from .table import SHAPE, Table, finish

# The largest chip has 445 segments, so these leave room for any remarks.
MAX_LINES, MAX_CELLS = 1000, 10000

Reader = Callable[[list[Cell], Report], Table]
GRIDS: tuple[Reader, ...] = (
    plain.read,
    lambda cells, report: printed.read(cells, False, report),
    lambda cells, report: printed.read(cells, True, report))


def _limit(count: int, most: int, what: str) -> None:
    if count > most:
        raise TableError(f"over {most} {what}, too large for a pin table")


class Attempt(NamedTuple):
    table: Table
    report: Report

    def score(self) -> tuple[int, bool, bool]:
        """Rank by the number of segments first, and by errors last."""
        return self.table.size(), bool(self.table.pins), not self.report.failed

    def adopt(self, report: Report) -> Table:
        report.messages |= self.report.messages
        report.assumed |= self.report.assumed
        report.failed |= self.report.failed
        report.stop_on_errors()
        return self.table


def read(text: str, left_out: list[str], report: Report) -> Table:
    """Take a plain table with no errors, or else the best reading."""
    def cut(cells: list[Cell]) -> list[Cell]:
        _limit(len(cells), MAX_CELLS, "cells")
        _limit(len({cell.row for cell in cells}), MAX_LINES, "rows")
        _limit(len({cell.column for cell in cells}), MAX_LINES, "columns")
        return [cell for cell in cells if str(cell.row + 1) not in left_out
                and column_name(cell.column) not in left_out]

    lines = ["" if str(row) in left_out else line
             for row, line in enumerate(sheet.lines_of(text), 1)]
    sheets = []
    for cells in map(cut, _delimited(text, lines)):
        best = _attempt(plain.read, cells)
        if best.table.pins and not best.report.failed:
            return best.adopt(report)
        sheets.append(cells)
    _limit(sum(len(line.split()) for line in lines), 3 * MAX_CELLS, "words")
    best = _best(sheets)
    listing = _attempt(listed.read, cut(listed.split(lines)))

    # Splitting at spaces is less reliable, so it wins only by finding more.
    try:
        words = cut(spaced.split(spaced.refold(lines) or lines))
    except TableError:
        if not best.table.size() and not all(listing.score()):
            raise
    else:
        best = max(best, _best([words]), key=lambda one: one.score()[:2])
        sheets.append(words)

    # A list counts the cell 1A/1D as two, so it must find far more to win.
    if 2 * listing.table.size() > 3 * best.table.size():
        best = listing
    if best.table.pins:
        return best.adopt(report)
    raise TableError(next(
        filter(None, map(plain.fault, sheets)),
        f"no table found: {SHAPE}, and its cells are separated by commas, "
        "semicolons, tabs, bars or spaces"))


def _delimited(text: str, lines: list[str]) -> Iterator[list[Cell]]:
    for delimiter in sheet.DELIMITERS:
        if delimiter == "|" and sheet.is_drawn(text):
            yield sheet.split_drawn(lines)
        else:
            yield sheet.split(text, delimiter)
    if sheet.has_comments(text):
        for delimiter in ",\t":
            yield sheet.split("\n".join(lines), delimiter)


def _best(sheets: list[list[Cell]]) -> Attempt:
    return max((_attempt(reader, cells) for reader in GRIDS
                for cells in sheets), key=Attempt.score)


def _attempt(reader: Reader, cells: list[Cell]) -> Attempt:
    report = Report()
    table = reader(cells, report)
    if table.pins:
        finish(table, cells, report)
    return Attempt(table, report)
