# SPDX-License-Identifier: GPL-2.0-only
"""Each way of wiring the bus, and the module that serves it."""

from tests.guest.boards import Board, full_keymap
from tests.guest.case import Case, run, unloads_the_module
from tests.guest.chips import CHIPS, all_lit
from tests.guest.files import Folder

KEYS = full_keymap("bu97520")
KEY_PINS = range(56, 67)

# Far faster than the chips allow: the driver must slow it down.
TIMED = {(part, mode): Board(part, mode=mode, hz=50000000)
         for part in CHIPS for mode in (0, 3)}
SELECTS = {
    "spi-gpio, mode 3": Board(node=KEYS, spi=None, mode=3),
    "spi-gpio, own SCE": Board(node=KEYS, spi=None, sce="own"),
    "native": Board(node=KEYS, sce="native"),
    **{f"ignores cs_off, mode {mode}": Board(
        node=KEYS, spi="ignores-cs-off;", sce="own", mode=mode, hz=50000000)
       for mode in (0, 3)},
}
WRITE_ONLY = Board(spi="no-miso;")
EVERY_PART = Board(" ".join(CHIPS))


class Bus(Case):
    def test_timing_in_both_modes(self):
        def check(panel, _):
            panel["segments"] = "ff" * panel.chip.pins
            self.assertEqual(panel.glass, all_lit(panel.part))

        self.each(TIMED, check)

    def test_selects(self):
        def check(panel, name):
            self.assertEqual(len(self.messages("native select")),
                             name == "native")
            keys = panel.keys()
            panel["segments"] = "ff" * 69
            panel.press(7)
            self.assertEqual(keys.changes(0.2), [7])
            self.assertEqual(panel.glass, all_lit("bu97520", taken=KEY_PINS))

        self.each(SELECTS, check)

    def test_no_miso(self):
        panel = self.plug(WRITE_ONLY)
        panel["segment"] = "3 2 1"
        self.assertEqual(panel.lit, {(3, 2)})

    def test_many_chips(self):
        panels = self.plug_all(EVERY_PART)
        # An alias of another board of this boot may reserve a number.
        free = [f"seglcd{number}" for number in range(20) if f"seglcd{number}"
                not in Folder("/sys/firmware/devicetree/base/aliases")]
        self.assertEqual(Folder("/sys/class/seglcd").names(),
                         sorted(free[:len(CHIPS)]))
        for number, panel in enumerate(panels):
            with panel.open() as file:
                file.write(bytes(10 + number) + b"\x02")
        self.assertEqual([panel.lit for panel in panels],
                         [{(11 + number, 2)} for number in range(len(CHIPS))])


class Module(Case):
    @unloads_the_module
    def test_each_part_loads_it_by_alias(self):
        self.addCleanup(run, "modprobe", "bu9xlcd")
        for panel in self.plug_all(EVERY_PART):
            run("rmmod", "bu9xlcd")
            self.assertState(panel, lit=0, saving=1)
            self.assertNotIn("seglcd", Folder("/sys/class"))
            run("modprobe", panel.device["modalias"])
            self.assertState(panel, lit=1)
