# SPDX-License-Identifier: GPL-2.0-only
"""Build the fields that --face describes, with nothing guessed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import names, strokes
from ..reading.table import Entry, Table
from ..report import Report, TableError, quote
from ..strokes import ENOUGH, SEVEN
from . import fields
from .choices import Choices, Digit, Field, Named, matches
from .digits import ROW, Candidate, Item, by_digit, read_styles

# A cell's name needs quotes if it has a space: ."P 1" or :"COL A","COL B".
CELL = r"""(?:"[^"]+"|'[^']+'|[^\s,]+)"""
WORD = rf"[-.:]{CELL}(?:,{CELL})*(?!\S)|\S+"
KINDS = {"-": "a sign", ".": "a point", ":": "a colon"}


class Word(NamedTuple):
    text: str
    entries: list[Entry]  # none if the word names digits


Faces = dict[str, list[Word]]  # by the field's node


def read(given: list[tuple[str, str]], table: Table) -> Faces:
    return {node: [Word(word, _entries(word, table) if word[0] in KINDS
                        else []) for word in re.findall(WORD, text)]
            for node, text in given}


def named_entries(faces: Faces) -> set[Entry]:
    return {e for words in faces.values() for w in words for e in w.entries}


def _find(name: str, table: Table) -> list[Entry]:
    """Find a cell as other options do, or 2DP in the cell "2DP (dot)"."""
    name = names.unquote(name)
    return [e for e, _ in matches(table, name) if e.cell.text] or [
        e for e in table.entries
        if names.without_remark(e.cell.text) == names.fold(name)]


def _entries(word: str, table: Table) -> list[Entry]:
    """Return the cells of .P1 or :K1,K2, where K1,K2 may also be one cell."""
    found = _find(word[1:], table) if word[1:] else []
    parts = [] if found else re.findall(CELL, word[1:]) or [word[1:]]
    for name in parts:
        if not name or not (hits := _find(name, table)):
            raise TableError(
                f"--face: no cell holds {quote(name)}, which {quote(word)} "
                "names; a name with a space needs quotes")
        # In :COL,COL each name is one of the two cells that hold it.
        found += [e for e in hits if e not in found or len(hits) == 1]
    if len(found) > (2 if word[0] == ":" else 1):
        raise TableError(
            f"--face: {quote(word)} is {len(found)} cells, too many for "
            f"{KINDS[word[0]]}; name each by its place, out of "
            + ", ".join(entry.cell.place for entry in found[:12]))
    return found


def _numbers(word: str, items: list[Item]) -> list[int]:
    """Read 3 or 7-5. A table whose strokes are H1A and M1A also has M1."""
    prefixed = {(r.style.prefix, r.digit % ROW): r.digit for r, _ in items}
    numbers: list[int] = []
    for part in word.split(","):
        match = re.fullmatch(rf"([^\W\d]*?)_?{names.NUMBER}(?:-(?:\1_?)?"
                             f"{names.NUMBER})?", names.fold(part))
        run = [(match[1], number) for number in names.run(
            int(match[2]), int(match[3] or match[2]))] if match else []
        if not run or run[0][0] and set(run) - prefixed.keys():
            raise TableError(f"--face: {quote(word)} is not a digit of the "
                             "table, a range, .CELL, :CELL or -CELL")
        numbers += [prefixed[name] if name[0] else name[1] for name in run]
    return numbers


def _as_strokes(cells: list[Named]) -> Iterator[Named]:
    """Read "1BC (half)" as 1BC, and the A to G of a lone digit as 1A to 1G."""
    texts = {names.fold(named.text) for named in cells}
    alone = texts >= {*SEVEN} and not any(map(strokes.is_stroke, texts))
    for named in cells:
        bare = names.fold(names.without_remark(named.text))
        if alone and bare in SEVEN:
            named = named._replace(text="1" + bare)
        elif bare not in texts and strokes.is_stroke(bare):
            named = named._replace(text=bare)
        yield named


def build(faces: Faces, cells: list[Named], wanted: Choices,
          report: Report) -> list[Field]:
    items, used = read_styles([*_as_strokes(cells)], wanted.lettering)
    numbers = {word.text: _numbers(word.text, items) for words in
               faces.values() for word in words if not word.entries}
    order = [(node, [n for word in words for n in numbers.get(word.text, ())])
             for node, words in faces.items()]
    digits = _digits(items, used, {n for _, row in order for n in row},
                     named_entries(faces), wanted, report)
    found = fields.group(digits, order, "--face", report)

    by_entry = {named.entry: named for named in cells}
    for field in found:
        digit = None
        for text, entries in faces[field.node]:
            if entries:
                _slot(text, field, digit).extend(by_entry[e] for e in entries)
            else:
                digit = digits[numbers[text][-1]]
    _check_named_once(found, report)
    report.stop_on_errors()
    return found


def _digits(items: list[Item], used: set[strokes.Style], listed: set[int],
            taken: set[Entry], wanted: Choices,
            report: Report) -> dict[int, Digit]:
    """Return the digits that are listed, and the whole ones that are not."""
    digits = {}
    for number, group in by_digit(items):
        candidate = Candidate(number, [
            item for item in group if item.named.entry not in taken],
            wanted.lettering, used)
        size, is_half = len(candidate.found), candidate.digit.is_half
        odd = candidate.is_declared_odd(wanted)
        if (size > (not odd) and number in listed
                or size >= ENOUGH and candidate.is_likely(used)):
            # Missing strokes may be a mistake in the table; tied ones are not.
            candidate.check(odd or is_half or bool(candidate.tied), report)
            digits[number] = candidate.digit
        for reading, named in group:
            if (named.entry in taken and number in digits and not is_half
                    and reading.style == candidate.cells[0].reading.style
                    and set(reading.letters) <= set(candidate.missing)):
                report.error(named.cell, "--face names this cell, but it is "
                             f"a stroke of digit {number}")
    report.stop_on_errors()
    return digits


def _slot(word: str, field: Field, digit: Digit | None) -> list[Named]:
    """Return the list that the word's cells belong in."""
    if (word[0] == "-") == bool(digit):
        raise TableError(f"--face: {quote(word)} " + (
            "is a sign, which must come first" if digit else
            "must follow a digit; leave it out, and it is an icon"))
    slot = (field.minus if not digit else
            digit.dot if word[0] == "." else digit.colon)
    if slot:
        raise TableError(f"--face: {quote(word)} comes where there is "
                         f"{KINDS[word[0]]} already")
    return slot


def _check_named_once(found: list[Field], report: Report) -> None:
    """Only a point may be named again, as a dot of its own digit's colon."""
    uses = [named for field in found for named in field.minus]
    for digit in (digit for field in found for digit in field.digits):
        shared = digit.colon.count(digit.dot[0]) if digit.dot else 0
        uses += digit.colon + digit.dot * (not shared)
    for named in uses:
        if uses.count(named) > 1:
            report.error(named.cell, "named twice in --face, but one segment "
                         "cannot be in two places")
