# SPDX-License-Identifier: GPL-2.0-only
"""Read the cells of a CSV file, however a spreadsheet saved it."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterable

from ..report import Cell, Report, TableError

MAX_BYTES = 1 << 20
DELIMITERS = ",;\t|"

# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
         (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
         (codecs.BOM_UTF8, "utf-8-sig"))
DOCUMENTS = {b"PK\x03\x04": "workbook", b"\xd0\xcf\x11\xe0": "workbook",
             b"%PDF": "PDF file"}
# Text copied from PDFs and web pages brings these along unseen.
INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))


def decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """Return the text, and whether its code page had to be assumed."""
    if len(data) > MAX_BYTES:
        raise TableError("over 1 MiB, which is too large for a pin table")
    for magic, kind in DOCUMENTS.items():
        if data.startswith(magic):
            raise TableError(f"this is a {kind}: save the table as CSV, or "
                             "paste it into a text file")

    known = _marked_encoding(data) or encoding or _unmarked_utf16(data)
    try:
        return data.decode(known or "utf-8"), False
    except UnicodeError as error:
        if known:
            raise TableError(f"not valid {known}: {error}") from None
    return data.decode("cp1252", errors="replace"), True


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """A table is mostly ASCII, so in UTF-16 every other byte is zero."""
    for name, high in ("utf-16-le", data[1::2]), ("utf-16-be", data[::2]):
        if high.count(0) * 2 > len(high):
            return name
    return None


def check_code_page(labels: Iterable[Cell], report: Report) -> None:
    """Own up to the labels that depend on the assumed code page."""
    advice = "give --encoding (cp1251, gbk, shift_jis ...) or save as UTF-8"
    for cell in labels:
        if _is_garbled(cell.text):
            report.error(cell, "the file is not UTF-8, and this does not "
                         f"look like Windows-1252: {advice}")
        elif not cell.text.isascii():
            report.note(cell, "the file is not UTF-8, so this was read as "
                        f"Windows-1252; if it is wrong, {advice}")


def _is_garbled(text: str) -> bool:
    """Western words have the odd accent; misread scripts come in runs."""
    if re.search("\ufffd|[\xc2\xc3][\xa0-\xbf]", text):
        return True
    return any(len(run) > 2 or run == text or not run.isalpha()
               for run in re.findall(r"[^\x00-\x7f]{2,}", text))


def split(text: str, delimiter: str) -> list[Cell]:
    """Return the cells that hold something, leaving out comment rows."""
    text = text.rstrip("\x1a")  # DOS's end of file
    # A quote that is never closed shows by taking in these line ends.
    lines = io.StringIO(text + "\n\n", newline=None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    cells = []
    try:
        for row, texts in enumerate(reader):
            found = [Cell(row, column, tidy(raw), _runaway(raw, delimiter))
                     for column, raw in enumerate(texts) if raw]
            found = [cell for cell in found if cell.text or cell.runaway]
            if found and not _is_comment(found[0]):
                cells += found
    except csv.Error as error:
        raise TableError(f"line {reader.line_num}: {error}") from None
    return cells


def tidy(text: str) -> str:
    """Make equal the texts that look equal in a spreadsheet."""
    text = unicodedata.normalize("NFC", text.translate(INVISIBLE))
    return " ".join(text.split())


def _runaway(raw: str, delimiter: str) -> bool:
    return delimiter in raw.partition("\n")[2] or raw.endswith("\n\n")


def _is_comment(first: Cell) -> bool:
    return first.text.startswith("# ") and not first.runaway
