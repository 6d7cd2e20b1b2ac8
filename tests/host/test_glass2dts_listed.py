# SPDX-License-Identifier: GPL-2.0-only
"""Tables that list each pin's segments, with no column for each common."""

from tests.host.test_glass2dts import CLOCK, GlassCase
from tests.host.test_glass2dts_files import ROWS, turn

COMS = [row[0] for row in ROWS[1:]]
# Each pin, with its common or with a name for every common.
PINS = [(pin, [cell for cell in cells if cell in COMS]
         or [cell or "-" for cell in cells])
        for pin, *cells in turn(ROWS)[1:]]


def listing(form, between="/", per_line=1, step=1):
    records = [form.format(pin, between.join(cells[::step]))
               for pin, cells in PINS]
    return "".join("  ".join(records[at:at + per_line]) + "\n"
                   for at in range(0, len(records), per_line))


FORMS = {
    "one cell a pin": "PIN,FUNCTION\n" + listing("{},{}"),
    "quoted": listing('{},"{}"', ","),
    "ragged": listing("{},{}", ","),
    "spaces": listing("{} {}", " "),
    "prose": "Pins of the glass\n" + listing("Pin {}: {}", ", "),
    "equals": listing("{}={}"),
    "Markdown": "| Pin | Segments |\n|---|---|\n" + listing("| {} | {} |"),
    "three to a line": listing("{} {}", per_line=3),
}


class Lists(GlassCase):
    def test_forms(self):
        for name, table in FORMS.items():
            with self.subTest(name):
                self.assertEqual(self.convert(table), CLOCK)
                self.assert_said("from the first common on", "--coms")
                self.assertEqual(self.run_tool(table, "--strict"), 1)
                self.assertEqual(
                    self.convert(table, "--strict", "--coms", "1-4"), CLOCK)

    def test_last_common_first(self):
        table = listing("{},{}", step=-1)
        self.assertEqual(self.convert(table, "--coms", "4-1"), CLOCK)

    def test_heading_gives_the_order(self):
        for step in 1, -1:
            table = (f"PIN,{'/'.join(COMS[::step])}\n"
                     + listing("{},{}", step=step))
            self.assertEqual(self.convert(table, "--strict"), CLOCK)

    def test_static_run_on(self):
        self.assertEqual(
            self.convert("1 COM 2 1A 3 1B 4 1C 5 NC\n6 1D 7 1E 8 1F 9 1G\n"),
            self.convert("PIN,1,2,3,4,5,6,7,8,9\n"
                         "COM1,COM,1A,1B,1C,,1D,1E,1F,1G\n"))

    def test_wrong_count_is_refused(self):
        for old, new, count in ("/3E", "", 3), ("alarm", "low bat", 5):
            table = FORMS["one cell a pin"].replace(old, new)
            self.assertEqual(self.run_tool(table), 1)
            self.assert_said(f"each of the 4 commons, but has {count}")

    def test_slip_in_a_pin_is_refused(self):
        table = FORMS["spaces"]
        for pin in "2", "11":
            self.assertEqual(
                self.run_tool(table.replace(f"\n{pin} ", "\nl2 ")), 1)
            self.assert_said(f'row {pin}, column A ("l2")')

    def test_joined_strokes_are_not_spare_rows(self):
        table = "PIN,FUNCTION\n1,COM1\n2,COM2\n3,1A/1B/1C\n4,1D/1E/1F/1G\n"
        self.assertEqual(self.run_tool(table), 1, self.source)
