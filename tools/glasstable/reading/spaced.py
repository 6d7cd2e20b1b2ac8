# SPDX-License-Identifier: GPL-2.0-only
"""Find the headings and rows of a table with only spaces between its cells."""

import re
from contextlib import suppress
from itertools import takewhile

from .. import names, strokes
from ..report import Cell, TableError
from .columns import Section, Word, Words, place
from .sheet import tidy

# Headings of two words, to be kept together.
TWO_WORDS = re.compile(r"\b(COM|BP) (?=[0-5]\b(?! +[0-9]+\b))"
                       r"|\b(SEG) (?=[0-9]+\b(?! +[0-9]+\b))"
                       r"|\b(PIN|PAD) (?=NO\b|NUMBER|#)", re.I)


def split(lines: list[str]) -> list[Cell]:
    lines = [TWO_WORDS.sub(r"\1\2\3_", line.replace("|", " "))
             for line in lines]
    if cells := _static_list(lines):
        return cells
    for tab, margin in (8, False), (4, False), (8, True):
        with suppress(TableError):
            return _split([line.expandtabs(tab) for line in lines], margin)
    return _split([line.expandtabs(4) for line in lines], False)


def refold(lines: list[str]) -> list[str]:
    """Restore the rows of a table that was pasted as one column or line."""
    filled = [TWO_WORDS.sub(r"\1\2\3_", line).split() for line in lines
              if line.strip()]
    if len(filled) > 1 and any(len(words) > 1 for words in filled[1:]):
        return []
    words = [word for words in filled for word in words]
    first = next((index for index, word in enumerate(words)
                  if names.is_heading(word)), 0)
    pins = [names.pin(word) is not None for word in words[first:]]
    end = first + len(list(takewhile(
        lambda item: names.is_heading(item[0]) and item[1] == pins[0],
        zip(words[first:], pins))))
    width = end - first + 1
    if first < 1 or width < 3 or (len(words) - end) % width:
        return []
    return [" ".join(words[at:at + width])
            for at in range(first - 1, len(words), width)]


def _static_list(lines: list[str]) -> list[Cell]:
    """Read lines that each have a pin and its segment, with no headings."""
    rows = {row: line.split() for row, line in enumerate(lines)
            if line.strip()}
    if not all(len(words) == 2 and names.pin(words[0])
               for words in rows.values()):
        return []
    return [Cell(row, column, tidy(text)) for row, words in rows.items()
            for column, text in enumerate(words)]


def _split(lines: list[str], margin: bool) -> list[Cell]:
    """With margin, text to the right of the headings is one more column."""
    sections: list[Section] = []
    prose = []
    for row, line in enumerate(lines):
        words = [Word(*m.span(), tidy(m[0])) for m in re.finditer(r"\S+", line)
                 if tidy(m[0])]
        last = sections[-1] if sections else None
        words = _without_colons(words, last)
        new = _section(row, words, last)
        if words and last and _continues_headings(line, last):
            prose.append(Cell(row, 0, tidy(line)))
        elif new and not (last and last.pins_across and not last.rows):
            sections.append(new)
        elif words and last and _is_row(row, words, last):
            last.rows[row] = words
        elif words:
            prose.append(Cell(row, 0, tidy(line)))

    placed = {row: texts for section in sections
              for row, texts in place(section, margin).items()}
    left = min((min(texts) for texts in placed.values()), default=0)
    return prose + [Cell(row, column - left, text) for row, texts
                    in placed.items() for column, text in texts.items()]


def _without_colons(words: Words, last: Section | None) -> Words:
    """Read "COM1:" as COM1, and "5:" as pin 5 if it starts a pin's row."""
    pins_down = bool(last and not last.pins_across)
    return [word._replace(text=stem)
            if (stem := word.text.rstrip(":=\uff1a")) != word.text and (
                names.is_numbered_com(stem)
                or pins_down and not at and names.pin(stem))
            else word for at, word in enumerate(words)]


def _continues_headings(line: str, section: Section) -> bool:
    """Tell if a line only continues the headings above it."""
    return not (section.pins_across or section.rows
                or re.search("[0-9]|COM", line.upper()))


def _section(row: int, words: Words, last: Section | None) -> Section | None:
    lead = list(takewhile(lambda word: not names.is_heading(word.text), words))
    rest = words[len(lead):]
    pins = [pin for word in rest if (pin := names.pin(word.text))]
    if (len(pins) > 1 and len({pin.prefix for pin in pins}) == 1
            and all(names.is_heading(word.text) for word in rest)
            and names.pin(rest[0].text)
            and (lead or not last or last.pins_across)):
        return Section(row, lead, rest, [], True)

    coms = [at for at, word in enumerate(rest)
            if names.com(word.text) is not None]
    if pins:
        return None
    if len({names.com(word.text) for word in rest[:2]} - {None}) == 2:
        return Section(row, lead, rest[:coms[-1] + 1], rest[coms[-1] + 1:],
                       False)
    if 1 < len(words) <= 8 and re.fullmatch(r"(PIN|PAD)(_\S+)?",
                                            names.fold(words[0].text)):
        return Section(row, words[:1], words[1:], [], False)
    return None


def _is_row(row: int, words: Words, section: Section) -> bool:
    """Tell if a line is a row of the table, rather than prose.

    If in doubt, say that it is a row, because the table leaves prose out.
    """
    texts = [word.text for word in words]
    extra = len(words) - len(section.headings)
    if section.pins_across:
        headed = (any(names.com_within(text) is not None for text in texts[:4])
                  or bool(re.fullmatch("C[0-5]:?", names.fold(texts[0]))))
    else:
        headed = any(map(names.is_heading, texts[:len(section.lead)]
                         + texts[:1] + texts[-1:] * bool(section.tail)))
    return (headed or 2 * sum(map(strokes.is_stroke, texts)) > len(texts) > 1
            or any(map(strokes.is_stroke, texts))
            and len(words) == len(section.rows.get(row - 1, ()))
            or not section.rows and 0 <= extra <= len(section.lead) + 1)
