# SPDX-License-Identifier: GPL-2.0-only
"""Run glass2dts: read the table, convert it, and write what was asked for."""

import sys
from pathlib import Path

from . import font, names, parts
from .model import Glass, Segment
from .options import TARGET, parse
from .reading import layout, sheet
from .report import Report, TableError
from .understanding import choices, face, fields, glass, wiring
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


def _texts(given: list[str], found: Glass[Segment]) -> dict[str, str]:
    """Return the text for each field that --text has one for."""
    nodes = [field.node for field in found.fields]
    texts, named = {}, {}
    for text in given:
        name, equals, rest = text.partition("=")
        if hits := [node for node in nodes if equals
                    and node in (name, f"{fields.DEFAULT_NODE}-{name}")]:
            named[hits[0]] = rest
        else:
            texts = dict.fromkeys(nodes, text)
    return texts | named


def understand(options: choices.Choices, report: Report) -> tuple[
        Glass[Segment], wiring.Wiring, list[choices.Named]]:
    text, assumed = sheet.decode(_read(options.table), options.encoding)
    table = layout.read(text, options.leave_out, report)
    if assumed:
        sheet.check_code_page((e.cell for e in table.entries), report)

    faces = face.read(options.face, table)
    cells = choices.apply(table, options, face.named_entries(faces), report)
    wires = wiring.connect(table, [n.entry for n in cells], options, report)
    found = glass.assemble(table, cells, options, faces, report)
    return found.map(lambda named: wires.segment(named.entry)), wires, cells


def _convert(options: choices.Choices, report: Report) -> str:
    found, wires, cells = understand(options, report)
    part = parts.PARTS.get(options.part, parts.ANY)
    if options.overlay and part is parts.ANY:
        able = [n for n, p in parts.PARTS.items() if wires.duty in p.duties]
        if "bu97520" not in able:
            report.hints.append(
                f"the overlay sets rohm,duty = <{wires.duty}>, which only "
                f"{' and '.join(able)} can do; see --part")
    if options.strict and report.assumed:
        raise TableError("--strict allows no assumption; see the notes")

    texts = _texts(options.text, found)
    if options.preview:
        _save(options.preview, preview.draw(found, {
            wires.segment(n.entry): names.after(names.DIGIT, n.cell.text)
            or names.unquote(n.cell.text) for n in cells}, texts))
    if options.image:
        return image(found, texts, report)
    if options.overlay:
        return dts.overlay(found, wires, part, options.target or TARGET)
    return dts.nodes(found, wires)


def image(found: Glass[Segment], texts: dict[str, str], report: Report) -> str:
    """Return a byte in hex for each pin up to the last digit's."""
    if not found.fields:
        raise TableError("--image: the glass has no digits to show --text on")
    pins = bytearray(max(pin for f in found.fields for pin, _ in f.segments))
    for field in found.fields:
        lit, rest = font.show(field, texts.get(field.node, ""))
        for pin, com in lit:
            pins[pin - 1] |= 1 << com - 1
        if rest:
            report.hints.append(f"the text does not fit {field.node}, so the "
                                "image has only its start")
    return pins.hex() + "\n"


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
        source, errors = "", [*report.lines(errors=True), *error.args]
    if len(errors) > MAX_ERRORS:
        errors[MAX_ERRORS:] = [f"and {len(errors) - MAX_ERRORS} more"]

    for line in report.faces:
        print(line, file=sys.stderr)
    for kind, messages in (("error", errors), ("note", report.lines(False)),
                           ("hint", report.hints)):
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
