# SPDX-License-Identifier: GPL-2.0-only
"""The binding is well formed, and draws each limit where the datasheets do."""

import math
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from tests.guest.chips import CHIPS
from tests.host import schema
from tools.vm import apt, kernels
from tools.vm.host import TOP

BOARD = """/dts-v1/;
/ {
    gpio: gpio {
        gpio-controller;
        #gpio-cells = <2>;
        interrupt-controller;
        #interrupt-cells = <2>;
    };
    clk: clock { #clock-cells = <0>; };
    vdd: regulator { };
    spi {
        #address-cells = <1>;
        #size-cells = <0>;
        %s
    };
};
"""


def limits(chip):
    slowest, fastest = chip.rates
    has = dict(inhb=chip.inhb, pwm=chip.channels, clock=chip.clock_pin,
               inversion=chip.inversion, pwmin=chip.pwmin_pin)
    return dict(
        vendor=chip.vendor, duties=chip.duties, outputs=chip.output_counts,
        pins=set(range(1, chip.pins + 1)) - set(chip.absent),
        keys=chip.rows and (len(chip.rows), len(chip.columns)),
        wakeup_rows=chip.wake_rows, has={name for name in has if has[name]},
        rates=range(math.ceil(slowest * 0.9), math.floor(fastest * 1.1) + 1)
        if slowest < fastest else (),
        # Contrast 11 is illegal too, but trees that have it must stay valid.
        contrasts={*range(12), 15} if chip.limits_contrast
        else range(16 * chip.contrast))


PARTS = {part: limits(chip) for part, chip in CHIPS.items()}

KEYS = "linux,keymap = <0x67>;"
IRQS = ("interrupts-extended = <&gpio 25 8>;",
        "interrupt-parent = <&gpio>; interrupts = <25 8>;")
WAKE = KEYS + IRQS[0] + "wakeup-source;"
OUTPUTS = "rohm,output-pins = <2>;"
GPIO = "gpio-controller; #gpio-cells = <2>;"


