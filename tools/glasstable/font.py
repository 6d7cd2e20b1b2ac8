# SPDX-License-Identifier: GPL-2.0-only
"""What the driver shows for a text, as it starts: the kernel's two fonts."""

from .model import Digit, Field, S

# A bit for each stroke, from a, for the characters from ! to ~ and then the
# degree sign. tests/host/test_glass2dts_preview.py holds them to the kernel's.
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
# The stroke of the 14 that each of 16 follows.
SPLIT = (0, 0, 1, 2, 3, 3, *range(4, 14))
FIGURES = "0123456789"


def glyph(digit: Digit[S], char: str) -> set[S]:
    """Return the lit segments. A figure is never shown as another figure."""
    size = len(digit.strokes)
    bits = FONTS[min(size, 14)].get(char, 0)
    wanted = [bool(bits >> at & 1)
              for at in (SPLIT if size == 16 else range(size))]
    lit = {s for s, on in zip(digit.strokes, wanted) if s and on}
    exact = wanted == [stroke in lit for stroke in digit.strokes]
    return lit if exact or size != 7 or char not in FIGURES else set()


def figures(digit: Digit[S]) -> list[int]:
    return [int(char) for char in FIGURES if glyph(digit, char)]


def show(field: Field[S], text: str) -> tuple[set[S], str]:
    """Return the lit segments, and the text that did not fit."""
    text = text.replace("\u2212", "-").replace("\u2103", "\u00b0C")
    lit: set[S] = set()
    if field.minus and text.startswith("-"):
        lit, text = set(field.minus), text[1:]
    for digit in field.digits:
        marks = {".": digit.dot, ",": digit.dot, ":": digit.colon}
        if text and not marks.get(text[0]):
            lit |= glyph(digit, text[0])
            text = text[1:]
        while text and marks.get(text[0]):
            lit.update(marks[text[0]])
            for char in ":" if text[0] == ":" else ".,":
                del marks[char]
            text = text[1:]
    return lit, text
