# SPDX-License-Identifier: GPL-2.0-only
"""What the driver shows for a text, with its default settings and fonts.

This mirrors the driver's seglcd/logic/. tests/guest/test_tables.py compares
the two.
"""

import re
import unicodedata

from .model import Digit, Field, S

# A bit for each stroke, from a, for the characters from ! to ~ and then the
# degree sign. tests/host/test_glass2dts_preview.py checks them against Linux.
CHARACTERS = "".join(map(chr, range(0x21, 0x7f))) + "\u00b0"
FONTS = {size: dict(zip(CHARACTERS, (int(bits, 16) for bits in text.split())))
         for size, text in ((7, """
    30 22 36 6d 24 7d 20 39 f 76 46 10 40 10 52 3f 6 5b 4f 66 6d 7d 7 7f 6f 48
    48 61 48 43 27 7b 77 7f 39 3f 79 71 6f 76 6 e 76 38 37 37 3f 73 3f 77 6d
    78 3e 3e 7e 76 66 5b 39 64 f 23 8 2 77 7c 58 5e 79 71 6f 74 4 c 74 38 37
    54 5c 73 67 50 6d 78 1c 1c 7e 76 6e 5b 39 30 f 1 63
"""), (14, """
    6 202 12ce 12ed c24 2559 200 2400 900 3f00 12c0 800 c0 2000 c00 c3f 406 db
    8f e6 2069 fd 1401 ff ef 1200 a00 2440 c8 980 1421 2bb f7 128f 39 120f 79
    71 bd f6 1209 e 2470 38 536 2136 3f f3 203f 20f3 ed 1201 3e c30 2836 2d00
    1500 c09 39 2100 f 2800 8 100 1058 2078 d8 88e 858 14c0 48e 1070 1000 a10
    3600 30 10d4 1050 dc 170 486 50 2088 78 1c 810 2814 28c0 28e 848 949 1200
    2489 cc0 e3
"""))}
# Each stroke's bit in the font. With 16 strokes, a and d are split in two.
BITS = {7: range(7), 14: range(14), 16: (0, 0, 1, 2, 3, 3, *range(4, 14))}
FIGURES = "0123456789"
PLUS = "\uff0b"  # stands for a number's +, which is dark on 7 strokes
# A truncated UTF-8 sequence that cannot be Latin-1 takes one dark digit.
BROKEN = "[\udce0-\udcf4](?=[\udca0-\udcbf]?[\udc80-\udc9f])[\udc80-\udcbf]+"
LOST = {"0": "z", "-": "m", ".": ".", ",": "."}
# The characters that stand for each ASCII text, or for the degree sign.
SPELLINGS = {
    "": "\u0300-\u036f", " ": "\xa0\u2000-\u200a\u202f", "°": "°\xba\u02da",
    "-": "\u2010-\u2015\u2212", "'": "\u02bc\u2018-\u201b\u2032\u2039\u203a",
    '"': "«»\u201c-\u201f\u2033", "°C": "℃", "°F": "℉", "u": "\xb5\u03bc",
    "K": "\u212a", "A": "\u212b", "a": "ª", "D": "Ð", "d": "ð", "i": "ı",
    "j": "ȷ", "s": "ſẛ", "AE": "ÆǢǼ", "ae": "æǣǽ", "OE": "Œ", "oe": "œ",
    "SS": "ẞ", "ss": "ß"}


def _spell(char: str) -> str:
    if "\udc80" <= char <= "\udcff":  # a byte that is not UTF-8, so Latin-1
        char = chr(ord(char) & 0xff)
    letter = re.fullmatch("LATIN (SMALL|CAPITAL) LETTER (.)( WITH (?!SMALL).*)"
                          "?", unicodedata.name(char, ""))
    if letter and (char < "\u0250" or "\u1e00" <= char <= "\u1eff"):
        char = letter[2].lower() if letter[1] == "SMALL" else letter[2]
    return char if char.isascii() else next((
        plain for plain, chars in SPELLINGS.items()
        if re.match(f"[{chars}]", char)), "\0")


