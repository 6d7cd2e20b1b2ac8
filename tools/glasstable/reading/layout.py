# SPDX-License-Identifier: GPL-2.0-only
"""Find the pin table in a text, whichever way it was written down."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..report import Cell, Report, TableError
from . import listed, pasted, plain, printed, sheet, spaced
from .table import SHAPE, Table, finish

MAX_LINES = 1000

Reader = Callable[[list[Cell], Report], Table]
GRIDS: tuple[Reader, ...] = (
    plain.read,
    lambda cells, report: printed.read(cells, False, report),
    lambda cells, report: printed.read(cells, True, report))


class LeftOut(NamedTuple):
    """The rows and columns of --leave-out, counted from 0."""

    rows: set[int]
    columns: set[int]

    def cut(self, cells: list[Cell]) -> list[Cell]:
        if max(len({cell.row for cell in cells}),
               len({cell.column for cell in cells})) > MAX_LINES:
            raise TableError(f"over {MAX_LINES} rows or columns, which is too "
                             "large for a pin table")
        return [cell for cell in cells if cell.row not in self.rows
                and cell.column not in self.columns]


class Attempt(NamedTuple):
    table: Table
    report: Report

    def merit(self) -> tuple[int, bool, bool]:
        """One with errors beats one that gets by with fewer segments."""
        return self.table.size(), bool(self.table.pins), not self.report.errors

    def adopt(self, report: Report) -> Table:
        self.report.stop_on_errors()
        report.notes += self.report.notes
        report.assumed |= self.report.assumed
        return self.table


def read(text: str, left_out: LeftOut, report: Report) -> Table:
    """Take a sound, plain table as it is, or else the best reading."""
    lines = ["" if row in left_out.rows else line
             for row, line in enumerate(pasted.lines_of(text))]
    sheets = []
    for cells in map(left_out.cut, _delimited(text, lines)):
        best = _attempt(plain.read, cells)
        if best.table.pins and not best.report.errors:
            return best.adopt(report)
        sheets.append(cells)
    best = _best(sheets)
    listing = _attempt(listed.read, left_out.cut(listed.split(lines)))

    # Spaces say less than delimiters, so they must find more.
    try:
        words = left_out.cut(spaced.split(spaced.refold(lines) or lines))
    except TableError:
        if not best.table.size() and not all(listing.merit()):
            raise
    else:
        best = max(best, _best([words]), key=lambda one: one.merit()[:2])
        sheets.append(words)

    # A list also splits the cells of tied strokes, so it must find far more.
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
        if delimiter == "|" and pasted.is_drawn(text):
            yield pasted.split(lines)
        else:
            yield sheet.split(text, delimiter)
    if pasted.has_comments(text):
        for delimiter in ",\t":
            yield sheet.split("\n".join(lines), delimiter)


def _best(sheets: list[list[Cell]]) -> Attempt:
    return max((_attempt(reader, cells) for reader in GRIDS
                for cells in sheets), key=Attempt.merit)


def _attempt(reader: Reader, cells: list[Cell]) -> Attempt:
    report = Report()
    table = reader(cells, report)
    if table.pins:
        finish(table, cells, report)
    return Attempt(table, report)
