# SPDX-License-Identifier: GPL-2.0-only
"""Find the column of each word, in a table that is aligned with spaces.

A word's column is that of the heading above it. Text copied from a PDF has
lost its alignment, and then only a row with a word for every column is safe.
"""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from typing import NamedTuple

from .. import names, strokes
from ..report import Cell, TableError


class Word(NamedTuple):
    start: int
    end: int
    text: str


Words = list[Word]
Placed = dict[int, str]  # by column, from 0 at the first heading


@dataclass
class Section:
    """A line of headings, and the rows under it."""

    row: int
    lead: Words
    headings: Words
    tail: Words
    pins_across: bool
    rows: dict[int, Words] = field(default_factory=dict)


def _widen_first_heading(section: Section) -> None:
    """Take all of "segment on COM1" as the heading, if strokes are below."""
    first, at = section.headings[0], len(section.lead)
    start = first.start
    while at > 1 and start - section.lead[at - 1].end == 1:
        at -= 1
        start = section.lead[at].start
    if at and start - section.lead[at - 1].end > 1 and any(
            start <= word.start and word.end <= first.start
            and strokes.is_stroke(word.text)
            for words in section.rows.values() for word in words):
        section.headings[0] = first._replace(start=start)
        del section.lead[at:]


def place(section: Section, margin: bool) -> dict[int, Placed]:
    _widen_first_heading(section)
    if margin and not section.tail:
        edge = section.headings[-1].end + 2
        section.tail = [Word(edge, edge, "")]
    rows = section.rows.values()
    spread = any(b.start - a.end > 1 for words in (section.headings, *rows)
                 for a, b in pairwise(words))
    placed = {row: _by_position(words, section)
              for row, words in section.rows.items()}
    if not spread or not all(placed.values()):
        if margin:
            raise TableError("only a table that is aligned has a margin")
        placed = {row: _by_count(row, words, section)
                  for row, words in section.rows.items()}
    return {section.row: _cells(section.lead, dict(enumerate(
        word.text for word in section.headings)), section.tail, section),
        **placed}


def _cells(lead: Words, body: Placed, tail: Words, section: Section) -> Placed:
    """Put the words before and after the headings in columns of their own."""
    before = [word.text for word in lead[:1]]
    for last, word in pairwise(lead):
        if (word.start - last.end > 1 or names.is_heading(last.text)
                or names.is_heading(word.text)):
            before.append(word.text)
        else:
            before[-1] += " " + word.text
    after = " ".join(word.text for word in tail)
    return {**dict(enumerate(before, -len(before))), **body,
            **({len(section.headings): after} if after else {})}


def _by_position(words: Words, section: Section) -> Placed:
    """Place words by the heading above them. Return {} if that is unclear."""
    lead = list(takewhile(lambda w: w.end < section.headings[0].start, words))
    if (len(lead) > len(section.lead) and strokes.is_stroke(lead[-1].text)
            and len(words) == len(section.lead) + len(section.headings)):
        return {}  # a full row, set more tightly than the headings
    tail = [word for word in words
            if section.tail and word.start >= section.tail[0].start - 1]
    body: Placed = {}
    last = None
    for word in words[len(lead):len(words) - len(tail)]:
        shared = [min(word.end, heading.end) - max(word.start, heading.start)
                  for heading in section.headings]
        under = [at for at, size in enumerate(shared)
                 if size > 0 or size == 0 == max(shared)]
        if len(under) == 1 and under[0] not in body:
            body[under[0]] = word.text
        elif (last and word.start - last.end == 1
              and under in ([], [*body][-1:])
              and not strokes.is_stroke(word.text)):
            body[max(body)] += " " + word.text
        else:
            return {}
        last = word
    return _cells(lead, body, tail, section)


def _lead_size(words: Words, section: Section) -> int:
    """Return the number of words that come before the first column."""
    if section.pins_across:
        # The COM that heads a row has the same word index in every row.
        places = [coms.index(True) for row in section.rows.values() if any(
            coms := [names.com(word.text) is not None for word in row])]
        if len(places) > 1 == len(set(places)) and any(
                names.com(word.text) is not None for word in words[:3]):
            return places[0] + 1
        if names.com(words[0].text) is not None and len(places) == 1:
            return 1
        return max(len(words) - len(section.headings), 0)

    first = next(iter(section.rows.values()))
    if section.tail:
        size = len(list(takewhile(lambda w: names.pin(w.text), first)))
    else:
        sizes = Counter(len(row) for row in section.rows.values())
        size = sizes.most_common(1)[0][0] - len(section.headings)
    return max(1, min(size, len(section.lead)))


def _by_count(row: int, words: Words, section: Section) -> Placed:
    size, width = _lead_size(words, section), len(section.headings)
    lead, rest = words[:size], [word.text for word in words[size:]]
    headings = [names.com(word.text) for word in section.headings]
    body = None
    if len(rest) == width or len(rest) > width and section.tail:
        body = dict(enumerate(rest[:width]))
    elif all(map(names.is_nothing, rest)):
        body = {}
    elif section.pins_across:
        body = _with_com_pins(row, size, section)
    elif len(rest) == 1 and (com := names.com(rest[0])) is not None:
        body = {headings.index(com): rest[0]} if com in headings else None
    if body is None or _may_be_shifted(rest, section):
        raise TableError(
            f"{Cell(row, 0, words[0].text)}: {len(rest)} words for {width} "
            "columns, and the spaces do not show where each belongs: put "
            "commas between the cells, or - in the empty ones")
    return _cells(lead, body, words[size + width:], section)


def _may_be_shifted(rest: list[str], section: Section) -> bool:
    """Tell if an empty cell may have let a remark into the last column."""
    width = len(section.headings)
    if not section.tail or len(rest) < width:
        return False
    sizes = {len(words) for words in section.rows.values()
             if len(words) > width}
    last = rest[width - 1]
    return len(sizes) > 1 and not (names.is_nothing(last) or strokes.read(last)
                                   or names.com(last) is not None)


def _with_com_pins(row: int, size: int, section: Section) -> Placed | None:
    """Place a row that lost the empty cells of the other rows' COM pins.

    If every row has its COM at the same place, those pins are side by side.
    Their order does not matter.
    """
    rows = {at: [word.text for word in words[size:]]
            for at, words in section.rows.items()}
    marks = {tuple(at for at, text in enumerate(texts)
                   if names.com(text) is not None) for texts in rows.values()}
    wanted = len(section.headings) - len(rows) + 1
    if (len(marks) != 1 or len(places := marks.pop()) != 1
            or any(len(texts) != wanted for texts in rows.values())):
        return None
    shifts = (0, list(rows).index(row), len(rows) - 1)
    return {at + shifts[(at >= places[0]) + (at > places[0])]: text
            for at, text in enumerate(rows[row])}
