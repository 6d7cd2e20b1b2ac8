# SPDX-License-Identifier: GPL-2.0-only
"""The seglcd tool, under busybox, against the driver."""

import contextlib
import os
import re
import subprocess
import time

from tests.guest.boards import Board, field, icons, keymap, outputs
from tests.guest.case import Case, run, suspend
from tests.guest.chips import all_lit, lit_in
from tests.guest.files import read, write
from tests.guest.glass import Field, bar, leds

FIELD = Field("digits", [7, 7], range(10, 14))
PANEL = Board(node=outputs(1) + keymap((4, 0, 30)) + FIELD.node
              + icons((20, 1, 'label = "bell";')), irq=True)
BARE = Board("bu97600fv")
# A half digit and a minus sign; then a point that is the colon's lower dot.
ODD = Board(node=field("digits", [
    {"segments": [(0, 0), (7, 1), (7, 1), *[(0, 0)] * 4]},
    {"segments": [(pin, 1) for pin in range(10, 17)], "rohm,dot": [(8, 1)],
     "rohm,colon": [(8, 1), (8, 2)]},
    {"segments": [(pin, 2) for pin in range(10, 17)]},
    {"segments": [(pin, 3) for pin in range(10, 17)]},
]).replace("{", "{ rohm,minus = <9 1>;", 1) + """
    leds { #address-cells = <2>; #size-cells = <0>;
           led@14,1 { reg = <20 1>, <20 2>, <21 1>; label = "level"; }; };""")
CLOCKS = {
    "colon": Field("digits", [7] * 6, range(10, 23), colon_after=1),
    "point": Field("digits", [7] * 4, range(10, 18)),
}
CLOCK_BOARDS = {key: Board(node=glass.node) for key, glass in CLOCKS.items()}
LEFT = Field("digits-left", [7] * 3, range(10, 16))
RIGHT = Field("digits-right", [7] * 3, range(16, 22))
FAN = [(30, 1), (30, 2), (30, 3), (30, 4)]
CLIMATE = Board(node=LEFT.node + RIGHT.node + leds(
    bar("fan", FAN), bar("auto", [(31, 1)]), bar("A/C", [(31, 2)])))
TWINS = Board("bu97520 bu97520", leds(bar("auto", [(31, 1)])))
NO_TRIGGER = Board(node=icons(
    (20, 1, 'label = "bell"; linux,default-trigger = "no-such";')),
    valid=False)
LAYOUT = "/sys/module/bu9xlcd/parameters/layout"
SANYO = Board("lc75853", 'label = "dash board";')
# Controllers that probe refuses, or warns of, and the cure for each.
CONTROLLERS = [
    (Board(spi="needs-select;"), 1, "probe failed.*rohm,sce-gpios: needed"),
    (Board(spi="min-speed-hz = <325000>;", hz=100000), 1,
     "probe failed(?!.*sce-gpios).*raise it to 325000"),
    (Board(spi="ignores-gpio-selects;"), 0,
     "logged: cs-gpios: ignored.*rohm,sce-gpios"),
    (Board(node=keymap((4, 0, 30)), spi="min-speed-hz = <781250>;"), 0,
     "logged: linux,keymap: .* 781250 Hz.*slow its input clock"),
]
WRONG = Board(node="rohm,duty = <5>;", valid=False)
TAKEN = Board(node="", bus="""
    late@0 { compatible = "rohm,bu97510"; reg = <0>; spi-cs-high; };""",
              valid=False)


def hidden(command, *boards, status):
    """Run seglcd where the device tree has only these of the many boards."""
    tree = "/sys/firmware/devicetree/base"
    keep = "".join(f"mkdir /tmp/tree/{board.name}; mount --bind "
                   f"{tree}{board.path} /tmp/tree/{board.name};"
                   for board in boards)
    return run("sh", "-ec", f"""
        mkdir -p /tmp/tree; mount -t tmpfs none /tmp/tree; {keep}
        mount --rbind /tmp/tree {tree}/benches
        trap 'umount -l {tree}/benches /tmp/tree' EXIT
        seglcd {command}""", status=status)


