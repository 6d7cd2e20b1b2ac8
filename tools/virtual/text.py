# SPDX-License-Identifier: GPL-2.0-only
"""Read the lit segments back as text, for panel --text."""

import string
from collections.abc import Set

from tools.glasstable import font
from tools.glasstable.model import Digit, Field, Segment

from .panel import Panel, State

# Where characters look alike, the first of them here is the one that is read.
_PREFERRED = ("-_=°NU" + string.ascii_uppercase + string.ascii_lowercase
              + font.CHARACTERS)
# Strokes a, c, d, e and f: the G of rohm,distinct-font.
_DISTINCT_G = [True, False, True, True, True, True, False]


def _character(digit: Digit[Segment], lit: Set[Segment]) -> str:
    shown = [stroke in lit for stroke in digit.strokes]
    if not any(shown):
        return " "
    # The same kind of digit, but with no stroke missing or tied.
    whole = Digit[int]([*range(1, len(shown) + 1)])

    def differences(char: str) -> int:
        wanted = font.glyph(whole, char)
        return sum(on != (stroke in wanted)
                   for stroke, on in zip(whole.strokes, shown))

    strokes = {stroke for stroke in digit.strokes if stroke in lit}
    for chars in font.FIGURES, _PREFERRED:
        if found := [c for c in chars if font.glyph(digit, c) == strokes]:
            return min(found, key=differences)
    return "G" if shown == _DISTINCT_G else "?"


def _marks(digit: Digit[Segment], lit: Set[Segment]) -> str:
    """A point that is also the lower dot of a lit colon is not read twice."""
    colon = any(dot in lit for dot in digit.colon if dot not in digit.dot)
    point = any(dot in lit and not (colon and dot in digit.colon)
                for dot in digit.dot)
    return "." * point + ":" * colon


def reading(field: Field[Segment], lit: Set[Segment]) -> str:
    """Return a field's text, without the dark digits at its ends."""
    text = "".join(_character(digit, lit) + _marks(digit, lit)
                   for digit in field.digits)
    return "-" * any(sign in lit for sign in field.minus) + text.strip()


def describe(panel: Panel, state: State) -> str:
    lines = [f"{field.node} {reading(field, state.lit)}".rstrip()
             for field in panel.glass.fields]
    lines += [f"{icon.label} {len(state.lit.intersection(icon.segments))}"
              for icon in panel.glass.icons]
    lines += [f"{light.name} {light.describe(state)}"
              for light in filter(None, (panel.backlight, *panel.leds))]
    lines += [f"P{output + 1} {state.describe(output)}"
              for output in range(panel.outputs)]
    return "".join(f"{line}\n" for line in lines + panel.unnamed(state))
