# SPDX-License-Identifier: GPL-2.0-only
"""The picture: what it marks, what it lights, and that it can be drawn."""

import re
import subprocess
from xml.etree import ElementTree

from tests.host.test_glass2dts import TOP, GlassCase, sample
from tests.host.test_glass2dts_cells import FOURTEEN, ONE, static
from tests.host.test_glass2dts_files import TEXT
from tests.host.test_glass2dts_odd import SIXTEEN, TWO
from tools.glasstable import font
from tools.vm import apt, kernels

SVG = "{http://www.w3.org/2000/svg}"


def words(element):
    return [" ".join("".join(text.itertext()).split())
            for text in element.iter(f"{SVG}text")]


class Preview(GlassCase):
    def draw(self, table, *options):
        self.svg = self.folder / "glass.svg"
        self.svg.unlink(missing_ok=True)
        self.assertEqual(self.run_tool(table, *options, "--preview",
                                       str(self.svg)), 0, self.said)
        root = ElementTree.parse(self.svg).getroot()
        self.panel = root.find(f"{SVG}g")
        root.remove(self.panel)
        return root

    def places(self, element, kinds, x=0, y=0):
        """Return the place of each marked segment, by its first word."""
        if move := re.match(r"translate\((\S+) (\S+?)\)",
                            element.get("transform", "")):
            x, y = x + float(move[1]), y + float(move[2])
        if element.get("class") in kinds and words(element):
            return {words(element)[0].split()[0]: (x, y)}
        return {name: place for child in element
                for name, place in self.places(child, kinds, x, y).items()}

    def lit(self, table, text, *options):
        root = self.draw(table, *options, "--text", text)
        return " ".join(sorted(self.places(root, ["lit"])))

    def test_marks_every_segment_with_its_cell_and_wires(self):
        root = self.draw(TEXT, "--first-pin=7", "--coms=4-1")
        marks = {" ".join(words(group)) for group in root.iter(f"{SVG}g")
                 if group.get("class")}
        expected = {f"{cell} S{pin} COM{5 - com}"
                    for com, row in enumerate(TEXT.splitlines()[1:], 1)
                    for pin, cell in enumerate(row.split(",")[5:], 7)
                    if cell != "-"}
        self.assertEqual(marks - {""}, expected)

    def test_nodes_are_written_as_without_it(self):
        self.draw(TEXT)
        self.assertEqual(self.compile(), self.convert(TEXT))

    def test_strokes_are_where_the_binding_has_them(self):
        for cells, rows in (
            (ONE, "A|F B|G|E C|D"),
            (FOURTEEN, "A|F H I J B|G1 G2|E K L M C|D"),
            (SIXTEEN, "A1 A2|F H I J B|G1 G2|E K L M C|D1 D2"),
        ):
            places = self.places(self.draw(static(*cells)), ["lit", "dark"])
            rows = [[places[f"1{name}"] for name in row.split()]
                    for row in rows.split("|")]
            for row, below in zip(rows, rows[1:] + [[(0, 1e9)]]):
                self.assertEqual(row, sorted(row))
                self.assertLess(max(y for _, y in row),
                                min(y for _, y in below))

    def test_order_of_sign_digits_and_points(self):
        table = static("neg", *ONE, "1DP", *TWO)
        for options, order in (([], "neg 1A 1DP 2A"),
                               (["--rotate"], "neg 2A 1DP 1A")):
            places = self.places(self.draw(table, "--minus=neg", *options),
                                 ["lit", "dark"])
            across = [places[name][0] for name in order.split()]
            self.assertEqual(across, sorted(across))

    def test_text(self):
        self.assertEqual(self.lit(TEXT, "17:1.1"),
                         "1B 1C 2A 2B 2C 2COL 3B 3C 3DP 4B 4C")
        self.assertEqual(self.lit(static(*SIXTEEN), "T"), "1A1 1A2 1I 1L")
        table = static("minus:", "digit:1BC", "1DP", *TWO)
        self.assertEqual(self.lit(table, "-1.7"), "1BC 1DP 2A 2B 2C minus:")
        self.assertEqual(self.lit(table, "07"), "2A 2B 2C")

    def test_text_for_one_field(self):
        self.assertEqual(self.lit(static(*ONE, *TWO), "b=1", "--field=a=1",
                                  "--field=b=2", "--text=-"), "1G 2B 2C")

    def test_bar_and_icons(self):
        root = self.draw(static("B1", "B2", "T3"), "--bar=rf=B2,B1",
                         "--rename=T3=bell")
        self.assertEqual(words(root), [
            "rf: a bar, from level 1 up", "level 1", "B2: S2 COM1", "level 2",
            "B1: S1 COM1", "icons", "bell", "T3: S3 COM1"])

    def test_labels_stay_text(self):
        labels = ["<b>", "a&b", "]]>", "<!--", '"', "電池", "&lt;", "</svg>"]
        root = self.draw(static(*ONE, *labels, "\x1b[1m", "\uffff"),
                         "--text=<\x01")
        for label in *labels, "\\x1b[1m", "\\uffff":
            self.assertIn(label, words(root))
        apt.install("librsvg2-bin")
        self.assertTrue(subprocess.check_output(["rsvg-convert", self.svg])
                        .startswith(b"\x89PNG"))

    def test_panel_has_every_segment_and_lights_the_text(self):
        self.draw(TEXT, "--text=1.7")
        kinds = [group.get("class") for group in self.panel.iter(f"{SVG}g")]
        # The colon is one segment, drawn as two dots.
        self.assertEqual((kinds.count("lit"), kinds.count("dark")), (6, 30))
        self.assertEqual(words(self.panel), ["alarm", "battery", "°C"])

    def test_failure_writes_nothing(self):
        svg = self.folder / "none.svg"
        self.assert_refused(sample("meter"), ["--strict", f"--preview={svg}"])
        self.assertFalse(svg.exists())
        self.assert_refused(TEXT, [f"--preview={svg}/x.svg"], "cannot write")
        self.assert_refused(TEXT, ["--preview=glass.csv"], ".svg", status=2)
        self.assert_refused(TEXT, ["--text=1"], "--preview", status=2)

    def test_fonts_are_the_kernels(self):
        for size in 7, 14:
            header = (kernels.source("6.12") / "include/uapi/linux"
                      / f"map_to_{size}segment.h").read_text()
            glyphs = [int("".join(re.findall("[01]", bits))[::-1], 2)
                      for bits in re.findall(
                          rf"_SEG{size}\('\\?.',([ 01,]+)\)", header)]
            self.assertEqual(glyphs, [font.FONTS[size][chr(code)]
                                      for code in range(0x21, 0x7f)])

    def test_the_manuals_picture_is_of_its_table(self):
        manual = TOP / "Documentation/user"
        page = (manual / "glass.rst").read_text()
        table = "".join(re.findall(r"(?m)^ +(?:PIN|COM\d) .*\n", page))
        face = re.search("face='(.*)'", page)[1]
        options = re.search(r'"\$face" (.*)\\\n +--preview \S+(.*) glass.txt',
                            page).expand(r"\1 \2")
        self.draw(table, "--face", face, *options.split())
        self.assertIn(f"``{self.faces[0]}``", page)
        self.assertEqual(self.said, "")
        self.assertEqual(self.svg.read_text(),
                         (manual / "glass.svg").read_text())
