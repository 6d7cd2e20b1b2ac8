# SPDX-License-Identifier: GPL-2.0-only
"""Find the pin table among a sheet's cells.

A table is one or more blocks. From a block's corner, pin numbers run one way
and COM names the other. COM names and numbers also occur inside a block, so
blocks are taken in reading order and each claims its cells from the rest.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from . import names, sheet
from .report import Cell, Report, TableError

MAX_LINES = 1000
SHAPE = ("a table has pin numbers along its top and COM1, COM2 ... down its "
         "left, or the other way round")


class Entry(NamedTuple):
    cell: Cell
    pin: int
    com: int


@dataclass
class Table:
    """The headings by number, and the cells that hold something."""

    pins: dict[int, Cell] = field(default_factory=dict)
    coms: dict[int, Cell] = field(default_factory=dict)
    com_pins: set[int] = field(default_factory=set)
    entries: list[Entry] = field(default_factory=list)
    on_chip: bool = False


class Grid:
    """A sheet without its empty rows and columns."""

    def __init__(self, cells: list[Cell]) -> None:
        self.rows = sorted({cell.row for cell in cells})
        self.columns = sorted({cell.column for cell in cells})
        self.cells = {(cell.row, cell.column): cell for cell in cells}
        self.claimed: set[Cell] = set()

    def at(self, y: int, x: int) -> Cell:
        if not (0 <= y < len(self.rows) and 0 <= x < len(self.columns)):
            return Cell(-1, -1, "")
        place = self.rows[y], self.columns[x]
        return self.cells.get(place) or Cell(*place, "")


class Corner(NamedTuple):
    """A view from a block's corner that hides which way round it is."""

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

    def starts_block(self) -> bool:
        corner, pin, com = self.at(0, 0), self.at(1, 0), self.at(0, 1)
        return (names.com(com.text) is not None
                and names.pin(pin.text) is not None
                and names.pin(corner.text) is None
                and not names.is_numbered_com(corner.text)
                and self.grid.claimed.isdisjoint((corner, pin, com)))


def read(text: str, report: Report) -> Table:
    grid = _pick_delimiter(text)
    table = Table()
    corners = []
    for corner in _corners(grid):
        _check_corner(corner)
        _read_block(corner, table, report)
        corners.append(corner.at(0, 0))
    _check_leftovers(grid, corners[0], report)
    report.stop_on_errors()
    _take_com_pins(table, report)
    report.stop_on_errors()
    return table


def _pick_delimiter(text: str) -> Grid:
    """The delimiter is the one with which a table appears."""
    grids = []
    for delimiter in sheet.DELIMITERS:
        grid = Grid(sheet.split(text, delimiter))
        if max(len(grid.rows), len(grid.columns)) > MAX_LINES:
            raise TableError(f"over {MAX_LINES} rows or columns, which is "
                             "too large for a pin table")
        if any(_corners(grid)):
            return grid
        grids.append(grid)

    for grid in grids:
        for corner in _candidates(grid):
            pin = corner.at(1, 0)
            if (names.com(corner.at(0, 2).text) is not None and pin.row >= 0
                    and names.pin(pin.text) is None):
                raise TableError(f"{pin}: expected a pin number: {SHAPE}")
        for cell in grid.cells.values():
            if names.com(cell.text) is not None:
                raise TableError(f"{cell}: no pin numbers go with this: "
                                 + SHAPE)
    raise TableError(f"no table found: {SHAPE}, and its cells are separated "
                     "by commas, semicolons or tabs")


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


def _corners(grid: Grid) -> Iterator[Corner]:
    """Yield each corner that no block before it has claimed."""
    return filter(Corner.starts_block, _candidates(grid))


def _check_corner(corner: Corner) -> None:
    """A COM pin with a garbled number looks like the start of a block."""
    before = corner.at(-1, 1)
    claimed = corner.grid.claimed
    if names.is_numbered_com(before.text) and before not in claimed:
        raise TableError(f"{corner.at(0, 0)}: expected a pin number: {SHAPE}")


def _com_headings(corner: Corner, report: Report) -> dict[int, int]:
    """Return each COM's distance from the corner."""
    steps: dict[int, int] = {}
    for step in range(1, MAX_LINES):
        cell = corner.at(0, step)
        com = names.com(cell.text)
        if cell.row < 0 or (steps and corner.moved(0, step).starts_block()):
            break
        if com in steps:
            report.error(cell, "this COM is already at "
                         f"{corner.at(0, steps[com])}")
        elif com is not None:
            steps[com] = step
        elif cell.text:
            break
    return steps


