# SPDX-License-Identifier: GPL-2.0-only
"""Unbinding and suspending, while everything is in use."""

import errno
import functools
import time

from tests.guest import crowd
from tests.guest.case import SEED, SOAK, Case, suspend
from tests.guest.chips import CHIPS, SANYO
from tests.guest.files import Folder
from tests.guest.together import meanwhile

UNBINDS, SUSPENDS = (30, 20) if SOAK else (6, 4)

# It uses a GPIO line and a PWM channel, and the core unbinds it before us.
BACKLIGHT = """backlight { compatible = "pwm-backlight";
    pwms = <&lcd 3 6826667 0>; enable-gpios = <&lcd 4 0>;
    power-supply = <&$_rail>; };
    $_rail: rail { compatible = "regulator-fixed"; regulator-name = "r"; };"""
REBOUND = crowd.board(irq=True, vdd=5000000, beside=BACKLIGHT)
SUSPENDED = {"by interrupt": crowd.board(irq=True), "polled": crowd.board()}
# These get a tenth of the unbinds and suspends.
SANYOS = {part: crowd.board(part=part, irq=bool(CHIPS[part].rows), vdd=5000000,
                            inhb=CHIPS[part].inhb)
          for part in (SANYO if SOAK else ["lc75854"])}


class Dimmer(crowd.User):
    LIGHTS = Folder("/sys/class/backlight")

    def start(self):
        self.write = self.hold(self.LIGHTS / self.LIGHTS.only(), "brightness")

    def act(self):
        self.write(self.random.choice((0, 100)))


class Churn(Case):
    parallel = True

    def until_gone(self, user, eager):
        if user not in eager:
            time.sleep(0.02)
        try:
            user.act()
        except OSError as error:
            going = {crowd.IconUser: errno.EBUSY, Dimmer: errno.ENXIO}
            self.assertIn(error.errno, (errno.ENODEV, going.get(type(user))))
            return False
        return True

    def unbind(self, panel, cycle, more=()):
        crowd.animate(panel)
        keys = panel.chip.rows and panel.keys()
        # Linux 6.1 never frees the numbers of a GPIO chip that is removed
        # under a program, and has only 512.
        users = [kind(panel, f"{SEED} {cycle}")
                 for kind in (*crowd.users(panel), *more)
                 if kind is not crowd.GpioUser or cycle % 25 == 2]
        # If all ran flat out, the unbind would hardly get a turn.
        eager = self.random.sample(users, 2)
        with meanwhile(*(functools.partial(self.until_gone, user, eager)
                         for user in users)):
            time.sleep(self.random.random() * 0.05)
            panel.unbind()
        self.assertState(panel, powered=0, breaches=0)

        panel.bind()
        with self.fails(errno.ENODEV):
            users[0].act()
        if keys:
            with self.fails(errno.ENODEV):
                keys.take(1)
        for user in users:
            user.close()
        self.assertState(panel, lit=1)
        self.messages()

    def suspend(self, panel, times):
        panel.sim["logging"] = 0
        crowd.animate(panel)
        keys = panel.chip.rows and panel.keys()
        if keys:
            panel.press(7)
            self.assertEqual(keys.changes(20, 1), [7])
        users = [kind(panel, SEED) for kind in crowd.users(panel)]
        for _ in range(times):
            for user in users:
                user.act()
            with meanwhile(*(user.act for user in users)):
                suspend(self.random.randint(1, 30))
            self.assertState(panel, "asleep", lit=0)
            for user in users:
                self.eventually(user.seen, user.wanted, 20)
            if keys:
                self.assertEqual(keys.changes(20, 2), [-7, 7])
        for user in users:
            user.close()

    def test_unbind(self):
        panel = self.plug(REBOUND)
        panel.sim["logging"] = 0
        panel.press(7)
        for cycle in range(1, UNBINDS + 1):
            Folder("/sys/bus/platform")["drivers_probe"] = \
                f"benches:{REBOUND.name}:backlight"
            self.eventually(lambda: len(Dimmer.LIGHTS.names()), 1, 20)
            self.unbind(panel, cycle, [Dimmer])

    def test_suspend(self):
        self.each(SUSPENDED, lambda panel, _: self.suspend(
            panel, SUSPENDS // len(SUSPENDED)))

    def test_sanyo(self):
        def check(panel, _):
            self.suspend(panel, max(SUSPENDS // 10, 1))
            for cycle in range(1, max(UNBINDS // 10, 1) + 1):
                self.unbind(panel, cycle)

        self.each(SANYOS, check)
