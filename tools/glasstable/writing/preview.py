# SPDX-License-Identifier: GPL-2.0-only
"""Draw the glass as it was understood, in SVG.

Each field is drawn twice: small, to be read as the panel would be, and large,
with each segment's cell, chip pin and COM.
"""

import math
import unicodedata
from html import escape
from typing import NamedTuple

from .. import names
from ..understanding import font
from ..understanding.model import Digit, Field, Glass, Icon, Named
from ..understanding.wiring import Wiring

WIDTH, MARGIN, FONT = 1100, 24, 11
THICK, DOT, SIGN, MARKS = 22, 11, 104, 76
SMALL = 0.3
TILE_WIDTH, TILE_HEIGHT, GAP = 120, 44, 10
# A digit's width and height between the middles of its outer strokes.
SIZES = {7: (124, 248), 14: (236, 320), 16: (236, 320)}
# Each stroke's ends, on a grid of 0 to 2 across and down.
OUTLINES = {
    7: "0020 2021 2122 0222 0102 0001 0121",
    14: "0020 2021 2122 0222 0102 0001 "
        "0111 1121 0011 1011 1120 0211 1112 1122",
    16: "0010 1020 2021 2122 0212 1222 0102 0001 "
        "0111 1121 0011 1011 1120 0211 1112 1122",
}
STYLE = f"""\
text {{ font: {FONT}px sans-serif; fill: #1b1f1a; text-anchor: middle }}
.title {{ font-size: 15px; font-weight: bold; text-anchor: start }}
.cell {{ font-weight: bold }}
.dark .shape {{ fill: #d3dbc8 }}
.lit .shape {{ fill: #222a22 }}
.lit .on {{ fill: #ffffff }}
.missing {{ fill: none; stroke: #c3ccb8; stroke-dasharray: 3 3 }}
.panel {{ fill: #e3e9da }}
"""


class Drawn(NamedTuple):
    svg: str
    width: float
    height: float


def sample(field: Field) -> str:
    """Return a text that tries every sign, point and colon, and diagonals."""
    text = "-" * len(field.minus)
    for index, digit in enumerate(field.digits):
        able = font.figures(digit) or [8]
        if len(digit.strokes) > 7:
            text += "NZTKRWXY"[index % 8]
        else:
            text += str(min(able, key=lambda n: (n - index - 1) % 10))
        text += ":" if digit.colon else "." * len(digit.dot)
    return text


def draw(glass: Glass, wiring: Wiring, texts: dict[str, str]) -> str:
    parts = []
    for field in glass.fields:
        text = texts.get(field.node, sample(field))
        lit, rest = font.show(field, text)
        more = f', and scrolls for "{rest}"' * bool(rest)
        parts += [_title(f'{field.node} shows "{text}"{more}'),
                  _panel(Painter(wiring, lit, False).field(field)),
                  _flow(Painter(wiring, lit, True).field(field), 0)]

    painter = Painter(wiring, set(), True)
    for icon in glass.icons:
        if len(icon.segments) > 1:
            parts += [_title(f"{icon.label}: a bar, from level 1 up"),
                      _flow([painter.tile(named, f"level {level}") for level,
                             named in enumerate(icon.segments, 1)], GAP)]
    if icons := [icon for icon in glass.icons if len(icon.segments) == 1]:
        parts += [_title("icons"), _flow(list(map(painter.icon, icons)), GAP)]

    body, y = "", float(MARGIN - GAP)
    for part in parts:
        body += _moved(part.svg, MARGIN, y)
        y += part.height + GAP
    width = math.ceil(max(part.width for part in parts)) + 2 * MARGIN
    height = math.ceil(y) + MARGIN - GAP
    return ('<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
            f'height="{height}" viewBox="0 0 {width} {height}">\n'
            f'<style>\n{STYLE}</style>\n<rect width="100%" height="100%" '
            f'fill="#ffffff"/>\n{body}</svg>\n')


def _escape(text: str) -> str:
    """XML has no way to write most control characters."""
    return escape("".join(c if c.isprintable() else ascii(c)[1:-1]
                          for c in text), quote=False)


def _length(text: str, size: float = FONT) -> float:
    """Estimate, on the wide side: the viewer chooses the font."""
    return size * sum(1 if unicodedata.east_asian_width(c) in "WF" else
                      0.68 if c.isprintable() else 2.7 for c in text)


def _moved(svg: str, x: float, y: float, more: str = "") -> str:
    return f'<g transform="translate({x:.5g} {y:.5g}){more}">\n{svg}</g>\n'


def _title(text: str) -> Drawn:
    return Drawn(f'<text class="title" y="24" xml:space="preserve">'
                 f"{_escape(text)}</text>\n", _length(text, 15), 26)


def _flow(items: list[Drawn], gap: float, limit: float = WIDTH) -> Drawn:
    """Set items in rows, as words are."""
    svg, x, y, width = "", 0.0, 0.0, 0.0
    height = max(item.height for item in items)
    for item in items:
        if x and x + item.width > limit:
            x, y = 0, y + height + GAP
        svg += _moved(item.svg, x, y + height - item.height)
        width = max(width, x + item.width)
        x += item.width + gap
    return Drawn(svg, width, y + height)


