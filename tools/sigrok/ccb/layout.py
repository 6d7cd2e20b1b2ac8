# SPDX-License-Identifier: GPL-2.0-only
"""Where each bit of a part's frames goes, at one duty."""

import re
from collections import defaultdict
from typing import NamedTuple

from .parts import PARTS, Chip


class Run(NamedTuple):
    """Consecutive bits. kind is display, zeros, each, msb, lsb or dd."""
    kind: str
    name: str
    start: int
    end: int
    first: int = 0  # the number of the first display bit


def _fields(chip: Chip) -> dict[str, tuple[str, int]]:
    """Return the kind and the width of each field, by its name in a frame."""
    fields = {}
    for name, bits in chip.widths.items():
        if name in ("EP", "PG"):
            fields[f"{name}1-{bits}"] = "each", bits
        elif name != "W1":
            fields[name] = "msb", bits
    for channel in range(1, chip.channels + 1):
        fields[f"W{channel}"] = ("lsb" if chip.w_lsb_first else "msb",
                                 chip.widths["W1"])
    return fields


def _run(chip: Chip, word: str, start: int) -> Run:
    for name, (kind, bits) in _fields(chip).items():
        if word in (name, name.partition("1-")[0]):
            return Run(kind, name, start, start + bits)
    if found := re.fullmatch(r"0(?:\*([0-9]{1,4}))?", word):
        run = Run("zeros", "0", start, start + int(found[1] or 1))
    elif found := re.fullmatch(r"D([0-9]{1,4})(?:-([0-9]{1,4}))?", word):
        first, last = int(found[1]), int(found[2] or found[1])
        if not first or last > chip.pins * max(chip.duties):
            raise ValueError(f'"{word}" is outside the part\'s display bits')
        run = Run("display", word, start, start + last - first + 1, first)
    else:
        raise ValueError(f'"{word}" is not a field of this part')
    if run.end <= run.start:
        raise ValueError(f'"{word}" has no bits')
    return run


def _frame(chip: Chip, words: list[str], count: int) -> tuple[int, list[Run]]:
    """Return the number and the runs of one of a layout's count frames."""
    dd = words.pop() if count > 1 else "00"
    if dd not in ("00", "01", "10", "11")[:count]:
        raise ValueError(f'a frame ends with "{dd}", which is no DD of this '
                         "part")
    runs: list[Run] = []
    end = 0
    for word in words:
        try:
            runs.append(_run(chip, word, end))
        except ValueError as fault:
            raise ValueError(f"frame {dd}: {fault}") from None
        end = runs[-1].end
    if count > 1:
        runs.append(Run("dd", "DD", end, end + 2))
    if runs[-1].end != chip.bits:
        raise ValueError(f"frame {dd}: has {runs[-1].end} bits, not "
                         f"{chip.bits}")
    return int(dd, 2), runs


def _frames_for(part: str, text: str) -> list[list[str]]:
    """Return the words of a part's frames in a text of the driver's "layout"
    parameter. Frames with no name before them count as the part's.
    """
    frames, named = [], part
    for line in re.split("[;\n]", text.upper()):
        words = re.findall(r"[^\s,:]+|:",
                           re.sub(r"EVIDENCE *: *\w*", "", line))
        if words and (words[0].lower() in PARTS or words[1:2] == [":"]):
            named = words.pop(0).lower()
            words = words[words[:1] == [":"]:]
        if words and named == part:
            frames.append(words)
    if text.strip() and not frames:
        raise ValueError(f"no frame is for the {part}")
    return frames


def _items(run: Run) -> list[str]:
    """Name the field, or each of the display bits, that a run holds."""
    if run.kind == "display":
        return [f"D{run.first + at}" for at in range(run.end - run.start)]
    return [] if run.kind in ("zeros", "dd") else [run.name]


class Layout:
    def __init__(self, part: str, commons: int, text: str) -> None:
        chip = PARTS[part]
        duty = chip.duties[commons]
        order = range(1, commons + 1)[::-1 if chip.commons_reversed else 1]
        # By display bit. Those that this duty lacks are zeros.
        self.segments = dict(enumerate(
            ((pin, com) for pin in range(1, chip.pins + 1)
             if pin != duty.common_pin for com in order), 1))

        count = len(duty.frames)
        self.frames = dict(_frame(chip, line.split(), count)
                           for line in duty.frames)
        given = [_frame(chip, words, count)
                 for words in _frames_for(part, text)]
        if len(dict(given)) < len(given):
            raise ValueError("a frame is given twice")
        homes = self._places()
        self.frames.update(given)
        places = self._places()
        for item in (*_fields(chip), *(f"D{bit}" for bit in self.segments)):
            if not places[item]:
                raise ValueError(f"frame {homes[item][0]}: lacks {item}")
            if places[item][1:]:
                raise ValueError(f"{item} comes more than once, in frames "
                                 + " and ".join(places[item]))

    def _places(self) -> dict[str, list[str]]:
        """Return the DD of each frame that a field or a display bit is in."""
        places = defaultdict(list)
        for dd, runs in self.frames.items():
            for item in (item for run in runs for item in _items(run)):
                places[item].append(f"{dd:02b}")
        return places

    def dd(self, bits: str) -> str:
        """Return which frame these bits are. A lone frame counts as 00."""
        return bits[-2:] if len(self.frames) > 1 else "00"
