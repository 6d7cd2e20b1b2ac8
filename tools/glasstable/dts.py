# SPDX-License-Identifier: GPL-2.0-only
"""Write fields and icons as device tree source.

Nothing that the table says goes into a comment, where it could end one.
"""

import textwrap

from .fields import Field
from .glass import Digit, Icon
from .report import spans
from .table import Entry
from .wiring import Wiring

PAIRS_A_LINE = 7


def source(fields: list[Field], icons: list[Icon], wiring: Wiring) -> str:
    blocks = [_heading(wiring)]
    for node, digits in fields:
        blocks.append(_bus(node, 1, [_digit(index, digit, wiring)
                                     for index, digit in enumerate(digits)]))
    if icons:
        icons = sorted(icons, key=lambda icon: wiring.segment(icon.entry))
        blocks.append(_bus("leds", 2, [_led(icon, wiring) for icon in icons]))
    return "\n".join(blocks)


def _heading(wiring: Wiring) -> str:
    """State the wiring, which is the first thing to check on a dark glass."""
    lines = ["Written by glass2dts. Goes after the display node's properties."]
    if any(pin != chip_pin for pin, chip_pin in wiring.pins.items()):
        lines.append(f"Glass pins {spans(wiring.pins)} are on "
                     f"{spans(wiring.pins.values(), 'S')}.")
    else:
        lines.append(f"The glass is on {spans(wiring.pins, 'S')}.")
    lines.append(f"Its {spans(wiring.coms, 'COM')} on the chip's "
                 f"{spans(wiring.coms.values(), 'COM')} need rohm,duty = "
                 f"<{max(wiring.coms.values())}>.")
    return "/*\n" + "".join(f" * {line}\n" for line in lines) + " */\n"


def _node(name: str, body: str) -> str:
    return f"{name} {{\n" + textwrap.indent(body, "\t") + "};\n"


def _bus(name: str, address_cells: int, children: list[str]) -> str:
    cells = f"#address-cells = <{address_cells}>;\n#size-cells = <0>;\n"
    return _node(name, "\n".join([cells, *children]))


def _pairs(name: str, entries: list[Entry], wiring: Wiring) -> str:
    pairs = ["<%d %d>" % wiring.segment(entry) for entry in entries]
    lines = [", ".join(pairs[start:start + PAIRS_A_LINE])
             for start in range(0, len(pairs), PAIRS_A_LINE)]
    return f"{name} = " + ",\n\t   ".join(lines) + ";\n" if pairs else ""


def _digit(index: int, digit: Digit, wiring: Wiring) -> str:
    return _node(f"digit@{index:x}",
                 f"reg = <{index}>;\t/* digit {digit.number} of the table */\n"
                 + _pairs("segments", digit.segments, wiring)
                 + _pairs("rohm,dot", digit.dot, wiring)
                 + _pairs("rohm,colon", digit.colon, wiring))


def _led(icon: Icon, wiring: Wiring) -> str:
    pin, com = wiring.segment(icon.entry)
    label = "".join(map(_escape, icon.label))
    return _node(f"led@{pin:x},{com:x}",
                 f'reg = <{pin} {com}>;\nlabel = "{label}";\n')


def _escape(char: str) -> str:
    if char in '"\\':
        return "\\" + char
    if char.isprintable():
        return char
    return "".join(f"\\{byte:03o}" for byte in char.encode())