def run(*command):
    """Return what a command prints, with its exit status if it fails."""
    done = subprocess.run(command, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    return done.stdout + (f"exit {done.returncode}" if done.returncode else "")


def pairs(count):
    return ", ".join(["<10 1>"] * count)


def digit(body=f"segments = {pairs(7)};", index=0):
    return f"digit@{index:x} {{ reg = <{index}>; {body} }};"


def field(digits, name="digits"):
    return f"{name} {{ #address-cells = <1>; #size-cells = <0>; {digits} }};"


def icon(pin, com, body="", more=""):
    return f"""leds {{ #address-cells = <2>; #size-cells = <0>;
        led@{pin:x},{com:x} {{ reg = <{pin} {com}>{more}; {body} }}; }};"""


def uses_of(pin, com):
    """Return one node body for each place that can name a segment."""
    pair = f"<{pin} {com}>"
    seven = f"segments = {pairs(7)};"
    return [field(digit(f"segments = {pairs(6)}, {pair};")),
            icon(pin, com), icon(10, 1, more=f", {pair}"),
            field(f"rohm,minus = {pair}; {digit()}"),
            field(digit(f"{seven} rohm,dot = {pair};"), "digits-clock"),
            field(digit(f"{seven} rohm,colon = <10 1>, {pair};"))]


def keymap(rows, columns, extra=0):
    cells = [row << 24 | column << 16 | 0x67
             for row in range(rows) for column in range(columns)]
    cells += [0x67] * extra
    return f"linux,keymap = <{' '.join(map(hex, cells))}>;"


def setUpModule():
    apt.install("cpp", "device-tree-compiler", "yamllint")


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.tmp = Path(folder.name)

    def compile(self, source, *options):
        dtb = self.tmp / "board.dtb"
        subprocess.run(["dtc", *options, "-o", dtb, "-"], input=source,
                       text=True, check=True)
        return dtb

    def judge(self, cases, part="bu97600fuv", select="spi-cs-high;",
              culprit=""):
        """Check that the binding takes a node body only if it is valid, and
        that it names the culprit where one is given.
        """
        cases = list(cases)
        vendor = PARTS[part]["vendor"]
        nodes = [f"""display@{i:x} {{ compatible = "{vendor},{part}";
                     reg = <{i}>; {select} {body} }};"""
                 for i, (body, _) in enumerate(cases)]
        dtb = self.compile(BOARD % "\n".join(nodes), "-q")
        self.assertEqual(len(schema.chips(dtb)), len(cases))
        found = schema.problems(dtb)
        for i, (body, valid) in enumerate(cases):
            own = [p for p in found if p.startswith(f"/spi/display@{i:x}: ")]
            with self.subTest(part=part, body=body):
                self.assertEqual(not own, valid, own)
                if own:
                    self.assertIn(culprit, " ".join(own))

    def check(self, good, bad, **where):
        self.judge([(body, True) for body in good]
                   + [(body, False) for body in bad], **where)


class Form(Case):
    maxDiff = None

    def test_meta_schema(self):
        # dt-doc-validate wants the file where its $id says, among the
        # schemas that it refers to.
        root = self.tmp / "bindings"
        (root / "auxdisplay").mkdir(parents=True)
        for name in "input", "leds", "spi":
            (root / name).symlink_to(schema.kernel_bindings() / name)
        copies = [shutil.copy(path, root / "auxdisplay")
                  for path in schema.SCHEMAS]
        self.assertEqual(
            run(*schema.tool("dt-doc-validate"), "-u", root, *copies), "")

    def test_yamllint(self):
        rules = schema.kernel_bindings() / ".yamllint"
        self.assertEqual(
            run("/usr/bin/yamllint", "-s", "-c", rules, *schema.SCHEMAS), "")

    def test_example(self):
        source = subprocess.check_output(
            [*schema.tool("dt-extract-example"), schema.BINDING], text=True)
        source = subprocess.check_output(
            ["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I",
             kernels.source("6.12") / "include"], input=source, text=True)
        dtb = self.compile(source, "-Eunit_address_vs_reg", "-Espi_bus_reg",
                           "-Ereg_format", "-Wno-avoid_unnecessary_addr_size")
        self.assertEqual(len(schema.chips(dtb)), 1)
        self.assertEqual(schema.problems(dtb), [])


class Manual(Case):
    page = (TOP / "Documentation/user/devicetree.rst").read_text()

    def test_names_every_property_and_part(self):
        names = {name for path in schema.SCHEMAS for name in
                 re.findall(r"(?:rohm|onnn),([\w-]+)", path.read_text())}
        self.assertEqual({name for name in names if f"{name}``" not in
                          self.page and name.upper() not in self.page},
                         {"bu97520-segments"})  # a schema

    def test_its_glass_is_valid(self):
        [glass] = re.findall(r"^    digits.*?\n\n(?=\S)", self.page,
                             re.M | re.S)
        self.check([glass], [], part="bu97520")


class PartLimits(Case):
    def sweep(self, name, values, allowed, beside=""):
        for part, facts in PARTS.items():
            self.judge([(f"{beside} {name} = <{n}>;", n in allowed(facts))
                        for n in values], part, culprit=name)

    def test_duty(self):
        self.sweep("rohm,duty", range(7), lambda part: part["duties"])

    def test_contrast(self):
        self.sweep("rohm,contrast", range(17), lambda part: part["contrasts"])

    def test_outputs(self):
        self.sweep("rohm,output-pins", range(18),
                   lambda part: part["outputs"])

    def test_frame_rate(self):
        self.sweep("rohm,frame-rate-hz",
                   (43, 44, 45, 214, 215, 429, 430, 753, 754),
                   lambda part: part["rates"])

    def test_frame_rate_with_external_clock(self):
        self.sweep("rohm,frame-rate-hz", (0, 30, 300),
                   lambda part: (30, 300) if part["rates"] else (),
                   "clocks = <&clk>;")

    def test_wakeup_rows(self):
        for part, facts in PARTS.items():
            if facts["keys"]:
                self.judge([(f"{WAKE} rohm,wakeup-rows = <{n}>;",
                             n in facts["wakeup_rows"]) for n in range(8)],
                           part, culprit="rohm,wakeup-rows")

    def test_optional_features(self):
        features = {
            "clock": ("clocks", " = <&clk>;"),
            "inhb": ("enable-gpios", " = <&gpio 24 0>;"),
            "inversion": ("rohm,frame-inversion", ";"),
            "pwm": ("#pwm-cells", " = <3>;" + OUTPUTS),
            "pwmin": ("rohm,external-pwm-pins", " = <1 2>;" + OUTPUTS),
        }
        for part, facts in PARTS.items():
            for feature, (name, rest) in features.items():
                self.judge([(name + rest, feature in facts["has"])], part,
                           culprit=name)

    def test_line_names(self):
        for part, facts in PARTS.items():
            most = max(facts["outputs"])
            body = f'{GPIO} rohm,output-pins = <{most}>; gpio-line-names = "a"'
            self.judge([(body + ', "b"' * (count - 1) + ";", count <= most)
                        for count in {1, most or 1, most + 1}], part)

    def test_keys(self):
        for part, facts in PARTS.items():
            if not facts["keys"]:
                self.check([""], [KEYS], part=part, culprit="linux,keymap")
                continue
            rows, columns = facts["keys"]
            self.check([KEYS, keymap(rows, columns)],
                       [keymap(rows + 1, 1), keymap(rows, columns, extra=1),
                        f"linux,keymap = <{rows - 1 << 24 | columns << 16}>;"],
                       part=part)

    def test_pins(self):
        for part, facts in PARTS.items():
            pins = facts["pins"]
            edges = [pin for pin in range(92)
                     if len({p in pins for p in (pin - 1, pin, pin + 1)}) > 1]
            self.judge([(body, pin in pins)
                        for pin in edges for body in uses_of(pin, 1)], part)

    def test_commons(self):
        for part, facts in PARTS.items():
            most = max(facts["duties"])
            self.judge([(f"rohm,duty = <{most}>; {body}", com == most)
                        for com in (0, most, most + 1)
                        for body in uses_of(10, com)], part)


class CommonRules(Case):
    def test_select(self):
        self.check(["spi-cs-high;", "rohm,sce-gpios = <&gpio 8 0>;"],
                   ["", "rohm,sce-gpios = <&gpio 8 0>, <&gpio 9 0>;"],
                   select="")

    def test_bus(self):
        self.check(["spi-cpol; spi-cpha;", "spi-max-frequency = <50000000>;"],
                   ["spi-cpol;", "spi-cpha;"])

    def test_bias(self):
        self.judge((f"rohm,bias = <{n}>;", n in (2, 3)) for n in range(1, 5))

    def test_supply_and_clock(self):
        self.check(["vdd-supply = <&vdd>; clocks = <&clk>;"],
                   ["vcc-supply = <&vdd>;", "clocks = <&clk>, <&clk>;"])

    def test_retain_state(self):
        retain = "retain-state-shutdown;"
        self.check([retain], [retain + "clocks = <&clk>;"],
                   culprit="retain-state-shutdown")

    def test_label(self):
        self.check(['label = "front";', 'label = "Tür 1/2";'],
                   [field('label = "front";' + digit())])

    def test_unknown_names(self):
        self.check([""], ["rohm,dutty = <4>;", "glass { };"])

    def test_outputs_need_pins(self):
        users = [GPIO, "#pwm-cells = <3>;", "rohm,external-pwm-pins = <1>;"]
        self.check([OUTPUTS + user for user in users],
                   users + ["rohm,output-pins = <0>;" + u for u in users])

    def test_output_providers(self):
        hog = "lamp-hog { %s gpios = <0 0>; output-high; };"
        bad = ["gpio-controller;", "#gpio-cells = <2>;", "#pwm-cells = <1>;",
               "gpio-controller; #gpio-cells = <1>;", 'gpio-line-names = "a";',
               "rohm,external-pwm-pins = <0>;",
               "rohm,external-pwm-pins = <1 17>;", GPIO + hog % ""]
        self.check([OUTPUTS + GPIO + hog % "gpio-hog;",
                    OUTPUTS + "#pwm-cells = <2>;"],
                   [OUTPUTS + body for body in bad])

    def test_key_options_need_keymap(self):
        options = [*IRQS, "poll-interval = <20>;", "autorepeat;",
                   "rohm,key-diodes;", IRQS[0] + "wakeup-source;"]
        self.check([KEYS + option for option in options], options)

    def test_poll_interval(self):
        self.judge((f"{KEYS} poll-interval = <{ms}>;", 1 <= ms <= 1000)
                   for ms in (0, 1, 1000, 1001))

    def test_interrupt(self):
        self.check([KEYS + irq + "wakeup-source;" for irq in IRQS],
                   [KEYS + irq + "poll-interval = <20>;" for irq in IRQS]
                   + [KEYS + "wakeup-source;",
                      KEYS + "interrupts-extended = <&gpio 1 8 &gpio 2 8>;"])

    def test_wakeup_rows_need_wakeup(self):
        rows = "rohm,wakeup-rows = <1>;"
        self.check([WAKE + rows], [KEYS + IRQS[0] + rows],
                   culprit="wakeup-source")


class Glass(Case):
    def test_field_names(self):
        self.check([field(digit(), name) for name in ("digits", "digits-a-1")],
                   [field(digit(), name)
                    for name in ("digits-", "digits-A", "digits2", "text")])

    def test_digit_positions(self):
        digits = [digit(index=index) for index in range(65)]
        self.check([field("".join(digits[:64]))],
                   [field("".join(digits)), field(digits[1]), field("")])

    def test_segment_counts(self):
        self.judge((field(digit(f"segments = {pairs(n)};")), n in (7, 14, 16))
                   for n in (6, 7, 8, 13, 14, 15, 16, 17))

    def test_only_a_stroke_may_be_absent(self):
        for part in PARTS:
            stroke, *others = uses_of(0, 0)
            self.check([stroke], others, part=part)

    def test_text(self):
        good = ['rohm,message = "21°C";', 'rohm,message = "";',
                "rohm,distinct-font;", f"rohm,minus = {pairs(1)};",
                *(f'rohm,align = "{word}";' for word in ("left", "right")),
                *(f'rohm,overflow = "{word}";'
                  for word in ("wrap", "pause", "once", "dashes"))]
        bad = ['rohm,message = "a", "b";', "rohm,message;",
               'rohm,align = "centre";', 'rohm,overflow = "scroll";',
               f"rohm,minus = {pairs(2)};", "rohm,minus = <10>;"]
        self.check([field(body + digit()) for body in good],
                   [field(body + digit()) for body in bad] + good)

    def test_digit_properties(self):
        seven = f"segments = {pairs(7)};"
        good = [f"rohm,dot = {pairs(1)};", f"rohm,colon = {pairs(1)};",
                f"rohm,colon = {pairs(2)};"]
        bad = [f"rohm,dot = {pairs(2)};", f"rohm,colon = {pairs(3)};",
               "rohm,dot = <10>;", "rohm,colon = <10 1 10>;", "rohm,comma;"]
        self.check([field(digit(seven + body)) for body in good],
                   [field(digit(seven + body)) for body in bad]
                   + [field(digit(""))])

    def test_icons(self):
        good = ['function = "bluetooth"; default-state = "on";',
                'label = "play"; linux,default-trigger = "heartbeat";']
        bad = ['default-state = "dim";', "rohm,blink;"]
        self.check([icon(10, 1, body) for body in good],
                   [icon(10, 1, body) for body in bad])

    def test_bars(self):
        self.check([icon(10, 1, more=", <10 2>, <11 1>")],
                   [icon(10, 1, more=", <10>")])
