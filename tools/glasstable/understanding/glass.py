# SPDX-License-Identifier: GPL-2.0-only
"""Sort a table's cells into fields and icons."""

from .. import font
from ..reading.table import Table
from ..report import Report, TableError
from . import digits, doubts, face, fields, icons, lettering, points
from .choices import Choices, Field, Glass, Named


def assemble(table: Table, cells: list[Named], wanted: Choices,
             faces: face.Faces, report: Report) -> Glass:
    if not cells:
        raise TableError(f"{min(table.pins.values())}: the table that starts "
                         "here names no segment")
    cells = lettering.respell(cells, wanted.numerals)
    if faces:
        found = face.build(faces, cells, wanted, report)
        fields.add_signs(found, [named for named in _rest(cells, found)
                                 if named.chosen], report)
        doubts.question(_rest(cells, found), found, None, report)
    else:
        found = _guess(table, cells, wanted, report)
    if not (wanted.lettering or wanted.numerals or table.on_chip):
        doubts.question_lettering(found, report)

    rest, loose = _rest(cells, found), []
    for field in found:
        if wanted.points == points.BEFORE:
            loose += points.move_before(field, report)
        if wanted.rotate:
            loose += fields.turn(field, report)
    rest += [named._replace(text=named.cell.text) for named in loose]
    labelled = icons.label(rest, wanted.ascii, report)
    report.faces = [f"{field.node}: {font.face(field)}"
                    for field in found] or ["no digits"]
    report.stop_on_errors()
    return Glass(found, labelled)


def _rest(cells: list[Named], found: list[Field]) -> list[Named]:
    used = {named.entry for field in found for named in field.segments}
    return [named for named in cells if named.entry not in used]


def _guess(table: Table, cells: list[Named], wanted: Choices,
           report: Report) -> list[Field]:
    """Without --face, the cells' names say where everything stands."""
    numbered, strays = digits.collect(cells, wanted, report)
    report.stop_on_errors()
    points.take(numbered, strays, report)
    points.check(numbered, wanted.points, report)
    points.take_bare(numbered, cells, report)

    found = fields.group(numbered, wanted.field or fields.guess(
        numbered, wanted.odd_digit, report), "--field", report)
    fields.add_signs(found, cells, report)
    doubts.question(_rest(cells, found), found, strays, report)
    if not table.on_chip and not wanted.points:
        points.question_side(found, report)
    return found
