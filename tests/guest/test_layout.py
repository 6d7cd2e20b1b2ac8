# SPDX-License-Identifier: GPL-2.0-only
"""The "layout" parameter, on chips that differ from the driver's guesses."""

import errno
from collections import namedtuple
from pathlib import Path

from tests.guest.boards import Board, full_keymap, outputs
from tests.guest.case import Case, run, unloads_the_module
from tests.guest.chips import CHIPS, all_lit, masked
from tests.guest.files import Folder

PARAMETERS = Folder("/sys/module/bu9xlcd/parameters")
CONF = Path("/etc/modprobe.d/bu9xlcd.conf")
BU97600, BU91530 = "bu97600fuv", "bu91530"
# The guesses are repeated here, so that settling one breaks none of these.
GUESSED = {
    BU97600: "D1-37 0*9 KM P FL DR DT FC OC SC BU 00;"
    "D38-74 0*3 PG1-6 EP1-16 PF CT 01;D75-111 0*6 W1 W2 W3 10;"
    "D112-148 0*6 W4 W5 W6 11",
    BU91530: "D1-120 0*10 KM P FL DR DT FC OC SC BU 00;"
    "D121-240 0*13 PG1-9 PF CT 01;D241-360 0*6 W1 W2 W3 10;"
    "D361-445 0*17 W4 W5 W6 W7 W8 W9 11",
}
ROOM = {BU97600: "37 37 37 37", BU91530: "120 120 120 85"}
USUAL = ("KM P FL DR DT FC OC SC BU", "PG EP PF CT", "W1 W2 W3",
         "W4 W5 W6 W7 W8 W9")


class OtherChip(Board):
    """A board with keys and outputs, whose chip has other frames."""

    def __init__(self, part, fields, display_bits=""):
        frames = (fields.get(dd, usual) for dd, usual in enumerate(USUAL))
        self.layout = "fields = {};".format(
            ", ".join(f'"{frame}"' for frame in frames))
        self.layout += f"display-bits = <{display_bits or ROOM[part]}>;"
        super().__init__(part, outputs(4, part) + full_keymap(part)
                         + f"/* {self.layout} */", irq=True)

    def _chip(self, index):
        return super()._chip(index).replace("part =", f"{self.layout} part =")


