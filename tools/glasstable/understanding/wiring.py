# SPDX-License-Identifier: GPL-2.0-only
"""Work out which chip pin or COM each pin of the glass is wired to."""

from typing import NamedTuple

from ..model import Segment
from ..parts import ANY, PARTS
from ..reading.table import Entry, Table
from ..report import Report, TableError, Topic, spans
from .choices import Choices


class Wiring(NamedTuple):
    """The chip's pin and COM for each of the table's."""

    pins: dict[int, int]
    coms: dict[int, int]
    duty: int

    def segment(self, entry: Entry) -> Segment:
        return self.pins[entry.pin], self.coms[entry.com]


def connect(table: Table, segments: list[Entry], board: Choices,
            report: Report) -> Wiring:
    """Map the table's pins and commons to the chip's, and check them."""
    if table.on_chip and 0 in table.pins and not board.glass_pins:
        report.note(table.pins[0], "no chip has this pin, so the headings are "
                    "taken as the glass's own; --glass-pins confirms it",
                    Topic.WIRING)
    table.on_chip &= 0 not in table.pins and not board.glass_pins
    if table.on_chip:
        pins = _chip_pins(table, board)
    else:
        pins = _glass_pins(table, segments, board, report)
    coms = _coms(table, board, report)

    part, used = PARTS.get(board.part, ANY), {e.pin for e in segments}
    duty = min((duty for duty in part.duties if duty >= max(coms.values())),
               default=None)
    if duty is None and not report.failed:
        report.error(table.coms[max(coms, key=coms.__getitem__)],
                     f"{part.title} drives {max(part.duties)} commons at most")
    have = part.pins_at(duty or 0)
    for pin, chip_pin in pins.items():
        if chip_pin not in have and (pin in used or part is ANY):
            report.error(table.pins[pin], f"this pin would be on S{chip_pin}, "
                         f"but {part.title} has only {spans(have, 'S')}")
            break
    report.stop_on_errors()
    return Wiring(pins, coms, duty or 0)


def _chip_pins(table: Table, board: Choices) -> dict[int, int]:
    if board.first_pin or board.reverse or board.pins or board.skip_pins:
        raise TableError(
            f"{min(table.pins.values())}: this heading names a chip pin, so "
            "--first-pin, --reverse, --pins and --skip-pins do not apply; if "
            "it is the glass's own name for the pin, give --glass-pins")
    return {pin: pin for pin in sorted(table.pins.keys() - table.com_pins)}


def _glass_pins(table: Table, segments: list[Entry], board: Choices,
                report: Report) -> dict[int, int]:
    wired = sorted(table.pins.keys() - table.com_pins - set(board.skip_pins))
    for entry in segments:
        if entry.pin in board.skip_pins:
            report.error(entry.cell, f"on pin {entry.pin}, which --skip-pins "
                         "says is not wired")
    if board.pins:
        if len(board.pins) != len(wired):
            raise TableError(f"--pins lists {len(board.pins)} pins, but the "
                             f"glass has {len(wired)} segment pins: "
                             f"{spans(wired)}")
        return dict(zip(wired, board.pins))

    _check_counting(table, segments, board, wired, report)
    first = board.first_pin or (len(wired) if board.reverse else 1)
    step = -1 if board.reverse else 1
    return {pin: first + step * index for index, pin in enumerate(wired)}


def _check_counting(table: Table, segments: list[Entry], board: Choices,
                    wired: list[int], report: Report) -> None:
    """Check for missing and empty pins, which shift all that follow."""
    known = table.pins.keys() | set(board.skip_pins)
    gaps = [pin for pin in range(min(wired, default=0), max(wired, default=0))
            if pin not in known]
    if gaps:
        cell = table.pins[min(pin for pin in wired if pin > gaps[0])]
        if len(gaps) == len(table.coms) > 1 and not table.com_pins:
            report.note(cell, f"the table lacks pins {spans(gaps)}, which are "
                        "taken as the commons; see --skip-pins", Topic.WIRING)
        else:
            report.error(cell, f"the table lacks pin {spans(gaps)}: add it, "
                         "or list it in --skip-pins if it takes no chip pin")

    used = {entry.pin for entry in segments}
    from_last = board.reverse and not board.first_pin
    if empty := [pin for pin in wired if pin not in used
                 and (from_last or pin < max(used, default=0))]:
        written = {entry.pin for entry in table.entries}
        tell = report.suggest if written >= set(empty) else report.note
        tell(table.pins[empty[0]], f"no segments on {spans(empty)}, but each "
             "takes a chip pin; if not wired, see --skip-pins", Topic.WIRING)


def _coms(table: Table, board: Choices, report: Report) -> dict[int, int]:
    coms, most = sorted(table.coms), max(ANY.duties)
    if len(coms) > most:
        report.error(table.coms[coms[most]],
                     f"the chips drive {most} commons at most")
    elif board.coms:
        if len(board.coms) != len(coms):
            raise TableError(f"--coms lists {len(board.coms)} commons, but "
                             f"the table has {len(coms)}")
        return dict(zip(coms, board.coms))

    if table.unordered:
        report.note(table.unordered, "each pin's segments are taken to be "
                    "listed from the first common on; give their order with "
                    "--coms", Topic.WIRING)
    for expected, com in enumerate(coms, min(coms[0], 1)):
        if com != expected:
            report.error(table.coms[com], f"the table lacks COM{expected}: "
                         "add it, or give the chip's commons with --coms")
            break
    return {com: index for index, com in enumerate(coms, 1)}
