# SPDX-License-Identifier: GPL-2.0-only
"""What the bits of one SCE window mean, and what is wrong with them."""

from collections.abc import Iterator
from typing import NamedTuple

from .layout import Layout, Run
from .parts import PARTS, READ_CODE, Keys

CODE_BITS = 8
DEFAULT_DUTY = 4


class Window(NamedTuple):
    """The levels at each rise of SCL, as strings of 0 and 1."""
    code: str  # SDI at the last 8 clocks before SCE rose, or at fewer
    sdi: str
    sdo: str  # empty if that line was not captured
    scl_rests_high: bool
    requested: bool  # SDO was low as the code ended
    first: bool  # the capture may have begun inside the code


class Note(NamedTuple):
    """An annotation over the bits from start to before end. The code's bits
    count as negative. The texts go from the longest to the shortest.
    """
    kind: str
    start: int
    end: int
    texts: tuple[str, ...]


def _lsb_first(bits: str) -> int:
    return int(bits[::-1], 2)


def _hex(bits: str) -> str:
    """Write whole bytes as the driver's debugfs does, and the rest as bits."""
    whole = len(bits) // 8 * 8
    words = [f"{int(bits[at:at + 8], 2):02x}" for at in range(0, whole, 8)]
    return " ".join(words + [f"+{bits[whole:]}"] * (whole < len(bits)))


def _warning(start: int, end: int, short: str, text: str) -> Note:
    return Note("warning", start, end, (f"{short}: {text}", short, "!"))


def _other_parts(code: int, bits: int) -> str:
    names = [name for name, chip in PARTS.items()
             if (chip.code, chip.bits) == (code, bits)]
    return f"; it fits the {' or '.join(names)}" if names else ""


