# SPDX-License-Identifier: GPL-2.0-only
"""Read a table that has its pin numbers, its COM names and no other heading.

A table is one or more blocks. From a block's corner, pin numbers run one way
and COM names the other. COM names and numbers also occur inside a block, so
blocks are taken in reading order and each claims its cells from the rest.
"""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from .. import names
from ..report import Cell, Report
from .table import SHAPE, Table

NO_PIN = f"expected a pin number: {SHAPE}"


class Grid:
    """A sheet without its empty rows and columns."""

    def __init__(self, cells: list[Cell]) -> None:
        self.rows = sorted({cell.row for cell in cells})
        self.columns = sorted({cell.column for cell in cells})
        self.cells = {(cell.row, cell.column): cell for cell in cells}

    def at(self, y: int, x: int) -> Cell:
        if not (0 <= y < len(self.rows) and 0 <= x < len(self.columns)):
            return Cell(-1, -1, "")
        place = self.rows[y], self.columns[x]
        return self.cells.get(place) or Cell(*place, "")


class Corner(NamedTuple):
    """Reads a block from its corner, whether its pins run across or down."""

    grid: Grid
    y: int
    x: int
    pins_across: bool

    def place(self, pin_step: int, com_step: int) -> tuple[int, int]:
        if self.pins_across:
            return self.y + com_step, self.x + pin_step
        return self.y + pin_step, self.x + com_step

    def at(self, pin_step: int, com_step: int) -> Cell:
        return self.grid.at(*self.place(pin_step, com_step))

    def moved(self, pin_step: int, com_step: int) -> "Corner":
        return Corner(self.grid, *self.place(pin_step, com_step),
                      self.pins_across)

    def starts_block(self, table: Table) -> bool:
        corner, pin, com = self.at(0, 0), self.at(1, 0), self.at(0, 1)
        return (names.com(com.text) is not None
                and names.pin(pin.text) is not None
                and names.pin(corner.text) is None
                and not names.is_numbered_com(corner.text)
                and table.claimed.isdisjoint((corner, pin, com)))


def read(cells: list[Cell], report: Report) -> Table:
    table = Table()
    for corner in _candidates(Grid(cells)):
        if corner.starts_block(table):
            # A COM pin with a misspelt number looks like the start of a block.
            cell = corner.at(-1, 1)
            if names.is_numbered_com(cell.text) and cell not in table.claimed:
                report.error(corner.at(0, 0), NO_PIN)
            _read_block(corner, table, report)
    return table


def fault(cells: list[Cell]) -> str | None:
    """Return the reason why a sheet with COM names is not a table."""
    for corner in _candidates(Grid(cells)):
        pin = corner.at(1, 0)
        if (names.com(corner.at(0, 2).text) is not None and pin.row >= 0
                and names.pin(pin.text) is None):
            return f"{pin}: {NO_PIN}"
    for cell in cells:
        first = cell.text.partition(" ")[0].rstrip(":")
        if names.com(cell.text) is not None or names.is_numbered_com(first):
            return f"{cell}: no pin numbers go with this: {SHAPE}"
    return None


def _candidates(grid: Grid) -> list[Corner]:
    """Return the places above and left of COM names, in reading order."""
    ys = {row: y for y, row in enumerate(grid.rows)}
    xs = {column: x for x, column in enumerate(grid.columns)}
    candidates = []
    for cell in grid.cells.values():
        if names.com(cell.text) is not None:
            y, x = ys[cell.row], xs[cell.column]
            candidates += [(y - 1, x, True), (y, x - 1, False)]
    return [Corner(grid, y, x, pins_across)
            for y, x, pins_across in sorted(candidates) if min(y, x) >= 0]


def _com_headings(corner: Corner, table: Table,
                  report: Report) -> dict[int, int]:
    """Return each COM's distance from the corner."""
    steps: dict[int, int] = {}
    for step in count(1):
        cell = corner.at(0, step)
        com = names.com(cell.text)
        if cell.row < 0 or (steps
                            and corner.moved(0, step).starts_block(table)):
            break
        if com in steps:
            report.error(cell, "this COM is already at "
                         f"{corner.at(0, steps[com])}")
        elif com is not None:
            steps[com] = step
        elif cell.text:
            break
    return steps


def _pin_headings(corner: Corner,
                  table: Table) -> Iterator[tuple[names.Pin, int]]:
    """Yield each pin with its distance from the corner."""
    for step in count(1):
        cell = corner.at(step, 0)
        if pin := names.pin(cell.text):
            yield pin, step
        elif (cell.text or cell.row < 0
              or corner.moved(step, 0).starts_block(table)):
            return


def _read_block(corner: Corner, table: Table, report: Report) -> None:
    coms = _com_headings(corner, table, report)
    pins = list(_pin_headings(corner, table))
    table.add_coms({com: corner.at(0, step) for com, step in coms.items()},
                   report)
    table.claimed.add(corner.at(0, 0))
    for pin, line in pins:
        table.add_pin(pin, corner.at(line, 0), {
            com: corner.at(line, step) for com, step in coms.items()}, report)

    # Remarks, if there are any, come after the last COM.
    remarks = max(coms.values()) + 1
    if names.is_remarks(corner.at(0, remarks).text):
        table.claimed.add(corner.at(0, remarks))
        table.claimed.update(corner.at(line, remarks) for _, line in pins)
