# SPDX-License-Identifier: GPL-2.0-only
"""Sort a table's entries into digits and icons.

A cell cannot be judged alone: K1 is a diagonal on a glass whose digit 1 has
fourteen segments named that way round, and an icon on any other.
"""

import shlex
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from . import names
from .report import Report, TableError, quote, spans
from .table import Entry, Table

OUTER = tuple("ABCDEF")
SEVEN = (*OUTER, "G")
# The rest of a 14-segment digit, as in the kernel's map_to_14segment.h.
KERNEL_INNER = ("G1", "G2", "H", "I", "J", "K", "L", "M")
USUAL_INNER = (*KERNEL_INNER, "N")
# Fewer letters than this after G are more likely icons than diagonals.
MIN_INNER = 4
# LED_MAX_NAME_SIZE, less the NUL.
MAX_LABEL_BYTES = 63

LETTERING_HELP = r"""
    vendors differ, so look at the drawing in the datasheet, and give
    --lettering with its letters for these eight segments, in this order:
        3 4 5
         \|/
        1- -2      such as --lettering G1,G2,H,J,K,L,M,N
         /|\
        6 7 8"""


@dataclass
class Digit:
    number: int
    segments: list[Entry] = field(default_factory=list)
    dot: list[Entry] = field(default_factory=list)
    colon: list[Entry] = field(default_factory=list)


class Icon(NamedTuple):
    label: str
    entry: Entry


class Glass(NamedTuple):
    digits: dict[int, Digit]
    icons: list[Icon]


class Named(NamedTuple):
    """An entry, and its text once the options have renamed it."""

    entry: Entry
    text: str


Parts = list[tuple[names.Part, Named]]


def assemble(table: Table, renames: list[tuple[str, str]],
             lettering: list[str], ascii_only: bool, report: Report) -> Glass:
    by_digit: dict[int, Parts] = defaultdict(list)
    others = []
    for named in _mapped(_rename(table.entries, renames), report):
        if part := names.part(named.text):
            by_digit[part.digit].append((part, named))
        else:
            others.append(named)

    digits = {}
    for number, parts in sorted(by_digit.items()):
        if any(part.letter in SEVEN for part, _ in parts):
            digits[number] = Digit(number)
            parts = _take_segments(digits[number], parts, lettering, report)
            if digits[number].segments:
                others += _take_marks(digits[number], parts, report)
        else:
            others += _without_digit(parts, report)

    icons = _icons(others, ascii_only, report)
    _hint_at_ascii(icons, report)
    report.stop_on_errors()
    _check_points(digits, renames, report)
    if not lettering and not table.on_chip:
        _note_lettering(digits, report)
    report.stop_on_errors()
    if not digits and not icons:
        raise TableError(f"{min(table.pins.values())}: the table that starts "
                         "here names no segment")
    return Glass(digits, icons)


def _rename(entries: list[Entry],
            renames: list[tuple[str, str]]) -> list[Named]:
    texts: dict[Entry, str] = {}
    for old, new in renames:
        # An exact match comes first, as mV and MV can share a glass.
        hits = ([e for e in entries if e.cell.text == old]
                or [e for e in entries
                    if names.fold(e.cell.text) == names.fold(old)])
        if not hits:
            raise TableError(f"no cell holds {quote(old)}, which --rename or "
                             "--icon names")
        for entry in hits:
            if texts.setdefault(entry, new) != new:
                raise TableError(f"{entry.cell}: the options rename it twice")
    named = (Named(e, texts.get(e, e.cell.text)) for e in entries)
    return [n for n in named if not names.is_nothing(n.text)]


def _mapped(cells: list[Named], report: Report) -> list[Named]:
    unmapped = [n for n in cells if n.text == names.UNMAPPED]
    if unmapped:
        report.note(unmapped[0].entry.cell, "not mapped yet, so left out "
                    f"({len(unmapped)} in all)")
    return [n for n in cells if n.text != names.UNMAPPED]


