# SPDX-License-Identifier: GPL-2.0-only
"""Digits, colons and icons that blink."""

import errno
import functools
import re
import time

from tests.guest.boards import Board
from tests.guest.case import SOAK, Case
from tests.guest.files import read
from tests.guest.glass import Field, bar, leds
from tests.guest.test_modes import FOUR, Scrolling, glasses
from tests.guest.together import meanwhile

# All in one frame, so that each commit is one change of the glass.
OTHER = Field("digits-other", [7], range(10, 12))
ONE, TWO, BAR = (12, 1), (12, 2), [(13, 1), (13, 2), (13, 3)]
BOARD = Board(node=FOUR.node + OTHER.node + leds(
    bar("one", [ONE]), bar("two", [TWO]), bar("bar", BAR)))
FROM_PROBE = Board(node=leds(bar(
    "one", [ONE], 'linux,default-trigger = "timer"; led-pattern = <50 50>;')))
TIME = FOUR.showing(["1", "2:", "3", "4"])


def timer(led, on=None, off=None):
    led["trigger"] = "timer"
    if on is not None:
        led["delay_on"] = on
        led["delay_off"] = off


def context_switches():
    return int(re.search(r"^ctxt (\d+)", read("/proc/stat"), re.M)[1])


class Blink(Case):
    def watch(self, panel, seconds):
        panel.log()
        time.sleep(seconds)
        return glasses(panel)

    def assertBlinks(self, panel, lit, dark, half=0.5):
        seen = self.watch(panel, 4 * half)
        self.assertIn(len(seen), (3, 4))
        self.assertIn(seen, [([lit, dark] * 3)[first:][:len(seen)]
                             for first in (0, 1)])

    def assertSteady(self, panel, lit, seconds=0.3):
        # A brightness reaches the glass a little later. This waits for it.
        panel["hold_ms"] = 0
        self.assertEqual(panel.lit, lit)
        self.assertEqual(self.watch(panel, seconds), [])

    def test_digits_and_colon(self):
        panel = self.plug(BOARD)
        panel["digits/message"] = "12:34"
        for blink, dark in (("0-1", [" ", " :", "3", "4"]), (":", "1234")):
            panel["digits/blink"] = blink
            self.assertBlinks(panel, TIME, FOUR.showing(dark))
        self.eventually(lambda: panel.lit, FOUR.showing("1234"))
        panel["digits/blink"] = ""
        self.assertSteady(panel, TIME, 1.1)

    def test_all_at_one_rate_is_in_step(self):
        panel = self.plug(BOARD)
        panel["digits/message"] = "12:34"
        panel["digits-other/message"] = "7"
        timer(panel.icon("two"), 70, 30)
        for name, value in (("device/leds/one/trigger", "timer"),
                            ("digits/blink", "3,:"),
                            ("device/leds/two/delay_on", 500),
                            ("device/leds/two/delay_off", 500),
                            ("digits-other/blink", "0"),
                            ("digits/message", "12:34")):
            time.sleep(0.17)
            panel[name] = value
        self.assertBlinks(panel, TIME | OTHER.showing("7") | {ONE, TWO},
                          FOUR.showing("123"))

    def test_two_rates(self):
        panel = self.plug(BOARD)
        timer(panel.icon("one"), 100, 100)
        timer(panel.icon("two"), 8, 400)
        seen = self.watch(panel, 2.1)
        for icon, flashes in ((ONE, 10), (TWO, 5)):
            self.assertAlmostEqual(
                sum(icon in after - before
                    for before, after in zip(seen, seen[1:])), flashes,
                delta=1)

    def test_a_scrolling_text_blinks(self):
        panel = self.plug(BOARD)
        panel["digits/scroll_step_ms"] = 90
        panel["digits/blink"] = "0"
        panel["digits/message"] = "88888"
        self.assertBlinks(panel, FOUR.showing("8888"), FOUR.showing(" 888"))

    def test_the_timer_triggers_files(self):
        panel = self.plug(BOARD)
        led = panel.icon("one")
        timer(led)
        self.assertEqual((led["delay_on"], led["delay_off"]), ("500", "500"))
        for brightness in ("1", "0", "1"):
            self.eventually(lambda: (led["brightness"], len(panel.lit)),
                            (brightness, int(brightness)))

        for on, off, lit in ((50, 0, {ONE}), (0, 50, set())):
            led["delay_off"] = 50
            led["delay_on"] = on
            led["delay_off"] = off
            self.assertSteady(panel, lit)
            self.assertEqual(led["brightness"], str(len(lit)))
        led["delay_on"] = 50
        self.assertBlinks(panel, {ONE}, set(), 0.05)

    def test_ways_to_stop(self):
        panel = self.plug(BOARD)
        led = panel.icon("one")
        for writes, lit in (([("brightness", 0)], set()),
                            ([("trigger", "none")], set()),
                            ([("trigger", "none"), ("brightness", 1)], {ONE})):
            timer(led, 50, 50)
            for name, value in writes:
                led[name] = value
            self.assertSteady(panel, lit)
            self.assertEqual(led["brightness"], str(len(lit)))

    def test_a_bar_blinks_at_its_level(self):
        panel = self.plug(BOARD)
        led = panel.icon("bar")
        led["brightness"] = 2
        timer(led, 100, 100)
        self.assertBlinks(panel, set(BAR[:2]), set(), 0.1)
        led["brightness"] = 1
        panel["hold_ms"] = 0
        self.assertBlinks(panel, set(BAR[:1]), set(), 0.1)

    def test_from_the_device_tree(self):
        self.assertBlinks(self.plug(FROM_PROBE), {ONE}, set(), 0.05)

    def test_nothing_wakes_while_the_display_is_off(self):
        def wakes():
            before = context_switches()
            time.sleep(1)
            return context_switches() - before

        panel = self.plug(BOARD)
        panel["digits/scroll_step_ms"] = 4
        panel["digits/message"] = "88888"
        timer(panel.icon("one"), 4, 4)
        self.assertGreater(wakes(), 150)
        panel["enable"] = 0
        self.assertLess(wakes(), 75)
        panel["digits/message"] = ""
        timer(panel.icon("one"), 100, 100)
        panel["enable"] = 1
        self.assertEqual(panel.lit, {ONE})
        self.assertBlinks(panel, {ONE}, set(), 0.1)


