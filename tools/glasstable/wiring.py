# SPDX-License-Identifier: GPL-2.0-only
"""Work out which chip pin and COM each of the glass's is wired to."""

from dataclasses import dataclass
from typing import NamedTuple

from .report import Report, TableError, spans
from .table import Entry, Table

# Those of the largest part. The driver knows the limits of the one in use.
MAX_PIN = 90
MAX_COM = 5


class Segment(NamedTuple):
    pin: int
    com: int


@dataclass(frozen=True)
class Board:
    """What the options say of the tracks between chip and glass."""

    first_pin: int | None
    reverse: bool
    pins: list[int]
    skip_pins: list[int]
    coms: list[int]


@dataclass(frozen=True)
class Wiring:
    """The chip's pin and COM for each of the table's."""

    pins: dict[int, int]
    coms: dict[int, int]

    def segment(self, entry: Entry) -> Segment:
        return Segment(self.pins[entry.pin], self.coms[entry.com])


def connect(table: Table, board: Board, report: Report) -> Wiring:
    if table.on_chip:
        pins = _chip_pins(table, board)
    else:
        pins = _glass_pins(table, board, report)
    for pin, chip_pin in pins.items():
        if not 1 <= chip_pin <= MAX_PIN:
            report.error(table.pins[pin], f"this pin would be on S{chip_pin}, "
                         f"but the chips have S1 to S{MAX_PIN} at most")
            break
    coms = _coms(table, board, report)
    report.stop_on_errors()
    return Wiring(pins, coms)


def _chip_pins(table: Table, board: Board) -> dict[int, int]:
    if board.first_pin or board.reverse or board.pins or board.skip_pins:
        raise TableError(
            f"{min(table.pins.values())}: this heading names a chip pin, so "
            "--first-pin, --reverse, --pins and --skip-pins do not apply; if "
            "it is the glass's own name for the pin, take the S off")
    return {pin: pin for pin in sorted(table.pins.keys() - table.com_pins)}


def _glass_pins(table: Table, board: Board, report: Report) -> dict[int, int]:
    wired = sorted(table.pins.keys() - table.com_pins - set(board.skip_pins))
    for entry in table.entries:
        if entry.pin in board.skip_pins:
            report.error(entry.cell, f"on pin {entry.pin}, which --skip-pins "
                         "says is not wired")
    if board.pins:
        if len(board.pins) != len(wired):
            raise TableError(f"--pins lists {len(board.pins)} pins, but the "
                             f"glass has {len(wired)} segment pins: "
                             f"{spans(wired)}")
        return dict(zip(wired, board.pins))

    _check_counting(table, board, wired, report)
    first = board.first_pin or (len(wired) if board.reverse else 1)
    step = -1 if board.reverse else 1
    return {pin: first + step * index for index, pin in enumerate(wired)}


def _check_counting(table: Table, board: Board, wired: list[int],
                    report: Report) -> None:
    """One pin counted wrongly would shift all that follow it."""
    known = table.pins.keys() | set(board.skip_pins)
    for before, pin in zip(wired, wired[1:]):
        if gap := spans(p for p in range(before, pin) if p not in known):
            report.error(table.pins[pin], f"the table lacks pin {gap} before "
                         "this one: add it, or give --skip-pins "
                         f"{gap} if it takes no chip pin")

    used = {entry.pin for entry in table.entries}
    from_last = board.reverse and not board.first_pin
    for pin in wired:
        if pin not in used and (from_last or pin < max(used, default=0)):
            report.note(table.pins[pin], "this pin has no segments, but is "
                        "counted as taking a chip pin; if it is not wired, "
                        f"give --skip-pins {pin}")


def _coms(table: Table, board: Board, report: Report) -> dict[int, int]:
    coms = sorted(table.coms)
    if len(coms) > MAX_COM:
        report.error(table.coms[coms[MAX_COM]],
                     f"the chips drive {MAX_COM} commons at most")
    elif board.coms:
        if len(board.coms) != len(coms):
            raise TableError(f"--coms lists {len(board.coms)} commons, but "
                             f"the table has {len(coms)}")
        return dict(zip(coms, board.coms))

    for expected, com in enumerate(coms, min(coms[0], 1)):
        if com != expected:
            report.error(table.coms[com], f"the table lacks COM{expected}: "
                         "add it, or give the chip's commons with --coms")
            break
    return {com: index for index, com in enumerate(coms, 1)}
