# SPDX-License-Identifier: GPL-2.0-only
"""The options of glass2dts."""

import argparse
import re
from argparse import ArgumentTypeError
from functools import partial
from itertools import count

from . import names, parts
from .reading import sheet
from .report import column_name
from .understanding import fields, lettering, points
from .understanding.choices import Choices
from .version import VERSION

MAX_NODE_NAME = 31
TARGET = "bu9xlcd"

DESCRIPTION = """\
Turn the pin table of an LCD glass, as CSV or as pasted text, into the digits
and leds nodes of a bu9xlcd display. The nodes go to standard output. Each
field's face, and every assumption, go to standard error."""
EPILOG = """\
A table, which may also be the other way round:

  PIN,  1,    2,    3,  4,  5,  6
  COM1, COM1, -,    1A, 1C, 1E, 1G
  COM2, -,    COM2, 1B, 1D, 1F, battery

A LIST is numbers and ranges, such as 1-4 or 5,7,12-9. A CELL is its text,
or its place, such as @B2 for column B of row 2. See glass2dts(1)."""


def _numbers(text: str, low: int = 0, high: int = 999,
             prefix: str = "") -> list[int]:
    number = f" *(?:{prefix})?([0-9]{{1,3}}) *"
    numbers: list[int] = []
    for item in names.fold(text).split(","):
        match = re.fullmatch(f"{number}(?:-{number})?", item)
        if not match:
            raise ArgumentTypeError(f"{item!r} is not a number or a range")
        numbers += names.run(int(match[1]), int(match[2] or match[1]))
    if min(numbers) < low or max(numbers) > high:
        raise ArgumentTypeError(f"{text!r} is not within {low} to {high}")
    if len(set(numbers)) != len(numbers):
        raise ArgumentTypeError(f"{text!r} has a number twice")
    return numbers


def _chip_pins(text: str) -> list[int]:
    return _numbers(text, 1, max(parts.ANY.pins), "S")


def _chip_pin(text: str) -> int:
    if len(pins := _chip_pins(text)) > 1:
        raise ArgumentTypeError("takes one pin; --pins takes a list")
    return pins[0]


def _node(name: str) -> str:
    if not re.fullmatch("[a-z0-9-]+", name):
        raise ArgumentTypeError(f"{name!r} is not a NAME of a-z, 0-9 and -")
    if not re.fullmatch(f"{fields.DEFAULT_NODE}(-.+)?", name):
        name = f"{fields.DEFAULT_NODE}-{name}"
    if len(name) > MAX_NODE_NAME:
        raise ArgumentTypeError(f"the node name {name} is over "
                                f"{MAX_NODE_NAME} characters")
    return name


def _field(text: str) -> tuple[str, list[int]]:
    name, equals, numbers = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} is not NAME=LIST")
    return _node(name), _numbers(numbers)


def _face(text: str) -> tuple[str, str]:
    """Split [NAME=]WORDS. Only an = after the first word marks a NAME.

    A cell's name, later in the text, may also contain an =.
    """
    name = re.match(r"\s*(\w[\w-]*) ?=", text)
    words = _cell_text(text[name.end():] if name else text)
    if not words:
        raise ArgumentTypeError("takes words such as '1 2 :COL 3 .P1 4'")
    return _node(name[1]) if name else "", words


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


def _minus(text: str) -> tuple[str, str]:
    match = re.fullmatch(f"(.+?)(?:={names.NUMBER})?", _cell_text(text))
    if not match:
        raise ArgumentTypeError("takes CELL or CELL=DIGIT")
    return match[1], match[2] or ""


def _bar(text: str) -> tuple[str, str]:
    name, _, cells = map(_cell_text, text.partition("="))
    if not name or not cells:
        raise ArgumentTypeError(f"{text!r} is not NAME=CELLS")
    return name, cells


def _lettering(text: str) -> list[str]:
    letters = [letter.strip() for letter in names.fold(text).split(",")]
    if not lettering.is_valid(letters):
        raise ArgumentTypeError(
            "takes a digit's eight inner letters, out of G1, G2 and G to Z, "
            "or all 7, 14 or 16." + lettering.HELP)
    return letters


def _lines(text: str) -> list[str]:
    """Return each row's number and each column's letters: 2, 3, F."""
    columns = [column_name(column) for column in range(26 * 27)]
    lines: list[str] = []
    for item in names.fold(text).split(","):
        if match := re.fullmatch(" *([A-Z]{1,2})(?:-([A-Z]{1,2}))? *", item):
            ends = [columns.index(name) for name in match.groups() if name]
            lines += columns[min(ends):max(ends) + 1]
        else:
            lines += map(str, _numbers(item, 1))
    return lines


def _target(text: str) -> str:
    if not re.fullmatch("&?[A-Za-z_][A-Za-z0-9_]*|(/[A-Za-z0-9,._+@-]+)+",
                        text):
        raise ArgumentTypeError(f"{text!r} is neither a label nor a path")
    return text.removeprefix("&")


def _encoding(text: str) -> str:
    try:
        "COM".encode(text)
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"unknown encoding {text!r}") from None
    return text


