# SPDX-License-Identifier: GPL-2.0-only
"""Read the cells of a table that is drawn with bars, as in Markdown."""

import re

from ..report import Cell
from .sheet import tidy

BARS = "\u2502\u2503\u2551\uff5c"
RULE = re.compile("(?! *- *$)[-=+:|* \t\u2500-\u257f]*")
LEADER = re.compile(r"^\s*(/\*+|\*+/|\*(?=[\s|]|$)|//+|;+(?=\s)|>)|\*/\s*$")


def has_comments(text: str) -> bool:
    return any(map(LEADER.match, text.splitlines()))


def is_drawn(text: str) -> bool:
    return has_comments(text) or bool(re.search(f"[{BARS}]", text)) or any(
        line.strip() and RULE.fullmatch(line) for line in text.splitlines())


def lines_of(text: str) -> list[str]:
    """Blank the rules, and the marks that make the table a comment in code.

    Rows and columns stay where they are.
    """
    lines = re.split("\r\n?|\n", re.sub(f"[{BARS}]", "|", text))
    if all(line.lstrip().startswith("#") for line in lines if line.strip()):
        lines = [line.replace("#", " ", 1) for line in lines]
    lines = [LEADER.sub(lambda m: re.sub(r"\S", " ", m[0]), line)
             for line in lines]
    return ["" if RULE.fullmatch(line) or line.lstrip().startswith("# ")
            else line for line in lines]


def split(lines: list[str]) -> list[Cell]:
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
