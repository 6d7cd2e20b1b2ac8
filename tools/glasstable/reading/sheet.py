# SPDX-License-Identifier: GPL-2.0-only
"""Read the cells of a CSV file, or of a table drawn with bars."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Iterable

from ..report import Cell, Report, TableError, Topic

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
# The bars and rules of a drawn table, and the marks of a comment in code.
BARS = "\u2502\u2503\u2551\uff5c"
RULE = re.compile("(?! *- *$)[-=+:|* \t\u2500-\u257f]*")
LEADER = re.compile(r"^\s*(/\*+|\*+/|\*(?=[\s|]|$)|//+|;+(?=\s)|>)|\*/\s*$")


def decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """Return the text, and whether its code page had to be assumed."""
    if len(data) > MAX_BYTES:
        raise TableError("over 1 MiB, which is too large for a pin table")
    for magic, kind in DOCUMENTS.items():
        if data.startswith(magic):
            raise TableError(f"this is a {kind}: save the table as CSV, or "
                             "paste it into a text file")

    known = next((name for mark, name in MARKS if data.startswith(mark)),
                 encoding or _unmarked_utf16(data))
    try:
        return data.decode(known or "utf-8"), False
    except UnicodeError as error:
        if known:
            raise TableError(f"not valid {known}: {error}") from None
    return data.decode("cp1252", errors="replace"), True


def _unmarked_utf16(data: bytes) -> str | None:
    """A table is mostly ASCII, so in UTF-16 every other byte is zero."""
    for name, high in ("utf-16-le", data[1::2]), ("utf-16-be", data[::2]):
        if high.count(0) * 2 > len(high):
            return name
    return None


def check_code_page(labels: Iterable[Cell], report: Report) -> None:
    """Add a note on the labels that depend on the assumed code page."""
    advice = "give --encoding (cp1251, gbk, shift_jis ...) or save as UTF-8"
    for cell in labels:
        if _is_garbled(cell.text):
            report.error(cell, "the file is not UTF-8, and this does not "
                         f"look like Windows-1252: {advice}")
        elif not cell.text.isascii():
            report.note(cell, "the file is not UTF-8, so this was read as "
                        f"Windows-1252; if it is wrong, {advice}",
                        Topic.ICONS)


def _is_garbled(text: str) -> bool:
    """A run of accented letters is likely another script, misread."""
    if re.search("\ufffd|[\xc2\xc3][\xa0-\xbf]", text):
        return True
    return any(len(run) > 2 or run == text or not run.isalpha()
               for run in re.findall(r"[^\x00-\x7f]{2,}", text))


def split(text: str, delimiter: str) -> list[Cell]:
    """Return the cells that hold something, leaving out comment rows."""
    text = text.rstrip("\x1a")  # DOS's end of file
    # A cell whose quote is never closed will end in these two line ends.
    lines = io.StringIO(text + "\n\n", newline=None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    cells = []
    try:
        for row, texts in enumerate(reader):
            found = [Cell(row, column, tidy(raw), _unclosed(raw, delimiter))
                     for column, raw in enumerate(texts) if raw]
            found = [cell for cell in found if cell.text or cell.unclosed]
            if found and (found[0].unclosed or found[0].text[:2] != "# "):
                cells += found
    except csv.Error as error:
        raise TableError(f"line {reader.line_num}: {error}") from None
    return cells


def tidy(text: str) -> str:
    """Normalise a text, so that texts which look equal are equal."""
    text = unicodedata.normalize("NFC", text.translate(INVISIBLE))
    return " ".join(text.split())


def _unclosed(raw: str, delimiter: str) -> bool:
    return delimiter in raw.partition("\n")[2] or raw.endswith("\n\n")


def has_comments(text: str) -> bool:
    return any(map(LEADER.match, text.splitlines()))


def is_drawn(text: str) -> bool:
    return has_comments(text) or bool(re.search(f"[{BARS}]", text)) or any(
        line.strip() and RULE.fullmatch(line) for line in text.splitlines())


def lines_of(text: str) -> list[str]:
    """Blank out ruled lines, and comment marks such as // and *.

    Rows and columns stay where they are.
    """
    lines = re.split("\r\n?|\n", re.sub(f"[{BARS}]", "|", text))
    if all(line.lstrip().startswith("#") for line in lines if line.strip()):
        lines = [line.replace("#", " ", 1) for line in lines]
    lines = [LEADER.sub(lambda m: re.sub(r"\S", " ", m[0]), line)
             for line in lines]
    return ["" if RULE.fullmatch(line) or line.lstrip().startswith("# ")
            else line for line in lines]


def split_drawn(lines: list[str]) -> list[Cell]:
    drawn = [line.lstrip() for line in lines if "|" in line]
    framed = 2 * sum(line.startswith("|") for line in drawn) > len(drawn)
    cells = []
    for row, line in enumerate(lines):
        line = line.lstrip().removeprefix("|") if framed else line
        cells += [Cell(row, column, _unmark(text)) for column, text
                  in enumerate(re.split(r"(?<!\\)\|", line))]
    return [cell for cell in cells if cell.text]


def _unmark(text: str) -> str:
    text = tidy(re.sub("<br ?/?>|&nbsp;", " ", text))
    if marked := re.fullmatch(r"(\*\*|__|\*|`)([^*`]*[^*`_][^*`]*)\1", text):
        text = marked[2].strip()
    return re.sub(r"\\([-_*|.+#])", r"\1", text)
