# SPDX-License-Identifier: GPL-2.0-only
"""Speak up for each cell that ends up as an icon but looks like more.

Each check takes the cells that it has spoken for from the others, so that a
cell gets one note.
"""

import re
import shlex
from collections import Counter, defaultdict

from .. import names, strokes
from ..reading.table import Table
from ..report import Report, spans
from ..strokes import SEVEN
from . import lettering, points
from .cells import Digit, Field, Named
from .styles import ENOUGH, Item

MIN_LEVELS = 3
# What the numbered segments of a bar, or of a digit, are called.
STEMS = ("([A-G]|BAR|BAT|BATT|BATTERY|SIG|SIGNAL|RSSI|ANT|WIFI|LEVEL|LVL?|VOL"
         f"|VOLUME){names.GAP}|[0-9]+[-_. ]")


class Doubts:
    def __init__(self, digits: dict[int, Digit], fields: list[Field],
                 report: Report) -> None:
        self.digits, self.fields, self.report = digits, fields, report
        self.next_digit = max(digits, default=0) + 1

    def question(self, cells: list[Named], strays: list[Item]) -> None:
        cells = [named for named in cells
                 if names.after(names.ICON, named.text) is None
                 and not names.level(named.text)]
        cells = self._series(self._unknown_digits(cells))
        readings = {named: reading for reading, named in strays}
        counts = Counter(named.text for named in cells)
        adviser, seen = points.Adviser(self.digits), set()
        for named in cells:
            if named in readings and self._stray(readings[named], named):
                continue
            if not (mark := names.loose_mark(named.text)):
                if not self._described(named, adviser):
                    self._word(named)
                continue
            if mark == "COL" and counts[named.text] == 2:
                named = named._replace(handle=named.text)
            if named.handle not in seen:
                self.report.note(named.cell, "does not say which digit it "
                                 "follows, so taken as an icon, which no text "
                                 "lights: " + adviser.advise(named, mark))
            seen.add(named.handle)

    def _unknown_digits(self, cells: list[Named]) -> list[Named]:
        """Find HOUR_A to HOUR_G, or any other A to G that are spelt alike."""
        groups: dict[str, dict[str, Named]] = defaultdict(dict)
        for named in cells:
            text = names.fold(named.text)
            for at, char in enumerate(text[:20]):
                if char in SEVEN and "*" not in text and text.isprintable():
                    groups[f"{text[:at]}*{text[at + 1:]}"][char] = named
        for pattern, group in groups.items():
            if len(group) >= ENOUGH and set(group.values()) <= set(cells):
                self.report.note(
                    group[min(group)].cell, f"{', '.join(sorted(group))} look "
                    "like a digit's strokes, but are taken as icons; --icon "
                    f"{shlex.quote(pattern)} says so. For a digit, give "
                    "--rename " + shlex.quote(f"{pattern}={self.next_digit}*"))
                self.next_digit += 1
                cells = [n for n in cells if n not in group.values()]
        return cells

    def _series(self, cells: list[Named]) -> list[Named]:
        """Find B1 to B4, which may be a bar, or strokes with numerals."""
        groups: dict[str, dict[int, Named]] = defaultdict(dict)
        for named in cells:
            split = names.series(named.text)
            if split and not named.chosen and named.handle[0] != "@":
                groups[split[0]][split[1]] = named
        runs = {stem: [group[number] for number in sorted(group)]
                for stem, group in groups.items()
                if len(group) == max(group) - min(group) + 1 >= MIN_LEVELS
                and re.fullmatch(STEMS, stem)}
        sevens = [stem for stem, run in runs.items() if len(run) in (7, 8)]

        for stem, run in runs.items():
            handles = [named.handle for named in run]
            span = f"{handles[0]}-{handles[-1]}"
            if not re.fullmatch(r"([A-Za-z]+_?)(0|[1-9]\d*)-\1\d+", span):
                span = ",".join(handles)
            name = stem.strip("-_. ").lower()
            advice = (f"these {len(run)} are taken as icons; --icon "
                      f"{shlex.quote(span)} says so. Give --bar "
                      f"{shlex.quote(f'{name}={span}')} if they are a bar")
            if not self.digits and len(sevens) > 1 and stem in sevens:
                first = min(groups[stem])
                numerals = ",".join(map(str, range(first, first + 7)))
                self.report.note(run[0].cell, advice + ". If they are a "
                                 "digit, give the numerals of its strokes A "
                                 f"to G, such as --lettering {numerals}")
            else:
                self.report.suggest(run[0].cell, advice)
        done = {named for run in runs.values() for named in run}
        return [named for named in cells if named not in done]

    def _stray(self, reading: strokes.Reading, named: Named) -> bool:
        """Speak for a cell such as 3D or 1H, and tell if there was cause."""
        digit, letters = self.digits.get(reading.digit), reading.letters
        icon = f"so taken as an icon; {named.option('icon')} says so"
        first = reading.style.digit_first
        if reading.is_mark:
            self.report.suggest(named.cell, f"digit {reading.digit} is not "
                                f"there or has this mark already, {icon}")
        elif set(letters) <= set(SEVEN):
            self._strokes(reading, named, icon)
        elif not digit or len(letters) > 1 and not re.search(
                "[,/+&]", named.text):
            return False
        elif len(letters) > 1 or not reading.sure:
            self.report.suggest(named.cell, f"no stroke that digit "
                                f"{digit.number} lacks, {icon}")
        elif first or letters == ("H",) and not digit.dot:
            self._extra_letter(digit, reading, named)
        elif (len(digit.strokes) > len(SEVEN)
              and letters[0] in lettering.USUAL_INNER):
            self.report.suggest(named.cell, "not written like the strokes of "
                                f"digit {digit.number}, {icon}")
        else:
            return False
        return True

    def _strokes(self, reading: strokes.Reading, named: Named,
                 icon: str) -> None:
        first, letters = reading.style.digit_first, reading.letters
        tell = self.report.note if first else self.report.suggest
        if reading.digit in self.digits:
            tell(named.cell, f"looks like part of digit {reading.digit}, "
                 f"which has no place for it, {icon}")
        elif set(letters) == {"B", "C"}:
            tell(named.cell, f"segments that light together, {icon}. For a "
                 f"half digit, give --odd-digit {reading.digit}")
        elif first:
            minus = ""
            if letters == ("G",) and self.fields:
                minus = f", or {self._minus(named)} for a minus sign"
            tell(named.cell, f"too little to make digit {reading.digit}, "
                 f"{icon}. Give --odd-digit {reading.digit} for a digit"
                 + minus)
        elif len(letters) == 1:
            tell(named.cell, f"too little to make digit {reading.digit}, "
                 + icon)

    def _extra_letter(self, digit: Digit, reading: strokes.Reading,
                      named: Named) -> None:
        """Some vendors call the point H."""
        reason = (f"none of digit {digit.number}'s {len(digit.strokes)} "
                  "segments")
        fix = (f"{named.option('rename', f'{digit.number}DP')} if it is the "
               "point, or else ") * (not digit.dot) + named.option("icon")
        if (reading.style.digit_first
                and reading.letters[0] in lettering.USUAL_INNER):
            self.report.error(named.cell, f"{reason}: give {fix}")
        else:
            self.report.note(named.cell, f"{reason}, so taken as an icon: "
                             f"give {fix}")

    def _described(self, named: Named, adviser: points.Adviser) -> bool:
        """Speak for ".00" or "P2 (colon)", and tell if there was cause."""
        if named.chosen or not self.digits:
            return False
        bare, mark = (names.without_remark(named.text),
                      names.described_mark(named.text))
        own = next((reading for reading in strokes.read(bare)
                    if bare != named.text and reading.digit in self.digits
                    and (reading.is_mark or reading.style.digit_first)), None)
        if own and (not mark and own.letters in (("H",), ("P",))
                    or mark == "DP") and not self.digits[own.digit].dot:
            advice = (f"give {named.option('rename', f'{own.digit}DP')} if "
                      f"it is the point, or else {named.option('icon')}")
        elif mark:
            advice = adviser.advise(named, mark, near=own and own.digit)
        elif own:
            advice = f"{named.option('icon')} says so"
        else:
            return False
        self.report.suggest(named.cell, "may be part of a digit, but is taken "
                            f"as an icon, which no text lights: {advice}")
        return True

    def _word(self, named: Named) -> None:
        name, icon = names.fold(named.text), named.option("icon")
        pieces = re.split("[,/+&]", name)
        if named.chosen:
            return
        if names.is_minus(named.text):
            if self.fields and not all(field.minus for field in self.fields):
                self.report.suggest(named.cell, "taken as an icon; for a "
                                    "leading - in the text to light it, give "
                                    + self._minus(named))
        elif names.is_filler(named.text) and len(name) > 1:
            self.report.suggest(named.cell, "taken as an icon; if it stands "
                                "for no segment, give "
                                + named.option("rename", "-"))
        elif (re.fullmatch("B[,/+& ]*C|.*HALF.?DIGIT.*", name) and self.digits
              and (first := min(self.digits))):
            half = named.option("rename", f"{names.DIGIT}{first - 1}BC")
            self.report.suggest(named.cell, "taken as an icon; for a half "
                                f"digit before the others, give {half}")
        elif (any(map(strokes.is_stroke, pieces)) or len(pieces) > 1 and any(
                r.digit in self.digits and r.letters[0] in (*SEVEN, "DP")
                for piece in pieces for r in strokes.read(piece))):
            self.report.suggest(named.cell, "looks like part of a digit, but "
                                "none of this glass can have it, so taken as "
                                f"an icon; {icon} says so")

    def _minus(self, named: Named) -> str:
        """Offer the sign to the field that has a pin nearest to it."""
        if len(self.fields) == 1:
            return named.option("minus")
        _, _, number = min(
            (bool(field.minus), abs(stroke.entry.pin - named.entry.pin),
             field.digits[0].number) for field in self.fields
            for stroke in field.digits[0].strokes if stroke)
        return named.option("minus", str(number))

    def question_dashes(self, table: Table, cells: list[Named]) -> None:
        """A dash is a minus sign if the table leaves other cells empty."""
        taken = {named.entry for named in cells}
        dashes = [e for e in table.blanks if names.is_dash(e.cell.text)]
        others = len(table.blanks) > len(dashes)
        if all(f.minus for f in self.fields) or len(dashes) > 1 + others:
            return
        strokes_on = Counter(named.entry.pin for digit in self.digits.values()
                             for named in digit.strokes
                             if named and not digit.is_half)
        used = Counter(named.entry.pin for named in cells)
        for entry in dashes:
            among_icons = used[entry.pin] and not strokes_on[entry.pin]
            if (entry not in taken and entry.pin not in table.com_pins
                    and (among_icons or others and used[entry.pin])):
                named = Named(entry, "-", entry.cell.place, False)
                self.report.suggest(
                    entry.cell, "this lone dash is taken as no segment; if "
                    f"it is a minus sign, give {self._minus(named)}")


def question_lettering(digits: dict[int, Digit], report: Report) -> None:
    big = [number for number, digit in digits.items()
           if len(digit.strokes) > len(SEVEN)]
    if big:
        cell = [named for named in digits[big[0]].strokes if named][-1].cell
        report.note(cell, f"in digit {spans(big)}, H, I, J are taken as the "
                    "upper strokes and K, L, M as the lower, each from the "
                    f"left; --lettering {','.join(lettering.KERNEL_INNER)} "
                    "says so, and takes another order if the drawing differs")