class Interpreter:
    def __init__(self, part: str, duty: str, layout: str) -> None:
        if part not in PARTS:
            raise ValueError(f"part: {part} is none of {', '.join(PARTS)}")
        self.part, self.chip = part, PARTS[part]

        duties = {str(commons): commons for commons in self.chip.duties}
        usual = duties.get(str(DEFAULT_DUTY), max(self.chip.duties))
        self.commons = duties.get(duty, usual)
        self.lacks = "" if duty == "default" or duty in duties else duty
        try:
            self.layout = Layout(part, self.commons, layout)
        except ValueError as fault:
            raise ValueError(f"layout: {fault}") from None

    def notes(self, window: Window) -> Iterator[Note]:
        size = len(window.sdi)
        code = None
        if len(window.code) == CODE_BITS:
            code = _lsb_first(window.code)
            yield Note("code", -CODE_BITS, 0,
                       (f"Code {code:02X}H", f"{code:02X}H"))
        elif window.first and (size == self.chip.bits or self._fits(size)):
            return

        data = window.sdo if code == READ_CODE else window.sdi
        if data:
            yield Note("data", 0, size, (_hex(data),))

        if code == READ_CODE and self.chip.keys:
            yield from self._read(window, self.chip.keys)
        elif code == self.chip.code:
            yield from self._write(window.sdi)
        else:
            kind = "read" if code == READ_CODE else "write"
            yield Note(kind, 0, size, (f"Unknown {kind}, {size} bits", "?"))
            yield _warning(-len(window.code), size, "Wrong code",
                           self._wrong_code(window, code))

    def _fits(self, clocks: int) -> bool:
        """Whether a key read may be so long. A real LC75853 was seen to work
        with one clock more than it needs.
        """
        keys = self.chip.keys
        return keys is not None and clocks in (keys.clocks, keys.clocks + 1)

    def _wrong_code(self, window: Window, code: int | None) -> str:
        """Name the likeliest cause."""
        own = self.chip.code
        size = len(window.sdi)
        if code == READ_CODE:
            return f"a key read, but the {self.part} has no keys"
        if _lsb_first(window.sdi[:CODE_BITS]) == own:
            if size == CODE_BITS:
                return "SCE is inverted"
            if size == CODE_BITS + self.chip.bits:
                return "SCE rose before the code, not after it"
        if code is None:
            return f"only {len(window.code)} clocks while SCE was low"
        if int(window.code, 2) in (own, READ_CODE):
            return f"{code:02X}H; it must go least significant bit first"
        return f"{code:02X}H, not {own:02X}H{_other_parts(code, size)}"

    def _write(self, bits: str) -> Iterator[Note]:
        size = len(bits)
        dd = self.layout.dd(bits)
        if size != self.chip.bits:
            fault = ("Wrong length", f"{size} bits, not {self.chip.bits}"
                     + _other_parts(self.chip.code, size))
        elif int(dd, 2) >= len(self.layout.frames):
            fault = "Wrong frame", f"the {self.part} has no frame {dd}"
        else:
            yield from self._frame(bits, dd)
            return
        yield Note("write", 0, size, (f"Unknown write, {size} bits", "?"))
        yield _warning(0, size, *fault)

    def _frame(self, bits: str, dd: str) -> Iterator[Note]:
        fields, lit = [], []
        for run in self.layout.frames[int(dd, 2)]:
            for note in self._run(run, bits[run.start:run.end], dd):
                yield note
                if note.kind == "segment":
                    lit.append(note.texts[1])
                elif note.kind == "field" and run.kind != "dd":
                    fields += [text for text in note.texts[:1] if "=" in text]

        summary = [" ".join(fields)] * bool(fields)
        summary.append("lit " + (", ".join(lit) or "none"))
        yield Note("write", 0, len(bits),
                   (f"Frame {dd}: {'; '.join(summary)}", f"Frame {dd}", dd))
        if self.lacks:
            yield _warning(0, len(bits), "Wrong duty",
                           f"the {self.part} has no duty {self.lacks}, so "
                           f"this is read as {self.commons}")

    def _run(self, run: Run, bits: str, dd: str) -> Iterator[Note]:
        if run.kind not in ("display", "zeros"):
            yield from self._field(run, bits)
            return

        yield Note("field", run.start, run.end, (run.name,))
        stray = []
        for at in (at for at, bit in enumerate(bits) if bit == "1"):
            number, place = run.first + at, run.start + at
            if run.kind == "display" and number in self.layout.segments:
                name = "S{} COM{}".format(*self.layout.segments[number])
                yield Note("segment", place, place + 1,
                           (f"{name} (D{number})", name, f"D{number}"))
            else:
                stray.append(place)
        if stray:
            yield _warning(stray[0], stray[-1] + 1, "Not zero",
                           f"frame {dd}, bit{'s' * (len(stray) > 1)} "
                           + ", ".join(str(place + 1) for place in stray))

    def _field(self, run: Run, bits: str) -> Iterator[Note]:
        number = _lsb_first(bits) if run.kind == "lsb" else int(bits, 2)
        value = bits if run.kind in ("each", "dd") else number
        yield Note("field", run.start, run.end,
                   (f"{run.name}={value}", run.name))

        if run.name == "DT" and number != self.chip.duties[self.commons].dt:
            [meant] = [commons for commons, duty in self.chip.duties.items()
                       if duty.dt == number]
            yield _warning(run.start, run.end, "Wrong duty",
                           f"DT={number} is duty {meant}, not {self.commons}")

    def _read(self, window: Window, keys: Keys) -> Iterator[Note]:
        size = len(window.sdi)
        # SDO moves on as SCL falls, which from a low rest is one clock later.
        first = 0 if window.scl_rests_high else 1
        sleep = first + keys.rows * keys.columns

        down = []
        for index, bit in enumerate(window.sdo[first:sleep]):
            if bit == "1":
                row, column = divmod(index, keys.columns)
                down.append(f"KD{index + 1} (KS{row + 1} KI{column + 1})")
                yield Note("key", first + index, first + index + 1,
                           (down[-1], f"KD{index + 1}"))

        text = ", ".join(down) or ("none" if window.sdo else "no SDO channel")
        if sleep < len(window.sdo):
            flag = f"SA={window.sdo[sleep]}"
            yield Note("field", sleep, sleep + 1, (flag, "SA"))
            text += f"; {flag}"
        yield Note("read", 0, size,
                   (f"Keys, {size} clocks: {text}", f"Keys: {text}", "Keys"))

        if not self._fits(size):
            yield _warning(0, size, "Wrong length",
                           f"{size} clocks, not {keys.clocks}")
        if window.sdo and not window.requested:
            yield _warning(0, size, "No request",
                           "SDO was high, so these keys mean nothing")