# wrong is what observe() finds amiss without the parameter, as the users' page
# tells it. frames is the parameter's text.
Guess = namedtuple("Guess", "board wrong frames")
NO_OUTPUTS = dict(gpio=["seg"] * 2, pwm=["seg"] * 2)
GUESSES = {
    "bu97600: the zeros come last": Guess(
        OtherChip(BU97600, {0: USUAL[0] + " 0" * 9}),
        dict(NO_OUTPUTS, glass="dark", duty=1, hz=130, keys=[]),
        "D1-37 KM P FL DR DT FC OC SC BU 0*9 00"),
    "bu91530: the zeros come last": Guess(
        OtherChip(BU91530, {0: USUAL[0] + " 0" * 10}),
        dict(NO_OUTPUTS, glass="dark", duty=1, hz=56, keys=[]),
        "D1-120 KM P FL DR DT FC OC SC BU 0*10 00"),
    "bu97600: SC and BU come first": Guess(
        OtherChip(BU97600, {0: "SC BU KM P FL DR DT FC OC"}),
        dict(glass="wrong from S2", duty=1, hz=530, keys=[],
             gpio=["low", "high"], pwm=["pwm:64/256:3072", "seg"]),
        "D1-37 0*9 SC BU KM P FL DR DT FC OC 00"),
    "bu91530: SC and BU come first": Guess(
        OtherChip(BU91530, {0: "SC BU KM P FL DR DT FC OC"}),
        dict(glass="wrong from S4", duty=5, hz=49, keys=[], pwm=["seg"] * 2),
        "D1-120 0*10 SC BU KM P FL DR DT FC OC 00"),
    "bu97600: OC before FC": Guess(
        OtherChip(BU97600, {0: "KM P FL DR DT OC FC SC BU"}),
        dict(hz=110),
        "D1-37 0*9 KM P FL DR DT OC FC SC BU 00"),
    "bu91530: 124 display bits a frame": Guess(
        OtherChip(BU91530, {}, "124 124 124 73"),
        dict(glass="wrong from S31"),
        "D1-124 0*6 KM P FL DR DT FC OC SC BU 00; D125-248 0*9 PG1-9 PF CT 01;"
        "D249-372 0*2 W1 W2 W3 10; D373-445 0*29 W4 W5 W6 W7 W8 W9 11"),
    "bu97600: KM after P": Guess(
        OtherChip(BU97600, {0: "P KM FL DR DT FC OC SC BU"}),
        dict(NO_OUTPUTS, glass="wrong from S5", keys=[]),
        "D1-37 0*9 P KM FL DR DT FC OC SC BU 00"),
    "bu91530: KM after P": Guess(
        OtherChip(BU91530, {0: "P KM FL DR DT FC OC SC BU"}),
        dict(NO_OUTPUTS, glass="wrong from S1", keys=[]),
        "D1-120 0*10 P KM FL DR DT FC OC SC BU 00"),
    "bu97600: P among the zeros": Guess(
        OtherChip(BU97600, {0: "P KM 0 0 0 0 0 FL DR DT FC OC SC BU"}),
        dict(NO_OUTPUTS, glass="wrong from S5"),
        "D1-37 0*4 P KM 0*5 FL DR DT FC OC SC BU 00"),
    "bu91530: P among the zeros": Guess(
        OtherChip(BU91530, {0: "P KM 0 0 0 0 FL DR DT FC OC SC BU"}),
        dict(NO_OUTPUTS, glass="wrong from S1"),
        "D1-120 0*6 P KM 0*4 FL DR DT FC OC SC BU 00"),
    "bu97600: CT before PF": Guess(
        OtherChip(BU97600, {1: "PG EP CT PF"}),
        dict(ct=4, pwm=["pwm:64/256:4096", "pwm:192/256:4096"]),
        "D38-74 0*3 PG1-6 EP1-16 CT PF 01"),
    "bu91530: CT before PF": Guess(
        OtherChip(BU91530, {1: "PG CT PF"}),
        dict(ct=4, pwm=["pwm:64/256:4096", "pwm:192/256:4096"]),
        "D121-240 0*13 PG1-9 CT PF 01"),
    "bu97600: EP before PG": Guess(
        OtherChip(BU97600, {1: "EP PG PF CT"}),
        dict(glass="wrong from S36", gpio=["ext"] * 2),
        "D38-74 0*3 EP1-16 PG1-6 PF CT 01"),
    "bu91530: PG before the zeros": Guess(
        OtherChip(BU91530, {1: "PG" + " 0" * 13 + " PF CT"}),
        dict(gpio=["pwm:0/256:3072"] * 2),
        "D121-240 PG1-9 0*13 PF CT 01"),
    "bu91530: W1 to W6 share a frame": Guess(
        OtherChip(BU91530, {2: "W7 W8 W9", 3: "W1 W2 W3 W4 W5 W6"}),
        dict(pwm=["pwm:0/256:3072"] * 2),
        "D241-360 0*6 W7 W8 W9 10; D361-445 0*17 W1 W2 W3 W4 W5 W6 11"),
}
BOARDS = {name: guess.board for name, guess in GUESSES.items()}
TWO_PARTS = Board("bu91510 bu91510 bu97510", inhb=True)
ONE = Board("bu91510", inhb=True)
BUILT_IN, MOVED = "D57-112 0*4 PG1-6 PF 01", "D57-112 PF 0*4 PG1-6 01"


