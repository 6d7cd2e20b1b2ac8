# SPDX-License-Identifier: GPL-2.0-only
"""Give each icon and bar a label that the kernel can take."""

import re
from collections import Counter, defaultdict

from .. import names
from ..report import Report, Topic
from .choices import Icon, Named

# LED_MAX_NAME_SIZE, less the NUL.
MAX_LABEL_BYTES = 63
MAX_LEVELS = 255
SPREADSHEET_ERROR = r"#(NAME\?|REF!|VALUE!|DIV/0!|N/A)|ERR:5[0-9]+"


def label(cells: list[Named], ascii_only: bool, report: Report) -> list[Icon]:
    found = _singles([n for n in cells if not names.level(n.text)], report)
    icons: dict[str, Icon] = {}
    for icon in found + _bars(cells, report):
        text, segments = icon.label, icon.segments
        named = segments[0]
        if ascii_only:
            text = names.spell_in_ascii(text)
        if reason := _unfit(text):
            report.error(named.cell, f"{reason}: give another with --rename")
        elif not text.isprintable():
            report.suggest(named.cell, "the label has a control character; "
                           "delete it, or see --rename", Topic.ICONS)
        # The kernel turns / into ! in the name of a device's directory.
        directory = text.replace("/", "!")
        if directory in icons:
            report.error(named.cell, "an icon of this name is already at "
                         f"{icons[directory].segments[0].cell}; give another "
                         "with --rename")
        icons.setdefault(directory, Icon(text, segments))

    if not all(map(str.isascii, icons)):
        report.hints.append("dtc and the kernel take UTF-8 labels, but "
                            "dt-validate needs --ascii")
    return list(icons.values())


def _singles(cells: list[Named], report: Report) -> list[Icon]:
    """Make an icon of each cell, numbering those that have the same text."""
    def text_of(named: Named) -> str:
        forced = names.after(names.ICON, named.text)
        return names.unquote(named.text) if forced is None else forced

    counts = Counter(text_of(named) for named in cells
                     if text_of(named) == names.unquote(named.cell.text))
    seen: Counter[str] = Counter()
    icons = []
    for named in cells:
        text = text_of(named)
        if re.fullmatch(SPREADSHEET_ERROR, names.fold(named.text)):
            report.error(named.cell, "the spreadsheet took this cell for a "
                         "formula: type it again after an apostrophe")
        if counts[text] > 1 and text == names.unquote(named.cell.text):
            seen[text] += 1
            # Several cells that say DP or COL get a note as points instead.
            if not (named.chosen or names.loose_mark(named.text)):
                report.note(named.cell, "icons with one name, so their labels "
                            "end in -1, -2 ...; see --icon, --bar and "
                            "--rename", Topic.ICONS)
            text = f"{text}-{seen[text]}"
        icons.append(Icon(text, [named]))
    return icons


def _bars(cells: list[Named], report: Report) -> list[Icon]:
    bars: dict[str, dict[int, Named]] = defaultdict(dict)
    for named in cells:
        if found := names.level(named.text):
            other = bars[found[0]].setdefault(found[1], named)
            if other is not named:
                report.error(named.cell, "this level of the bar is already at "
                             f"{other.cell}")

    for levels in bars.values():
        for expected, level in enumerate(sorted(levels), 1):
            if level != expected or level > MAX_LEVELS:
                report.error(levels[level].cell, "a bar's levels count from 1 "
                             f"without a gap, to {MAX_LEVELS} at most")
                break
    return [Icon(name, [levels[level] for level in sorted(levels)])
            for name, levels in bars.items()]


def _unfit(text: str) -> str | None:
    if text in ("", ".", "..") or "\0" in text:
        return "a directory in sysfs cannot have this name"
    if len(text.encode()) > MAX_LABEL_BYTES:
        return (f"{len(text.encode())} bytes long, and a LED's name has "
                f"{MAX_LABEL_BYTES} at most")
    return None