def _pin_headings(corner: Corner) -> Iterator[tuple[names.Pin, int]]:
    """Yield each pin with its distance from the corner."""
    for step in range(1, MAX_LINES):
        cell = corner.at(step, 0)
        if pin := names.pin(cell.text):
            yield pin, step
        elif cell.text or cell.row < 0 or corner.moved(step, 0).starts_block():
            return


def _read_block(corner: Corner, table: Table, report: Report) -> None:
    coms = _com_headings(corner, report)
    headings = {com: corner.at(0, step) for com, step in coms.items()}
    table.coms = table.coms or headings
    for com in sorted(headings.keys() ^ table.coms.keys()):
        report.error(headings.get(com) or table.coms[com],
                     "this COM is missing from another block of the table")

    # Remarks, if there are any, come after the last COM.
    remarks = max(coms.values()) + 1
    if not names.is_remarks(corner.at(0, remarks).text):
        remarks = 0
    claimed = [corner.at(0, 0), corner.at(0, remarks), *headings.values()]
    for pin, pin_step in _pin_headings(corner):
        _add_pin(table, pin, corner.at(pin_step, 0), report)
        entries = [Entry(corner.at(pin_step, com_step), pin.number, com)
                   for com, com_step in coms.items()]
        table.entries += [e for e in entries if not _is_blank(e.cell, report)]
        claimed += [corner.at(pin_step, 0), corner.at(pin_step, remarks),
                    *(e.cell for e in entries)]
    corner.grid.claimed.update(claimed)


def _add_pin(table: Table, pin: names.Pin, cell: Cell, report: Report) -> None:
    if not table.pins:
        table.on_chip = pin.on_chip
    if pin.on_chip != table.on_chip:
        report.error(cell, "chip pins (S7) and glass pins (7) are mixed; the "
                     f"first pin is at {min(table.pins.values())}")
    elif pin.number in table.pins:
        report.error(cell, f"this pin is already at {table.pins[pin.number]}")
    else:
        table.pins[pin.number] = cell


def _is_blank(cell: Cell, report: Report) -> bool:
    if cell.runaway:
        report.error(cell, "a quote opens here and is not closed on its line")
    return names.is_nothing(cell.text)


def _check_leftovers(grid: Grid, first: Cell, report: Report) -> None:
    """Let titles and footnotes pass, but nothing that may be table data."""
    rows = defaultdict(list)
    for cell in grid.cells.values():
        if cell not in grid.claimed and not names.is_nothing(cell.text):
            rows[cell.row].append(cell)
    table_rows = {cell.row for cell in grid.claimed}

    for row, cells in rows.items():
        has_com = any(names.is_numbered_com(cell.text) for cell in cells)
        if row < first.row and not (has_com and len(cells) > 1):
            continue
        cell = cells[0]
        if (len(cells) == 1 and row not in table_rows and not has_com
                and cell.column <= first.column and not cell.runaway):
            report.note(cell, "not part of the table, so left out")
            continue
        report.error(cell, "neither a heading nor in line with a pin number "
                     f"and a COM: {SHAPE}. If it is a remark, delete it or "
                     "start its row with '# '")
        return  # the rest most likely follows from this one


def _take_com_pins(table: Table, report: Report) -> None:
    """Set aside the pins that are the glass's commons."""
    marks = {entry.pin: entry.cell for entry in table.entries
             if names.com(entry.cell.text) is not None}
    for cell, pin, com in table.entries:
        if pin in marks and names.com(cell.text) is None:
            report.error(cell, f"pin {pin} cannot have a segment, as "
                         f"{marks[pin]} makes it a common; if that is an "
                         f"icon, write {names.ICON_PREFIX}{marks[pin].text}")
        elif names.is_numbered_com(cell.text) and names.com(cell.text) != com:
            report.error(cell, f"in line with {table.coms[com]}, which is "
                         "another COM")
    _check_unmarked_coms(table, set(marks), report)
    table.com_pins = set(marks)
    table.entries = sorted((e for e in table.entries if e.pin not in marks),
                           key=lambda entry: (entry.pin, entry.com))


def _check_unmarked_coms(table: Table, com_pins: set[int],
                         report: Report) -> None:
    """A misspelt COM would pass for an icon, and shift the pins after it."""
    marked = {entry.com for entry in table.entries if entry.pin in com_pins}
    sizes = Counter(entry.pin for entry in table.entries)
    for cell, pin, com in table.entries:
        if (marked and com not in marked and sizes[pin] == 1
                and com_pins & {pin - 1, pin + 1}
                and names.forced_icon(cell.text) is None):
            report.error(cell, f"stands where the pin of COM{com} would, "
                         f"which the table lacks: write COM{com}, or put "
                         f"{names.ICON_PREFIX} before an icon's name")
