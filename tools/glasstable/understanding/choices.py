# SPDX-License-Identifier: GPL-2.0-only
"""List the cells that name segments, and rename them as the options say."""

import re
from argparse import Namespace
from collections import Counter
from typing import NamedTuple

from .. import model, names, strokes
from ..reading.table import Entry, Table
from ..report import Cell, Report, TableError, Topic, quote, spans
from ..strokes import ENOUGH

PLACE = "@[A-Z]{1,3}[0-9]{1,4}"
SPAN = rf"(.*?){names.NUMBER}-(?:\1)?{names.NUMBER}"
WILD = "([0-9]{1,3}|DP|[A-G])"


class Named(NamedTuple):
    """One segment, and its cell's text once the options have renamed it."""

    entry: Entry
    text: str
    chosen: bool  # an option has said what it is

    @property
    def cell(self) -> Cell:
        return self.entry.cell


Digit = model.Digit[Named]
Field = model.Field[Named]
Icon = model.Icon[Named]
Glass = model.Glass[Named]


class Choices(Namespace):
    """The options, as options.py leaves them."""

    rename: list[tuple[str, str]]
    minus: list[tuple[str, str]]  # the cell, and a digit of its field or ""
    bar: list[tuple[str, str]]  # the label, and the cells
    field: list[tuple[str, list[int]]]  # the node, and the digits
    lettering: list[str]
    numerals: list[str]  # of strokes A to G, if --lettering gave those


def apply(table: Table, choices: Choices, in_face: set[Entry],
          report: Report) -> list[Named]:
    """Return the segments that are on the glass."""
    texts = _renamed(table, choices)
    entries = sorted(table.entries + table.blanks, key=lambda e: e[1:])
    counts = Counter(entry.cell.text for entry in entries)
    found = [Named(entry, texts.get(entry, entry.cell.text),
                   entry in texts or entry in in_face) for entry in entries]
    found = [named for named in found
             if named.entry in in_face or not names.is_nothing(named.text)]
    kept = []
    for named in _drop_com_marks(table, _drop_remarks(found, report), report):
        if named.text == names.UNMAPPED and named.entry not in in_face:
            report.note(named.cell, "not mapped yet, so left out",
                        Topic.ICONS)
        elif (not named.chosen and names.is_filler(named.text)
              and counts[named.text] > 1):
            report.note(named.cell, "taken as no segment; see --rename and "
                        "--icon", Topic.ICONS)
        else:
            kept.append(named)
    return kept


def _drop_remarks(found: list[Named], report: Report) -> list[Named]:
    """Read "2A (top)" as 2A, if there is a digit 2 that has no other."""
    readings = [reading for named in found
                for reading in strokes.read(named.text)]
    sizes = Counter(reading[:2] for reading in readings)
    have = {(*reading[:2], letter) for reading in readings
            for letter in reading.letters}
    result = []
    for named in found:
        bare = names.without_remark(named.text)
        if not (named.chosen or strokes.read(named.text)) and any(
                reading.sure and sizes[reading[:2]] >= ENOUGH
                and reading.letters[0] in (*strokes.SEVEN, "DP", "COL")
                and (*reading[:2], reading.letters[0]) not in have
                for reading in strokes.read(bare)):
            report.suggest(named.cell, "read without the remark in brackets",
                           Topic.LEFT_OUT)
            named = named._replace(text=bare)
        result.append(named)
    return result


def _drop_com_marks(table: Table, found: list[Named],
                    report: Report) -> list[Named]:
    """Adjacent pins that hold one tick for each COM are the commons."""
    sizes = Counter(named.entry.pin for named in found)
    marks = [named for named in found if sizes[named.entry.pin] == 1
             and not named.chosen and names.is_tick(named.text)]
    pins = [named.entry.pin for named in marks]
    if (table.com_pins or table.on_chip or len(marks) < 2
            or len({named.text for named in marks}) > 1
            or sorted(named.entry.com for named in marks) != sorted(table.coms)
            or pins[-1] - pins[0] >= len(pins)):
        return found
    table.com_pins.update(pins)
    for named in marks:
        report.note(named.cell, f"taken to mark pins {spans(pins)} as the "
                    "commons; to confirm it, name them there", Topic.WIRING)
    return [named for named in found if named not in marks]


def _renamed(table: Table, choices: Choices) -> dict[Entry, str]:
    changes = [(entry, new.replace("*", wild) if wild else new, old)
               for old, new in choices.rename
               for entry, wild in _find(table, old)]
    changes += [(entry, names.ICON + _label(entry, old), old)
                for old in choices.icon for entry in _find_all(table, old)]
    changes += [(entry, names.MINUS + digit, old)
                for old, digit in choices.minus
                for entry, _ in _find(table, old)]
    changes += [(entry, f"{names.BAR}{name}:{level}", old)
                for name, old in choices.bar
                for level, entry in enumerate(_find_all(table, old), 1)]

    texts: dict[Entry, str] = {}
    placed: dict[Entry, str] = {}
    for entry, new, old in changes:
        group = placed if re.fullmatch(PLACE, names.fold(old)) else texts
        other = group.setdefault(entry, new)
        if other != new:
            # A point may be a dot of the colon too.
            both = f"{other}+{new}"
            if not any(reading.is_mark for reading in strokes.read(both)):
                raise TableError(f"{entry.cell}: the options rename it twice")
            group[entry] = both
    return texts | placed


def _label(entry: Entry, written: str) -> str:
    """Return the label. If --icon mv names the cell mV, the label is mv."""
    same = names.fold(written) == names.fold(entry.cell.text)
    return written if same else names.unquote(entry.cell.text)


def matches(table: Table, old: str) -> list[tuple[Entry, str]]:
    """Return the cells that an option names, each with what its * matched."""
    name = names.fold(old)
    # An exact match comes first, as mV and MV can share a glass.
    hits = ([e for e in table.entries if e.cell.text == old]
            or [e for e in table.entries if names.fold(e.cell.text) == name]
            or [e for e in table.entries + table.blanks
                if e.cell.place == name and e.pin not in table.com_pins])
    if hits or name.count("*") != 1:
        return [(entry, "") for entry in hits or _blank(table, old)]
    pattern = WILD.join(map(re.escape, name.split("*")))
    return [(entry, match[1]) for entry in table.entries
            if (match := re.fullmatch(pattern, names.fold(entry.cell.text)))]


def _blank(table: Table, old: str) -> list[Entry]:
    hits = [e for e in table.blanks if e.pin not in table.com_pins
            and (e.cell.text == old
                 or names.is_dash(old) and names.is_dash(e.cell.text))]
    if len(hits) > 1:
        raise TableError(f"{hits[0].cell}: {len(hits)} cells hold this, so "
                         "give the place of the one that is meant, such as "
                         + " or ".join(e.cell.place for e in hits[:4]))
    return hits


def _find(table: Table, old: str) -> list[tuple[Entry, str]]:
    if hits := matches(table, old):
        return hits
    raise TableError(f"no cell holds {quote(old)}, which an option names")


def _find_all(table: Table, text: str) -> list[Entry]:
    """Take one cell, or several such as LOW,B1-B4."""
    if hits := matches(table, text):
        return [entry for entry, _ in hits]
    olds = []
    for item in map(str.strip, text.split(",")):
        span = re.fullmatch(SPAN, item)
        if span and not matches(table, item):
            width = len(span[2]) * span[2].startswith("0")
            olds += [span[1] + str(number).zfill(width)
                     for number in names.run(int(span[2]), int(span[3]))]
        else:
            olds.append(item)
    return [entry for old in olds for entry, _ in _find(table, old)]
