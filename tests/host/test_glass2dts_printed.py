# SPDX-License-Identifier: GPL-2.0-only
"""One glass with spare or missing headings, and pasted as text."""

import re

from tests.host.test_glass2dts import CLOCK, GlassCase
from tests.host.test_glass2dts_files import LEFT, RIGHT, ROWS, TEXT, join, turn

SIGNALS = ["Signal", *(f"COM{n}" for n in range(1, 5)),
           *(f"SEG{n}" for n in range(9))]
PORTS = ["Port", *(f"P{'AB'[n // 8]}{n % 8}" for n in range(13))]
ADDRESSES = ["RAM address", "", "", "", "", *map(str, range(31, 22, -1))]
DOWN = turn(ROWS)
EMPTY = [["" if cell == "-" else cell for cell in row] for row in ROWS]
HEADLESS = [ROWS[0], *([""] + row[1:] for row in ROWS[1:])]
SPARE = {
    "signal first": [SIGNALS, *ROWS],
    "signal second": [ROWS[0], SIGNALS, *ROWS[1:]],
    "ports": [ROWS[0], PORTS, *ROWS[1:]],
    "ports last": [*ROWS, PORTS],
    "addresses": [ROWS[0], ADDRESSES, *ROWS[1:]],
    "addresses last": [*ROWS, ADDRESSES],
    "all three": [ROWS[0], SIGNALS, PORTS, *ROWS[1:], ADDRESSES],
    "between the commons": [*ROWS[:3], PORTS, *ROWS[3:]],
    "bits of the commons": [[row[0], f"D{7 - n}" * bool(n), *row[1:]]
                            for n, row in enumerate(ROWS)],
}


def markdown(rows, rule="---"):
    return "".join(f"| {' | '.join(row)} |\n" for row in
                   (rows[0], [rule] * len(rows[0]), *rows[1:]))


def aligned(rows, how="<", start=""):
    return "".join(start + " ".join(f"{cell:{how}8}" for cell in row) + "\n"
                   for row in rows)


def squeezed(rows):
    """As a PDF viewer copies it: one space, and no trace of empty cells."""
    return "".join(" ".join(filter(None, row)) + "\n" for row in rows)


class Same(GlassCase):
    def check(self, forms, *options):
        for name, table in forms.items():
            with self.subTest(name):
                self.assertEqual(self.convert(table, *options), CLOCK)

    def both_ways(self, forms, *options):
        self.check({name: join(rows) for name, rows in forms.items()},
                   *options)
        self.check({f"{name}, turned": join(turn(rows))
                    for name, rows in forms.items()}, *options)


