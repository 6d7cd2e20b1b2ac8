# SPDX-License-Identifier: GPL-2.0-only
"""The cells that name segments, and a glass that is made of them."""

import shlex
from typing import NamedTuple

from .. import model, names
from ..reading.table import Entry
from ..report import Cell


class Named(NamedTuple):
    """One segment, and its cell's text once the options have renamed it."""

    entry: Entry
    text: str
    handle: str  # what an option calls it: its text, or its place
    chosen: bool  # an option has said what it is

    @property
    def cell(self) -> Cell:
        return self.entry.cell

    @property
    def written(self) -> str:
        text = names.unquote(self.cell.text)
        return names.after(names.DIGIT, text) or text

    def option(self, name: str, value: str | None = None) -> str:
        """Write the option that makes something else of this segment."""
        word = self.handle if value is None else f"{self.handle}={value}"
        quoted = shlex.quote(word)
        if quoted[-1] in ".,:":  # not to be read as the sentence's
            quoted = f"'{word}'"
        return f"--{name} {quoted}"


Digit = model.Digit[Named]
Field = model.Field[Named]
Icon = model.Icon[Named]
Glass = model.Glass[Named]