def _add_wiring(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("how the glass is wired").add_argument
    add("--part", metavar="NAME", type=str.lower, choices=parts.PARTS,
        help="check pins and commons against this chip: %(choices)s")
    add("--first-pin", metavar="N", type=_chip_pin,
        help="chip pin of the glass's first segment pin (default: 1)")
    add("--reverse", action="store_true",
        help="chip pins count down from there (default: down to 1)")
    add("--pins", metavar="LIST", type=_chip_pins, default=[],
        help="chip pin of every segment pin, for any other wiring")
    add("--skip-pins", metavar="LIST", type=_numbers, default=[],
        help="glass pins that take no chip pin")
    add("--glass-pins", action="store_true",
        help="headings such as S7 are the glass's pins, not the chip's")
    add("--coms", metavar="LIST", default=[],
        type=partial(_numbers, low=1, high=max(parts.ANY.duties),
                     prefix="COM"),
        help="chip COM of each of the glass's (default: in order)")
    add("--rotate", action="store_true",
        help="the glass is mounted upside down")


def _add_meaning(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what the cells mean").add_argument
    many = partial(add, action="append", default=[])
    many("--face", metavar="[NAME=]WORDS", type=_face, help="a row of digits "
         "as drawn, such as '-NEG 1 .P1 2 :COL 3-4'; repeatable")
    many("--field", metavar="NAME=LIST", type=_field,
         help="these digits, from the left, are digits-NAME; repeatable")
    many("--odd-digit", metavar="LIST", type=_numbers, action="extend",
         help="these digits have strokes missing or tied")
    many("--minus", metavar="CELL[=DIGIT]", type=_minus,
         help="the minus sign of the first field, or of DIGIT's; repeatable")
    many("--bar", metavar="NAME=CELLS", type=_bar, help="these cells, lowest "
         "first, are one LED, such as signal=B1-B4; repeatable")
    add("--points", choices=(points.BEFORE, points.AFTER),
        help="where DP2 is: before digit 2, or after it (default)")
    many("--rename", metavar="CELL=NEW", type=_rename, help="read the cell "
         "as NEW, such as COL=2COL, T3=battery or '*H=*DP'; repeatable")
    many("--icon", metavar="CELLS", type=_cell_text,
         help="these are icons, whatever they look like; repeatable")
    add("--lettering", metavar="LETTERS", type=_lettering, default=[],
        help="a 14-segment digit's left and right bars, then its upper and "
        "lower strokes from the left (default: G1,G2,H,I,J,K,L,M)")
    many("--leave-out", metavar="LINES", type=_lines, action="extend",
         help="rows and columns to ignore, such as 2,F; repeatable")
    add("--encoding", metavar="NAME", type=_encoding,
        help="code page of a file that is not Unicode, such as cp1251")


def _add_output(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what to write").add_argument
    add("--overlay", action="store_true",
        help="a whole overlay, to load after the one for the chip")
    add("--target", metavar="NODE", type=_target,
        help=f"label or path of the overlay's chip (default: {TARGET})")
    add("--preview", metavar="FILE.svg",
        help="also draw the glass as it was understood")
    add("--image", action="store_true", help="in place of the nodes, what "
        "--text lights, to write to the segments file")
    add("--text", metavar="[FIELD=]TEXT", action="append", default=[],
        help="the text on one field, or on all; repeatable")
    add("--ascii", action="store_true",
        help="spell labels in ASCII (degC, uA), as dt-validate needs")
    add("--strict", action="store_true",
        help="fail rather than assume anything")


def _attach_dashes(argv: list[str]) -> list[str]:
    """Join --text and -1.2E with an =, or argparse would see two options."""
    words: list[str] = []
    for word in argv:
        if words and not re.match("--[a-z]", word) and re.fullmatch(
                "--(text|lettering|rename|minus|icon|face)", words[-1]):
            words[-1] += "=" + word
        else:
            words.append(word)
    return words


def parse(argv: list[str]) -> Choices:
    parser = argparse.ArgumentParser(
        prog="glass2dts", usage="%(prog)s [OPTION...] TABLE",
        description=DESCRIPTION, epilog=EPILOG, allow_abbrev=False,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("table", metavar="TABLE",
                        help="the file, or - for standard input")
    parser.add_argument("--version", action="version",
                        version=f"glass2dts {VERSION}")
    _add_wiring(parser)
    _add_meaning(parser)
    _add_output(parser)

    options = parser.parse_args(_attach_dashes(argv), Choices())
    options.numerals = []
    if lettering.is_numerals(options.lettering):
        options.numerals, options.lettering = options.lettering, []
    if options.target and not options.overlay:
        parser.error("--target needs --overlay")
    if options.text and options.preview is None and not options.image:
        parser.error("--text needs --image or --preview")
    if options.image and not options.text:
        parser.error("--image needs --text")
    if options.face and (options.field or options.points):
        parser.error("--face cannot go with --field or --points")
    if options.preview is not None and not re.search(r"\.svg$|^/dev/",
                                                     options.preview, re.I):
        parser.error("--preview takes the picture's name, which ends in .svg")
    if options.pins and (options.first_pin or options.reverse):
        parser.error("--pins cannot go with --first-pin or --reverse")
    unnamed = (node for node in map(fields.node_name, count(1))
               if node not in dict(options.face))
    options.face = [(node or next(unnamed), words)
                    for node, words in options.face]
    nodes = [node for node, _ in options.field + options.face]
    for node in nodes:
        if nodes.count(node) > 1:
            parser.error(f"--{'face' if options.face else 'field'}: {node} is "
                         "given twice")
    return options
