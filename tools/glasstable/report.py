# SPDX-License-Identifier: GPL-2.0-only
"""Cells, and the errors and notes that name them.

A message never suggests a value for an option, because users would paste it
and a wrong guess would go unnoticed. Cells that get the same message share one
line.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum

LONGEST_QUOTE = 70
MOST_CELLS = 12


class TableError(Exception):
    """The table cannot be converted. The reason is here or in the Report."""


@dataclass(frozen=True, order=True)
class Cell:
    """A cell's trimmed text, and its row and column counted from 0."""

    row: int
    column: int
    text: str
    unclosed: bool = False  # a quote opens here and takes in later cells

    @property
    def place(self) -> str:
        """Name the cell as the options do: @B2."""
        return f"@{column_name(self.column)}{self.row + 1}"

    def __str__(self) -> str:
        return (f"row {self.row + 1}, column {column_name(self.column)} "
                f"({quote(self.text)})")


# The part of the result that a note questions. Notes print in this order.
Topic = IntEnum("Topic", "WIRING STROKES FACE ICONS LEFT_OUT")


@dataclass
class Message:
    text: str
    topic: Topic
    cells: dict[Cell, str] = field(default_factory=dict)
    is_error: bool = False

    def __str__(self) -> str:
        """Each cell may bring a detail, and those replace {} in the text."""
        cells = sorted(self.cells)
        where = ", ".join(f"{quote(cell.text)} {cell.place}"
                          for cell in cells[:MOST_CELLS])
        if len(cells) > MOST_CELLS:
            where += f" and {len(cells) - MOST_CELLS} more"
        details = dict.fromkeys(filter(None, self.cells.values()))
        text = self.text.replace("{}", "; ".join(details) or "{}")
        return f"{where if len(cells) > 1 else cells[0]}: {text}"


class Report:
    """Collects errors and notes, so that one run shows them all."""

    def __init__(self) -> None:
        self.messages: dict[str, Message] = {}
        self.faces: list[str] = []
        self.hints: list[str] = []  # worth knowing, though nothing is wrong
        self.assumed = False  # there is a note that --strict refuses
        self.failed = False

    def error(self, cell: Cell, text: str) -> None:
        self.suggest(cell, text, Topic.WIRING)
        self.messages[text].is_error = self.failed = True

    def note(self, cell: Cell, text: str, topic: Topic,
             detail: str = "") -> None:
        self.suggest(cell, text, topic, detail)
        self.assumed = True

    def suggest(self, cell: Cell, text: str, topic: Topic,
                detail: str = "") -> None:
        """Add a note that --strict lets pass."""
        message = self.messages.setdefault(text, Message(text, topic))
        message.cells[cell] = detail

    def lines(self, errors: bool) -> list[str]:
        return [str(message) for message in sorted(
            self.messages.values(), key=lambda message: message.topic)
            if message.is_error == errors]

    def stop_on_errors(self) -> None:
        if self.failed:
            raise TableError()


def column_name(column: int) -> str:
    """Name a column as spreadsheets do: A to Z, then AA."""
    rest, last = divmod(column, 26)
    return (column_name(rest - 1) if rest else "") + chr(ord("A") + last)


def quote(text: str) -> str:
    """Quote text for a terminal, which must not see control characters."""
    if len(text) > LONGEST_QUOTE:
        text = text[:LONGEST_QUOTE] + "..."
    shown = (c if c.isprintable() else ascii(c)[1:-1] for c in text)
    return '"' + "".join(shown) + '"'


def spans(numbers: Iterable[int], prefix: str = "") -> str:
    """Write 1, 2, 3, 9, 8 as "1-3,9-8", the way the options take it."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and abs(number - runs[-1][-1]) == 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ",".join(f"{prefix}{run[0]}"
                    + (f"-{prefix}{run[-1]}" if len(run) > 1 else "")
                    for run in runs)
