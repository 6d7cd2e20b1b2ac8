# SPDX-License-Identifier: GPL-2.0-only
"""Write fields and icons as device tree source.

No cell's text goes into a comment, since a */ in it would end the comment.
"""

import textwrap
from collections.abc import Sequence

from ..model import Digit, Field, Glass, Icon, Segment
from ..parts import Part
from ..report import spans
from ..understanding.wiring import Wiring

PAIRS_A_LINE = 7


def nodes(glass: Glass[Segment], wiring: Wiring) -> str:
    return "\n".join([_heading("Goes after the display node's properties.",
                               wiring), *_nodes(glass)])


def overlay(glass: Glass[Segment], wiring: Wiring, part: Part,
            target: str) -> str:
    properties = f"rohm,duty = <{wiring.duty}>;\n"
    if part.compatible:
        properties = f'compatible = "{part.compatible}";\n' + properties
    node = f"&{{{target}}}" if target.startswith("/") else f"&{target}"
    return "\n".join([
        _heading("Load it after the overlay that adds the chip.", wiring),
        "/dts-v1/;\n/plugin/;\n",
        _node(node, "\n".join([properties, *_nodes(glass)]))])


def _heading(use: str, wiring: Wiring) -> str:
    """State the wiring, which is the first thing to check on a dark glass."""
    lines = [f"Written by glass2dts. {use}"]
    if any(pin != chip_pin for pin, chip_pin in wiring.pins.items()):
        lines.append(f"Glass pins {spans(wiring.pins)} are on "
                     f"{spans(wiring.pins.values(), 'S')}.")
    else:
        lines.append(f"The glass is on {spans(wiring.pins, 'S')}.")
    lines.append(f"Its {spans(wiring.coms, 'COM')} on the chip's "
                 f"{spans(wiring.coms.values(), 'COM')} need rohm,duty = "
                 f"<{wiring.duty}>.")
    return "/*\n" + "".join(f" * {line}\n" for line in lines) + " */\n"


def _nodes(glass: Glass[Segment]) -> list[str]:
    blocks = [_field(field) for field in glass.fields]
    icons = sorted(glass.icons, key=lambda icon: icon.segments[0])
    if icons:
        blocks.append(_bus("leds", 2, "", list(map(_led, icons))))
    return blocks


def _node(name: str, body: str) -> str:
    return f"{name} {{\n" + textwrap.indent(body, "\t") + "};\n"


def _bus(name: str, address_cells: int, more: str, children: list[str]) -> str:
    cells = f"#address-cells = <{address_cells}>;\n#size-cells = <0>;\n"
    return _node(name, "\n".join([cells + more, *children]))


def _pairs(name: str, segments: Sequence[Segment | None]) -> str:
    pairs = ["<%d %d>" % (segment or (0, 0)) for segment in segments]
    step = 8 if len(pairs) == 16 else PAIRS_A_LINE
    lines = [", ".join(pairs[start:start + step])
             for start in range(0, len(pairs), step)]
    indent = " " * len(f"{name} = ")
    return (f"{name} = " + f",\n{indent.replace(' ' * 8, chr(9))}".join(lines)
            + ";\n" if pairs else "")


def _field(field: Field[Segment]) -> str:
    return _bus(field.node, 1, _pairs("rohm,minus", field.minus),
                [_digit(index, digit)
                 for index, digit in enumerate(field.digits)])


def _digit(index: int, digit: Digit[Segment]) -> str:
    return _node(f"digit@{index:x}",
                 f"reg = <{index}>;\t/* digit {digit.number} of the table */\n"
                 + _pairs("segments", digit.strokes)
                 + _pairs("rohm,dot", digit.dot)
                 + _pairs("rohm,colon", digit.colon))


def _led(icon: Icon[Segment]) -> str:
    pin, com = icon.segments[0]
    label = "".join(map(_escape, icon.label))
    return _node(f"led@{pin:x},{com:x}", _pairs("reg", icon.segments)
                 + f'label = "{label}";\n')


def _escape(char: str) -> str:
    if char in '"\\':
        return "\\" + char
    if char.isprintable():
        return char
    return "".join(f"\\{byte:03o}" for byte in char.encode())