def _as_icon(named: Named) -> str:
    return "--icon " + shlex.quote(named.entry.cell.text)


def _renamed(named: Named, new: str) -> str:
    return "--rename " + shlex.quote(f"{named.entry.cell.text}={new}")


def _letters(parts: Parts, lettering: list[str]) -> tuple[str, ...]:
    """Return the letters that this digit should have, in binding order."""
    inner = set(lettering or USUAL_INNER) - {"G"}
    found = inner.intersection(part.letter for part, _ in parts)
    if len(found) >= MIN_INNER or found & {"G1", "G2"}:
        return (*OUTER, *(lettering or KERNEL_INNER))
    return SEVEN


def _take_segments(digit: Digit, parts: Parts, lettering: list[str],
                   report: Report) -> Parts:
    """Fill in the digit's segments if it has them all. Return the rest."""
    orders = {part.digit_first for part, _ in parts if part.letter in SEVEN}
    own = [(part, n) for part, n in parts if part.digit_first in orders]
    letters = _letters(own, lettering)
    own = [(part, n) for part, n in own if part.letter in letters]
    rest = [item for item in parts if item not in own]

    found: dict[str, Named] = {}
    for part, named in own:
        first = found.setdefault(part.letter, named)
        if first is not named:
            report.error(named.entry.cell, f"segment {part.letter} of digit "
                         f"{digit.number} is already at {first.entry.cell}; "
                         "correct one, or name an icon with --icon")

    missing = [letter for letter in letters if letter not in found]
    if not missing:
        digit.segments = [found[letter].entry for letter in letters]
        return rest

    reason = f"digit {digit.number} lacks segment {', '.join(missing)}"
    if letters == SEVEN:
        reason += ("; if it is no whole digit, make icons of it: "
                   + " ".join(map(_as_icon, found.values())))
    elif not lettering and set(missing) & set(KERNEL_INNER):
        reason += ", or is not lettered G1, G2, H to M as the kernel's are"
        if not any(LETTERING_HELP in error for error in report.errors):
            reason += ";" + LETTERING_HELP
    report.error((own or parts)[0][1].entry.cell, reason)
    return rest


def _take_marks(digit: Digit, parts: Parts, report: Report) -> list[Named]:
    """Fill in the digit's point and colon. Return what may be icons."""
    icons = []
    for part, named in parts:
        cell = named.entry.cell
        if part.letter in names.POINTS:
            if digit.dot:
                report.error(cell, f"the point of digit {digit.number} is "
                             f"already at {digit.dot[0].cell}")
            digit.dot.append(named.entry)
        elif part.letter in names.COLONS:
            if len(digit.colon) == 2:
                report.error(cell, f"the colon of digit {digit.number} "
                             "already has two segments")
            digit.colon.append(named.entry)
        else:
            _check_stray(digit, part, named, report)
            icons.append(named)
    return icons


def _check_stray(digit: Digit, part: names.Part, named: Named,
                 report: Report) -> None:
    """Question a name like 1H, which some vendors give to the point."""
    as_point = _renamed(named, f"{digit.number}DP")
    reason = f"none of digit {digit.number}'s {len(digit.segments)} segments"
    if part.digit_first and part.letter in ("G", *USUAL_INNER):
        report.error(named.entry.cell, f"{reason}: give {as_point} if it is "
                     f"the point, or else {_as_icon(named)}")
    elif part.digit_first or (part.letter == "H" and not digit.dot):
        report.note(named.entry.cell, f"{reason}, so taken as an icon; give "
                    f"{as_point} if it is the point")


def _without_digit(parts: Parts, report: Report) -> list[Named]:
    """Names such as T3 and 24H are icons, but a point needs its digit."""
    for part, named in parts:
        if part.letter in names.POINTS + names.COLONS:
            mark = "DP" if part.letter in names.POINTS else "COL"
            report.error(named.entry.cell, f"there is no digit {part.digit}: "
                         f"give {_renamed(named, 'N' + mark)} if it follows "
                         f"digit N, or else {_as_icon(named)}")
    return [named for _, named in parts]


