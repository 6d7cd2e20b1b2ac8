# SPDX-License-Identifier: GPL-2.0-only
"""Draw a glass in SVG. Nothing here depends on a pin table."""

import math
import unicodedata
from collections.abc import Collection, Mapping
from html import escape
from typing import NamedTuple

from ..model import Digit, Field, Glass, Icon, Segment

WIDTH, MARGIN, GAP, FONT = 1100, 24, 10, 11
THICK, SIGN, MARKS, LEGEND = 24, 104, 76, 56
# A digit's width and height between the middles of its outer strokes.
SIZES = {7: (124, 248), 14: (236, 320), 16: (236, 320)}
# Each stroke's ends, on a grid of 0 to 2 across and down.
INNER = " 0111 1121 0011 1011 1120 0211 1112 1122"
OUTLINES = {7: "0020 2021 2122 0222 0102 0001 0121",
            14: "0020 2021 2122 0222 0102 0001" + INNER,
            16: "0010 1020 2021 2122 0212 1222 0102 0001" + INNER}
STYLE = f"""\
text {{ font: {FONT}px sans-serif; fill: #1b1f1a; text-anchor: middle }}
.title {{ font-size: 15px; font-weight: bold; text-anchor: start }}
.cell {{ font-weight: bold }}
.legend {{ font: bold {LEGEND}px sans-serif }}
.dark .shape {{ fill: #d3dbc8 }}
.panel .dark .shape {{ fill: #b4c3a3 }}
.lit .shape {{ fill: #1c241c }}
.lit .on {{ fill: #ffffff }}
.missing {{ fill: none; stroke: #c3ccb8; stroke-dasharray: 3 3 }}
"""


class Drawn(NamedTuple):
    svg: str
    width: float
    height: float


def document(parts: list[Drawn]) -> str:
    """Return an SVG file with the parts one below the other."""
    body, y = "", float(MARGIN)
    for part in parts:
        body += moved(part.svg, MARGIN, y)
        y += part.height + GAP
    width = math.ceil(max(part.width for part in parts)) + 2 * MARGIN
    height = math.ceil(y) + MARGIN - GAP
    return ('<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
            f'height="{height}" viewBox="0 0 {width} {height}">\n'
            f'<style>\n{STYLE}</style>\n<rect width="100%" height="100%" '
            f'fill="#ffffff"/>\n{body}</svg>\n')


def panel(glass: Glass[Segment], lit: Collection[Segment], width: float,
          scale: float) -> Drawn:
    """Draw the glass in a bezel: its fields, and below them its icons."""
    painter, edge = Painter(lit, {}), 28
    limit = (width - 2 * edge) / scale
    top = flow([flow(painter.field(field), 0, limit)
                for field in glass.fields], 110, limit)
    icons = flow([painter.icon(icon) for icon in glass.icons], 44,
                 min(limit, max(top.width, limit / 2)))
    y = top.height + 44 * bool(top.svg and icons.svg)
    width = max(top.width, icons.width) * scale + 2 * edge
    height = (y + icons.height) * scale + 2 * edge
    return Drawn(
        f'<g class="panel"><rect x="5" y="5" width="{width - 10:.5g}" '
        f'height="{height - 10:.5g}" rx="12" fill="#c1cfb0" stroke="#2b2f33" '
        'stroke-width="10"/>\n' + moved(top.svg + moved(icons.svg, 0, y), edge,
                                        edge, f" scale({scale})") + "</g>\n",
        width, height)


def title(text: str) -> Drawn:
    return Drawn(f'<text class="title" y="20" xml:space="preserve">'
                 f"{quoted(text)}</text>\n", text_width(text, 15), 22)


def quoted(text: str) -> str:
    """Escape text for XML, which cannot hold most control characters."""
    return escape("".join(c if c.isprintable() else ascii(c)[1:-1]
                          for c in text), quote=False)


def text_width(text: str, size: float = FONT) -> float:
    """Estimate generously, since the viewer chooses the font."""
    return size * sum(1 if unicodedata.east_asian_width(c) in "WF" else
                      0.68 if c.isprintable() else 2.7 for c in text)


def moved(svg: str, x: float, y: float, more: str = "") -> str:
    return f'<g transform="translate({x:.5g} {y:.5g}){more}">\n{svg}</g>\n'


def flow(items: list[Drawn], gap: float, limit: float = WIDTH) -> Drawn:
    """Set items side by side, starting a new row at the limit."""
    rows: list[list[tuple[float, Drawn]]] = []
    svg, x, y, width = "", 0.0, 0.0, 0.0
    for item in items:
        if not rows or x + item.width > limit:
            rows.append([])
            x = 0
        rows[-1].append((x, item))
        width, x = max(width, x + item.width), x + item.width + gap
    for row in rows:
        y += max(item.height for _, item in row) + max(GAP, gap / 2) * bool(y)
        svg += "".join(moved(item.svg, x, y - item.height) for x, item in row)
    return Drawn(svg, width, y)


