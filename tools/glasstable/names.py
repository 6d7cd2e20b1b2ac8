# SPDX-License-Identifier: GPL-2.0-only
"""What a heading or an icon's text may stand for, judged by itself."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

ICON = "icon:"
DIGIT = "digit:"
MINUS = "minus:"
BAR = "bar:"
UNMAPPED = "?"

NUMBER = "([0-9]{1,3})"
GAP = "[-_ ]?"
COM = f"(?:COM|COMMON|BP|BACKPLANE)(?:[-_.# ]?(?:{NUMBER}|([A-E])))?"
QUOTES = ("''", '""', "``", "\u2018\u2019", "\u201c\u201d", "\u300c\u300d")
# Datasheets typeset in Chinese or Japanese use full-width ASCII.
FULL_WIDTH = {code + 0xfee0: code for code in range(0x21, 0x7f)}
UPPER = {code: code - 0x20 for code in range(ord("a"), ord("z") + 1)}
# Looked up after NFKD, which turns the micro and ohm signs into Greek letters.
SPELT = {"\u00b0": "deg", "\u03bc": "u", "\u03a9": "ohm", "\u00df": "ss"}


class Pin(NamedTuple):
    prefix: str
    number: int

    @property
    def on_chip(self) -> bool:
        return self.prefix == "S"


def unquote(text: str) -> str:
    inner = text[1:-1].strip()
    if (inner.strip(".") and text[0] + text[-1] in QUOTES
            and text[0] not in inner):
        return inner
    return text


@lru_cache(maxsize=1 << 16)
def fold(text: str) -> str:
    """Return the spelling that names are compared in."""
    return unquote(text).translate(FULL_WIDTH).translate(UPPER)


def com(text: str) -> int | None:
    """Return the number of COM2, COMB or BP2. A bare COM is 1."""
    match = re.fullmatch(COM, fold(text))
    if not match:
        return None
    return ord(match[2]) - ord("A") + 1 if match[2] else int(match[1] or 1)


def is_numbered_com(text: str) -> bool:
    match = re.fullmatch(COM, fold(text))
    return bool(match and match.lastindex)


def com_within(text: str) -> int | None:
    """Read a heading that says more than its COM, as "COM1 (pin 10)" does."""
    if (whole := com(text)) is not None:
        return whole
    words = re.findall("(?<![A-Z])(?:COM|BP)[-_ ]?[0-9]+", fold(text))
    short = len(text.split()) <= 4
    return com(words[0]) if len(words) == 1 and short else None


def pin(text: str) -> Pin | None:
    """Read a pin's heading. Spreadsheets may have turned 7 into 7.0."""
    match = re.fullmatch(f"(?:(S|SEG|PIN|PAD){GAP})?{NUMBER}(?:[.,]0+)?",
                         fold(text))
    return Pin(match[1] or "", int(match[2])) if match else None


def pin_within(text: str) -> Pin | None:
    """Read any heading that may number a pin: "5 (SEG0)", "#5" or "FP5"."""
    for word in text, *re.split("[ /(),]+", text)[:4]:
        if found := pin(word):
            return found
    match = re.fullmatch(rf"(\D{{0,8}}){NUMBER}[#.:*]?", fold(text))
    if not match or com_within(text) is not None:
        return None
    return Pin(match[1], int(match[2]))


def is_heading(text: str) -> bool:
    return pin(text) is not None or com(text) is not None


def is_remarks(text: str) -> bool:
    return bool(re.fullmatch("(REMARK|NOTE|COMMENT)S?", fold(text)))


def is_dash(text: str) -> bool:
    return len(text) == 1 and (text in "\u2212\u2500\u30fc"
                               or unicodedata.category(text) == "Pd")


def is_nothing(text: str) -> bool:
    if fold(text) in ("NC", "N.C", "N.C.", "N/C", "N/A"):
        return True
    return all(c in "/\\_ " or is_dash(c) for c in text.translate(FULL_WIDTH))


def is_filler(text: str) -> bool:
    """Tell if the text, such as X, may be an icon or may mean no segment."""
    return bool(re.fullmatch(
        r"N\.?A\.?|N\.?U\.?|NULL|NONE|NIL|BLANK|EMPTY|UNUSED|NOT USED|X+|\*+"
        "|\u00d7|\u7a7a|\u65e0", fold(text)))


def is_tick(text: str) -> bool:
    """Tell if the text is a tick or a cross, rather than a name."""
    return bool(re.fullmatch("[*X\u00d7\u221a\u2713\u2714\u25cb\u25cf\u2022]",
                             fold(text)))


def without_remark(text: str) -> str:
    """Return the 2DP of "2DP (dot)"."""
    match = re.fullmatch(r"(.+?) ?[(\[][^()]+[)\]]", fold(text))
    return match[1] if match else text


def loose_mark(text: str) -> str | None:
    """Return COL or DP for a colon or point that names no digit.

    COL1 is among them: it is the first colon, wherever that is.
    """
    if re.fullmatch(f"(COL|COLON|:)({GAP}{NUMBER}[A-Z]?)?", fold(text)):
        return "COL"
    return "DP" if fold(text) in ("DP", "DOT", "D.P", "D.P.", ".") else None


def run(first: int, last: int) -> list[int]:
    """Return the numbers of a range such as 1-4 or 7-5."""
    step = 1 if first <= last else -1
    return list(range(first, last + step, step))


def after(prefix: str, text: str) -> str | None:
    """Return the NAME of a cell such as icon:NAME."""
    if fold(text).startswith(fold(prefix)):
        return unquote(text)[len(prefix):].strip()
    return None


def minus(text: str) -> str | None:
    """Return the digit that minus:2 names, or "" for a bare minus:."""
    digit = after(MINUS, text)
    return digit if re.fullmatch(f"{NUMBER}?", digit or "") else None


def level(text: str) -> tuple[str, int] | None:
    """Return the bar and the level that bar:signal:2 names."""
    match = re.fullmatch(f"(.+):{NUMBER}", after(BAR, text) or "")
    return (match[1], int(match[2])) if match else None


def spell_in_ascii(label: str) -> str:
    return "".join(c if c.isascii() else SPELT.get(c, f"u{ord(c):04x}")
                   for c in unicodedata.normalize("NFKD", label)
                   if not unicodedata.combining(c))
