# SPDX-License-Identifier: GPL-2.0-only
"""Read a table that has spare rows or columns, such as an MCU's ports."""

import re
from collections import Counter

from .. import names, strokes
from ..report import Cell, Report, Topic
from . import blocks
from .blocks import Block, View
from .table import LEFT_OUT, Table

Pins = dict[int, names.Pin]
# The cells of a map of display memory, such as bit3 or 0x1f.
BIT = f"(BIT|BYTE|ADDR|ADDRESS|RAM){names.GAP}[0-9]+|0X[0-9A-F]+"


def read(cells: list[Cell], pins_across: bool, report: Report) -> Table:
    view, table = View(cells, pins_across), Table()
    found = [(block, *numbers) for block in blocks.find(view)
             if (numbers := _pin_numbers(view, block))]
    for block, track, pins in found:
        _read_block(view, block, track, pins, table, report)

    spare = Spare(view, table, report)
    for block, track, pins in found:
        spare.take_tracks(block, track, pins)
        spare.take_lines(block, track, pins)

    # A broken table, read the wrong way round, can pass for a tiny table with
    # many spare rows.
    if spare.strokes > table.size() or spare.texts & {"PIN", "PAD"}:
        return Table()
    return table


def _pins_in(view: View, lines: list[int], track: int) -> Pins:
    """Return the pin numbers of a track, if most are spelt alike."""
    pins = {line: pin for line in lines
            if (pin := names.pin_within(view.at(line, track).text))}
    prefixes = Counter(pin.prefix for pin in pins.values()).most_common(1)
    return {line: pin for line, pin in pins.items()
            if pin.prefix == prefixes[0][0]}


def _pin_numbers(view: View, block: Block) -> tuple[int, Pins] | None:
    """Choose the track that is likeliest to number the glass's pins."""
    coms = {com.track for com in block.coms.values()}
    body = [line for line in block.lines if coms & view.lines[line].keys()]
    if any(line > block.head for line in body):
        lines = [line for line in block.lines if line > block.head]
    else:
        lines = block.lines

    ranked = []
    for track in {t for line in lines for t in view.lines[line]
                  if t in block.tracks and t not in coms}:
        pins = _pins_in(view, lines, track)
        if not pins or 2 * len(pins.keys() & body) < len(set(body) & {*lines}):
            continue
        heading = names.fold(view.at(block.head, track).text)
        prefix = next(iter(pins.values())).prefix
        rank = (len(set(pins.values())) == len(pins),
                not re.search("MCU|PORT|GPIO|ADDR|RAM|BIT|BYTE", heading),
                not re.fullmatch("(PT?|R)[A-K]|(GP)?IO", prefix),
                bool(re.search("PIN|PAD", heading)), track < min(coms),
                prefix in ("", "PIN", "PAD"), prefix == "SEG", prefix == "S",
                bool(re.search("LCD|GLASS", heading)), -abs(track - min(coms)))
        ranked.append((rank, track, pins))
    return max(ranked, key=lambda item: item[:2])[1:] if ranked else None


def _read_block(view: View, block: Block, track: int, pins: Pins,
                table: Table, report: Report) -> None:
    table.add_coms({n: com.cell for n, com in block.coms.items()}, report)
    table.claimed.update(view.at(block.head, at) for at in
                         (track, *(com.track for com in block.coms.values())))
    for line in block.lines:
        heading = view.at(line, track)
        cells = {n: view.at(line, com.track) for n, com in block.coms.items()}
        is_com = any(names.com_within(cell.text) is not None for at, cell in
                     view.lines[line].items() if at in block.tracks) and all(
            names.is_nothing(cell.text) or names.com(cell.text) is not None
            for cell in cells.values())
        if line in pins:
            table.add_pin(pins[line], heading, cells, report)
            if is_com:
                table.com_pins.add(pins[line].number)
        elif is_com and names.com_within(heading.text) is not None:
            table.claimed.update([heading, *cells.values()])


