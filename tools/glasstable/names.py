# SPDX-License-Identifier: GPL-2.0-only
"""What one cell's text may stand for, judged without the other cells."""

import re
import unicodedata
from typing import NamedTuple

ICON_PREFIX = "icon:"
UNMAPPED = "?"
POINTS = ("DP", "DOT", "P")
COLONS = ("COL", "COLON")

NUMBER = "([0-9]{1,3})"
GAP = "[-_ ]?"
PART = "(DP|DOT|COLON|COL|G1|G2|[A-Z])"
# Datasheets typeset in Chinese or Japanese use full-width ASCII.
FULL_WIDTH = {code + 0xfee0: code for code in range(0x21, 0x7f)}
# As NFKD leaves them, which makes Greek letters of the micro and ohm signs.
SPELT = {"\u00b0": "deg", "\u03bc": "u", "\u03a9": "ohm", "\u00df": "ss"}


class Pin(NamedTuple):
    number: int
    on_chip: bool


class Part(NamedTuple):
    """A name such as 1A or A1. The glass decides if it is a digit's."""

    digit: int
    letter: str
    digit_first: bool


def fold(text: str) -> str:
    """Return the spelling that names are compared in."""
    return "".join(c.upper() if c.isascii() else c
                   for c in text.translate(FULL_WIDTH))


def com(text: str) -> int | None:
    """Return the number of COM2 or BP2. A static glass's bare COM is 1."""
    match = re.fullmatch(f"(?:COM|COMMON|BP)(?:[-_. ]?{NUMBER})?", fold(text))
    return int(match[1] or 1) if match else None


def is_numbered_com(text: str) -> bool:
    return com(text) is not None and text[-1].isdigit()


def pin(text: str) -> Pin | None:
    """Read a pin's heading. Spreadsheets may have turned 7 into 7.0."""
    match = re.fullmatch(f"(?:(S|SEG|PIN|PAD){GAP})?{NUMBER}(?:[.,]0+)?",
                         fold(text))
    return Pin(int(match[2]), match[1] == "S") if match else None


def is_remarks(text: str) -> bool:
    return bool(re.fullmatch("(REMARK|NOTE|COMMENT)S?", fold(text)))


def is_nothing(text: str) -> bool:
    if fold(text) in ("NC", "N.C", "N.C.", "N/C", "N/A"):
        return True
    return all(c in "/\\_ \u2212\u2500\u30fc"
               or unicodedata.category(c) == "Pd" for c in fold(text))


def part(text: str) -> Part | None:
    if match := re.fullmatch(NUMBER + GAP + PART, fold(text)):
        return Part(int(match[1]), match[2], True)
    # G12 is segment G of digit 12, so G1 of digit 2 needs its gap: G1-2.
    match = re.fullmatch(f"(DP|DOT|G[12](?=[-_ ])|[A-Z]){GAP}{NUMBER}",
                         fold(text))
    return Part(int(match[2]), match[1], False) if match else None


def loose_mark(text: str) -> str | None:
    """Return COL or DP for a colon or point that names no digit.

    COL1 is among them: it is the first colon, wherever that is.
    """
    if re.fullmatch(f"(COL|COLON|:)({GAP}{NUMBER})?", fold(text)):
        return "COL"
    return "DP" if fold(text) in ("DP", "DOT") else None


def is_joined(text: str) -> bool:
    """Tell if several segments are on one electrode, as in 1BC or 1B/1C."""
    return bool(re.fullmatch(f"{NUMBER}[A-G]([,/+& ]*\\1?[A-G])+", fold(text)))


def is_spreadsheet_error(text: str) -> bool:
    return bool(re.fullmatch(r"#(NAME\?|REF!|VALUE!|DIV/0!|N/A)|ERR:5[0-9]+",
                             fold(text)))


def forced_icon(text: str) -> str | None:
    """Return the NAME of icon:NAME."""
    if fold(text).startswith(fold(ICON_PREFIX)):
        return text[len(ICON_PREFIX):].strip()
    return None


def spell_in_ascii(label: str) -> str:
    return "".join(c if c.isascii() else SPELT.get(c, f"u{ord(c):04x}")
                   for c in unicodedata.normalize("NFKD", label)
                   if not unicodedata.combining(c))
