# SPDX-License-Identifier: GPL-2.0-only
"""Seeded random tables. BU9XLCD_SOAK=1 runs more, BU9XLCD_SEED others."""

import csv
import io
import os
import random

from tests.host.test_glass2dts import (NAMES_A_CELL, SAMPLES, STARBURST,
                                       GlassCase)

SEED = os.environ.get("BU9XLCD_SEED") or "1"
SCALE = 6 if os.environ.get("BU9XLCD_SOAK") == "1" else 1

LETTERINGS = ("G1,G2,H,I,J,K,L,M", "G1,G2,H,J,K,N,M,L", "G,M,H,J,K,Q,P,N")
LABELS = ("bell", "T3", "S1", "S12", "7", "42", "°C", 'a "b"', "x,y;z", "*/",
          "電池", "mV", "a\\b")
TOKENS = (*LABELS, "", "-", "?", '"', "COM", "COM0", "COM1", "COM9", "PIN",
          "S0", "S91", "0", "999", "9" * 5000, "1A", "A1", "9G", "1G1", "1H",
          "P1", "P9", "1DP", "1COL", "COL", "DP", "1BC", "icon:", "..", "# ",
          "Notes", "\0", "\n", "\u00b2", "\u0663", "\u2028", "\ufeff", "#REF!")

# The only complaints that are about the file as a whole.
WHOLE = ("no table found", "not valid utf-")


def random_digit(rng, number, inner, free, cells):
    """Wire one digit to free segments, and return what it should give."""
    def place(name):
        cells[free[-1]] = rng.choice((str.upper, str.lower))(f"{number}{name}")
        return free.pop()

    letters = [*"ABCDEF", *rng.choice((["G"], inner))]
    return ([place(letter) for letter in letters],
            [place("DP") for _ in range(rng.randint(0, 1))],
            sorted(place("COL") for _ in range(rng.choice((0, 0, 1, 2)))))


def random_glass(rng, pins, coms):
    """Return the nodes, the cells by chip pin and COM, and the options."""
    free = [(pin, com) for pin in pins for com in coms]
    rng.shuffle(free)
    lettering = rng.choice(LETTERINGS)
    cells, digits = {}, {}
    while len(free) >= 17 and (not digits or rng.random() < 0.95):
        number = len(digits) + 1
        digits[number] = random_digit(rng, number, lettering.split(","), free,
                                      cells)

    nodes, options = {}, ["--lettering", lettering]
    order = rng.sample(sorted(digits), len(digits))
    while order:
        size = rng.randint(1, len(order))
        name, numbers, order = f"f{len(nodes)}", order[:size], order[size:]
        nodes[f"digits-{name}"] = [digits[number] for number in numbers]
        options += ["--field", f"{name}={','.join(map(str, numbers))}"]
    icons = dict(zip(rng.sample(LABELS, rng.randint(0, len(LABELS))), free))
    cells.update({segment: label for label, segment in icons.items()})
    return {**nodes, **({"leds": icons} if icons else {})}, cells, options


def random_tracks(rng):
    """Return the chip pins in the glass's order, and the options for it."""
    count = rng.randint(17, 90)
    first = rng.randint(1, 91 - count)
    run, any_order = range(first, first + count), rng.sample(range(1, 91),
                                                             count)
    return rng.choice((
        (run, ["--first-pin", str(first)]),
        (run[::-1], ["--first-pin", str(run[-1]), "--reverse"]),
        (any_order, ["--pins", ",".join(map(str, any_order))]),
        (any_order, []),  # the headings name the chip's pins
    ))


def random_rows(rng, pins, coms, cells, on_chip):
    """Lay the cells out as a datasheet might."""
    base, blank = rng.randint(0, 1), rng.choice(("", "-", "---", "/"))
    names = [f"COM{base + index}" for index in range(len(coms))]
    lines = [[cells.get((pin, com), blank) for com in coms] for pin in pins]
    if not on_chip and rng.random() < 0.7:
        for name in names:
            lines.insert(rng.randint(0, len(lines)),
                         [n if n == name else blank for n in names])
    lines = [[f"S{pins[index]}" if on_chip else str(index + 1), *line]
             for index, line in enumerate(lines)]
    if rng.random() < 0.3:
        lines.reverse()

    cut = rng.choice((0, rng.randint(1, len(lines) - 1)))
    blocks = [[["PIN", *names], *part]
              for part in (lines[:cut], lines[cut:]) if part]
    if rng.random() < 0.5:
        blocks = [list(zip(*block)) for block in blocks]
    title = rng.choice(([], [["Glass", "rev. 2"], []]))
    return title + [row for block in blocks for row in block]


