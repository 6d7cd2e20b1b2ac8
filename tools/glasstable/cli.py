# SPDX-License-Identifier: GPL-2.0-only
"""The command line of glass2dts."""

import argparse
import re
import sys
from argparse import ArgumentTypeError
from functools import partial

from . import dts, fields, glass, names, sheet, table, wiring
from .report import Report, TableError

MAX_NODE_NAME = 31
MAX_NUMBER = 999
MAX_ERRORS = 20

DESCRIPTION = """\
Turn the pin table of an LCD glass, saved as CSV, into the digits and leds
nodes of a bu9xlcd display. The nodes go to standard output, and every
assumption to standard error."""
EPILOG = """\
A table, which may also be the other way round:

  PIN,  1,    2,    3,  4,  5,  6
  COM1, COM1, -,    1A, 1C, 1E, 1G
  COM2, -,    COM2, 1B, 1D, 1F, battery

A LIST is numbers and ranges, such as 1-4 or 5,7,12-9. See glass2dts(1)."""


def _numbers(text: str, low: int = 0, high: int = MAX_NUMBER,
             prefix: str = "") -> list[int]:
    number = f" *(?:{prefix})?([0-9]{{1,3}}) *"
    numbers: list[int] = []
    for item in names.fold(text).split(","):
        match = re.fullmatch(f"{number}(?:-{number})?", item)
        if not match:
            raise ArgumentTypeError(f"{item!r} is not a number or a range")
        first, last = int(match[1]), int(match[2] or match[1])
        step = 1 if first <= last else -1
        numbers += range(first, last + step, step)
    if min(numbers) < low or max(numbers) > high:
        raise ArgumentTypeError(f"{text!r} is not within {low} to {high}")
    if len(set(numbers)) != len(numbers):
        raise ArgumentTypeError(f"{text!r} has a number twice")
    return numbers


def _chip_pins(text: str) -> list[int]:
    return _numbers(text, 1, wiring.MAX_PIN, "S")


def _chip_pin(text: str) -> int:
    first, *rest = _chip_pins(text)
    if rest:
        raise ArgumentTypeError("takes one pin; --pins takes a list")
    return first


def _field(text: str) -> tuple[str, list[int]]:
    name, equals, numbers = text.partition("=")
    if not equals or not re.fullmatch("[a-z0-9-]+", name):
        raise ArgumentTypeError(f"{text!r} is not NAME=LIST with a NAME of "
                                "a-z, 0-9 and -")
    if not re.fullmatch(f"{fields.DEFAULT_NODE}(-.+)?", name):
        name = f"{fields.DEFAULT_NODE}-{name}"
    if len(name) > MAX_NODE_NAME:
        raise ArgumentTypeError(f"the node name {name} is over "
                                f"{MAX_NODE_NAME} characters")
    return name, _numbers(numbers)


def _cell_text(text: str) -> str:
    try:
        text.encode()
    except UnicodeError:
        raise ArgumentTypeError(f"{text!r} is not valid text") from None
    return sheet.tidy(text)


def _rename(text: str) -> tuple[str, str]:
    old, _, new = map(_cell_text, text.rpartition("="))
    if not old or not new:
        raise ArgumentTypeError(f"{text!r} is not OLD=NEW")
    return old, new


def _icon(text: str) -> tuple[str, str]:
    return _cell_text(text), names.ICON_PREFIX + _cell_text(text)


def _lettering(text: str) -> list[str]:
    letters = [letter.strip() for letter in names.fold(text).split(",")]
    valid = {name for name in letters if re.fullmatch("G1|G2|[G-Z]", name)}
    if not len(letters) == len(valid) == len(glass.KERNEL_INNER):
        raise ArgumentTypeError("takes eight different names out of G1, G2 "
                                "and G to Z;" + glass.LETTERING_HELP)
    return letters


def _encoding(text: str) -> str:
    try:
        "COM".encode(text)
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"unknown encoding {text!r}") from None
    return text


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="glass2dts", description=DESCRIPTION, epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False)
    parser.add_argument("table", metavar="TABLE",
                        help="the CSV file, or - for standard input")

    add = parser.add_argument_group("how the glass is wired").add_argument
    add("--first-pin", metavar="N", type=_chip_pin,
        help="chip pin of the glass's first segment pin (default: 1)")
    add("--reverse", action="store_true",
        help="chip pins count down from there (default: down to 1)")
    add("--pins", metavar="LIST", type=_chip_pins, default=[],
        help="chip pin of every segment pin, for any other wiring")
    add("--skip-pins", metavar="LIST", type=_numbers, default=[],
        help="glass pins that take no chip pin")
    add("--coms", metavar="LIST", default=[],
        type=partial(_numbers, low=1, high=wiring.MAX_COM, prefix="COM"),
        help="chip COM of each of the glass's (default: in order)")

    add = parser.add_argument_group("what the cells mean").add_argument
    add("--field", metavar="NAME=LIST", type=_field, action="append",
        default=[], help="these digits, from the left, are digits-NAME; "
        "repeatable (default: all, in order, are digits)")
    add("--rename", metavar="OLD=NEW", type=_rename, action="append",
        default=[], help="read cells that hold OLD as NEW, such as COL=2COL "
        "or T3=battery; repeatable")
    add("--icon", metavar="CELL", type=_icon, action="append", default=[],
        help="this cell is an icon, whatever it looks like; repeatable")
    add("--lettering", metavar="LETTERS", type=_lettering, default=[],
        help="a 14-segment digit's left and right bars, then its upper and "
        "lower strokes from the left (default: G1,G2,H,I,J,K,L,M)")
    add("--ascii", action="store_true",
        help="spell labels in ASCII (degC, uA), as dt-validate needs")
    add("--encoding", metavar="NAME", type=_encoding,
        help="code page of a file that is not Unicode, such as cp1251")
    parser.add_argument("--strict", action="store_true",
                        help="fail rather than assume anything")
    return parser


def _options(argv: list[str] | None) -> argparse.Namespace:
    parser = _parser()
    options = parser.parse_args(argv)
    if options.pins and (options.first_pin or options.reverse):
        parser.error("--pins cannot go with --first-pin or --reverse")
    nodes = [node for node, _ in options.field]
    for node in nodes:
        if nodes.count(node) > 1:
            parser.error(f"--field: {node} is given twice")
    return options


def _read(path: str) -> bytes:
    try:
        if path == "-":
            return sys.stdin.buffer.read(sheet.MAX_BYTES + 1)
        with open(path, "rb") as file:
            return file.read(sheet.MAX_BYTES + 1)
    except OSError as error:
        raise TableError(error.strerror) from None


def _convert(options: argparse.Namespace, report: Report) -> str:
    text, assumed = sheet.decode(_read(options.table), options.encoding)
    found = table.read(text, report)
    if assumed:
        sheet.check_code_page((e.cell for e in found.entries), report)
    board = wiring.Board(options.first_pin, options.reverse, options.pins,
                         options.skip_pins, options.coms)
    wires = wiring.connect(found, board, report)
    digits, icons = glass.assemble(found, options.rename + options.icon,
                                   options.lettering, options.ascii, report)
    grouped = fields.group(digits, options.field, report)
    if options.strict and report.notes:
        raise TableError("--strict allows none of the assumptions above")
    return dts.source(grouped, icons, wires)


def main(argv: list[str] | None = None) -> int:
    options = _options(argv)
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
