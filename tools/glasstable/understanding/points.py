# SPDX-License-Identifier: GPL-2.0-only
"""Which digit a point or a colon follows.

P1 may be after digit 1, before it, or only the first point on the glass. A
point is nearly always on a pin of a digit beside it, which tells much.
"""

from collections import Counter
from itertools import pairwise

from .. import names, strokes
from ..report import Report, spans
from .cells import Digit, Field, Named
from .styles import Item

BEFORE, AFTER = "before", "after"


def _on_pin(digit: Digit, named: Named, letters: str = "") -> bool:
    """Tell if one of these strokes, or else any, shares the segment's pin."""
    order = "AABCDDEF" if len(digit.strokes) == 16 else "ABCDEF"
    return any(stroke and stroke.entry.pin == named.entry.pin
               and (not letters or order[at:at + 1] in tuple(letters))
               for at, stroke in enumerate(digit.strokes))


def _is_left(digit: Digit, named: Named) -> bool:
    """Tell if the segment's pin is by the digit's left strokes."""
    if _on_pin(digit, named):
        return _on_pin(digit, named, "EF") and not _on_pin(digit, named, "BC")
    # On a static glass the points have pins among those of C, D and E.
    c, e = (digit.strokes[at] for at in
            ((3, 6) if len(digit.strokes) == 16 else (2, 4)))
    pin = named.entry.pin
    return bool(c and e and 1 == abs(e.entry.pin - pin)
                < abs(c.entry.pin - pin))


def _is_placed(digit: Digit, named: Named) -> bool:
    """Tell if an option has said which digit the point follows.

    One that only calls 2H a point has kept the glass's own number for it.
    """
    written = strokes.read(names.without_remark(named.cell.text))
    return named.chosen and not any(
        reading.digit == digit.number and not reading.is_mark
        for reading in written)


class Adviser:
    """Offers each loose point or colon a free place, near its pin."""

    def __init__(self, digits: dict[int, Digit]) -> None:
        self.digits = digits
        self.taken = {("DP", n) for n, digit in digits.items() if digit.dot}
        self.taken |= {("COL", n) for n, d in digits.items() if d.colon}

    def advise(self, named: Named, mark: str, keep: bool = True,
               near: int | None = None) -> str:
        free = [n for n in self.digits if (mark, n) not in self.taken]
        if not free:
            return f"give {named.option('icon')} if it is an icon"
        wanted = self._neighbour(named) if near is None else near
        if mark == "COL" and wanted == max(self.digits):
            wanted = sorted(self.digits)[(len(self.digits) - 1) // 2]
        number = min(free, key=lambda n: abs(n - wanted))
        if keep:
            self.taken.add((mark, number))
        return (f"give {named.option('rename', f'{number}{mark}')} if it "
                f"follows digit {number}, and likewise for another, or else "
                + named.option("icon"))

    def _neighbour(self, named: Named) -> int:
        _, number = min((abs(stroke.entry.pin - named.entry.pin), number)
                        for number, digit in self.digits.items()
                        for stroke in digit.strokes if stroke)
        return number - _is_left(self.digits[number], named)


def take_bare(digits: dict[int, Digit], cells: list[Named],
              report: Report) -> None:
    """Cells that all say DP are each the point of the digit on their pin."""
    counts = Counter(named.text for named in cells)
    bare = [named for named in cells if counts[named.text] > 1
            and names.loose_mark(named.text) == "DP" and not named.chosen]
    owners = [[digit for digit in digits.values() if _on_pin(digit, named)]
              for named in bare]
    if (not bare or any(len(found) != 1 or found[0].dot for found in owners)
            or len({found[0].number for found in owners}) < len(bare)):
        return
    for named, (digit,) in zip(bare, owners):
        digit.dot.append(named)
    report.note(bare[0].cell, f"each of these {len(bare)} is taken as the "
                "point after the digit on its pin; to say so, give "
                + " ".join(named.option("rename", f"{digit.number}DP")
                           for named, (digit,) in zip(bare, owners)))


def check(digits: dict[int, Digit], strays: list[Item], side: str | None,
          report: Report) -> None:
    """Question the points that are named letter first, and any left over."""
    adviser, step = Adviser(digits), -1 if side == BEFORE else 1
    doubtful = []
    for number, digit in digits.items():
        for named in digit.dot:
            reading = next(iter(strokes.read(named.text)), None)
            if named.chosen or not reading or reading.style.digit_first:
                continue
            sharing = [n for n, other in digits.items()
                       if _on_pin(other, named)]
            if sharing and not {number, number + step} & set(sharing):
                adviser.taken.discard(("DP", number))
                doubtful.append((number, named, sharing))
            elif not side and (reading.letters == ("P",)
                               or number not in sharing):
                doubtful.append((number, named, []))

    for number, named, sharing in doubtful:
        if sharing:
            turned = sharing == [number - 1] and not side
            report.error(named.cell, f"named for digit {number}, but on a pin "
                         f"of digit {spans(sharing)}: " + (
                             "give --points before if each point is named for "
                             "the digit after it. If not, " * turned)
                         + adviser.advise(named, "DP"))
    for reading, named in strays:
        if reading.is_mark and reading.sure and reading.digit not in digits:
            mark = "COL" if reading.letters == ("COL",) else "DP"
            report.error(named.cell, f"there is no digit {reading.digit}: "
                         + adviser.advise(named, mark))
    if assumed := [item for item in doubtful if not item[2]]:
        number, named, _ = assumed[0]
        others = "".join(f", {n.text} after digit {at}"
                         for at, n, _ in assumed[1:] if n.text.isprintable())
        report.note(named.cell, f"taken as the point after digit {number}"
                    f"{others}; --points after says so. If it is not, "
                    + adviser.advise(named, "DP", keep=False))


def question_side(fields: list[Field], report: Report) -> None:
    """A number seldom ends in a point, and a point sits by its own pin."""
    for field in fields:
        first, last = field.digits[0], field.digits[-1]
        dots = [(digit, named) for digit in field.digits
                for named in digit.dot if not _is_placed(digit, named)]
        if not dots or any(_on_pin(d, named, "BC") for d, named in dots):
            continue
        left = all(_is_left(digit, named) for digit, named in dots)
        signs = left + (not first.dot) + bool(last.dot)
        if signs >= 2:
            sure = signs == 3 and all(_on_pin(d, named) and not named.chosen
                                      for d, named in dots)
            tell = report.note if sure else report.suggest
            tell(dots[0][1].cell, "taken as the point after digit "
                 f"{dots[0][0].number}, but this glass seems to name a point "
                 "for the digit after it; if it does, give --points before")
            return


def move_before(field: Field, report: Report) -> list[Named]:
    """Hand each point to the digit before it. Return one that has none."""
    moving = {digit.number: [named for named in digit.dot
                             if not _is_placed(digit, named)
                             and named not in digit.colon]
              for digit in field.digits}
    for digit in field.digits:
        digit.dot = [n for n in digit.dot if n not in moving[digit.number]]
    for before, digit in pairwise(field.digits):
        for named in moving[digit.number]:
            if before.dot:
                report.error(named.cell, f"the point after digit "
                             f"{before.number} is already at "
                             f"{before.dot[0].cell}: give "
                             f"{named.option('icon')} if this is an icon")
            before.dot.append(named)

    for named in moving[field.digits[0].number]:
        report.note(named.cell, "before the first digit, where no text lights "
                    f"it, so taken as an icon; {named.option('icon')} says so")
    return moving[field.digits[0].number]
