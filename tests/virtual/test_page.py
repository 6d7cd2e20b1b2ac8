# SPDX-License-Identifier: GPL-2.0-only
"""The page "Before the board exists", with its commands as they are printed.
"""

import base64
import os
import re
import signal
import socket
import subprocess
import textwrap
from pathlib import Path
from xml.etree import ElementTree

from tests.virtual.browser import Browser, request
from tests.virtual.tool import ENV, PATIENCE, TOOL, Project, emulators_of
from tools.vm import apt
from tools.vm.host import TOP

MANUAL = TOP / "Documentation/user"
BUILD, TEST, OUTPUT, SERVE = (
    textwrap.dedent(block).strip() + "\n" for block in re.findall(
        r"code-block:: \w+\n((?:\n|    .*\n)+)",
        (MANUAL / "virtual.rst").read_text()))
INSTALL, BUILD = BUILD.split("\n", 1)
ARROW_DOWN = "\ue015"


class Page(Project):
    def shell(self, text):
        """Return what runs the page's commands, in a new home folder."""
        # Not as printed, so that it asks for no password if all is there.
        apt.install(*(name for name in INSTALL.split("install -y")[1].split()
                      if apt.host_arch() != "arm64" or "gcc" not in name))
        return (["sh", "-ec", f'cd "$0"; {{ {BUILD} }} >&2\n{text}', TOP],
                {**ENV, "HOME": str(self.folder)})

    def browse(self, *command, env=ENV):
        self.process = self.start(*command, env=env)
        self.url = self.line_with(self.process, "http://").split()[-1]
        self.port = int(self.url.rstrip("/").rpartition(":")[2])
        self.browser = Browser(self)
        self.browser.open(self.url)

    def value(self, name):
        text = self.browser.evaluate("$('pre').textContent")
        return [*re.findall(rf"(?m)^{name} (.*)", text), None][0]

    def shows(self, name, value):
        self.until(lambda: self.value(name), value)

    def shade(self):
        return float(self.browser.evaluate(
            "getComputedStyle($('#shade')).opacity"))

    def screenshot(self, name):
        """BU9XLCD_SCREENSHOTS names a folder in which to keep these."""
        if folder := os.environ.get("BU9XLCD_SCREENSHOTS"):
            Path(folder, f"{name}.png").write_bytes(
                base64.b64decode(self.browser.call("/screenshot", "GET")))

    def test_from_the_sample_to_a_passing_test(self):
        command, env = self.shell(TEST)
        done = subprocess.run(command, env=env, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, timeout=PATIENCE)
        self.assertEqual((done.returncode, done.stdout), (0, OUTPUT),
                         done.stderr)

        picture = (self.folder / "climate/panel.svg").read_text()
        # 22.0 and 21.5 have 17 and 13 segments. The fan has its name and 4
        # steps, and "face" and "dual" are lit.
        self.assertEqual(len(ElementTree.fromstring(picture).findall(
            ".//*[@class='lit']")), 17 + 13 + 5 + 2)
        self.assertTrue(picture == (MANUAL / "climate.svg").read_text(),
                        "climate.svg is stale: follow the page, and copy its "
                        "panel.svg over it")

    def test_in_a_browser(self):
        command, env = self.shell(f"exec {SERVE}")
        self.browse(*command, env=env)
        browser = self.browser
        self.shows("digits-left", "21.5")

        lit = "document.querySelectorAll('#glass .lit').length"
        # 21.5 has 13 segments. The fan has its name and 3 steps, and "auto"
        # and "face" are lit.
        self.until(lambda: browser.evaluate(lit), 2 * 13 + 4 + 2)
        browser.mouse("[name=KEY_UP]", "pointerDown", "pointerUp")
        self.shows("digits-left", "22.0")
        # 22.0 has 17, and "dual" comes on.
        self.until(lambda: browser.evaluate(lit), 17 + 13 + 4 + 3)

        # Only a key that stays down repeats as far as HI.
        browser.mouse("[name=KEY_PAGEUP]", "pointerDown")
        self.shows("digits-right", "H1")
        self.screenshot("held")
        browser.mouse("h1", "pointerUp")
        self.assertEqual(browser.evaluate("$('[aria-pressed=true]')"), None)

        browser.keyboard(ARROW_DOWN, "keyDown")
        self.shows("digits-left", "L0")
        browser.keyboard(ARROW_DOWN, "keyUp")

        self.assertEqual(self.shade(), 0)
        browser.evaluate("$('[name=KEY_BRIGHTNESS_CYCLE]').focus()")
        for percent in "50%", "25%":
            shade = self.shade()
            browser.keyboard(" ", "keyDown", "keyUp")
            self.shows("backlight", percent)
            self.assertGreater(self.shade(), shade)
        self.screenshot("dimmed")
        self.assertEqual(browser.evaluate(
            "performance.getEntriesByType('resource').map(e => e.name)"
            f".filter(name => !name.startsWith('{self.url}'))"), [])

        self.assertEqual(len(emulators_of(self.process)), 1)
        os.killpg(self.process.pid, signal.SIGINT)
        self.assertEqual(self.process.wait(PATIENCE), 130)
        self.assertEqual(emulators_of(self.process), [])
        self.until(lambda: browser.evaluate("$('[role=status]').textContent"),
                   "The simulator has stopped.")

    def test_labels_stay_text_and_other_sites_are_refused(self):
        label = "</text></title><img src=x onerror=alert(1)>&amp;"
        self.write("panel.dtsi", f'''&bu9xlcd {{
            label = "{label}"; linux,keymap = <0x0500001c>;
            leds {{ #address-cells = <2>; #size-cells = <0>;
                led@1,1 {{ reg = <1 1>; label = "<b>&\\x1b"; }}; }}; }};''')
        self.browse(TOOL, "--serve", "0", "panel.dtsi", "--", "sh", "-c", """
            while sleep 0.1; do
                now=$(cat /sys/kernel/debug/bu9xsim/chip/keys)
                [ "$now" = "$before" ] || echo "keys $now"
                before=$now
            done""")
        browser = self.browser
        self.assertEqual(self.line_with(self.process, "keys"), "keys 00000000")
        self.until(lambda: browser.evaluate("$('.stopped')"), None)
        self.assertEqual(browser.evaluate(
            "[$('h1').textContent, $('svg title').textContent,"
            " $('.legend').textContent, $('img'), $('b')]"),
            [label, label, "<b>&\\x1b", None, None])

        for headers in ({"Origin": "http://other.example"}, {"Origin": "null"},
                        {"Origin": "http://127.0.0.1:1"},
                        {"Host": f"other.example:{self.port}"},
                        {"Sec-Fetch-Site": "cross-site"},
                        {"Sec-Fetch-Site": "same-site"}):
            for what in ("GET /", "GET /events", "POST /keys/0/down"):
                self.assertEqual(request(self.port, *what.split(),
                                         headers=headers)[0], 403, headers)
        for path in "/keys/1/down", "/keys/-1/down", "/keys/0/sideways":
            self.assertEqual(request(self.port, "POST", path)[0], 404)
        # The kernel lists a socket's address in the host's byte order.
        self.assertRegex(Path("/proc/net/tcp").read_text(), (
            f"{socket.htonl(0x7f000001):08X}:{self.port:04X} 0+:0+ 0A"))

        # KS6 with KI1 is KD26. A page that is left lets go of its keys.
        browser.mouse("[name=KEY_ENTER]", "pointerDown")
        self.assertEqual(self.line_with(self.process, "keys"), "keys 02000000")
        browser.open("about:blank")
        self.assertEqual(self.line_with(self.process, "keys"), "keys 00000000")