class Headings(Same):
    def test_spare_rows_and_columns(self):
        self.both_ways(SPARE)

    def test_each_is_owned_up_to(self):
        for rows, place, line in (
            (SPARE["ports"], 'row 2, column A ("Port")', "2"),
            (turn(SPARE["signal first"]), 'column A ("Signal")', "A"),
            (turn(SPARE["ports last"]), 'column F ("Port")', "F"),
        ):
            self.assert_refused(join(rows), ["--strict"], place, "--leave-out")
            self.check({line: join(rows)}, "--strict", "--leave-out", line)

    def test_the_other_heading_can_be_chosen(self):
        table = "Pad,Signal,COM1\n1,SEG1,a\n2,SEG0,b\n"
        self.assertEqual(self.convert(table)["leds"]["a"], (1, 1))
        self.assert_said("as the pin numbers instead")
        self.assertEqual(self.convert(table, "--leave-out=A")["leds"]["a"],
                         (2, 1))

    def test_ports_do_not_number_the_pins(self):
        ports = ["PIN", *(f"PB{n}" for n in range(12, -1, -1))]
        self.both_ways({"ports": [["LCD", *ROWS[0][1:]], ports, *ROWS[1:]]})

    def test_commons_named_by_their_pins(self):
        self.both_ways({
            "no headings": HEADLESS,
            "no column for them": [row[1:] for row in ROWS],
            "out of order": [HEADLESS[0], *HEADLESS[:0:-1]],
            "in the first block": [
                *(row[:8] for row in HEADLESS),
                *(row[:1] + row[8:] + [""] for row in HEADLESS)],
        }, "--strict")

    def test_static_list(self):
        cells = "COM 1A 1B 1C 1D 1E 1F 1G bell NC".split()
        rows = [[str(pin), cell] for pin, cell in enumerate(cells, 1)]
        head = ["PIN", "SEGMENT"]
        folded = [a + b for a, b in zip([head, *rows[:5]], [head, *rows[5:]])]
        for table in (join([head, *rows]), join(turn([head, *rows])),
                      join(folded), squeezed(folded), squeezed([head, *rows]),
                      squeezed(turn([head, *rows])), squeezed(rows)):
            with self.subTest(table):
                self.assertEqual(self.convert(table, "--strict"), {
                    "digits": [([(pin, 1) for pin in range(1, 8)], [], [])],
                    "leds": {"bell": (8, 1)}})

    def test_other_spellings(self):
        def coms(form, *corner):
            return [[*(corner or ["PIN"]), *ROWS[0][5:]],
                    *([form.format(n, "_ABCD"[n]), *ROWS[n][5:]]
                      for n in range(1, 5))]

        def pins(form):
            return [["PIN", *map(form.format, ROWS[0][1:])], *ROWS[1:]]

        self.both_ways({
            **{form: coms(form) for form in (
                "COM {1}", "Backplane {0}", "COM{0} (pin 2{0})", "C{0}",
                "2{0} - COM{0}")},
            "numbers": coms("{0}", "COM\\SEG"),
            "numbers under COM": [["COM" * (n == 1), *row]
                                  for n, row in enumerate(coms("{0}"))],
            "C1 for the pins too": [[cell.replace("COM", "C") for cell in row]
                                    for row in ROWS],
            **{form: pins(form) for form in ("#{}", "FP{}", "{0} (P{0})")},
            "commons without numbers": [SIGNALS, *ROWS[1:]],
            "pins last": [*ROWS[1:], ROWS[0]],
            "commons last": [row[1:] + row[:1] for row in ROWS],
        })

    def test_commons_with_neither_headings_nor_numbers(self):
        self.both_ways({"first": [SIGNALS[1:], *(r[1:] for r in ROWS[1:])]})

    def test_commons_marked_with_a_sign(self):
        for sign in "*X\u25cf":
            table = re.sub(r",COM\d", f",{sign}", TEXT)
            self.check({sign: table})
            self.assert_said("pins 1-4 as the commons")
            self.check({sign: table}, "--strict", f"--rename={sign}=-",
                       "--skip-pins=1-4")
        self.assertEqual(
            self.convert(table, f"--rename={sign}=-")["leds"]["alarm"],
            (13, 1))
        self.assert_said("no segments on 1-4", "--skip-pins")

    def test_glass_that_calls_its_pins_s(self):
        table = re.sub(r",(\d+)\b", r",S\1", TEXT)
        self.check({"from 1": table}, "--glass-pins", "--strict")
        self.check({"from 0": re.sub(r"S(\d+)", lambda m: f"S{int(m[1]) - 1}",
                                     table)})
        self.assert_said('("S0")', "--glass-pins")

    def test_commons_left_out_of_the_middle(self):
        numbers = [str(n) for n in (*range(1, 6), *range(10, 14))]
        self.check({"gap": join([["PIN", *numbers],
                                 *(row[:1] + row[5:] for row in ROWS[1:])])})
        self.assert_said("pins 6-9", "--skip-pins")

    def test_empty_pins_get_one_note(self):
        self.convert("PIN,1,2,3,4,5,6\nCOM1,a,,,b,,c\n")
        self.assertEqual(self.said.count("note"), 1)
        self.assert_said("on 2-3,5", "--skip-pins")

    def test_segments_are_never_taken_for_spare(self):
        for rows, cell in (
            ([*ROWS[:4], ["Fourth", *["-"] * 4, *ROWS[4][5:]]], "Fourth"),
            ([ROWS[0], PORTS, *ROWS[1:4], ["CON4", *ROWS[4][1:]]], "CON4"),
            ([ROWS[0][:-2] + ["twelve"], *(r[:-1] for r in ROWS[1:])],
             "twelve"),
        ):
            for table in join(rows), join(turn(rows)):
                with self.subTest(table):
                    self.assertEqual(self.run_tool(table), 1)
                    self.assert_said(f'("{cell}")')

    def test_broken_table_is_not_read_the_other_way_round(self):
        self.assert_refused("PIN,COM\n1,1A\nCOM1,1B\n3,1C\n4,1D\n", [],
                            "row 3")


