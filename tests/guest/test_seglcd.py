# SPDX-License-Identifier: GPL-2.0-only
"""The seglcd tool, under busybox, against the driver."""

import os
import subprocess
import time

from tests.guest.boards import Board, icons, keymap, outputs
from tests.guest.case import Case, run
from tests.guest.chips import all_lit, lit_in
from tests.guest.files import read
from tests.guest.glass import Field

FIELD = Field("digits", [7, 7], range(10, 14))
PANEL = Board(node=outputs(1) + keymap((4, 0, 30)) + FIELD.node
              + icons((20, 1, 'label = "bell";')), irq=True)
BARE = Board("bu97600fv")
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


class Doctor(Case):
    def test_no_node(self):
        self.assertIn("no device tree node", hidden("doctor", status=1))

    def test_bound(self):
        panel = self.plug(BARE)
        panel.bus["fail"] = "0 1"
        with self.assertRaises(OSError):
            panel["segment"] = "9 1 1"
        self.assertRegex(hidden("doctor", BARE, status=0),
                         f"(?s)seglcd0: bound to {panel.id}: bu97600fv.*"
                         "evidence: inferred.*errors 1")

    def test_probe_failed(self):
        self.plug_all(WRONG)
        self.assertRegex(hidden("doctor", WRONG, status=1),
                         "probe failed.*\n.*rohm,duty: this part has no")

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
             if (image := event.split()[1].rstrip("0")) and "f" not in image],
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
