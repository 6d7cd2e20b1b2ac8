# SPDX-License-Identifier: GPL-2.0-only
"""One run of seglcd-sim, and the mistakes that it finds before it boots.

tests/virtual has the slow tests.
"""

import struct

from tests.virtual.tool import Project

OVERLAY = "/dts-v1/;\n/plugin/;\n"
# The start of a program for x86-64, as the ELF specification has it.
X86_64 = b"\x7fELF\2\1\1" + bytes(9) + struct.pack("<2H", 3, 62)


class Run(Project):
    def test_with_no_command_the_shell_reads_its_input(self):
        output, _ = self.sim(self.write("panel.dtsi", ""), status=3, stdin=b"""
            echo 9 2 1 > /sys/class/seglcd/seglcd0/segment
            panel --text; printf end; exit 3""")
        self.assertEqual(output, b"S9 COM2\nend")


class Mistakes(Project):
    def refused(self, pattern, *words, status=125):
        output, errors = self.sim(*words, status=status)
        self.assertEqual(output, b"")
        self.assertRegex(errors, pattern)
        self.assertNotIn("Traceback", errors)

    def test_errors_have_the_users_file_and_line(self):
        self.write("inner.dtsi", "\n\nlabel = oops;\n")
        for name, text, pattern in (
                ("a.dtsi", "&bu9xlcd {\n\tlabel = oops;\n};", r"a\.dtsi:2\."),
                ("b.dtso", OVERLAY + '&bu9xlcd {\n#include "inner.dtsi"\n};',
                 r"inner\.dtsi:3\."),
                ("c.dtsi", '&bu9xlcd {\n/include/ "inner.dtsi"\n};',
                 r"inner\.dtsi:3\."),
                ("d.dtsi", '\n#include "lost.h"\n', r"d\.dtsi:2:.*lost\.h")):
            self.refused(pattern, self.write(name, text))

    def test_files_that_are_no_panel(self):
        for text, pattern in (
                ("/* glass2dts */\ndigits {\n};", "bare nodes"),
                (OVERLAY + "&bu9xlcd { enable-gpios = <&gpio 4 0>; };",
                 "panel.dtso refers to &gpio"),
                (OVERLAY + "&{/soc/spi} { a; };", "panel.dtso does not apply"),
                (OVERLAY + '/ { light { compatible = "pwm-backlight"; }; };',
                 "light in the overlay's own root"),
                ('&bu9xlcd { compatible = "rohm,bu97530"; };',
                 'no chip has the compatible "rohm,bu97530"'),
                ('&bu9xlcd { compatible = "onnn,lc75823"; };',
                 '--part is bu97510, but the panel says "onnn,lc75823"')):
            self.refused(pattern, "--part", "bu97510",
                         self.write("panel.dtso", text))

    def test_a_program_for_the_host(self):
        panel = self.write("panel.dtsi", "")
        self.write("build/notes", "")
        (self.folder / "build/app").write_bytes(X86_64)
        for file, command in ("build/app", "./app"), ("build", "./build/app"):
            self.refused("build/app is built for x86-64, but the guest is "
                         "arm64", "--file", file, panel, "--", command)

    def test_options(self):
        panel = self.write("panel.dtsi", "")
        self.refused("lost: no such file", "--file", "lost", panel)
        self.refused("also named", "--file", panel, "--file", panel, panel)
        for pattern, *words in (
                ("goes after --", panel, "./app"),
                ("lost.dtso: no such file", "--serve", "lost.dtso"),
                ("0 to 65535", "--serve", "65536", panel),
                ("0 or more", "--timeout=-1", panel),
                ("no package's name", "--package=-o", panel),
                ("cannot write", "--picture", "lost/end.svg", panel)):
            self.refused(pattern, *words, status=2)
