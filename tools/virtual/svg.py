# SPDX-License-Identifier: GPL-2.0-only
"""Draw the panel in SVG: glass2dts's glass, in a housing with its lamps."""

import math

from tools.glasstable.writing import drawing
from tools.glasstable.writing.drawing import Drawn, flow, moved, quoted

from .panel import Panel, State

_WIDTH, _SCALE, _MARGIN, _FONT = 860, 0.45, 22, 13
# With its backlight off, a glass still reflects this much of the light.
_UNLIT = 0.3
_STYLE = f"""\
{drawing.STYLE}\
.panel > rect {{ fill: url(#backlight); stroke: #08090a }}
.panel .dark .shape {{ fill: #10201a; fill-opacity: .07 }}
.panel .lit .shape {{ fill: #10201a }}
.note {{ font-size: {_FONT}px; fill: #aab2ba; text-anchor: start }}
"""
_DEFINITIONS = """\
<defs>
<radialGradient id="backlight" r="75%"><stop stop-color="#dff5d4"/>\
<stop offset="1" stop-color="#9fca9f"/></radialGradient>
<linearGradient id="housing" x2="0" y2="1"><stop stop-color="#33373d"/>\
<stop offset="1" stop-color="#1d2024"/></linearGradient>
</defs>
"""


def _note(text: str) -> Drawn:
    return Drawn(f'<text class="note" y="13">{quoted(text)}</text>\n',
                 drawing.text_width(text, _FONT), 17)


def _lamp(name: str, level: str, brightness: float) -> Drawn:
    note = _note(f"{name}: {level}")
    # The room is that of a long level, so that the lamps stay in place.
    return Drawn('<circle cx="7" cy="8" r="6" fill="#3a2c16" stroke="#000"/>'
                 '<circle class="lamp" cx="7" cy="8" r="5.5" fill="#ffb22e" '
                 f'opacity="{brightness:.2f}"/>\n' + moved(note.svg, 20, 0),
                 20 + _note(f"{name}: 100%").width, note.height)


def _glass(panel: Panel, state: State) -> Drawn:
    # A long field is drawn smaller, rather than broken over two rows.
    painter = drawing.Painter(state.lit, {})
    scale = min([_SCALE, *(
        0.9 * _WIDTH / sum(item.width for item in painter.field(field))
        for field in panel.glass.fields)])
    glass = drawing.panel(panel.glass, state.lit, _WIDTH, scale)
    light = panel.backlight.brightness(state) if panel.backlight else 1
    # The eye sees a quarter of the light as about half.
    shade = (1 - _UNLIT) * (1 - math.sqrt(light))
    return glass._replace(
        svg=f'{glass.svg}<rect id="shade" width="{glass.width:.5g}" height='
        f'"{glass.height:.5g}" rx="17" opacity="{shade:.2f}"/>\n')


def draw(panel: Panel, state: State) -> str:
    parts = []
    if panel.glass.fields or panel.glass.icons:
        parts.append(_glass(panel, state))
    width = max([480, *(part.width for part in parts)])
    if panel.outputs:
        parts.append(flow([_lamp(*lamp) for lamp in panel.lamps(state)], 12,
                          width))
    if unnamed := panel.unnamed(state):
        parts.append(flow([*map(_note, ("also lit:", *unnamed))], 12, width))

    body, y = "", float(_MARGIN)
    width = max([width, *(part.width for part in parts)]) + 2 * _MARGIN
    for part in parts or [_note("no segment is lit")]:
        body += moved(part.svg, (width - part.width) / 2, y)
        y += part.height + 14
    width, height = math.ceil(width), math.ceil(y - 14 + _MARGIN)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" '
            f'height="{height}" viewBox="0 0 {width} {height}" role="img">\n'
            f"<title>{quoted(panel.title)}</title>\n"
            f"<style>\n{_STYLE}</style>\n{_DEFINITIONS}"
            '<rect id="case" width="100%" height="100%" rx="22" '
            f'fill="url(#housing)"/>\n{body}</svg>\n')
