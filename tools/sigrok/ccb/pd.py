# SPDX-License-Identifier: GPL-2.0-only
"""The side towards sigrok: from edges to SCE windows, and back to samples."""

from collections import deque
from typing import NamedTuple

# It exists only inside libsigrokdecode.
import sigrokdecode as srd  # type: ignore

from .parts import PARTS
from .window import CODE_BITS, Interpreter, Window

SCE, SCL, SDI, SDO = range(4)

ANNOTATIONS = (
    ("code", "Device code"),
    ("write", "Write"),
    ("read", "Key read"),
    ("data", "Bytes"),
    ("field", "Field"),
    ("segment", "Lit segment"),
    ("key", "Pressed key"),
    ("warning", "Warning"),
)
CLASSES = {name: index for index, (name, _) in enumerate(ANNOTATIONS)}


def _row(name: str, title: str, *kinds: str) -> tuple[object, ...]:
    return name, title, tuple(CLASSES[kind] for kind in kinds)


class Clock(NamedTuple):
    """A rise of SCL."""
    sample: int
    sdi: int
    sdo: int


class Decoder(srd.Decoder):  # type: ignore
    api_version = 3
    id = "ccb"
    name = "CCB"
    longname = "ROHM BU9xxxx and Sanyo LC758xx LCD drivers"
    desc = "Frames and key reads of LCD segment drivers."
    license = "gplv2"
    inputs = ["logic"]
    outputs: list[str] = []
    tags = ["Display", "IC"]
    channels = (
        {"id": "sce", "name": "SCE", "desc": "Chip enable (CE)"},
        {"id": "scl", "name": "SCL", "desc": "Clock (CL)"},
        {"id": "sdi", "name": "SDI", "desc": "Data to the chip (DI)"},
    )
    optional_channels = (
        {"id": "sdo", "name": "SDO", "desc": "Key data (DO)"},
    )
    options = (
        {"id": "part", "desc": "Part", "default": "bu97520",
         "values": tuple(PARTS)},
        {"id": "duty", "desc": "Commons", "default": "default",
         "values": ("default", "1", "2", "3", "4", "5")},
        {"id": "layout", "desc": "Corrected frames", "default": ""},
    )
    annotations = ANNOTATIONS
    annotation_rows = (
        _row("bytes", "Bytes", "data"),
        _row("bits", "Segments and keys", "segment", "key"),
        _row("fields", "Fields", "field"),
        _row("windows", "Frames", "code", "write", "read"),
        _row("warnings", "Warnings", "warning"),
    )

    def reset(self) -> None:
        """All state is local to decode()."""

    def start(self) -> None:
        self.output = self.register(srd.OUTPUT_ANN)

    def decode(self) -> None:
        # In an instance, sigrok replaces the options by their values.
        chosen: dict[str, str] = getattr(self, "options")
        self.interpreter = Interpreter(chosen["part"], chosen["duty"],
                                       chosen["layout"])

        # A window that is open at the start lacks its first bits.
        self.wait({SCE: "l"})
        first = self.samplenum == 0
        while True:
            code: deque[Clock] = deque(maxlen=CODE_BITS)
            scl = self._clock_until("r", code)
            opened = self.samplenum
            data: deque[Clock] = deque()
            self._clock_until("f", data)

            # Linux pulses a select, with no clock, when it sets a device up.
            if data:
                self._annotate(list(code), list(data), opened, scl, first)
            first = False

    def _clock_until(self, edge: str, clocks: deque[Clock]) -> bool:
        """Collect clocks up to this edge of SCE, and return SCL's level."""
        while True:
            pins = self.wait([{SCL: "r"}, {SCE: edge}])
            if self.matched[0]:
                clocks.append(Clock(self.samplenum, pins[SDI], pins[SDO]))
            if self.matched[1]:
                return bool(pins[SCL])

    def _annotate(self, code: list[Clock], data: list[Clock], opened: int,
                  scl: bool, first: bool) -> None:
        # A channel that is not connected reads as neither level. Do not ask
        # has_channel(): in libsigrokdecode 0.5.3 many calls of it end Python.
        sdo = data if data[0].sdo in (0, 1) else []
        window = Window(code="".join(str(clock.sdi) for clock in code),
                        sdi="".join(str(clock.sdi) for clock in data),
                        sdo="".join(str(clock.sdo) for clock in sdo),
                        scl_rests_high=scl,
                        requested=bool(code) and not code[-1].sdo,
                        first=first)
        # A bit reaches from its clock to the next. SCE bounds the window.
        bounds = [*(clock.sample for clock in code), opened,
                  *(clock.sample for clock in data[1:]), self.samplenum]
        for note in self.interpreter.notes(window):
            self.put(bounds[len(code) + note.start],
                     bounds[len(code) + note.end], self.output,
                     [CLASSES[note.kind], list(note.texts)])