class Layout(Case):
    def setUp(self):
        super().setUp()
        self.addCleanup(PARAMETERS.__setitem__, "layout", "")

    def rebind(self, panel, text):
        PARAMETERS["layout"] = text
        panel.unbind()
        panel.bind()

    def observe(self, panel, image):
        """Use the glass, a key, two GPIO lines and two PWM channels."""
        panel["segments"] = image.hex()
        keys, lines = panel.keys(), panel.lines({0: 1, 1: 0})
        # 3072 cycles of 600 kHz, high for a quarter and for three quarters
        channels = [panel.pwm(2).run(5120000, 1280000),
                    panel.pwm(3).run(5120000, 3840000)]
        panel.press(7)
        pressed = keys.changes(0.1, 1)
        panel.press()
        state = panel.state()
        for user in keys, lines, *channels:
            user.close()

        wrong = [pin for pin, bits in enumerate(state["glass"], 1)
                 if bits != image[pin - 1]]
        return dict(
            glass="dark" if not any(state["glass"]) else
            f"wrong from S{wrong[0]}" if wrong else "right",
            duty=state["duty"], hz=round(600000 / state["divider"]),
            ct=state["ct"], keys=pressed, gpio=state["outputs"][:2],
            pwm=state["outputs"][2:4])

    def check_guess(self, panel, name):
        chip = CHIPS[panel.part]
        right = dict(glass="right", duty=4, ct=0, keys=[7],
                     hz={BU97600: 80, BU91530: 78}[panel.part],
                     gpio=["high", "low"],
                     pwm=["pwm:64/256:3072", "pwm:192/256:3072"])
        image = masked(bytes(pin % 15 + 1 for pin in range(chip.pins)),
                       all_lit(panel.part, 4, (*chip.outputs[:4], *chip.rows,
                                               *chip.columns)))
        built_in = panel.debugfs["layout"].splitlines()
        # This is empty for as long as the driver makes these guesses.
        guessed = {frame[-2:]: frame for frame in
                   GUESSED[panel.part].split(";") if frame not in built_in}
        true = {frame[-2:]: frame for frame in GUESSES[name].frames.split(";")}

        def use(frames):
            self.rebind(panel, f"{panel.part}: {';'.join(frames.values())}"
                        if frames else "")

        use(guessed)
        seen = self.observe(panel, image)
        self.messages()
        use(guessed | true)
        PARAMETERS["layout"] = ""
        # Until this bind was over, the chip held frames of the wrong layout.
        panel.sim["breaches"] = 0

        self.assertEqual(self.messages("layout"), [])
        self.assertEqual(self.observe(panel, image), right)
        self.assertEqual({key: seen[key] for key in seen
                          if seen[key] != right[key]}, GUESSES[name].wrong)

    def test_each_wrong_guess_is_seen_and_corrected(self):
        self.each(BOARDS, self.check_guess)

    def test_it_applies_to_every_chip_of_the_part_alone(self):
        PARAMETERS["layout"] = f"bu91510: {MOVED}"
        layouts = [panel.debugfs["layout"].splitlines()
                   for panel in self.plug_all(TWO_PARTS)]
        self.assertEqual(
            [(lines[0], lines[2]) for lines in layouts],
            [("evidence: user", MOVED)] * 2
            + [("evidence: datasheet", BUILT_IN)])

    def test_debugfs_reads_back(self):
        panel = self.plug(ONE)
        self.assertEqual(panel.debugfs["figures"], "7 and 8")
        printed = panel.debugfs["layout"]
        self.rebind(panel, f"bu91510: {printed}")
        self.assertEqual(PARAMETERS["layout"], f"bu91510: {printed}")
        self.assertEqual(panel.debugfs["layout"],
                         printed.replace("datasheet", "user"))
        self.rebind(panel, "")
        self.assertEqual(panel.debugfs["layout"], printed)

    def test_bad_text_leaves_the_chip_untouched(self):
        panel = self.plug(ONE)
        panel.unbind()
        before = panel.state()
        panel.log()
        for text, fault in {
            "D57-112 0*7 PG PF 01": "frame 01: has 75 bits, not 72",
            "D57-112 \x1b[2J 01": r'frame 01: "\x1b[2J" is not a field',
            "PF" * 2000 + " 01": f'frame 01: "{"PF" * 12}..." is not a field',
        }.items():
            PARAMETERS["layout"] = f"bu91510: {text}"
            self.messages()
            with self.fails(errno.EINVAL):
                panel.bind()
            # /dev/kmsg escapes the driver's backslash again.
            self.assertIn(fault.replace("\\", r"\x5c"),
                          *self.messages("layout: "))
        self.assertEqual((panel.state(), panel.log("")), (before, []))

    def test_a_write_that_sysfs_would_split_is_refused(self):
        PARAMETERS["layout"] = "kept"
        with self.fails(errno.E2BIG):
            PARAMETERS["layout"] = "bu91510: " + "PF " * 2000
        self.assertEqual(PARAMETERS["layout"], "kept")

    def test_an_unknown_part_gets_a_warning(self):
        PARAMETERS["layout"] = f"bu97530: {MOVED}"
        panel = self.plug(ONE)
        self.assertIn('"bu97530", which is no known part',
                      *self.messages("layout: "))
        self.assertIn("evidence: datasheet", panel.debugfs["layout"])

    def reload(self, options=""):
        self.unplug()
        CONF.parent.mkdir(parents=True, exist_ok=True)
        CONF.write_text(f"options bu9xlcd {options}\n" * bool(options))
        run("rmmod", "bu9xlcd")
        run("modprobe", "bu9xlcd")

    @unloads_the_module
    def test_a_line_in_modprobe_d(self):
        self.addCleanup(self.reload)
        text = f"bu91510: {MOVED}"
        self.reload(f'layout="{text}"')
        self.assertEqual(PARAMETERS["layout"], text)
        self.assertIn(MOVED, self.plug(ONE).debugfs["layout"])

        for tail, fault in ((";" + "x" * 9000, 'starts with "xxx'),
                            (";" * 9000, "longer than 4095 bytes")):
            self.reload(f"layout={text.replace(' ', ',')}{tail}")
            [panel] = self.plug_all(ONE)
            self.assertFalse(panel.bound)
            self.assertIn(fault, *self.messages("layout: "))
