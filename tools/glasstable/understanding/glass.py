# SPDX-License-Identifier: GPL-2.0-only
"""Sort a table's entries into fields and icons."""

from .. import names
from ..reading.table import Table
from ..report import Report, TableError
from . import digits, doubts, fields, icons, lettering, points, rotation
from .choices import Choices
from .cells import Glass, Named


def assemble(table: Table, cells: list[Named], wanted: Choices,
             report: Report) -> Glass:
    if not cells:
        raise TableError(f"{min(table.pins.values())}: the table that starts "
                         "here names no segment")
    if lettering.is_numerals(wanted.lettering):
        cells = lettering.respell(cells, wanted.lettering)

    found, strays = digits.collect(cells, wanted, report)
    report.stop_on_errors()
    points.check(found, strays, wanted.points, report)
    report.stop_on_errors()
    points.take_bare(found, cells, report)
    if not wanted.lettering and not table.on_chip:
        doubts.question_lettering(found, report)

    grouped = fields.group(found, wanted.fields or fields.guess(
        found, strays, wanted.odd_digits, report), report)
    signs = [named for named in cells if names.minus(named.text) is not None]
    fields.add_signs(grouped, signs, report)
    used = {*signs, *(named for digit in found.values() for named in
                      (*digit.strokes, *digit.dot, *digit.colon))}
    rest = [named for named in cells if named not in used]

    asker = doubts.Doubts(found, grouped, report)
    asker.question(rest, strays)
    if not table.on_chip:
        asker.question_dashes(table, cells)
        if not wanted.points:
            points.question_side(grouped, report)

    loose = []
    for field in grouped:
        if wanted.points == points.BEFORE:
            loose += points.move_before(field, report)
        if wanted.rotate:
            loose += rotation.turn(field, report)
    rest += [named._replace(text=named.cell.text) for named in loose]
    labelled = icons.label(rest, wanted.ascii, report)
    report.stop_on_errors()
    return Glass(grouped, labelled)
