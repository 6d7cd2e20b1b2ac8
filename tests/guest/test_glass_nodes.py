# SPDX-License-Identifier: GPL-2.0-only
"""Slips in the nodes of a glass, and the LED binding's properties."""

from tests.guest.boards import Board, outputs
from tests.guest.case import Case, run
from tests.guest.files import Folder
from tests.guest.glass import Field, bar, leds, with_properties

ONE, BAR = (20, 1), [(21, 1), (21, 2), (21, 3)]
DIGIT = Field("digits", [7], range(3, 5)).node
STRAYS = ["digit", "Digits", "icons", "leds@0"]
MISNAMED = Board(valid=False, node=outputs(1) + "".join(
    f"{name} {{ }};" for name in STRAYS)
    + 'spare { status = "disabled"; };'
    "fan-hog { gpio-hog; gpios = <0 0>; output-low; };")
MISPLACED = Board(valid=False, node='rohm,message = "1";' + with_properties(
    DIGIT.replace("reg = <0>;", "reg = <0>; rohm,minus = <9 1>;"),
    "rohm,colon = <9 2>;"))
UNNAMED = Board(node=leds(bar("", [ONE])))
SLASHED = Board("bu97520 bu97520 bu97520", leds(bar(
    "A/C", [ONE], 'linux,default-trigger = "timer"; led-pattern = <30 40>;')))
PROPERTIES = Board(valid=False, node=leds(
    bar("limited", BAR, 'max-brightness = <2>; default-state = "on";'),
    bar("beyond", [ONE], "max-brightness = <255>;"
        'linux,default-trigger = "default-on";'),
    bar("dimmed", [(22, 1), (22, 2)],
        'default-brightness = <1>; default-state = "on";'),
    bar("unlit", [(23, 1)], "default-brightness = <1>;"),
    bar("inverted", [(24, 1)], "active-low;"),
    bar("panic", [(25, 1)], "panic-indicator;"),
    bar("typo", [(26, 1)], 'default-state = "ON";')))
# The LED binding does not list the oneshot trigger.
TRIGGERS = Board(valid=False, node=leds(
    bar("one", [ONE]), bar("bar", BAR, 'linux,default-trigger = "oneshot";')))
BLINKING = Board(node=leds(bar(
    "one", [ONE], 'linux,default-trigger = "timer"; led-pattern = <20 20>;')))


class GlassNodes(Case):
    def assertWarned(self, *patterns):
        lines = self.messages("^bu9xlcd ")
        self.assertEqual(len(lines), len(patterns), lines)
        for pattern in patterns:
            self.assertRegex("\n".join(lines), f"(?m){pattern}")

    def test_an_unknown_child_is_named(self):
        self.plug(MISNAMED)
        self.assertWarned(*(f": {name}: ignored" for name in STRAYS))

    def test_a_property_in_the_wrong_node_is_named(self):
        self.plug(MISPLACED)
        self.assertWarned("rohm,message: in .*display@0, ignored",
                          "rohm,colon: in .*digits, ignored",
                          "rohm,minus: in .*digit@0, ignored")

    def test_an_empty_label(self):
        [panel] = self.plug_all(UNNAMED)
        self.assertFalse(panel.bound)
        self.assertTrue(self.messages("label: in .*led@14,1, must not be"))
        self.assertEqual(panel.count("clocks"), 0)

    def test_a_name_with_a_slash_on_several_chips(self):
        panels = self.plug_all(SLASHED)
        for panel, name in zip(panels, ("A!C", "A!C_1", "A!C_2")):
            self.assertTrue(panel.bound)
            self.assertEqual(panel.icon(name)["delay_off"], "40")
            self.assertIn("OF_NAME=led", panel.icon(name)["uevent"])

    def test_properties_of_the_led_binding(self):
        panel = self.plug(PROPERTIES)
        self.assertEqual(
            {name: (panel.icon(name)["brightness"],
                    panel.icon(name)["max_brightness"])
             for name in ("limited", "beyond", "dimmed", "unlit")},
            {"limited": ("2", "2"), "beyond": ("1", "1"),
             "dimmed": ("1", "2"), "unlit": ("0", "1")})
        self.eventually(lambda: panel.lit, {*BAR[:2], ONE, (22, 1)})
        self.assertWarned("max-brightness: in .*led@14,1,",
                          "active-low: in .*led@18,1, ignored",
                          "panic-indicator: in .*led@19,1, ignored",
                          "default-state: in .*led@1a,1,")

    def unload(self, *modules):
        """Debian's kernels have these as modules. The others build them in."""
        for module in modules:
            if f"{module}/initstate" in Folder("/sys/module"):
                run("rmmod", module)
                self.addCleanup(run, "modprobe", module)

    def test_the_timer_trigger_is_loaded_for_the_device_tree(self):
        self.unload("ledtrig_timer")
        panel = self.plug(BLINKING)
        for lit in ({ONE}, set(), {ONE}):
            self.eventually(lambda: panel.lit, lit)

    def test_triggers_are_loaded_for_programs(self):
        self.unload("ledtrig_timer", "ledtrig_oneshot")
        panel = self.plug(TRIGGERS)
        panel.icon("one")["trigger"] = "timer"
        self.assertIn("[oneshot]", panel.icon("bar")["trigger"])
