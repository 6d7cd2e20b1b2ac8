# SPDX-License-Identifier: GPL-2.0-only
"""The udev rules: links by label, and what the group seglcd may write."""

import grp
import os
import shlex
import stat
import subprocess

from tests.guest.boards import Board, icons, keymap, outputs
from tests.guest.case import run
from tests.guest.glass import Field
from tests.system.case import Case, printed

LINKS = "/dev/seglcd/by-label"
NOBODY = 65534
FIELD = Field("digits", [7, 7], range(10, 14))
# A shell would make something of this name.
ODD = "it's low; `x`"
PANEL = Board(
    "bu91530",
    'label = "front";' + outputs(1) + keymap((4, 0, 30)) + FIELD.node
    + icons((20, 1, 'label = "bell";'), (20, 2, f'label = "{ODD}";')),
    beside="""lamps { compatible = "gpio-leds";
                      led { label = "lamp"; gpios = <&lcd 0 0>; }; };""")
LABELLED = {link: Board(node=f'label = "{label}";') for label, link in {
    "front panel/left 2": "front_panel_left_2",
    "../../null": ".._.._null",
    "Küche": "Küche",
}.items()}
NAMELESS = {"none": Board(), "dots": Board(node='label = "..";')}


def group():
    return grp.getgrnam("seglcd").gr_gid


def as_user(script, *groups):
    return subprocess.run(["sh", "-ec", script], user=NOBODY, group=NOBODY,
                          extra_groups=groups, capture_output=True, text=True)


def links():
    return os.listdir(LINKS) if os.path.exists(LINKS) else []


class Links(Case):
    def test_a_label_is_one_name(self):
        def check(panel, link):
            self.assertEqual(links(), [link])
            self.assertEqual(os.path.realpath(f"{LINKS}/{link}"),
                             f"/dev/{panel.name}")
            panel.unbind()
            run("udevadm", "settle")
            self.assertEqual(links(), [])

        self.each(LABELLED, check)

    def test_no_usable_label(self):
        def check(panel, _):
            self.assertEqual(
                run("udevadm", "info", "-qsymlink", panel.sysfs.path), "\n")
            self.assertEqual(os.stat(f"/dev/{panel.name}").st_gid, group())

        self.each(NAMELESS, check)

    def test_a_label_follows_its_display(self):
        other = LABELLED["Küche"]
        for boards in (PANEL, other), (other, PANEL):
            panels = {board: self.plug(board) for board in boards}
            run("sh", "-ec", printed("system", "Names that last")[1])
            self.assertEqual(panels[PANEL]["digits/message"], "42")
            self.assertIn(f"{panels[other].name}: bound",
                          run("seglcd", "-d", "Küche", "doctor"))
            self.unplug()


class Group(Case):
    def ways_to_draw(self, panel):
        bell = panel.icon("bell").path
        return (f"echo 0 > {panel.sysfs.path}/hold_ms",
                f"echo 0 > {panel.sysfs.path}/lamp_test",
                f"printf '\\1' | dd of={LINKS}/front bs=1 seek=29",
                f"echo 31 2 1 > {panel.sysfs.path}/segment",
                f"echo 42 > {panel.sysfs.path}/digits/message",
                f"echo 1 > {bell}/brightness",
                f"echo 1 > {shlex.quote(panel.icon(ODD).path)}/brightness")

    def test_members_draw(self):
        panel = self.plug(PANEL)
        for script in self.ways_to_draw(panel):
            self.assertEqual(as_user(script, group()).returncode, 0, script)
        self.eventually(lambda: panel.lit, {
            (30, 1), (31, 2), (20, 1), (20, 2), *FIELD.showing("42")})
        done = as_user("/usr/local/bin/seglcd test -t 0", group())
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_members_set_the_timer(self):
        bell = self.plug(PANEL).icon("bell")
        as_user(f"echo timer > {bell.path}/trigger", group())
        run("udevadm", "settle")
        as_user(f"echo 125 > {bell.path}/delay_on", group())
        self.assertEqual(bell["delay_on"], "125")

    def test_others_are_refused(self):
        panel = self.plug(PANEL)
        for groups in (), (0,):
            for script in *self.ways_to_draw(panel), f"cat {LINKS}/front":
                self.assertIn("Permission denied",
                              as_user(script, *groups).stderr, script)
        self.assertEqual(panel.lit, set())

    def test_nothing_else_is_opened_up(self):
        panel = self.plug(PANEL)
        self.assertIn("lamp", os.listdir("/sys/class/leds"))
        opened = set()
        for folder, _, names in os.walk(
                f"/sys/devices/platform/benches:{PANEL.name}"):
            for name in names:
                info = os.lstat(f"{folder}/{name}")
                if stat.S_ISREG(info.st_mode) and (
                        info.st_gid or info.st_mode & 0o022):
                    self.assertEqual((info.st_gid, info.st_mode & 0o022),
                                     (group(), 0o020), name)
                    opened.add(f"{os.path.basename(folder)}/{name}")
        self.assertEqual(opened, {
            *(f"{panel.name}/{name}" for name in (
                "enable", "hold_ms", "lamp_test", "segment", "segments")),
            *(f"digits/{name}" for name in (
                "message", "scroll_step_ms", "map_seg7", "align", "overflow",
                "blink")),
            *(f"{icon}/{name}" for icon in ("bell", ODD)
              for name in ("brightness", "trigger"))})
        self.assertEqual(
            run("find", "/dev", "-group", "seglcd"), f"/dev/{panel.name}\n")
        self.assertEqual(os.stat(f"/dev/{panel.name}").st_mode & 0o777, 0o660)

    def test_a_display_that_was_bound_before_the_install(self):
        rules = "/usr/local/lib/udev/rules.d/60-seglcd.rules"
        os.rename(rules, f"{rules}.off")
        try:
            run("udevadm", "control", "--reload")
            panel = self.plug(PANEL)
            self.assertEqual(links(), [])
        finally:
            os.rename(f"{rules}.off", rules)
        run("/usr/local/share/bu9xlcd/activate")
        run("udevadm", "settle")
        for script in self.ways_to_draw(panel):
            self.assertEqual(as_user(script, group()).returncode, 0, script)