def save(rng, rows):
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(",;\t"),
               lineterminator=rng.choice(("\n", "\r\n")),
               quoting=rng.choice((csv.QUOTE_ALL, csv.QUOTE_MINIMAL))
               ).writerows(rows)
    return text.getvalue().encode(rng.choice(("utf-8", "utf-8-sig", "utf-16")))


def damage_cells(rng, rows):
    row, other = rng.choice(rows), rng.choice(rows)
    at = rng.randint(0, len(row))
    kind = rng.randrange(6)
    if kind == 0:
        row.insert(at, rng.choice(TOKENS))
    elif kind == 1:
        del row[at:at + rng.choice((1, 99))]
    elif kind == 2:
        rows.insert(rng.randint(0, len(rows)), list(other))
    elif kind == 3:
        row[at:at + 1] = other[at:at + 1]
    else:
        row[at:at + 1] = [rng.choice(TOKENS)]


def damage_bytes(rng, data):
    at = rng.randrange(len(data))
    return (data[:at] + rng.randbytes(rng.randint(0, 3))
            + data[at + rng.choice((0, 1, 2, 40, len(data))):])


class Random(GlassCase):
    def test_wirings_come_back(self):
        for case in range(100 * SCALE):
            rng = random.Random(f"{SEED} wiring {case}")
            pins, tracks = random_tracks(rng)
            count = rng.randint(1, 5)
            coms = rng.sample(range(1, count + 1), count)
            nodes, cells, options = random_glass(rng, pins, coms)
            options += [*tracks, "--coms", ",".join(map(str, coms))]
            table = save(rng, random_rows(rng, pins, coms, cells, not tracks))
            with self.subTest(seed=SEED, case=case):
                found = self.convert(table, *options)
                for name in found.keys() - {"leds"}:
                    for _, _, colon in found[name]:
                        colon.sort()
                self.assertEqual(found, nodes)
                if case % 10 == 0:
                    self.assert_passes_binding(table, *options)

    def test_any_face_gives_nodes_or_an_error(self):
        words = """1 2 3 4 1-4 4-1 1,2 0 5 D1 .1DP .2DP :2COL :2COL,2DP -alarm
            .@N3 .@A1 :@B3 -- . : - , ., :, .* ." ."1DP" .1A :-,- x= 1- .'
            999-0 \u00b2 .\u00b0C""".split()
        table, statuses = (SAMPLES / "clock.csv").read_bytes(), set()
        for case in range(200 * SCALE):
            rng = random.Random(f"{SEED} face {case}")
            face = ["1-2", "3", "4"]
            for word in rng.sample(words, rng.randint(1, 2)):
                face.insert(rng.randint(0, len(face)), word)
            with self.subTest(seed=SEED, face=face):
                statuses.add(status := self.run_tool(
                    table, f"--face={' '.join(face)}"))
                self.assertEqual(bool(self.source), not status)
                self.assertEqual("error" in self.said, bool(status))
        self.assertLessEqual({0, 1}, statuses)

    def test_damage_gives_nodes_or_names_a_cell(self):
        samples = sorted(SAMPLES.glob("*.csv"))
        statuses = set()
        for case in range(1000 * SCALE):
            rng = random.Random(f"{SEED} damage {case}")
            path = rng.choice(samples)
            rows = list(csv.reader(path.read_text("utf-8").splitlines()))
            for _ in range(rng.randint(0, 3)):
                damage_cells(rng, rows)
            table = save(rng, rows)
            if rng.random() < 0.4:
                table = damage_bytes(rng, table)
            options = STARBURST if path.stem == "starburst" else ()
            with self.subTest(seed=SEED, case=case):
                statuses.add(self.check_outcome(table, options))
        self.assertEqual(statuses, {0, 1})

    def check_outcome(self, table, options):
        status = self.run_tool(table, *options)
        if status == 0:
            self.assertTrue(self.compile())
            return status
        self.assertEqual(self.source, b"")
        reason = self.said.split(": error: ")[1]
        if not reason.startswith(WHOLE):
            self.assertRegex(reason, NAMES_A_CELL)
        return status
