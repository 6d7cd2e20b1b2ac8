# SPDX-License-Identifier: GPL-2.0-only
"""Draw the panel in box-drawing characters."""

import shutil
import sys
import unicodedata
from collections.abc import Iterable, Set

from tools.glasstable.model import Digit, Field, Icon, Segment
from tools.glasstable.writing.drawing import OUTLINES

from .panel import Panel, State

# Rows of text, all of one width.
Block = list[str]

_WIDTH, _MARGIN, _SIZE = 72, 2, 5
_UP, _DOWN, _LEFT, _RIGHT, _FALLING, _RISING = 1, 2, 4, 8, 16, 32
# By the step from one cell of a stroke to the next: what each of them gains.
_STEPS = {(0, 1): (_DOWN, _UP), (1, 0): (_RIGHT, _LEFT),
          (1, 1): (_FALLING, _FALLING), (-1, 1): (_RISING, _RISING),
          (1, -1): (_RISING, _RISING)}
_JOINTS, _DIAGONALS = " ╵╷│╴┘┐┤╶└┌├─┴┬┼", " ╲╱╳"
_ASCII = str.maketrans("│╵╷║─╴╶═┘┐┤└┌├┴┬┼╔╗╚╝╲╱╳•█░",
                       "||||---=+++++++++++++\\/Xo#.")


def _columns(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else
               0 if unicodedata.combining(c) else 1 for c in text)


def _padded(text: str, width: int) -> str:
    return text + " " * (width - _columns(text))


def _strokes(digit: Digit[Segment], lit: Set[Segment]) -> Block:
    cells = [[0] * _SIZE for _ in range(_SIZE)]
    for stroke, ends in zip(digit.strokes,
                            OUTLINES[len(digit.strokes)].split()):
        x, y, last_x, last_y = (2 * int(end) for end in ends)
        dx, dy = (last_x > x) - (last_x < x), (last_y > y) - (last_y < y)
        while stroke in lit and (x, y) != (last_x, last_y):
            cells[y][x] |= _STEPS[dx, dy][0]
            x, y = x + dx, y + dy
            cells[y][x] |= _STEPS[dx, dy][1]

    def character(x: int, y: int) -> str:
        diagonals, joint = divmod(cells[y][x], _FALLING)
        # A diagonal stops short of the corners, and shows in the centre only
        # where it goes straight through.
        if x == y == 2:
            diagonals = (bool(cells[1][1] and cells[3][3])
                         + 2 * bool(cells[1][3] and cells[3][1]))
        if joint or x in (0, _SIZE - 1):
            return _JOINTS[joint]
        return _DIAGONALS[diagonals]

    return ["".join(character(x, y) for x in range(_SIZE))
            for y in range(_SIZE)]


def _digit(digit: Digit[Segment], lit: Set[Segment]) -> Block:
    # A colon may be one segment, and its lower dot may also be the point.
    colon = sorted(digit.colon, key=lambda dot: dot in digit.dot)
    upper, lower = [*colon, *colon, None, None][:2]
    point = [*digit.dot, None][0]
    marks = [(None, None), (None, upper), (None, None),
             (None, None if lower == point else lower), (point, None)]
    return [row[4 * digit.is_half:] + "".join(
        "•" if dot in lit else " " for dot in dots) + " " * bool(digit.colon)
        for row, dots in zip(_strokes(digit, lit), marks)]


def _field(field: Field[Segment], lit: Set[Segment]) -> list[Block]:
    signs = [["╶─╴ " if y == 2 and sign in lit else "    "
              for y in range(_SIZE)] for sign in field.minus]
    return signs + [_digit(digit, lit) for digit in field.digits]


def _icon(icon: Icon[Segment], lit: Set[Segment]) -> Block:
    """An icon is its name while it is lit. A bar always shows its name."""
    if len(icon.segments) == 1:
        return [icon.label if icon.segments[0] in lit
                else " " * _columns(icon.label)]
    return [f"{icon.label} " + "".join("█" if level in lit else "░"
                                       for level in icon.segments)]


def _flow(blocks: Iterable[Block], gap: int, width: int) -> Block:
    """Set blocks side by side, and start a new row where the width ends."""
    rows: list[Block] = []
    for block in blocks:
        if (rows and len(rows[-1]) == len(block)
                and _columns(rows[-1][0] + block[0]) + gap <= width):
            rows[-1] = [left + " " * gap + right
                        for left, right in zip(rows[-1], block)]
        else:
            rows.append(block)
    lines = [line for row in rows
             for line in row + [""] * (len(row) > 1 and row is not rows[-1])]
    widest = max(map(_columns, lines), default=0)
    return [_padded(line, widest) for line in lines]


def _glass(panel: Panel, state: State, width: int, colour: bool) -> Block:
    inner = width - _MARGIN
    fields = _flow((_flow(_field(field, state.lit), 0, inner)
                    for field in panel.glass.fields), 4, inner)
    icons = _flow((_icon(icon, state.lit) for icon in panel.glass.icons), 2,
                  inner)
    rows = fields + [""] * bool(fields and icons) + icons
    width = max([width, *(_columns(row) + _MARGIN for row in rows)])

    glow = plain = ""
    if colour:
        light = panel.backlight.brightness(state) if panel.backlight else 1
        # Black on the grey ramp of a 256-colour terminal.
        glow, plain = f"\033[38;5;16;48;5;{240 + 15 * light:.0f}m", "\033[m"
    return [f"╔{'═' * width}╗",
            *(f"║{glow}{_padded(' ' * _MARGIN + row, width)}{plain}║"
              for row in rows), f"╚{'═' * width}╝"]


def draw(panel: Panel, state: State, colour: bool) -> str:
    width = _WIDTH
    if colour:
        width = min(width, shutil.get_terminal_size().columns - 3)

    below = []
    if panel.backlight:
        light = panel.backlight.brightness(state)
        below.append(f"backlight {'█' * round(20 * light):░<20} "
                     f"{100 * light:3.0f} %")
    below += _flow(([f"{name}: {level:<4}"] for name, level, _
                    in panel.lamps(state)), 3, width)
    if unnamed := panel.unnamed(state):
        below += _flow(([word] for word in ("also lit:", *unnamed)), 2, width)

    # A picture may be drawn over an older one, so each line clears its end.
    text = "".join(line.rstrip() + "\033[K" * colour + "\n" for line in (
        *_glass(panel, state, width, colour), *(f"  {row}" for row in below)))
    return text if sys.stdout.encoding == "utf-8" else text.translate(_ASCII)
