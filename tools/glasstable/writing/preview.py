# SPDX-License-Identifier: GPL-2.0-only
"""The picture of --preview: the panel, then each segment with its wiring."""

from .. import font
from ..model import Field, Glass, Segment
from .drawing import (GAP, WIDTH, Drawn, Painter, document, flow, panel,
                      quoted, text_width, title)


def sample(field: Field[Segment]) -> str:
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


def draw(glass: Glass[Segment], cells: dict[Segment, str],
         texts: dict[str, str]) -> str:
    lit: set[Segment] = set()
    painter, parts = Painter(lit, cells), []
    for field in glass.fields:
        text = texts.get(field.node, sample(field))
        segments, rest = font.show(field, text)
        lit |= segments
        more = f', and scrolls for "{rest}"' * bool(rest)
        parts += [title(f'{field.node} shows "{text}"{more}'),
                  flow(painter.field(field), 0)]

    for icon in glass.icons:
        if len(icon.segments) > 1:
            parts += [title(f"{icon.label}: a bar, from level 1 up"), flow(
                [_tile(painter, segment, f"level {level}")
                 for level, segment in enumerate(icon.segments, 1)], GAP)]
    if tiles := [_tile(painter, icon.segments[0], icon.label)
                 for icon in glass.icons if len(icon.segments) == 1]:
        parts += [title("icons"), flow(tiles, GAP)]
    return document([panel(glass, lit, WIDTH, 0.3), *parts])


def _tile(painter: Painter, segment: Segment, name: str) -> Drawn:
    cell, wire = painter.labels[segment], "S%d COM%d" % segment
    below = wire if cell == name else f"{cell}: {wire}"
    width = max(110, text_width(name), text_width(below)) + GAP
    return Drawn(painter.segment(
        segment, f'<rect class="shape" width="{width:.4g}" height="44" '
        f'rx="6"/><text class="cell" x="{width / 2:.4g}" y="19">{quoted(name)}'
        f'</text><text x="{width / 2:.4g}" y="34">{quoted(below)}</text>'),
        width, 44)