def _panel(items: list[Drawn]) -> Drawn:
    row = _flow(items, 0, (WIDTH - 2 * GAP) / SMALL)
    width, height = row.width * SMALL + 2 * GAP, row.height * SMALL + 2 * GAP
    return Drawn(f'<rect class="panel" width="{width:.5g}" '
                 f'height="{height:.5g}" rx="6"/>\n'
                 + _moved(row.svg, GAP, GAP, f" scale({SMALL})"),
                 width, height)


def _bar(length: float, thick: float, kind: str) -> str:
    x, y = length / 2, thick / 2
    return (f'<path class="{kind}" d="M{-x:.4g} 0l{y:g} {-y:g}H{x - y:.4g}'
            f'l{y:g} {y:g}l{-y:g} {y:g}H{y - x:.4g}z"/>')


class Painter(NamedTuple):
    wiring: Wiring
    lit: set[Named]
    labels: bool

    def _names(self, named: Named) -> tuple[str, str]:
        text = names.unquote(named.cell.text)
        return (names.after(names.DIGIT, text) or text,
                "S%d COM%d" % self.wiring.segment(named.entry))

    def _segment(self, named: Named, shape: str, label: str) -> str:
        return (f'<g class="{"lit" if named in self.lit else "dark"}">{shape}'
                f"{label * self.labels}</g>\n")

    def _stroke(self, named: Named | None, length: float, thick: float) -> str:
        if not named:
            return _bar(length, thick, "missing") * self.labels
        cell, wire = self._names(named)
        size = FONT * min(1, (length - 6) / _length(f"{cell} {wire}"))
        style = f' style="font-size: {size:.3g}px"' * (size < FONT)
        return self._segment(
            named, _bar(length, thick, "shape"),
            f'<text class="on" y="4"{style}><tspan class="cell">'
            f"{_escape(cell)}</tspan> {wire}</text>")

    def _dot(self, named: Named, x: float, y: float) -> str:
        cell, wire = self._names(named)
        size = FONT * min(1, MARKS / max(1, _length(cell)))
        return _moved(self._segment(
            named, f'<circle class="shape" r="{DOT if self.labels else 15}"/>',
            f'<text class="cell" y="-28" style="font-size: {size:.3g}px">'
            f'{_escape(cell)}</text><text y="-16">{wire}</text>'), x, y)

    def field(self, field: Field) -> list[Drawn]:
        items = [self._digit(digit, index)
                 for index, digit in enumerate(field.digits)]
        _, height = SIZES[len(field.digits[0].strokes)]
        return [Drawn(_moved(self._stroke(named, SIGN, THICK), SIGN / 2,
                             (THICK + height) / 2), SIGN + 2 * GAP,
                      items[0].height) for named in field.minus] + items

    def _digit(self, digit: Digit, index: int) -> Drawn:
        width, height = SIZES[len(digit.strokes)]
        svg = ""
        for named, ends in zip(digit.strokes,
                               OUTLINES[len(digit.strokes)].split()):
            x0, y0, x1, y1 = (int(end) * size / 2 for end, size
                              in zip(ends, (width, height) * 2))
            if len(digit.strokes) == 14 and x0 == x1 == width / 2:
                y0, y1 = max(y0, THICK / 2), min(y1, height - THICK / 2)
            angle = math.degrees(math.atan2(y1 - y0, x1 - x0))
            length = math.hypot(x1 - x0, y1 - y0) - (64 if angle % 90 else 6)
            svg += _moved(self._stroke(named, length, THICK), (x0 + x1) / 2,
                          (y0 + y1) / 2, f" rotate({angle:.3g})" * bool(angle))

        x = width + (THICK + MARKS) / 2
        colon = sorted(digit.colon, key=lambda named: named in digit.dot)
        for named, y in zip(colon * 2, (0.3 * height, 0.7 * height)):
            if named not in digit.dot:
                svg += self._dot(named, x, y)
        svg += "".join(self._dot(named, x, height) for named in digit.dot)

        caption = (f'<text x="{width / 2:g}" y="{height + 28}">digit@{index:x}'
                   f": digit {digit.number} of the table</text>\n")
        gap = MARKS if self.labels or digit.dot or digit.colon else 40
        return Drawn(_moved(svg + caption * self.labels, THICK, THICK / 2),
                     width + THICK + gap, height + THICK + 22 * self.labels)

    def tile(self, named: Named, title: str) -> Drawn:
        cell, wire = self._names(named)
        below = wire if cell == title else f"{cell}: {wire}"
        width = max(TILE_WIDTH, _length(title) + GAP, _length(below) + GAP)
        return Drawn(self._segment(
            named, f'<rect class="shape" width="{width:.4g}" '
            f'height="{TILE_HEIGHT}" rx="6"/>',
            f'<text class="cell" x="{width / 2:.4g}" y="19">{_escape(title)}'
            f'</text><text x="{width / 2:.4g}" y="34">{_escape(below)}'
            "</text>"), width, TILE_HEIGHT)

    def icon(self, icon: Icon) -> Drawn:
        return self.tile(icon.segments[0], icon.label)