def pictures(panel):
    """Return what the glass has shown since the log was last read."""
    return [lit_in(bytes.fromhex(event.split()[1]))
            for event in panel.log("glass")]


class Doctor(Case):
    def test_no_node(self):
        self.assertIn("no device tree node", hidden("doctor", status=1))

    def test_bound(self):
        panel = self.plug(BARE)
        panel.bus["fail"] = "0 1"
        with self.assertRaises(OSError):
            panel["segment"] = "9 1 1"
        self.eventually(lambda: panel["status"], "ok")
        self.assertRegex(hidden("doctor", BARE, status=0),
                         f"(?s)seglcd0: bound to {panel.id}: bu97600fv.*"
                         "evidence: inferred.*errors 1.*status: ok.*"
                         "loose wire")

    def test_failing_display(self):
        panel = self.plug(PANEL)
        panel.bus["fail"] = "0 1000000"
        with self.assertRaises(OSError):
            panel["segment"] = "9 1 1"
        self.eventually(lambda: panel["status"], "bus-error")
        for said in (hidden("doctor", PANEL, status=1),
                     run("seglcd", "-d", panel.name, "doctor", status=1)):
            self.assertIn("status: bus-error\n  The SPI controller", said)
        panel.bus["fail"] = "0 0"
        self.eventually(lambda: panel["status"], "ok")

        panel.sim["sdo_stuck"] = 1
        with contextlib.closing(panel.keys()):
            self.eventually(lambda: panel["status"], "keys-stuck", 5)
            self.assertIn("status: keys-stuck\n  SDO stays low",
                          run("seglcd", "-d", panel.name, "doctor", status=1))
        panel.sim["sdo_stuck"] = 0

    def test_trigger_that_is_not_loaded(self):
        self.plug(NO_TRIGGER)
        said = hidden("doctor", NO_TRIGGER, status=0)
        self.assertEqual(re.findall("trigger (.*) is not loaded", said),
                         ["no-such"])

    def test_layout(self):
        """The line for modprobe.d is accepted, and a slip in it explained."""
        panel = self.plug(BARE)
        self.addCleanup(write, LAYOUT, "\n")
        frames = panel.debugfs["layout"].splitlines()[1:]
        said = hidden("doctor", BARE, status=0)
        self.assertIn("".join(f"    {frame}\n" for frame in frames), said)
        self.assertIn(f"figures {panel.debugfs['figures']} of the", said)
        [text] = re.findall('options bu9xlcd layout="(.*)"', said)
        self.assertEqual(text, f"bu97600fv: {'; '.join(frames)}")

        panel.unbind()
        write(LAYOUT, text)
        panel.bind()
        self.assertRegex(hidden("doctor", BARE, status=0),
                         "evidence: user\n.*module parameter")
        panel.unbind()

        for slip, reason in ((" XY ", '"XY"'), (" 0*3 ", "frame 00")):
            wrong = text.replace(" KM ", f" KM{slip}")
            write(LAYOUT, wrong)
            with self.assertRaises(OSError):
                panel.bind()
            said = hidden("doctor", BARE, status=1)
            self.assertRegex(said, f"probe failed.*\n.*layout: .*{reason}")
            self.assertIn(f"'layout' is: {wrong}\n", said)

    def test_sanyo_part(self):
        panel = self.plug(SANYO)
        self.assertRegex(hidden("doctor", SANYO, status=0),
                         "(?s)lc75853, 42 pins, 3 commons\n  label: dash "
                         "board\n.*evidence: capture")
        panel.unbind()
        # The reason may be an earlier board's, which had the same address.
        self.assertRegex(hidden("doctor", SANYO, status=1),
                         f"display@0: .*{panel.id}")

    def test_probe_failed(self):
        self.plug_all(WRONG)
        self.assertRegex(hidden("doctor", WRONG, status=1),
                         "probe failed.*\n.*rohm,duty: this part has no")

    def test_controllers(self):
        for board, status, advice in CONTROLLERS:
            with self.subTest(advice):
                [panel] = self.plug_all(board)
                self.assertRegex(hidden("doctor", board, status=status),
                                 f"(?s){advice}")
                if panel.bound:
                    panel.unbind()
                panel.sim["breaches"] = 0
                self.unplug()

    def test_taken_by_spidev(self):
        panel = self.plug(BARE)
        panel.unbind()
        panel.device["driver_override"] = "spidev"
        self.assertIn("chip select taken by spidev",
                      hidden("doctor", BARE, status=1))

    def test_taken_by_another_node(self):
        self.plug(TAKEN)
        self.assertIn("late@0: chip select taken by",
                      hidden("doctor", TAKEN, status=1))