def _strokes(digit: Digit[S], bits: int) -> list[bool]:
    return [bool(bits >> at & 1) for at in BITS[len(digit.strokes)]]


def _draw(digit: Digit[S], char: str) -> tuple[set[S], bool]:
    """Return the segments of a glyph, and whether they read as it should."""
    font = FONTS[min(len(digit.strokes), 14)]
    wanted = _strokes(digit, font.get(char, 0))
    lit = {s for s, on in zip(digit.strokes, wanted) if s and on}
    seen = [stroke in lit for stroke in digit.strokes]
    if seen == wanted or font is FONTS[7] or not (lit and char.isdigit()):
        return lit, seen == wanted

    # On 14 strokes a figure need only be nearer to itself than to any other,
    # as its own font draws it or as that of 7 strokes does.
    far = {figure: min(
        sum(a != b for a, b in zip(seen, _strokes(digit, bits))) for bits in
        (font[figure], FONTS[7][figure] | (FONTS[7][figure] & 0x40) << 1))
        for figure in FIGURES}
    return lit, far.pop(char) < min(far.values())


def glyph(digit: Digit[S], char: str) -> set[S]:
    """Return the lit segments. A figure is never shown as another figure."""
    lit, readable = _draw(digit, char)
    return lit if readable or not char.isdigit() else set()


def figures(digit: Digit[S]) -> list[int]:
    return [int(char) for char in FIGURES if glyph(digit, char)]


def face(field: Field[S]) -> str:
    """Return the field's shape as the driver's face file has it: -1.8:88."""
    return "-" * len(field.minus) + "".join(
        ("1" if {1, 8} & {*figures(d)} == {1} else "8") + "." * len(d.dot)
        + ":" * bool(d.colon) for d in field.digits)


def _lay_out(digits: list[Digit[S]], text: str) -> tuple[set[S], str, bool]:
    """Return the lit segments, what did not fit, and if a number is wrong."""
    lit: set[S] = set()
    read = ""  # with x for a lost figure, z for a lost 0, m for a lost minus
    for digit in digits:
        marks = {".": digit.dot, ",": digit.dot, ":": digit.colon}
        if text and not marks.get(char := text[0]):
            char = char.replace(PLUS, "+" * (len(digit.strokes) > 7))
            lit |= glyph(digit, char)
            text = text[1:]
            if re.fullmatch("[-0-9.,]", char):
                read += char if _draw(digit, char)[1] else LOST.get(char, "x")
        while marks.get(char := text[:1]):
            lit.update(marks[char])
            marks |= dict.fromkeys(":" if char == ":" else ".,", [])
            text, read = text[1:], read + "."
    return lit, text, bool(re.search("x|m.*[0-9z]|[1-9.,].*z|z[^0-9]*$", read))


def show(field: Field[S], text: str) -> tuple[set[S], str]:
    """Return the lit segments, and the text that did not fit."""
    text = re.sub(BROKEN, "\0", re.sub(r"\r?\n\Z", "", text))
    text = "".join(map(_spell, text))
    number = re.fullmatch("( *)([-+]?)( *)([.,]?[0-9].*)", text, re.S)
    if number and number[2] == "+":
        text = text.replace("+", PLUS, 1)
    signs = ("-", PLUS) if len(field.digits[0].strokes) == 7 else ("-",)
    lit, rest, wrong = _lay_out(field.digits, text[bool(
        field.minus and text.startswith(signs)):])
    lit.update(field.minus * text.startswith("-"))
    if not number or not (rest or wrong):
        return lit, rest

    # Try the number without its padding. A padded number is right-aligned.
    kept = number[2] == "-" and not field.minus
    bare = (number[2] + number[3]) * kept + number[4]
    padded = number[1] or number[3] and not kept
    for first in range(len(field.digits) - 1 if padded else 0, -1, -1):
        other, left, still_wrong = _lay_out(field.digits[first:], bare)
        if not left:
            if rest or not still_wrong:
                return other.union(field.minus * (number[2] == "-")), ""
            break
    return lit, rest
