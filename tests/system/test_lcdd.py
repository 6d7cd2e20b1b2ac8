# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd with our configuration, set up as the manual says."""

import re
import socket
import time

from tests.guest.boards import Board, keymap
from tests.guest.case import run
from tests.guest.glass import Field
from tests.system.case import Case, printed

FIELD = Field("digits", [7] * 8, range(10, 27), colon_after=2)
KEY_UP = 103
PANEL = Board(node=keymap((5, 0, KEY_UP)) + FIELD.node)
ADDRESS = ("127.0.0.1", 13666)


def listening():
    with socket.socket() as probe:
        return probe.connect_ex(ADDRESS) == 0


class LCDd(Case):
    def setUp(self):
        super().setUp()
        self.panel = self.plug(PANEL)
        self.addCleanup(run, "systemctl", "stop", "lcdproc")
        # The guest has lcdproc already, and what a clone installs.
        _, *commands = printed("system", "LCDproc")[0].splitlines()
        run("sh", "-ec", "\n".join(commands).replace("sudo ", "").replace(
            "/usr/share", "/usr/local/share"))
        self.eventually(listening, True, 20, 0.1)

    def shows(self, cells):
        self.eventually(lambda: self.panel.lit, FIELD.showing(cells), 20, 0.1)

    def test_a_client_draws_and_nothing_else_does(self):
        with socket.socket() as client:
            client.connect(ADDRESS)
            client.sendall(b"hello\n")
            self.assertIn(b" wid 8 hgt 1 ", client.recv(200))
            client.sendall(b"screen_add s\nwidget_add s w string\n"
                           b"widget_set s w 1 1 {-21.5 C}\n")
            self.shows(["-", "2", "1.", "5", " ", "C"])
            # No heartbeat, no screen of the server's, and no needless frame.
            self.panel.log()
            time.sleep(10)
            self.assertEqual(self.panel.frames(), [])
        self.shows("")

    def test_a_client_gets_the_keys(self):
        [link] = run("udevadm", "info", "-rqsymlink", self.panel.evdev).split()
        lines, count = re.subn(r"/dev/input/by-path/platform-.*-cs-0-event",
                               link, printed("system", "LCDproc")[1])
        self.assertEqual(count, 1)
        self.assertRegex(link, r"/by-path/platform-.*-cs-0-event$")
        with open("/etc/LCDd.conf", "a") as file:
            file.write(lines)
        run("systemctl", "restart", "lcdproc")
        self.eventually(listening, True, 20, 0.1)
        with socket.socket() as client, client.makefile() as answers:
            client.settimeout(10)
            client.connect(ADDRESS)
            client.sendall(b"hello\nclient_add_key -exclusively Up\n")
            answers.readline()
            self.assertEqual(answers.readline(), "success\n")
            self.panel.press(26)
            self.panel.press(delay_ms=100)
            self.assertEqual(answers.readline(), "key Up\n")

    def test_the_stock_clock_client(self):
        run("sed", "-i", "s/^Size=8x1/Size=8x2/", "/etc/LCDd.conf")
        run("systemctl", "restart", "lcdproc")
        self.eventually(listening, True, 20, 0.1)
        run("date", "-s", "2030-01-01 12:34:00")
        # Its MiniClock, with every other screen off.
        self.start("lcdproc", "-f", "-c", "/dev/null", "-s", ADDRESS[0], "N",
                   *(f"!{screen}" for screen in "ABCDGIKLMOPSTU"))
        self.shows([" ", "1", "2:", "3", "4"])

    def test_it_listens_on_the_loopback_only(self):
        self.assertEqual(
            [line.split()[3] for line in run("netstat", "-ltn").splitlines()
             if line.startswith("tcp")], ["127.0.0.1:13666"])
