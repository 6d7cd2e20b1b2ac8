# SPDX-License-Identifier: GPL-2.0-only
"""Find the commons of a table that has spare headings, or too few.

Pins may run across or down. So a "line" is the row or column of one pin, and a
"track" crosses the lines: it holds one COM, the pin numbers or something else.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Callable
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from .. import names
from ..report import Cell

Line = dict[int, Cell]
Heads = dict[int, dict[int, int]]  # each heading's COMs, by line and track


class View:
    def __init__(self, cells: list[Cell], pins_across: bool) -> None:
        self.pins_across = pins_across
        self.cells = {(cell.row, cell.column): cell for cell in cells}
        lines: dict[int, Line] = defaultdict(dict)
        for cell in sorted(cells):
            if not names.is_nothing(cell.text):
                line, track = self._turn(cell.row, cell.column)
                lines[line][track] = cell
        self.lines = dict(sorted(lines.items()))

    def _turn(self, first: int, second: int) -> tuple[int, int]:
        return (second, first) if self.pins_across else (first, second)

    def at(self, line: int, track: int) -> Cell:
        place = self._turn(line, track)
        return self.cells.get(place) or Cell(*place, "")


class Com(NamedTuple):
    track: int
    cell: Cell  # where it is named


class Block(NamedTuple):
    head: int  # the line of the headings
    coms: dict[int, Com]
    lines: list[int]
    tracks: range


def find(view: View) -> list[Block]:
    return (_headed(view, _each(view, _named_coms))
            or _headed(view, _numbered_coms(view)) or _marked(view)
            or _headed(view, _each(view, _lone_com)))


def _each(view: View, coms_of: Callable[[Line], dict[int, int]]) -> Heads:
    return {head: coms for head, line in view.lines.items()
            if (coms := coms_of(line))}


def _named_coms(line: Line) -> dict[int, int]:
    """Return a heading line's COMs. Only such a line has two side by side."""
    coms = {track: names.com_within(cell.text) for track, cell in line.items()}
    if not any(None not in pair and pair[0] != pair[1]
               for pair in pairwise(coms.values())):
        return {}
    return {track: com for track, com in coms.items() if com is not None}


def _lone_com(line: Line) -> dict[int, int]:
    if any(names.pin(cell.text) for cell in line.values()):
        return {}
    return {track: com for track, cell in line.items()
            if (com := names.com(cell.text)) is not None}


def _numbered_coms(view: View) -> Heads:
    """Read C1, C2, C3, or 1, 2, 3 after SEG/COM or under a spanning COM."""
    heads, before = {}, [""]
    for head, line in view.lines.items():
        texts = [names.fold(cell.text).rstrip(":=- ")
                 for cell in line.values()]
        corner, *rest = [""] * (texts[0] in ("C0", "C1")) + texts
        prefix = "C?" if "COM" in corner or before[-1] == "COM" else "C"
        if (1 < len(rest) <= 5 and not names.pin(corner)
                and all(re.fullmatch(prefix + "[0-5]", t) for t in rest)):
            heads[head] = {track: int(text[-1]) for track, text
                           in zip(list(line)[-len(rest):], rest)}
        before = [corner, *rest]
    return heads


def _headed(view: View, heads: Heads) -> list[Block]:
    blocks: list[Block] = []
    for head, end in pairwise([*heads, sys.maxsize]):
        start = head if blocks else -1
        lines = [n for n in view.lines if start < n < end and n != head]
        runs: list[dict[int, Com]] = [{}]
        for track, com in heads[head].items():
            if com in runs[-1]:
                runs.append({})
            runs[-1][com] = Com(track, view.at(head, track))
        edges = [max(run.values()).track + 1 for run in runs[:-1]]
        blocks += [Block(head, run, lines, range(*tracks)) for run, tracks
                   in zip(runs, pairwise([0, *edges, sys.maxsize]))]
    return blocks


def _pin_runs(view: View) -> list[tuple[int, list[int]]]:
    """Return the track and the lines of each unbroken run of pin numbers."""
    runs: list[tuple[int, list[int]]] = []
    for track in sorted({t for line in view.lines.values() for t in line}):
        pins = {n: names.pin(view.at(n, track).text) for n in view.lines}
        for prefix, group in groupby(
                pins.items(), lambda item: item[1] and item[1].prefix):
            lines = [line for line, _ in group]
            # S1, S2 and S3 are icons as often as they are pins.
            wanted = prefix is not None and (prefix != "S" or not runs)
            second = any(before == track - 1 and set(lines) & set(theirs)
                         for before, theirs in runs)
            if wanted and len(lines) > 1 and not second:
                runs.append((track, lines))
    return runs


def _with_com_lines(view: View, track: int, lines: list[int]) -> list[int]:
    """Add the pins at a run's ends that say COM2 in place of a number."""
    def beyond(others: list[int]) -> list[int]:
        return list(takewhile(
            lambda n: names.is_numbered_com(view.at(n, track).text), others))

    return sorted(beyond([n for n in view.lines if n < lines[0]][::-1]) + lines
                  + beyond([n for n in view.lines if n > lines[-1]]))


def _marks(view: View, track: int, lines: list[int], end: int) -> list[Com]:
    """Return the tracks in which cells name one COM and no other."""
    marks = defaultdict(list)
    for line in lines:
        for at, cell in view.lines[line].items():
            if track < at < end and names.com(cell.text) is not None:
                marks[at - track].append(cell)
    return [Com(offset, cells[0]) for offset, cells in marks.items()
            if len({names.com(cell.text) for cell in cells}) == 1]


def _marked(view: View) -> list[Block]:
    """With no headings, a track's common is the one that its COM pin names.

    The COM pins may all be in one block. The others are laid out like it.
    """
    runs = [(track, _with_com_lines(view, track, lines))
            for track, lines in _pin_runs(view)]
    ends = [min((other for other, theirs in runs
                 if other > track and set(lines) & set(theirs)),
                default=sys.maxsize) for track, lines in runs]
    marks = sorted({mark.track: mark for run, end in zip(runs, ends)
                    for mark in _marks(view, *run, end)}.values())
    coms = [names.com(mark.cell.text) or 0 for mark in marks]
    if not any(names.is_numbered_com(mark.cell.text) for mark in marks):
        coms = list(range(1, len(marks) + 1))
    if not marks or len(set(coms)) != len(coms):
        return []
    return [Block(max((n for n in view.lines if n < lines[0]),
                      default=lines[0] - 1),
                  {com: Com(track + mark.track, mark.cell)
                   for com, mark in zip(coms, marks)},
                  lines, range(track, end))
            for (track, lines), end in zip(runs, ends)]