def _hexagon(length: float, kind: str) -> str:
    x, y = length / 2, THICK / 2
    return (f'<path class="{kind}" d="M{-x:.4g} 0l{y:g} {-y:g}H{x - y:.4g}'
            f'l{y:g} {y:g}l{-y:g} {y:g}H{y - x:.4g}z"/>')


class Painter(NamedTuple):
    """With labels, digits stand upright and each segment is marked."""

    lit: Collection[Segment]
    labels: Mapping[Segment, str]

    def segment(self, segment: Segment, svg: str) -> str:
        kind = "lit" if segment in self.lit else "dark"
        return f'<g class="{kind}">{svg}</g>\n'

    def _stroke(self, segment: Segment | None, length: float) -> str:
        if not segment:
            return _hexagon(length, "missing") * bool(self.labels)
        svg = _hexagon(length, "shape")
        if self.labels:
            name, wire = self.labels[segment], "S%d COM%d" % segment
            size = FONT * min(1, (length - 6) / text_width(f"{name} {wire}"))
            svg += (f'<text class="on" y="4" style="font-size: {size:.3g}px">'
                    f'<tspan class="cell">{quoted(name)}</tspan> {wire}'
                    "</text>")
        return self.segment(segment, svg)

    def _dot(self, segment: Segment, x: float, y: float) -> str:
        svg = f'<circle class="shape" r="{11 if self.labels else 15}"/>'
        if self.labels:
            name, wire = self.labels[segment], "S%d COM%d" % segment
            size = FONT * min(1, MARKS / max(1, text_width(name)))
            svg += (f'<text class="cell" y="-28" style="font-size: {size:.3g}'
                    f'px">{quoted(name)}</text><text y="-16">{wire}</text>')
        return moved(self.segment(segment, svg), x, y)

    def field(self, field: Field[Segment]) -> list[Drawn]:
        """Return the sign, if there is one, and the digits."""
        items = [self._digit(digit, index)
                 for index, digit in enumerate(field.digits)]
        _, height = SIZES[len(field.digits[0].strokes)]
        return [Drawn(moved(self._stroke(segment, SIGN), SIGN / 2,
                            (THICK + height) / 2), SIGN + GAP,
                      items[0].height) for segment in field.minus] + items

    def _digit(self, digit: Digit[Segment], index: int) -> Drawn:
        width, height = SIZES[len(digit.strokes)]
        svg = ""
        for segment, ends in zip(digit.strokes,
                                 OUTLINES[len(digit.strokes)].split()):
            x0, y0, x1, y1 = (int(end) * size / 2 for end, size
                              in zip(ends, (width, height) * 2))
            if len(digit.strokes) == 14 and x0 == x1 == width / 2:
                y0, y1 = max(y0, THICK / 2), min(y1, height - THICK / 2)
            angle = math.degrees(math.atan2(y1 - y0, x1 - x0))
            length = math.hypot(x1 - x0, y1 - y0) - (64 if angle % 90 else 6)
            svg += moved(self._stroke(segment, length), (x0 + x1) / 2,
                         (y0 + y1) / 2, f" rotate({angle:.3g})" * bool(angle))

        gap = MARKS if self.labels or digit.colon else 60
        x = width + (THICK + gap) / 2
        colon = sorted(digit.colon, key=lambda dot: dot in digit.dot)
        for segment, y in zip(colon * 2, (0.3 * height, 0.7 * height)):
            if segment not in digit.dot:
                svg += self._dot(segment, x, y)
        svg += "".join(self._dot(segment, x, height) for segment in digit.dot)

        if self.labels:
            return Drawn(moved(
                f'{svg}<text x="{width / 2:g}" y="{height + 28}">digit@'
                f"{index:x}: digit {digit.number} of the table</text>\n",
                THICK, THICK / 2), width + THICK + gap, height + THICK + 22)
        unused = (width - 40) * digit.is_half
        return Drawn(moved(svg, THICK / 2 + height / 10 - unused, THICK / 2,
                           " skewX(-5.7)"),
                     width + THICK + gap - unused, height + THICK)

    def icon(self, icon: Icon[Segment]) -> Drawn:
        """Draw an icon as its label, and a bar as its label and its steps."""
        x, levels = text_width(icon.label, LEGEND), len(icon.segments)
        svg = self.segment(
            icon.segments[0], f'<text class="shape legend" x="{x / 2:.5g}" '
            f'y="{LEGEND}">{quoted(icon.label)}</text>')
        for level, segment in enumerate(icon.segments * (levels > 1), 1):
            height = 16 + 44 * level / levels
            svg += self.segment(
                segment, f'<rect class="shape" x="{x + 8:.5g}" '
                f'y="{60 - height:.3g}" width="24" height="{height:.3g}"/>')
            x += 32
        return Drawn(svg, x, 64)