class Spare:
    """Leaves out the rows and columns that are sure to hold no segments.

    Any cell that it does not claim becomes an error later, so that a pin or a
    COM with a misspelt heading cannot go missing.
    """

    def __init__(self, view: View, table: Table, report: Report) -> None:
        self.view, self.table, self.report = view, table, report
        self.texts = {names.fold(entry.cell.text) for entry in table.entries}
        self.digits = Counter(reading[:2] for entry in table.entries
                              for reading in strokes.read(entry.cell.text))
        self.strokes = 0  # the number of cells left out that look like strokes

    def _holds_segments(self, cells: list[Cell]) -> bool:
        """Tell if one of these cells is a stroke that a digit still lacks."""
        return any(cell.unclosed or names.fold(cell.text) not in self.texts
                   and any(self.digits[reading[:2]] > 2
                           and len(reading.letters) == 1
                           for reading in strokes.read(cell.text))
                   for cell in cells)

    def _leave_out(self, cells: list[Cell], numbered: bool = False) -> None:
        self.table.claimed.update(cells)
        self.strokes += sum(strokes.is_stroke(piece) for cell in cells
                            for piece in re.split("[,/]", cell.text)[:20])
        more = ", also to take these as the pin numbers instead" * numbered
        self.report.note(cells[0], LEFT_OUT + more,
                         Topic.WIRING if numbered else Topic.LEFT_OUT)

    def take_tracks(self, block: Block, numbers: int, pins: Pins) -> None:
        view = self.view
        used = {numbers, *(com.track for com in block.coms.values())}
        for track in sorted({t for line in (block.head, *pins)
                             for t in view.lines.get(line, ())
                             if t in block.tracks} - used):
            heading = view.at(block.head, track)
            cells = [view.lines[line][track] for line in block.lines
                     if track in view.lines[line]]
            numbered = 2 * sum(names.pin(cell.text) is not None
                               for cell in cells) > len(pins)
            bits = 2 * sum(bool(re.fullmatch(BIT, names.fold(cell.text)))
                           for cell in cells) > len(pins)
            if not cells and view.pins_across:
                continue  # a title or a footnote
            if not cells or names.is_remarks(heading.text):
                self.table.claimed.update([heading, *cells])
            elif ((heading.text or numbered and track < max(used)
                   or track < min(used) or bits)
                  and not re.match("C[0O][MN].?[0-9]|COM.?$",
                                   names.fold(heading.text))
                  and not self._holds_segments(cells)):
                self._leave_out([heading] * bool(heading.text) + cells,
                                numbered)

    def take_lines(self, block: Block, numbers: int, pins: Pins) -> None:
        view = self.view
        first = min(pin.number for pin in pins.values())
        coms = {com.track for com in block.coms.values()}
        for line in block.lines:
            cells = [cell for track, cell in view.lines[line].items()
                     if track in block.tracks and (
                         track >= min(numbers, *coms) or not view.pins_across)
                     and cell not in self.table.claimed]
            heading = view.at(line, numbers).text
            if not cells or min(pins) <= line <= max(pins):
                continue
            if line < block.head and not view.pins_across:
                continue  # a title
            if not coms & view.lines[line].keys():
                wanted = block.head < line < min(pins) or len(cells) > 1
            elif line < min(pins):
                wanted = first <= 1 or line < block.head or bool(
                    re.fullmatch(r"\D{4,}", heading))
            else:
                wanted = bool(re.fullmatch(r"\D{3,}", heading))
            if names.is_remarks(heading) or line < block.head and [
                    names.fold(cell.text) for cell in cells] == ["COM"]:
                self.table.claimed.update(cells)
            elif (wanted and not self._holds_segments(cells)
                  and not any(names.com(cell.text) is not None
                              or strokes.is_stroke(cell.text)
                              and coms & view.lines[line].keys()
                              for cell in cells)):
                self._leave_out(cells)