class Pasted(Same):
    def test_markdown(self):
        bold = [[f"**{cell}**" for cell in row] for row in ROWS]
        drawn = markdown(ROWS).replace("|", "\u2502").replace("---",
                                                              "\u2500" * 3)
        self.check({
            "across": markdown(ROWS),
            "down": markdown(DOWN, ":--:"),
            "bold": markdown(bold),
            "code": re.sub(r"\d[A-Z]+", r"`\g<0>`", markdown(ROWS)),
            "escaped": markdown(ROWS).replace(" - ", " \\- "),
            "no frame": re.sub(r"(?m)^\| | \|$", "", markdown(ROWS)),
            "two tables": "## Pins, front\n\n" + markdown(LEFT) + "\n"
            + markdown(RIGHT),
            "a grid": markdown(ROWS).replace("\n", "\n+----+====+\n"),
            "box drawing": drawn,
            "in a comment": "/*\n" + re.sub("(?m)^(?=.)", " * ",
                                            markdown(DOWN)) + " */\n",
            "CRLF": markdown(ROWS).replace("\n", "\r\n"),
        }, "--strict")
        self.check({name: markdown(turn(rows))
                    for name, rows in SPARE.items()})

    def test_aligned(self):
        self.check({f"{how} {rows[0][1]} {start}": aligned(rows, how, start)
                    for how in "<^>" for rows in (EMPTY, turn(EMPTY))
                    for start in ("", "// ")}, "--strict")
        self.check({"two words": aligned(turn(EMPTY)).replace(
            "battery", "low batt").replace("PIN    ", "Pin No.")},
            "--rename=low batt=battery")
        self.check({name: aligned(rows) for name, rows in SPARE.items()
                    if "address" not in name})

    def test_headings_as_programmers_type_them(self):
        def coms(form, corner="PIN"):
            return [[corner, *ROWS[0][5:]],
                    *([form.format(n), *ROWS[n][5:]] for n in range(1, 5))]

        forms = {f"{form} {corner}": coms(form, corner) for corner in
                 ("PIN", "") for form in ("COM{}:", "C{}", "C{}:", "C{} -")}
        forms["5:"] = [DOWN[0], *([f"{r[0]}:", *r[1:]] for r in DOWN[1:])]
        forms["wrapped"] = [["Glass", *DOWN[0][1:]], ["pin"], ["number"],
                            *DOWN[1:]]
        forms["pins last"] = [
            [port, *row[1:], f"LCD SEG{row[0]}" if port != "Port" else "Name"]
            for port, row in zip(PORTS, DOWN)]
        self.check({name: aligned(rows) for name, rows in forms.items()})
        self.check({"words before a COM": re.sub(
            "(?m)^(.{9})(.{9})", r"\1\2           ", aligned(DOWN)).replace(
                "COM1               ", "segment on COM1    ", 1)})

    def test_rows_set_more_tightly_than_the_headings(self):
        self.check({"tight": "PIN    COM1 COM2 COM3 COM4\n" + "".join(
            f"{row[0]:3} " + " ".join(f"{cell:3}" for cell in row[1:]) + "\n"
            for row in DOWN[5:])})

    def test_tabs_of_four_columns(self):
        head, *rows = turn(EMPTY)
        self.check({"tabs": "".join(f"{cell:8}" for cell in head) + "".join(
            "\n" + "".join(cell + "\t" * (2 - len(cell) // 4) for cell in row)
            for row in rows)}, "--strict")

    def test_text_in_the_margin(self):
        table = aligned([*DOWN[:6], DOWN[6] + ["// the hours"], *DOWN[7:]])
        self.assert_refused(table, [], 'column F ("// the hours")')
        self.check({"margin": table}, "--leave-out=F")

    def test_row_of_icons_is_no_prose(self):
        for form in "COM{}:", "C{}":
            table = "PIN 1 2 3\n" + "".join(
                f"{form.format(n)} {cells}\n" for n, cells in enumerate(
                    ("1F 1A 1D", "1G 1B kg", "1E 1C lb", "low net oz"), 1))
            self.assertEqual(self.convert(table, "--strict")["leds"], {
                "kg": (3, 2), "lb": (3, 3), "low": (1, 4), "net": (2, 4),
                "oz": (3, 4)})

    def test_no_pin_numbers(self):
        self.assert_refused(aligned([[f"{r[0]}:", *r[5:]] for r in ROWS[1:]]),
                            [], "row 1", "no pin numbers")

    def test_from_a_pdf(self):
        self.check({
            "across": squeezed(ROWS),
            "down": squeezed(DOWN),
            "across, without the empty cells of the commons": squeezed(
                [e[:5] + r[5:] for e, r in zip(EMPTY, ROWS)]),
            "down, likewise": squeezed(turn(EMPTY)[:5] + DOWN[5:]),
            "two blocks": squeezed(LEFT + RIGHT),
            "a title": "4-digit clock, rev. 2\n" + squeezed(DOWN),
            "COM 1": squeezed(DOWN).replace("COM", "COM "),
            "a cell to a line": squeezed(DOWN).replace(" ", "\n"),
            "one line": squeezed(ROWS).replace("\n", " "),
        }, "--strict")

    def test_spaces_that_are_ambiguous(self):
        for rows, place in ((turn(EMPTY), 'row 14, column A ("13")'),
                            (EMPTY, 'row 2, column A ("COM1")')):
            self.assert_refused(squeezed(rows), [], place, "commas")
        self.assert_refused(squeezed(DOWN).replace("battery", "low batt"), [],
                            "row 14")

    def test_remark_cannot_slip_into_an_empty_cell(self):
        rows = [DOWN[0] + ["Notes"], *DOWN[1:-1]]
        self.check({"whole": squeezed(rows + [DOWN[-1] + ["the icons"]])})
        self.assert_refused(
            squeezed(rows + [DOWN[-1][:-1] + ["the icons"]]), [], "row 14")
