# SPDX-License-Identifier: GPL-2.0-only
"""What a device tree says is on the panel, and what the chip does with it.

The driver is the judge of the nodes. What it would refuse is passed over here,
so that the user gets the driver's own message.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from tools.glasstable.model import Digit, Field, Glass, Icon, Segment

from .board import Board
from .fdt import Node

_MOST_OUTPUTS = 16


class State(NamedTuple):
    """The lit segments, and the simulator's word for each P/G pin."""

    lit: frozenset[Segment] = frozenset()
    outputs: tuple[str, ...] = ()

    @staticmethod
    def parse(text: str) -> "State":
        """Read "glass HEX outputs WORD... clocks N"."""
        if not text.strip():  # the chip has been unplugged
            return State()
        _, glass, _, *outputs, _, _ = text.split()
        return State(frozenset(
            (pin, com) for pin, bits in enumerate(bytes.fromhex(glass), 1)
            for com in range(1, 9) if bits >> com - 1 & 1), tuple(outputs))

    def word(self, output: int) -> str:
        return self.outputs[output] if output < len(self.outputs) else "low"

    def level(self, output: int) -> float:
        """Return the share of the time for which an output is high."""
        if pwm := re.match(r"pwm:(\d+)/(\d+)", self.word(output)):
            return int(pwm[1]) / int(pwm[2])
        return float(self.word(output) == "high")

    def describe(self, output: int) -> str:
        word = self.word(output)
        if word.startswith("pwm:"):
            return f"{self.level(output):.0%}"
        return {"ext": "PWMIN", "seg": "segment"}.get(word, word)


class Wire(NamedTuple):
    """A consumer's use of one of the chip's outputs."""

    output: int
    is_pwm: bool
    inverted: bool


class Light(NamedTuple):
    """An LED or a backlight. It shines while all its wires are active."""

    name: str
    wires: list[Wire]

    def brightness(self, state: State) -> float:
        return min(abs(wire.inverted - state.level(wire.output))
                   for wire in self.wires)

    def describe(self, state: State) -> str:
        form = ".0%" if any(wire.is_pwm for wire in self.wires) else ".0f"
        return format(self.brightness(state), form)


class Key(NamedTuple):
    row: int
    column: int
    names: list[str]  # the first is the one to show


class Panel(NamedTuple):
    title: str
    glass: Glass[Segment]
    outputs: int
    leds: list[Light]
    backlight: Light | None
    keys: list[Key]

    def unnamed(self, state: State) -> list[str]:
        """List the lit segments that belong to no digit, sign or icon."""
        rest = set(state.lit)
        self.glass.map(rest.discard)
        return [f"S{pin} COM{com}" for pin, com in sorted(rest)]

    def lamps(self, state: State) -> Iterator[tuple[str, str, float]]:
        """Yield each output's name, its level in words, and its brightness."""
        for output in range(self.outputs):
            name, brightness = f"P{output + 1}", state.level(output)
            for light in filter(None, (self.backlight, *self.leds)):
                if any(wire.output == output for wire in light.wires):
                    name += f" {light.name}"
                    brightness = light.brightness(state)
            yield name, state.describe(output), brightness


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _pairs(node: Node, name: str) -> list[Segment]:
    cells = node.cells(name)
    return list(zip(cells[::2], cells[1::2]))


def _field(node: Node) -> Field[Segment]:
    digits = [Digit([pair if any(pair) else None
                     for pair in _pairs(digit, "segments")],
                    _pairs(digit, "rohm,dot"), _pairs(digit, "rohm,colon"))
              for digit in sorted(node.enabled_children(),
                                  key=lambda digit: digit.number("reg"))]
    return Field(node.name, [digit for digit in digits
                             if len(digit.strokes) in (7, 14, 16)],
                 _pairs(node, "rohm,minus"))


def _led_name(node: Node) -> str:
    name = node.string("function")
    if name and "function-enumerator" in node.properties:
        name += f"-{node.number('function-enumerator')}"
    return printable(node.string("label") or name or node.name)


def _glass(display: Node) -> Glass[Segment]:
    children = display.enabled_children()
    fields = [_field(node) for node in children
              if node.name.startswith("digits")]
    icons = [Icon(_led_name(led), _pairs(led, "reg")) for node in children
             if node.name == "leds" for led in node.enabled_children()]
    return Glass([field for field in fields if field.digits],
                 [icon for icon in icons if icon.segments])


def _wires(node: Node, display: Node) -> list[Wire]:
    wires = []
    for name in "pwms", "gpios", "enable-gpios":
        cells, is_pwm = node.cells(name), name == "pwms"
        if len(cells) < 3 or cells[0] != display.number("phandle"):
            continue
        # A PWM's flags follow its period, and may be left out.
        flags = [*cells, 0][3 if is_pwm else 2]
        wires.append(Wire(cells[1], is_pwm, bool(flags & 1) != (
            is_pwm and "active-low" in node.properties)))
    return wires


def _key_names(bindings: Path) -> dict[int, list[str]]:
    header = bindings / "dt-bindings/input/linux-event-codes.h"
    codes: dict[str, int] = {}
    names: dict[int, list[str]] = {}
    for name, value in re.findall(r"^#define\s+((?:KEY|BTN)_\w+)\s+(\w+)",
                                  header.read_text(), re.M):
        if value in codes:
            names[codes[value]].append(name)
        else:
            # A range's name, such as BTN_MISC, comes before its first key's.
            codes[name] = int(value, 0)
            names.setdefault(codes[name], []).insert(0, name)
    return names


def read(board: Board, bindings: Path) -> Panel:
    display, names = board.display, _key_names(bindings)
    keys = [Key(cell >> 24, cell >> 16 & 0xff,
                names.get(cell & 0xffff, [str(cell & 0xffff)]))
            for cell in display.cells("linux,keymap")]

    leds, backlight = [], None
    for node in board.root.walk():
        kind = node.string("compatible")
        if kind.endswith("-backlight") and (wires := _wires(node, display)):
            backlight = Light("backlight", wires)
        elif kind in ("gpio-leds", "pwm-leds"):
            leds += [Light(_led_name(led), _wires(led, display))
                     for led in node.enabled_children()]

    return Panel(printable(display.string("label")) or board.part.name.upper(),
                 _glass(display),
                 min(display.number("rohm,output-pins"), _MOST_OUTPUTS),
                 [led for led in leds if led.wires], backlight, keys)