class Commands(Case):
    def test_help_and_misuse(self):
        self.assertIn("Usage: seglcd", run("seglcd", "--help"))
        self.assertIn("unknown command", run("seglcd", "paint", status=2))
        self.assertIn("no display", run("seglcd", "show", status=1))

    def test_test(self):
        panel = self.plug(PANEL)
        panel["digits/message"] = "4.2"
        panel.log()
        steps = run("seglcd", "test", "-t", "30").splitlines()
        self.assertEqual(steps[:3] + steps[-1:], [
            "all on", "all off", "field digits: 00", "icon bell"])

        shown = [bytes.fromhex(event.split()[1])
                 for event in panel.log("glass")]
        self.assertIn(all_lit("bu97520", taken=(1, *range(60, 67))), shown)
        shown = [lit_in(image) for image in shown]
        for lit in (set(), FIELD.showing("77"), {(20, 1)}):
            self.assertIn(lit, shown)
        self.assertEqual(panel.lit, FIELD.showing(["4.", "2"]))

    def test_test_puts_icons_and_lamp_test_back(self):
        """The bell is on, and a program has since darkened its segment."""
        panel = self.plug(PANEL)
        panel["hold_ms"] = 1000
        panel.icon("bell")["brightness"] = 1
        panel["hold_ms"] = 0
        panel["segment"] = "20 1 0"
        panel["lamp_test"] = 1
        panel.log()
        run("seglcd", "test", "-t", "0")
        self.assertIn(FIELD.showing("77"), pictures(panel))
        self.assertEqual((panel["lamp_test"], panel["hold_ms"],
                          panel.icon("bell")["brightness"]), ("1", "0", "1"))
        panel["lamp_test"] = 0
        time.sleep(0.1)
        self.assertEqual(panel.lit, set())

    def test_test_knows_odd_glass_and_text_modes(self):
        panel = self.plug(ODD)
        before = {"align": "right", "overflow": "dashes", "blink": "2-3",
                  "message": "1:11", "scroll_step_ms": "500"}
        for name, value in before.items():
            panel[f"digits/{name}"] = value
        panel.icon("level")["brightness"] = 2
        panel.log()
        steps = run("seglcd", "test", "-m", "-t", "30").splitlines()
        self.assertEqual(steps[-6:], [
            "field digits: point after digit 2",
            "field digits: colon after digit 2", "field digits: minus sign",
            *(f"bar level: {level} of 3" for level in (1, 2, 3))])

        shown = pictures(panel)
        eights = {(pin, com) for pin in range(10, 17) for com in (1, 2, 3)}
        ones = {(pin, com) for pin in (11, 12) for com in (1, 2, 3)}
        for lit in (eights, ones | {(7, 1)}, {(8, 1)}, {(8, 1), (8, 2)},
                    {(9, 1)}, {(20, 1)}, {(20, 1), (20, 2), (21, 1)}):
            self.assertIn(lit, shown)
        self.assertEqual({name: panel[f"digits/{name}"] for name in before},
                         before)
        steady = {(11, 1), (12, 1), (8, 1), (8, 2), (20, 1), (20, 2)}
        for lit in steady, steady | ones, steady:
            self.eventually(lambda: panel.lit, lit, step=0.05)

    def test_map_knows_what_odd_answers_claim(self):
        self.plug(PANEL)
        self.addCleanup(os.remove, "/tmp/glass.csv")
        output = run("seglcd", "map", "-p", "7-8", "/tmp/glass.csv", stdin=(
            "digit:1bc\n1C\n2dp+2col\n2dp\n2col\n2col\nminus:1\n"
            "bar:vol:1\nBAR:vol:1\nbar:vol:2\n3a1\n3A1\n3a2\n"))
        self.assertEqual(re.findall("'(.*)' is already at ", output),
                         ["1C", "2dp", "2col", "BAR:vol:1", "3A1"])
        self.assertEqual(read("/tmp/glass.csv").splitlines()[2:], [
            "S7,digit:1bc,2dp+2col,2col,minus:1",
            "S8,bar:vol:1,bar:vol:2,3a1,3a2"])

    def test_show(self):
        panel = self.plug(PANEL)
        panel["segments"] = "00 09 02"
        rows = [line.split()[:4] for line in
                run("seglcd", "show").splitlines()[:5]]
        self.assertEqual(rows, [
            ["PIN", "S1", "S2", "S3"], ["COM1", "-", "#", "."],
            ["COM2", "-", ".", "#"], ["COM3", "-", ".", "."],
            ["COM4", "-", "#", "."]])

    def test_map_stops_and_resumes(self):
        panel = self.plug(PANEL)
        self.addCleanup(os.remove, "/tmp/glass.csv")
        command = ("seglcd", "map", "-p", "7-8", "/tmp/glass.csv")
        panel.log()
        self.assertIn("Stopped", run(*command, stdin="1f\n1g\n1e\n/q\n"))
        self.assertEqual(
            [image for event in panel.log("glass")
             if (image := event.split()[1].rstrip("0"))],
            [f"{'00' * 6}0{bit}" for bit in (1, 2, 4, 8)])
        self.assertIn("Every segment is mapped",
                      run(*command, stdin="1d\n1a\n1b\n1c\nlow, very\n"))
        self.assertEqual(read("/tmp/glass.csv").splitlines()[1:], [
            "PIN,COM1,COM2,COM3,COM4", "S7,1f,1g,1e,1d",
            'S8,1a,1b,1c,"low, very"'])

    def test_keys(self):
        panel = self.plug(PANEL)
        with subprocess.Popen(["seglcd", "keys", "-n", "2"], text=True,
                              stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as tool:
            self.assertIn("press keys", tool.stderr.readline())
            for key in (21, 29):
                panel.press(key)
                time.sleep(0.2)
            self.assertRegex(tool.communicate(timeout=20)[0],
                             r"^MATRIX_KEY\(4, 0, .*now code 30.*\n"
                             r"MATRIX_KEY\(5, 3, .*not in the keymap.*\n$")


class Set(Case):
    def test_one_update(self):
        panel = self.plug(CLIMATE)
        panel.log()
        run("seglcd", "set", "left=21.5", "digits-right=-7", "fan=3", "auto=1",
            "A/C=1")
        self.assertEqual(panel.lit, LEFT.showing(["2", "1.", "5"])
                         | RIGHT.showing("-7") | {*FAN[:3], (31, 1), (31, 2)})
        frames = panel.frames()
        self.assertEqual(len(frames), len(set(frames)))
        run("seglcd", "set", "left=", "right=", "fan=0", "A/C=0")
        self.assertEqual((panel.lit, panel["hold_ms"]), ({(31, 1)}, "0"))

    def test_a_mistake_changes_nothing(self):
        panel = self.plug(CLIMATE)
        panel.log()
        for pair, status, words in (
                ("rigth=1", 1, "no field or icon 'rigth'\nseglcd: it has: "
                               "digits-left, digits-right, "),
                ("../seglcd0/digits-left=1", 1, "no field or icon"),
                ("*=1", 1, "no field or icon '*'"),
                ("fan=5", 1, "from 0 to 4, not '5'"),
                ("fan=on", 1, "from 0 to 4, not 'on'"),
                ("fan=", 1, "from 0 to 4, not ''"),
                ("right=" + "8" * 1025, 1, "1024 bytes at most"),
                ("fan", 2, "NAME=VALUE"), ("=1", 2, "NAME=VALUE")):
            self.assertIn(words, run("seglcd", "set", "left=1", "auto=1", pair,
                                     status=status))
        self.assertIn("NAME=VALUE", run("seglcd", "set", status=2))
        self.assertEqual((panel.frames(), panel["digits-left/message"],
                          panel.icon("auto")["brightness"]), ([], "", "0"))

    def test_an_icon_that_the_kernel_renamed(self):
        first, second = self.plug_all(TWINS)
        run("seglcd", "set", "auto=1", "-d", second.name)
        self.assertEqual((first.lit, second.lit), (set(), {(31, 1)}))

    def test_bus_error(self):
        panel = self.plug(CLIMATE)
        panel.bus["fail"] = "0 1000000"
        self.assertIn("cannot update", run("seglcd", "set", "auto=1",
                                           status=1))


class Clock(Case):
    def start(self, now, *options):
        run("date", "-s", f"2030-01-01 {now}")
        clock = subprocess.Popen(["seglcd", "clock", *options])
        self.addCleanup(clock.wait)
        self.addCleanup(clock.terminate)
        return clock

    def shows(self, panel, lit):
        self.eventually(lambda: panel.lit, lit, 5, 0.05)

    def test_it_wakes_at_the_minute_and_puts_the_field_back(self):
        panel, glass = self.plug(CLOCK_BOARDS["colon"]), CLOCKS["colon"]
        panel["digits/message"] = "42"
        clock = self.start("23:59:57")
        self.shows(panel, glass.showing(["2", "3:", "5", "9"]))
        self.shows(panel, glass.showing(["0", "0:", "0", "0"]))
        self.assertLess(time.localtime().tm_sec, 3)

        # The driver blinks the colon, not the program.
        self.assertEqual(panel["digits/blink"], ":")
        for cell in "0", "0:", "0", "0:":
            self.shows(panel, glass.showing(["0", cell, "0", "0"]))

        clock.terminate()
        clock.wait()
        self.assertEqual((panel.lit, panel["digits/blink"],
                          panel["digits/overflow"]),
                         (glass.showing("42"), "", "wrap"))

    def test_it_follows_a_step_of_the_time_and_a_suspend(self):
        panel, glass = self.plug(CLOCK_BOARDS["point"]), CLOCKS["point"]
        self.start("10:00:00")
        self.shows(panel, glass.showing(["1", "0.", "0", "0"]))
        run("date", "-s", "2030-01-01 17:45:00")
        self.shows(panel, glass.showing(["1", "7.", "4", "5"]))
        suspend(wake_ms=60000)
        self.shows(panel, glass.showing(["1", "7.", "4", "6"]))

    def test_format_with_seconds(self):
        panel, glass = self.plug(CLOCK_BOARDS["colon"]), CLOCKS["colon"]
        self.start("12:34:50", "--format", "%H:%M.%S")
        self.shows(panel, glass.showing(["1", "2:", "3", "4.", "5", "3"]))
        for second in "456":
            self.shows(panel, glass.showing(["1", "2:", "3", "4.", "5",
                                             second]))
            self.assertLess(time.time() % 1, 0.3)
        self.assertEqual(panel["digits/blink"], "")

    def test_format_with_the_date(self):
        panel = self.plug(CLOCK_BOARDS["colon"])
        self.start("12:00:00", "-f", "+%m.%y")
        self.shows(panel, CLOCKS["colon"].showing([*"  0", "1.", *"30"]))

    def test_a_point_stands_in_for_the_colon(self):
        panel = self.plug(CLOCK_BOARDS["point"])
        self.start("00:08:09", "--12")
        self.shows(panel, CLOCKS["point"].showing(["1", "2.", "0", "8"]))

    def test_an_hour_that_a_half_digit_lacks_is_not_shown(self):
        panel = self.plug(ODD)
        self.start("23:00:00")
        self.shows(panel, {(16, 1), (16, 2), (16, 3)})

    def test_refusals(self):
        self.plug(PANEL)
        for words, status, arguments in (
                ("needs 4 digits", 1, ["clock"]),
                ("no field time, only: digits", 1, ["clock", "time"]),
                ("only for 'clock'", 2, ["show", "--12"]),
                ("cannot go with", 2, ["clock", "--12", "-f", "%S"]),
                ("takes a format", 2, ["clock", "--format", ""]),
                ("needs a value", 2, ["clock", "--format"]),
                ("unexpected argument 'b'", 2, ["clock", "a", "b"]),
                ("not 'rear'", 2, ["-d", "rear", "clock"])):
            self.assertIn(words, run("seglcd", *arguments, status=status))