class Unbinding(Case):
    parallel = True
    WRITES = {
        "enable": (0, 1, 1), "digits/message": ("12:34", "888888", ""),
        "digits/blink": ("0-3", ":", ""), "digits/overflow": ("once", "pause"),
        "device/leds/one/trigger": ("timer", "timer", "heartbeat", "none"),
        "device/leds/bar/delay_on": (0, 4, 8),
        "device/leds/bar/brightness": (1, 3)}

    def until_gone(self, action):
        try:
            action()
        except OSError as error:
            self.assertIn(error.errno,
                          (errno.ENODEV, errno.ENOENT, errno.EBUSY))
            return False
        return True

    def test_while_everything_moves(self):
        def write(name):
            sysfs[name] = self.random.choice(self.WRITES[name])
            time.sleep(0.01)

        def wait():
            scrolling.read()
            self.assertTrue(scrolling.changes(60000))

        panel = self.plug(BOARD)
        panel.sim["logging"] = 0
        for _ in range(30 if SOAK else 3):
            sysfs, scrolling = panel.sysfs, Scrolling(panel)
            sysfs["digits/scroll_step_ms"] = 4
            for name in ("two", "bar"):
                timer(panel.icon(name), 4, 4)
            actions = [functools.partial(write, name) for name in self.WRITES]
            with meanwhile(*(functools.partial(self.until_gone, action)
                             for action in (wait, *actions))):
                time.sleep(0.1 + self.random.random() * 0.2)
                panel.unbind()
            panel.bind()
            self.assertEqual(panel.lit, set())
