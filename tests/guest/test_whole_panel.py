# SPDX-License-Identifier: GPL-2.0-only
"""hold_ms, lamp_test, status and face; and two chips behind one pane."""

import contextlib
import errno
import functools
import os
import select
import socket
import time
from pathlib import Path

from tests.guest.boards import Board, outputs
from tests.guest.case import SOAK, Case, suspend
from tests.guest.chips import lit_in
from tests.guest.files import Descriptor, write
from tests.guest.glass import Field, bar, leds, with_properties
from tests.guest.test_blink import timer
from tests.guest.test_modes import glasses
from tests.guest.test_odd_glass import ODD
from tests.guest.together import meanwhile

NETLINK_KOBJECT_UEVENT = 15
HOTPLUG = "/sys/kernel/uevent_helper"

# All in one frame, so that each commit is one change of the glass.
TEXT = Field("digits", [7] * 3, range(3, 10), colon_after=0)
ICONS = {f"icon{index}": (10 + index // 4, 1 + index % 4)
         for index in range(8)}
ICON, RAW = ICONS["icon0"], (13, 1)
GLASS = TEXT.node + leds(*(bar(name, [at]) for name, at in ICONS.items()))
BOARD = Board(node=outputs(2) + GLASS)
EVERY = {(pin, com) for pin in range(3, 70) for com in range(1, 5)}
PANE = Board("bu97520 bu97520", with_properties(
    TEXT.node, 'rohm,message = "888";') + leds(bar("icon", [ICON])))


def drawn(panel):
    return lit_in(bytes.fromhex(panel["segments"]))


class Hold(Case):
    def test_all_that_is_drawn_is_one_update(self):
        panel = self.plug(BOARD)
        panel["digits/message"] = "1"
        panel["hold_ms"] = 10000
        panel.log()
        panel["segments"] = "00" * 13 + "01"
        panel["segment"] = "13 1 1"
        with panel.open() as file:
            os.pwrite(file.fileno(), b"\x02", 14)
            panel["digits/message"] = "2.5"
            for name in ICONS:
                panel.icon(name)["brightness"] = 1
            wanted = {RAW, (14, 1), (15, 2), *ICONS.values(),
                      *TEXT.showing(["2.", "5"])}
            self.assertEqual(lit_in(file.read()), wanted)
        self.assertEqual(drawn(panel), wanted)
        time.sleep(0.05)
        self.assertEqual(panel.log("frame"), [])
        panel["hold_ms"] = 0
        self.assertEqual(glasses(panel), [wanted])
        self.assertEqual(panel["hold_ms"], "0")

    def test_an_icon_falls_on_the_right_side_of_a_hold(self):
        panel = self.plug(BOARD)
        # At this priority no work gets to run between two writes.
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
        self.addCleanup(os.sched_setscheduler, 0, os.SCHED_OTHER,
                        os.sched_param(0))
        panel.icon("icon0")["brightness"] = 1
        panel["hold_ms"] = 10000
        self.assertEqual(panel.lit, {ICON})
        panel.icon("icon0")["brightness"] = 0
        panel.icon("icon1")["brightness"] = 1
        panel.log()
        panel["hold_ms"] = 0
        self.assertEqual(glasses(panel), [{ICONS["icon1"]}])

    def test_it_ends_by_itself_and_on_time(self):
        panel = self.plug(BOARD)
        panel["hold_ms"] = 100
        panel["digits/message"] = "7"
        panel["hold_ms"] = 600
        end = time.monotonic() + 0.6
        time.sleep(0.3)
        self.assertAlmostEqual(int(panel["hold_ms"]), 300, delta=10)
        time.sleep(end - 0.01 - time.monotonic())
        self.assertEqual(panel.lit, set())
        time.sleep(end + 0.003 - time.monotonic())
        self.assertEqual(panel.lit, TEXT.showing("7"))
        self.assertEqual(panel["hold_ms"], "0")

    def test_it_covers_scrolling_and_blinking(self):
        panel = self.plug(BOARD)
        panel["digits/scroll_step_ms"] = 10
        panel["digits/message"] = "12345"
        timer(panel.icon("icon0"), 10, 10)
        panel.icon("icon1")["trigger"] = "heartbeat"
        panel["hold_ms"] = 10000
        panel.log()
        self.eventually(functools.partial(
            lambda first: drawn(panel) != first, drawn(panel)), True)
        time.sleep(0.1)
        self.assertEqual(panel.log("frame"), [])

    def test_what_is_never_held(self):
        panel = self.plug(BOARD)
        held = TEXT.showing("1")
        panel["digits/message"] = "1"
        panel["hold_ms"] = 10000
        panel["digits/message"] = "2"
        for name, value, lit in (("enable", 0, set()), ("enable", 1, held),
                                 ("lamp_test", 1, EVERY),
                                 ("lamp_test", 0, held)):
            panel[name] = value
            self.assertEqual(panel.lit, lit, name)
        with contextlib.closing(panel.lines({0: 1})):
            self.assertEqual((panel.outputs[0], panel.lit), ("high", held))
        panel.log()
        panel["refresh_ms"] = 20
        time.sleep(0.05)
        self.assertGreaterEqual(len(panel.frames()), 4)
        self.assertEqual(panel.lit, held)

    def test_bad_values_change_nothing(self):
        panel = self.plug(BOARD)
        panel["hold_ms"] = 5000
        panel["digits/message"] = "1"
        for name, bad in (("hold_ms", "10001"), ("lamp_test", "2")):
            for value in (bad, "", "-1", "on", "0 0", "0.5", "4294967296"):
                with self.fails(errno.EINVAL):
                    panel[name] = value
        self.assertIn(int(panel["hold_ms"]), range(4000, 5001))
        self.assertEqual((panel["lamp_test"], panel.lit), ("0", set()))

    def test_the_end_gets_the_bus_error(self):
        panel = self.plug(BOARD)
        panel.bus["fail"] = "0 -1"
        panel["hold_ms"] = 10000
        panel["digits/message"] = "4"
        with self.fails(errno.EIO):
            panel["hold_ms"] = 0
        self.assertEqual(panel["hold_ms"], "0")
        panel["hold_ms"] = 10000
        panel["digits/message"] = "5"
        panel.bus["fail"] = "0 0"
        self.eventually(lambda: panel.lit, TEXT.showing("4"))
        panel["hold_ms"] = 0
        self.assertEqual(panel.lit, TEXT.showing("5"))

    def test_suspend_ends_it(self):
        panel = self.plug(BOARD)
        panel["hold_ms"] = 10000
        panel["digits/message"] = "4"
        suspend()
        self.assertEqual((panel["hold_ms"], panel.lit),
                         ("0", TEXT.showing("4")))


class LampTest(Case):
    def test_nothing_shows_through_it(self):
        panel = self.plug(BOARD)
        timer(panel.icon("icon0"), 10, 10)
        panel.log()
        panel["lamp_test"] = 1
        self.assertEqual((panel["lamp_test"], panel.lit), ("1", EVERY))
        self.assertEqual(panel.log("output"), [])
        time.sleep(0.05)
        panel.icon("icon0")["brightness"] = 0
        panel["digits/message"] = "3"
        self.assertEqual(drawn(panel), TEXT.showing("3"))
        self.assertEqual(panel.log("frame"), [])
        panel["enable"] = 0
        self.assertEqual(panel.lit, set())
        panel["enable"] = 1
        self.assertEqual(panel.lit, EVERY)
        panel["lamp_test"] = 0
        self.assertEqual(panel.lit, TEXT.showing("3"))

    def test_through_bus_errors_suspend_and_unbind(self):
        panel = self.plug(BOARD)
        panel.bus["fail"] = "0 -1"
        with self.fails(errno.EIO):
            panel["lamp_test"] = 1
        panel.bus["fail"] = "0 0"
        self.eventually(lambda: panel.lit, EVERY)
        suspend()
        self.assertEqual((panel["lamp_test"], panel.lit), ("1", EVERY))

        panel["hold_ms"] = 100
        panel.unbind()
        panel.log()
        time.sleep(0.15)
        self.assertEqual((panel.log("frame"), panel.lit), ([], set()))
        panel.bind()
        self.assertEqual((panel["lamp_test"], panel["hold_ms"], panel.lit),
                         ("0", "0", set()))


class StatusFile(Descriptor):
    def __init__(self, panel):
        super().__init__(f"{panel.sysfs.path}/status", os.O_RDONLY)
        self.poll = select.poll()
        self.poll.register(self.fd, select.POLLPRI)
        self.read()

    def read(self):
        return os.pread(self.fd, 32, 0).decode().strip()

    def next(self, ms):
        """Return the new status, or None if poll() does not wake."""
        return self.read() if self.poll.poll(ms) else None


class Status(Case):
    def listen_with_helper(self):
        log, helper = Path("/tmp/uevents"), Path("/tmp/hotplug")
        log.write_text("")
        helper.write_text(
            f'#!/bin/sh\n[ "$SUBSYSTEM $ACTION" = "seglcd change" ] &&\n'
            f'echo "$STATUS" >> {log}\n')
        helper.chmod(0o755)
        write(HOTPLUG, helper)
        self.addCleanup(write, HOTPLUG, "")
        return lambda: log.read_text().split()

    def listen(self):
        """Return a function that lists the STATUS of each uevent so far."""
        def heard():
            while select.select([listener], [], [], 0)[0]:
                words = listener.recv(4096).decode().split("\0")
                if {"SUBSYSTEM=seglcd", "ACTION=change"} <= set(words):
                    found.extend(word.removeprefix("STATUS=") for word in words
                                 if word.startswith("STATUS="))
            return found

        # The debug kernels have no sockets, and Debian's have no helper.
        if os.path.exists(HOTPLUG):
            return self.listen_with_helper()

        found, listener = [], self.enterContext(socket.socket(
            socket.AF_NETLINK, socket.SOCK_DGRAM, NETLINK_KOBJECT_UEVENT))
        listener.bind((0, 1))
        return heard

    def test_a_change_wakes_poll_and_sends_a_uevent(self):
        panel = self.plug(BOARD)
        status, uevents = StatusFile(panel), self.listen()
        panel["digits/message"] = "1"
        suspend()
        self.assertEqual((status.next(0), status.read()), (None, "ok"))

        panel.bus["fail"] = "0 -1"
        panel.icon("icon0")["brightness"] = 1
        self.assertEqual(status.next(2000), "bus-error")
        self.eventually(uevents, ["bus-error"])
        self.assertIsNone(status.next(100))
        panel.bus["fail"] = "0 0"
        self.assertEqual(status.next(2000), "ok")
        self.eventually(uevents, ["bus-error", "ok"])

    def test_unbinding_wakes_poll(self):
        def wait():
            with self.fails(errno.ENODEV):
                status.next(5000)
            return False

        panel = self.plug(BOARD)
        status = StatusFile(panel)
        with meanwhile(wait):
            time.sleep(0.05)
            panel.unbind()
            start = time.monotonic()
        self.assertLess(time.monotonic() - start, 1)


class Face(Case):
    def test_shapes(self):
        panel = self.plug(ODD)
        self.assertEqual([panel[f"digits{name}/face"]
                          for name in ("", "-tens", "-wide")],
                         ["-18.:", "1", "8.8."])
        panel["digits/map_seg7"] = bytes(128)
        self.assertEqual(panel["digits/face"], "-18.:")
        self.assertEqual(os.stat(f"{panel.sysfs.path}/digits/face").st_mode
                         & 0o777, 0o444)


class OnePane(Case):
    def assertInStep(self, panels, seconds, step):
        """They may differ for one look, while the second chip is written."""
        looks = []
        for _ in range(round(seconds / step)):
            looks.append([panel.glass for panel in panels])
            time.sleep(step)
        apart = "".join("x" if a != b else "." for a, b in looks)
        self.assertNotIn("xx", apart)
        self.assertEqual(len({a for a, _ in looks}), 2)

    def test_fields_blink_in_step(self):
        first, second = self.plug_all(PANE)
        first["digits/blink"] = "0"
        time.sleep(0.3)
        second["digits/blink"] = "0"
        self.assertInStep((first, second), 1.1, 0.01)
        first["enable"] = 0
        time.sleep(0.2)
        first["enable"] = 1
        self.assertInStep((first, second), 0.8, 0.01)

    def test_icons_blink_in_step_and_outlast_the_other_chip(self):
        panels = self.plug_all(PANE)
        icons = [panel.icon((panel.device / "leds").only())
                 for panel in panels]
        for icon in icons:
            timer(icon, 60, 100)
            time.sleep(0.03)
        suspend()
        self.assertInStep(panels, 0.4, 0.01)
        panels[0].unbind()
        for brightness in "010":
            self.eventually(lambda: icons[1]["brightness"], brightness)


class SeveralWriters(Case):
    parallel = True

    def test_no_picture_is_half_an_update(self):
        def update():
            on = self.random.randrange(2)
            panel["hold_ms"] = 10000
            for name in ICONS:
                panel.icon(name)["brightness"] = on
            panel["digits/message"] = "888" * on
            panel["hold_ms"] = 0
            seen.extend(lit - {RAW} for lit in glasses(panel))

        def scribble():
            panel["segment"] = f"13 1 {self.random.randrange(2)}"
            time.sleep(0.001)

        panel, seen = self.plug(BOARD), []
        panel.log()
        with meanwhile(scribble):
            for _ in range(300 if SOAK else 30):
                update()
        self.assertEqual({*map(frozenset, seen)}, {frozenset(), frozenset(
            {*ICONS.values(), *TEXT.showing("888")})})

    def test_through_bus_errors_and_unbinding(self):
        def use(name, *values):
            try:
                if values:
                    sysfs[name] = self.random.choice(values)
                sysfs[name]
            except OSError as error:
                self.assertIn(error.errno, (errno.EIO, errno.ENODEV,
                                            errno.ENOENT, errno.EBUSY))
            time.sleep(0.002)

        panel = self.plug(BOARD)
        panel.sim["logging"] = 0
        for _ in range(20 if SOAK else 2):
            sysfs = panel.sysfs
            with meanwhile(*(functools.partial(use, *words) for words in (
                    ("hold_ms", 0, 1, 5), ("hold_ms", 0, 10000),
                    ("lamp_test", 0, 1), ("status",), ("digits/face",),
                    ("device/leds/icon0/brightness", 0, 1)))):
                for fail in ("0 -1", "0 0"):
                    time.sleep(0.08)
                    panel.bus["fail"] = fail
                time.sleep(self.random.random() * 0.1)
                panel.unbind()
            panel.bind()
            panel["digits/message"] = "1"
            self.assertEqual((panel["status"], panel.lit),
                             ("ok", TEXT.showing("1")))
