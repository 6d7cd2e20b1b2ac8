# SPDX-License-Identifier: GPL-2.0-only
"""Apply what the options say of single cells."""

import re
from collections import Counter
from dataclasses import dataclass

from .. import names, strokes
from ..reading.table import Entry, Table
from ..report import Report, TableError, quote, spans
from .cells import Named
from .styles import ENOUGH

PLACE = "@[A-Z]{1,3}[0-9]{1,4}"
SPAN = rf"(.*?){names.NUMBER}-(?:\1)?{names.NUMBER}"
WILD = "([0-9]{1,3}|DP|[A-G])"


@dataclass(frozen=True)
class Choices:
    """What the options say that the cells mean."""

    renames: list[tuple[str, str]]
    icons: list[str]
    minus: list[tuple[str, str]]  # the cell, and a digit of its field or ""
    bars: list[tuple[str, str]]
    odd_digits: list[int]
    lettering: list[str]
    points: str | None
    fields: list[tuple[str, list[int]]]
    rotate: bool
    ascii: bool


def apply(table: Table, choices: Choices, report: Report) -> list[Named]:
    """Return the segments that are on the glass."""
    texts = _renamed(table, choices)
    entries = sorted(table.entries + table.blanks, key=lambda e: e[1:])
    counts = Counter(entry.cell.text for entry in entries)
    found = [Named(entry, texts.get(entry, entry.cell.text),
                   _handle(entry, counts), entry in texts)
             for entry in entries]
    found = [named for named in found if not names.is_nothing(named.text)]

    unmapped = [named for named in found if named.text == names.UNMAPPED]
    if unmapped:
        report.note(unmapped[0].cell, "not mapped yet, so left out "
                    f"({len(unmapped)} in all); --rename '?=-' says so")
    found = _drop_com_marks(table, _drop_remarks(found, report), report)
    fillers = [named for named in found if not named.chosen
               and names.is_filler(named.text) and counts[named.text] > 1]
    for text in dict.fromkeys(named.text for named in fillers):
        first = next(named for named in fillers if named.text == text)
        option = first._replace(handle=text).option("rename", "-")
        report.note(first.cell, f"in {counts[text]} cells, so taken as no "
                    f"segment; {option} says so")
    return [named for named in found if named not in unmapped + fillers]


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
            report.suggest(named.cell, f"taken as {bare}; "
                           f"{named.option('rename', bare)} says so")
            named = named._replace(text=bare)
        result.append(named)
    return result


def _drop_com_marks(table: Table, found: list[Named],
                    report: Report) -> list[Named]:
    """A sign alone on each of a run of pins, once a COM, marks the commons."""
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
    erase = marks[0]._replace(handle=marks[0].text).option("rename", "-")
    report.note(marks[0].cell, f"taken to mark pins {spans(pins)} as the "
                f"commons, which take no chip pin; {erase} --skip-pins "
                f"{spans(pins)} says so")
    return [named for named in found if named not in marks]


def _handle(entry: Entry, counts: Counter[str]) -> str:
    text = names.unquote(entry.cell.text)
    if (counts[entry.cell.text] == 1 and text.isprintable()
            and counts[text] == (text == entry.cell.text)
            and re.fullmatch(r"[^-@,='][^,=']{0,19}", text)):
        return text
    return entry.cell.place


def _renamed(table: Table, choices: Choices) -> dict[Entry, str]:
    wishes = [(entry, new.replace("*", wild) if wild else new, old)
              for old, new in choices.renames
              for entry, wild in _find(table, old)]
    wishes += [(entry, names.ICON + _label(entry, old), old)
               for old in choices.icons for entry in _find_all(table, old)]
    wishes += [(entry, names.MINUS + digit, old)
               for old, digit in choices.minus
               for entry, _ in _find(table, old)]
    wishes += [(entry, f"{names.BAR}{name}:{level}", old)
               for name, old in choices.bars
               for level, entry in enumerate(_find_all(table, old), 1)]

    texts: dict[Entry, str] = {}
    placed: dict[Entry, str] = {}
    for entry, new, old in wishes:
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
    same = names.fold(written) == names.fold(entry.cell.text)
    return written if same else names.unquote(entry.cell.text)


def _matches(table: Table, old: str) -> list[tuple[Entry, str]]:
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
    if hits := _matches(table, old):
        return hits
    raise TableError(f"no cell holds {quote(old)}, which an option names")


def _find_all(table: Table, text: str) -> list[Entry]:
    """Take one cell, or several such as LOW,B1-B4."""
    if hits := _matches(table, text):
        return [entry for entry, _ in hits]
    olds = []
    for item in map(str.strip, text.split(",")):
        span = re.fullmatch(SPAN, item)
        if span and not _matches(table, item):
            first, last = int(span[2]), int(span[3])
            step = 1 if first <= last else -1
            width = len(span[2]) * span[2].startswith("0")
            olds += [span[1] + str(number).zfill(width)
                     for number in range(first, last + step, step)]
        else:
            olds.append(item)
    return [entry for old in olds for entry, _ in _find(table, old)]
