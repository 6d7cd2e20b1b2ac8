# SPDX-License-Identifier: GPL-2.0-only
"""A pin table, and the checks that hold however it was laid out."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from .. import names, strokes
from ..report import Cell, Report, Topic

SHAPE = ("a table has pin numbers along its top and COM1, COM2 ... down its "
         "left, or the other way round")
LEFT_OUT = "neither pins nor commons, so left out; see --leave-out"


class Entry(NamedTuple):
    cell: Cell
    pin: int
    com: int


@dataclass
class Table:
    """The headings by number, and the cells where they cross."""

    pins: dict[int, Cell] = field(default_factory=dict)
    coms: dict[int, Cell] = field(default_factory=dict)
    com_pins: set[int] = field(default_factory=set)
    entries: list[Entry] = field(default_factory=list)
    blanks: list[Entry] = field(default_factory=list)
    on_chip: bool = False
    unordered: Cell | None = None  # set if a list gives no order of COMs
    claimed: set[Cell] = field(default_factory=set)  # the cells that are read

    def add_coms(self, headings: dict[int, Cell], report: Report) -> None:
        """Start a block, which must have the same COMs as the others."""
        self.coms = self.coms or headings
        for com in sorted(headings.keys() ^ self.coms.keys()):
            report.error(headings.get(com) or self.coms[com], "this COM is "
                         "missing from another block of the table")
        self.claimed.update(headings.values())

    def add_pin(self, pin: names.Pin, heading: Cell, cells: dict[int, Cell],
                report: Report) -> None:
        """Add a pin of the block, with its cell for each COM."""
        if not self.pins:
            self.on_chip = pin.on_chip
        if pin.on_chip != self.on_chip:
            report.error(heading, "chip pins (S7) and glass pins (7) are "
                         "mixed; the first pin is at "
                         f"{min(self.pins.values())}")
        elif pin.number in self.pins:
            report.error(heading, "this pin is already at "
                         f"{self.pins[pin.number]}")
        else:
            self.pins[pin.number] = heading

        for com, cell in cells.items():
            if cell.unclosed:
                report.error(cell, "a quote opens here and is not closed on "
                             "its line")
            kind = self.blanks if names.is_nothing(cell.text) else self.entries
            kind.append(Entry(cell, pin.number, com))
        self.claimed.update([heading, *cells.values()])

    def size(self) -> int:
        return sum(names.com(e.cell.text) is None for e in self.entries)


def finish(table: Table, cells: list[Cell], report: Report) -> None:
    """Check the cells that are in no block, and find the COM pins."""
    _check_leftovers(table, cells, report)
    if not report.failed:
        _take_com_pins(table, report)


def _check_leftovers(table: Table, cells: list[Cell], report: Report) -> None:
    """Allow titles and footnotes, but no cell that may belong to the table."""
    rows = defaultdict(list)
    for cell in sorted(cells):
        if cell not in table.claimed and not names.is_nothing(cell.text):
            rows[cell.row].append(cell)
    inside = {cell.row for cell in table.claimed}
    left = min(cell.column for cell in table.claimed)

    footnotes, strays = [], []
    for row, (first, *rest) in rows.items():
        has_com = any(names.is_numbered_com(c.text) for c in rows[row])
        if row < min(inside) and not (has_com and rest):
            _question_title(rows[row], report)
        elif (rest or has_com or row in inside or first.unclosed
              or first.column > left):
            strays.append(first)
        else:
            footnotes.append(first)

    for cell in footnotes:
        report.note(cell, LEFT_OUT, Topic.LEFT_OUT)
    if strays:
        # The others most likely follow from the first.
        report.error(strays[0], "neither a heading nor in line with a pin "
                     f"number and a COM: {SHAPE}. Correct it, or see "
                     "--leave-out if its row or column has no segments")


def _question_title(cells: list[Cell], report: Report) -> None:
    if sum(names.pin(cell.text) is not None for cell in cells) > 1 or sum(
            strokes.is_stroke(word) for cell in cells
            for word in cell.text.split()[:100]) > 1:
        report.suggest(cells[0], "this row has pin numbers or strokes, but is "
                       "above the headings, so left out; see --leave-out",
                       Topic.WIRING)


def _take_com_pins(table: Table, report: Report) -> None:
    marks = {entry.pin: entry.cell for entry in table.entries
             if names.com(entry.cell.text) is not None}
    if not marks:
        _take_short_marks(table)
    for cell, pin, com in table.entries:
        if pin in marks and names.com(cell.text) is None:
            report.error(cell, f"pin {pin} cannot have a segment, as "
                         f"{marks[pin]} makes it a common; if that is an "
                         f"icon, write {names.ICON}{marks[pin].text}")
        elif names.is_numbered_com(cell.text) and names.com(cell.text) != com:
            report.error(cell, f"in line with {table.coms[com]}, which is "
                         "another COM")
    _check_unmarked_coms(table, set(marks), report)
    table.com_pins.update(marks)
    table.entries = sorted((e for e in table.entries if e.pin not in marks),
                           key=lambda entry: (entry.pin, entry.com))


def _take_short_marks(table: Table) -> None:
    """Take C2 as COM2 if it is alone on its pin, and likewise every COM."""
    sizes = Counter(entry.pin for entry in table.entries)
    marks = [e for e in table.entries if sizes[e.pin] == 1 and re.fullmatch(
        f"(C|CM|COMM){names.GAP}{e.com}", names.fold(e.cell.text))]
    if len(marks) > 1 and sorted(e.com for e in marks) == sorted(table.coms):
        table.com_pins.update(entry.pin for entry in marks)
        table.entries = [e for e in table.entries if e not in marks]


def _check_unmarked_coms(table: Table, com_pins: set[int],
                         report: Report) -> None:
    """A misspelt COM would pass for an icon, and shift the pins after it."""
    marked = {entry.com for entry in table.entries if entry.pin in com_pins}
    sizes = Counter(entry.pin for entry in table.entries)
    for cell, pin, com in table.entries:
        if (marked and com not in marked and sizes[pin] == 1
                and com_pins & {pin - 1, pin + 1}
                and names.after(names.ICON, cell.text) is None):
            report.error(cell, f"stands where the pin of COM{com} would, "
                         f"which the table lacks: write COM{com}, or put "
                         f"{names.ICON} before an icon's name")
