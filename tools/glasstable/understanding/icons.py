# SPDX-License-Identifier: GPL-2.0-only
"""Give each icon and bar a label that the kernel can take."""

import re
from collections import Counter, defaultdict

from .. import names
from ..report import Report
from .cells import Icon, Named

# LED_MAX_NAME_SIZE, less the NUL.
MAX_LABEL_BYTES = 63
MAX_LEVELS = 255


def label(cells: list[Named], ascii_only: bool, report: Report) -> list[Icon]:
    found = _singles([n for n in cells if not names.level(n.text)], report)
    icons: dict[str, Icon] = {}
    for icon in found + _bars(cells, report):
        text, segments = icon.label, icon.segments
        named = segments[0]
        if ascii_only:
            text = names.spell_in_ascii(text)
        fix = "give it another, such as " + named.option(
            "rename", f"icon-{named.cell.place[1:]}")
        if reason := _unfit(text):
            report.error(named.cell, f"{reason}: {fix}")
        # The kernel makes this swap in the name of a device's directory.
        directory = text.replace("/", "!")
        if directory in icons:
            report.error(named.cell, "an icon of this name is already at "
                         f"{icons[directory].segments[0].cell}; {fix}")
        icons.setdefault(directory, Icon(text, segments))

    for icon in icons.values():
        if not icon.label.isascii():
            report.hints.append(
                f"{icon.segments[0].cell}: dtc and the kernel take this "
                "label, but dt-validate reads only ASCII; for that, give "
                "--ascii")
            break
    return list(icons.values())


def _singles(cells: list[Named], report: Report) -> list[Icon]:
    """Cells that say the same, and that no option names, get numbers."""
    def text_of(named: Named) -> str:
        forced = names.after(names.ICON, named.text)
        return names.unquote(named.text) if forced is None else forced

    counts = Counter(text_of(named) for named in cells
                     if text_of(named) == names.unquote(named.cell.text))
    seen: Counter[str] = Counter()
    icons = []
    for named in cells:
        text = text_of(named)
        if names.is_spreadsheet_error(named.text):
            report.error(named.cell, "the spreadsheet took this cell for a "
                         "formula: type it again after an apostrophe")
        if counts[text] > 1 and text == names.unquote(named.cell.text):
            seen[text] += 1
            if seen[text] == 1 and not named.chosen:
                _note_doubled(named, counts[text], report)
            text = f"{text}-{seen[text]}"
        icons.append(Icon(text, [named]))
    return icons


def _note_doubled(named: Named, count: int, report: Report) -> None:
    if names.loose_mark(named.text):
        return  # it has a better note
    fix = ""
    if named.text.isprintable() and not re.search("^[-@]|=", named.text):
        every = named._replace(handle=named.text)
        fix = (f"; {every.option('icon')} says so. Give "
               f"{every.option('bar', named.text)} if they are a bar, or "
               f"{every.option('rename', '-')} if they stand for no segment")
    report.note(named.cell, f"in {count} cells, so their labels end in -1 to "
                f"-{count}{fix}")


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
