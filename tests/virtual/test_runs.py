# SPDX-License-Identifier: GPL-2.0-only
"""How a run begins and ends: its output, its status, and what it leaves."""

import signal
import termios

from tests.virtual.tool import (PATIENCE, TOOL, Project, Terminal,
                                emulators_of)
from tools.vm import apt, guest, kernels
from tools.vm.host import run

CHIP = "/sys/kernel/debug/bu9xsim/chip"


class Runs(Project):
    def setUp(self):
        super().setUp()
        self.panel = self.write("panel.dtsi", "&bu9xlcd { };")

    def test_every_byte_comes_back(self):
        data = bytes(range(256)) * 200 + b"\nguest exit status 0\r\n\x01x"
        self.write("data/a b", "one")
        output, errors = self.sim(
            "--file", "data/", self.panel, "--", "sh", "-c",
            'sleep 999 & cat; cat data/*; printf "%s|" "$@" >&2; exit 7', "sh",
            "it's", "", "--", "$HOME\n", stdin=data, status=7)
        self.assertEqual(output, data + b"one")
        self.assertTrue(errors.endswith("it's||--|$HOME\n|"), errors)

    def test_a_package_and_a_program_that_needs_libc(self):
        kernels.compiler()
        apt.install("libc6-dev-arm64-cross")
        run("aarch64-linux-gnu-gcc", "-xc", "-o", self.folder / "app", "-",
            stdin='int puts(const char *); int main() { puts("[6, 7]"); }')
        output, _ = self.sim("--package", "jq", "--file", "app", self.panel,
                             script="./app | jq add")
        self.assertEqual(output, b"13\n")

        _, errors = self.sim("--package", "jq-of-no-kind", self.panel,
                             status=125)
        self.assertIn("Unable to locate package jq-of-no-kind", errors)

    def test_the_drivers_own_line_says_why_probe_failed(self):
        self.write(self.panel, "&bu9xlcd { rohm,output-pins = <7>; };")
        output, errors = self.sim(self.panel, script="echo ran", status=125)
        self.assertEqual(output, b"")
        self.assertRegex(errors, "bu9xlcd spi.*rohm,output-pins")

    def test_a_breach_fails_the_run(self):
        # A select and a clock, with no device code before them.
        output, errors = self.sim(self.panel, status=125, script=f"""
            echo 0 > /sys/class/seglcd/seglcd0/refresh_ms; sleep 1
            echo 1000:8 2000:9 3000:b 4000:9 5000:8 > {CHIP}/play; echo ran""")
        self.assertEqual(output, b"ran\n")
        self.assertIn("breach of its protocol: code:", errors)

    def test_a_kernel_warning_fails_the_run(self):
        self.write("Kbuild", "obj-m := warn.o\n")
        self.write("warn.c", """#include <linux/module.h>
            static int __init start(void) { return !WARN(1, "as asked"); }
            module_init(start);
            MODULE_LICENSE("GPL");""")
        guest.build(kernels.get("stock-6.1"), self.folder)
        output, errors = self.sim("--file", "warn.ko", self.panel, status=125,
                                  script="insmod warn.ko; echo ran")
        self.assertEqual(output, b"ran\n")
        self.assertRegex(errors, "(?s)the kernel warned.*as asked")

    def test_a_crash_fails_the_run(self):
        _, errors = self.sim(self.panel, status=125,
                             script="echo c > /proc/sysrq-trigger")
        self.assertRegex(errors, "(?s)stopped unexpectedly.*Kernel panic")

    def test_the_time_limit_ends_a_command_and_leaves_its_picture(self):
        output, errors = self.sim(
            "--timeout", "5", "--picture", "end.svg", self.panel, status=124,
            script="trap '' TERM; echo 9 2 1 > /sys/class/seglcd/seglcd0/"
            "segment; printf waiting; sleep 9999")
        self.assertEqual(output, b"waiting")
        self.assertIn("stopped after 5 s", errors)
        self.assertIn(">S9 COM2<", (self.folder / "end.svg").read_text())

    def test_no_emulator_outlives_the_tool(self):
        for number, status in (signal.SIGINT, 130), (signal.SIGKILL, -9):
            process = self.start(TOOL, self.panel, "--", "sh", "-c",
                                 "echo running; sleep 9999")
            self.line_with(process, "running")
            self.assertEqual(len(emulators_of(process)), 1)
            process.send_signal(number)
            self.assertEqual(process.wait(PATIENCE), status)
            self.until(lambda: emulators_of(process), [])

    def test_a_reader_that_leaves_ends_the_run(self):
        process = self.start(TOOL, self.panel, "--", "yes", "again")
        self.line_with(process, "again")
        process.stdout.close()
        self.assertEqual(process.wait(PATIENCE), 141)

    def test_a_shell_in_a_terminal(self):
        terminal = Terminal(self, TOOL, self.panel, cwd=self.folder)
        self.assertIn("press KEY_UP", terminal.until("guest:"))
        self.assertRegex(terminal.command(
            "echo 9 2 1 > /sys/class/seglcd/seglcd0/segment; panel"),
            "also lit: +S9 COM2")
        self.assertIn("no linux,keymap", terminal.command("press KEY_UP"))
        terminal.type("\x01x")
        self.assertEqual(terminal.process.wait(PATIENCE), 0)
        self.assertTrue(termios.tcgetattr(terminal.master)[3] & termios.ECHO)
