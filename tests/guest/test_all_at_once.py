# SPDX-License-Identifier: GPL-2.0-only
"""Every interface in use, through suspends, bus errors, dips and rebinds."""

import contextlib
import errno
import functools
import time

from tests.guest import crowd
from tests.guest.case import (SEED, SOAK, Case, run, suspend,
                              unloads_the_module)
from tests.guest.devices import Pwm
from tests.guest.together import meanwhile

CYCLES = 4 if SOAK else 1

# On COM4, which the crowd leaves free on these pins.
LAMPS = [(pin, 4, f'label = "lamp{pin}";') for pin in range(6, 12)]
BOARDS = {irq: crowd.board(more_icons=LAMPS, irq=irq, vdd=5000000)
          for irq in ((True, False) if SOAK else (True,))}


class Triggers(crowd.User):
    # What to write to set each going.
    SETTINGS = {
        "timer": {"delay_on": 20, "delay_off": 30},
        "heartbeat": {},
        "oneshot": {"delay_on": 10, "delay_off": 10, "shot": 1},
        "transient": {"duration": 30, "state": 1, "activate": 1},
        "none": {"brightness": 1},
    }

    def start(self):
        self.lamps = [self.panel.icon(f"lamp{pin}") for pin, *_ in LAMPS]
        for lamp, trigger in zip(self.lamps, self.SETTINGS):
            self.give(lamp, trigger)

    def give(self, lamp, trigger):
        lamp["trigger"] = trigger
        for name, value in self.SETTINGS[trigger].items():
            lamp[name] = value

    def act(self):
        self.give(self.random.choice(self.lamps),
                  self.random.choice(list(self.SETTINGS)))


class Ticker(crowd.User):
    WRITES = {"message": ("AKNTZ", "2", "A.K.N.", ""), "blink": (0, "0-1", ""),
              "align": ("left", "right"), "scroll_step_ms": (0, 10, 50)}

    def start(self):
        self.folder = self.panel.sysfs / "digits-ticker"

    def act(self):
        name = self.random.choice(list(self.WRITES))
        self.folder[name] = self.random.choice(self.WRITES[name])


class Exporter(crowd.User):
    def start(self):
        self.chip = self.panel.pwmchip

    def act(self):
        with contextlib.closing(Pwm(self.chip, 3)) as channel:
            channel.run(crowd.PERIOD, self.random.randrange(crowd.PERIOD))


class Holder(crowd.User):
    """Half of its holds are left to run out."""

    def start(self):
        self.write = self.hold(self.panel.sysfs, "hold_ms")

    def act(self):
        self.write(self.random.randint(1, 100))
        time.sleep(0.03)
        if self.random.randrange(2):
            self.write(0)


class LampTester(crowd.User):
    def start(self):
        self.write = self.hold(self.panel.sysfs, "lamp_test")

    def act(self):
        try:
            self.write(1)
        finally:
            self.write(0)


class Typist(crowd.User):
    """Trouble may lose a press, but must not invent one or leave one down."""

    KEYS = 3, 7, 26

    def start(self):
        self.keys, self.down, self.wanted = self.panel.keys(), set(), set()
        self.files.append(self.keys)

    def act(self):
        self.wanted = set(self.random.sample(self.KEYS,
                                             self.random.randrange(2)))
        self.panel.press(*self.wanted)
        time.sleep(0.05)
        self.seen()

    def seen(self):
        for key in self.keys.take(0):
            assert key.code in self.KEYS, f"nobody pressed {key}"
            (self.down.add if key.value else self.down.discard)(key.code)
        return self.down


class AllAtOnce(Case):
    parallel = True

    @contextlib.contextmanager
    def busy(self, users, *errors):
        """Have the users at work. They may meet only these errors."""
        # If all ran flat out, the trouble would hardly get a turn.
        eager = self.random.sample(users, 2)

        def act(user):
            try:
                user.act()
            except OSError as error:
                if error.errno not in errors:
                    raise
                time.sleep(0.005)
            if user not in eager:
                time.sleep(0.02)

        with meanwhile(*(functools.partial(act, user) for user in users)):
            self.pause()
            yield

    def pause(self):
        time.sleep(self.random.uniform(0.01, 0.1))

    def sleep(self, panel):
        suspend(self.random.randint(1, 30))
        self.assertState(panel, "asleep", lit=0)

    def dip(self, panel):
        resets = panel.count("resets")
        panel.sim["dip"] = self.random.randrange(700)
        self.eventually(lambda: panel.count("resets") > resets, True, 20)

    def glitch(self, panel):
        failed = panel.bus["failed"]
        where = self.random.choice(("before", "middle", "after"))
        panel.bus["fail"] = f"0 {self.random.choice((1, 3, -1))} {where}"
        self.eventually(lambda: panel.bus["failed"] != failed, True, 20)
        self.pause()
        panel.bus["fail"] = "0 0"

    def check(self, panel, users):
        """With no more writes, the chip comes to what each wrote last."""
        for user in users:
            if isinstance(user, crowd.PwmUser):
                # A setting that failed is not kept, so this one must repeat.
                self.eventually(functools.partial(self.succeeds, user.act),
                                True, 20)
            if hasattr(user, "seen"):
                self.eventually(user.seen, user.wanted, 20)
        self.eventually(lambda: panel["status"], "ok", 20)

    def succeeds(self, function):
        try:
            function()
        except OSError as error:
            self.assertEqual(error.errno, errno.EIO)
            return False
        return True

    def cycle(self, panel, seed):
        crowd.animate(panel)
        users = [kind(panel, seed) for kind in (
            *crowd.users(panel), Triggers, Ticker, Exporter, Typist, Holder,
            LampTester)]
        for user in users:
            user.act()

        troubles = [self.sleep, self.dip, self.glitch]
        for trouble in self.random.sample(troubles, len(troubles)):
            with self.busy(users, *[errno.EIO] * (trouble == self.glitch)):
                trouble(panel)
            self.check(panel, users)

        # A line that is held while its chip goes pins the module on Linux 6.1.
        [lines] = (user for user in users if isinstance(user, crowd.GpioUser))
        users.remove(lines)
        lines.close()
        # The unbind comes while the driver is still recovering.
        with self.busy(users, errno.EIO, errno.ENODEV, errno.ENOENT,
                       errno.EBUSY):
            self.random.choice(troubles)(panel)
            panel.unbind()
        self.assertState(panel, powered=0)
        self.assertEqual(panel.sim["breaches"], "")

        panel.bind()
        for user in users:
            user.close()
        self.messages()

    @unloads_the_module
    def test_and_then_the_module_unloads(self):
        def check(panel, irq):
            panel.sim["logging"] = 0
            for cycle in range(CYCLES):
                panel.bus["sleepy"] = self.random.randrange(2)
                self.cycle(panel, f"{SEED} {irq} {cycle}")

        self.each(BOARDS, check)
        run("rmmod", "bu9xlcd")
        run("modprobe", "bu9xlcd")
