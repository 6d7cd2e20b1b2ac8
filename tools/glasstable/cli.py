# SPDX-License-Identifier: GPL-2.0-only
"""Run glass2dts: read the table, convert it, and write what was asked for."""

import sys
from argparse import Namespace
from pathlib import Path

from . import parts
from .options import TARGET, parse
from .reading import layout, sheet
from .report import Report, TableError
from .understanding import choices, fields, glass, wiring
from .understanding.cells import Field
from .writing import dts, preview

MAX_ERRORS = 20


def _read(path: str) -> bytes:
    try:
        if path == "-":
            return sys.stdin.buffer.read(sheet.MAX_BYTES + 1)
        with open(path, "rb") as file:
            return file.read(sheet.MAX_BYTES + 1)
    except OSError as error:
        raise TableError(error.strerror) from None


def _texts(given: list[str], found: list[Field]) -> dict[str, str]:
    """Return the text for each field that --text has one for."""
    nodes = [field.node for field in found]
    texts, named = {}, {}
    for text in given:
        name, equals, rest = text.partition("=")
        if hits := [node for node in nodes if equals
                    and node in (name, f"{fields.DEFAULT_NODE}-{name}")]:
            named[hits[0]] = rest
        else:
            texts = dict.fromkeys(nodes, text)
    return texts | named


def _convert(options: Namespace, report: Report) -> str:
    text, assumed = sheet.decode(_read(options.table), options.encoding)
    table = layout.read(text, layout.LeftOut(
        {row for lines in options.leave_out for row in lines.rows},
        {column for lines in options.leave_out for column in lines.columns}),
        report)
    if assumed:
        sheet.check_code_page((e.cell for e in table.entries), report)

    wanted = choices.Choices(
        renames=options.rename, icons=options.icon, minus=options.minus,
        bars=options.bar, odd_digits=options.odd_digit,
        lettering=options.lettering, points=options.points,
        fields=options.field, rotate=options.rotate, ascii=options.ascii)
    cells = choices.apply(table, wanted, report)
    part = parts.PARTS.get(options.part, parts.ANY)
    wires = wiring.connect(table, [n.entry for n in cells], wiring.Board(
        options.first_pin, options.reverse, options.pins, options.skip_pins,
        options.coms, options.glass_pins, part), report)
    found = glass.assemble(table, cells, wanted, report)
    if options.overlay and part is parts.ANY:
        _check_duty(wires.duty, report)
    if options.strict and report.assumed:
        raise TableError("--strict allows none of the assumptions above")

    wired = found.map(lambda named: wires.segment(named.entry))
    if options.preview:
        _save(options.preview, preview.draw(
            wired, {wires.segment(n.entry): n.written for n in cells},
            _texts(options.text, found.fields)))
    if options.overlay:
        return dts.overlay(wired, wires, part, options.target or TARGET)
    return dts.nodes(wired, wires)


def _check_duty(duty: int, report: Report) -> None:
    if duty not in parts.PARTS["bu97520"].duties:
        able = [n for n, part in parts.PARTS.items() if duty in part.duties]
        report.hints.append(
            f"the overlay sets rohm,duty = <{duty}>, which only "
            f"{' and '.join(able)} can do; --part chooses one that the chip "
            "has")


def _save(path: str, picture: str) -> None:
    try:
        Path(path).write_text(picture, encoding="utf-8")
    except OSError as error:
        raise TableError(f"cannot write {path}: {error.strerror}") from None


def main(argv: list[str] | None = None) -> int:
    options = parse(sys.argv[1:] if argv is None else argv)
    report = Report()
    try:
        source, errors = _convert(options, report), []
    except TableError as error:
        source, errors = "", list(error.args)
    if len(errors) > MAX_ERRORS:
        errors[MAX_ERRORS:] = [f"and {len(errors) - MAX_ERRORS} more"]

    for kind, messages in (("hint", report.hints), ("note", report.notes),
                           ("error", errors)):
        for message in messages:
            print(f"{options.table}: {kind}: {message}", file=sys.stderr)
    try:
        # Device tree strings are UTF-8, whatever the locale is.
        sys.stdout.buffer.write(source.encode())
        sys.stdout.buffer.flush()
    except OSError as error:
        print(f"glass2dts: cannot write: {error.strerror}", file=sys.stderr)
        return 1
    return 1 if errors else 0