def _check_points(digits: dict[int, Digit], renames: list[tuple[str, str]],
                  report: Report) -> None:
    """P1 may be digit 1's point, or only the first point on the glass.

    A point is nearly always on a pin of a digit beside it, which shows up
    the second kind.
    """
    settled = {names.fold(old) for old, _ in renames}
    for number, digit in digits.items():
        for entry in digit.dot:
            part = names.part(entry.cell.text)
            if (not part or part.digit_first
                    or names.fold(entry.cell.text) in settled):
                continue
            sharing = [n for n, other in digits.items()
                       if any(s.pin == entry.pin for s in other.segments)]
            named = Named(entry, entry.cell.text)
            fix = (f"give {_renamed(named, 'NDP')} if it follows digit N, or "
                   f"else {_as_icon(named)}")
            if sharing and not {number, number + 1} & set(sharing):
                report.error(entry.cell, f"named for digit {number}, but on a "
                             f"pin of digit {spans(sharing)}: {fix}")
            elif part.letter == "P" or number not in sharing:
                report.note(entry.cell, "taken as the point after digit "
                            f"{number}; if it is not, {fix}")


def _note_lettering(digits: dict[int, Digit], report: Report) -> None:
    for digit in digits.values():
        if len(digit.segments) > len(SEVEN):
            report.note(digit.segments[-1].cell, "H, I, J are taken as the "
                        "upper strokes and K, L, M as the lower, each from "
                        "the left; if the drawing differs, give --lettering")
            return


def _icons(cells: list[Named], ascii_only: bool, report: Report) -> list[Icon]:
    icons: dict[str, Icon] = {}
    for named in cells:
        cell = named.entry.cell
        label = names.forced_icon(named.text)
        if label is None:
            label = named.text
            _check_unforced(named, report)
        if ascii_only:
            label = names.spell_in_ascii(label)
        if reason := _unfit_label(label):
            report.error(cell, f"{reason}: give the icon another name")
        # The kernel makes this swap in the name of a device's directory.
        directory = label.replace("/", "!")
        if directory in icons:
            report.error(cell, "an icon of this name is already at "
                         f"{icons[directory].entry.cell}; "
                         + _doubled_advice(named))
        icons.setdefault(directory, Icon(label, named.entry))
    return list(icons.values())


def _hint_at_ascii(icons: list[Icon], report: Report) -> None:
    for label, entry in icons:
        if not label.isascii():
            report.hints.append(
                f"{entry.cell}: dtc and the kernel take this label, but "
                "dt-validate reads only ASCII; for that, give --ascii")
            return


def _doubled_advice(named: Named) -> str:
    if names.loose_mark(named.text) == "COL":
        return (f"give {_renamed(named, 'NCOL')} if they are the colon after "
                "digit N")
    return "name them apart, or write - if they stand for no segment"


def _check_unforced(named: Named, report: Report) -> None:
    cell = named.entry.cell
    if names.is_spreadsheet_error(named.text):
        report.error(cell, "the spreadsheet took this cell for a formula: "
                     "type it again after an apostrophe")
    elif mark := names.loose_mark(named.text):
        report.note(cell, "does not say which digit it follows, so taken as "
                    "an icon; for text to light it after digit N, give "
                    + _renamed(named, "N" + mark))
    elif names.is_joined(named.text):
        report.note(cell, "segments that light together cannot show text, "
                    "so taken as an icon")


def _unfit_label(label: str) -> str | None:
    if label in ("", ".", "..") or "\0" in label:
        return "a directory in sysfs cannot have this name"
    if len(label.encode()) > MAX_LABEL_BYTES:
        return (f"{len(label.encode())} bytes long, and a LED's name has "
                f"{MAX_LABEL_BYTES} at most")
    return None
