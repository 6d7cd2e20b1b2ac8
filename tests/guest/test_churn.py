# SPDX-License-Identifier: GPL-2.0-only
"""Unbinding and suspending, while everything is in use."""

import contextlib
import errno
import functools
import time

from tests.guest import crowd
from tests.guest.case import SEED, SOAK, Case, suspend
from tests.guest.files import Folder
from tests.guest.together import meanwhile

UNBINDS, SUSPENDS = (1000, 100) if SOAK else (8, 4)

CONSUMERS = """
    lamps { compatible = "gpio-leds"; led-0 { label = "lamp";
        gpios = <&lcd 0 0>; linux,default-trigger = "heartbeat"; }; };
    glow { compatible = "pwm-leds"; led-0 { label = "glow";
        pwms = <&lcd 3 6826667 0>; max-brightness = <255>; }; };"""
REBOUND = crowd.board(irq=True, vdd=5000000, beside=CONSUMERS)
SUSPENDED = {"by interrupt": crowd.board(irq=True), "polled": crowd.board()}


class Churn(Case):
    parallel = True

    def until_gone(self, user):
        try:
            user.act()
        except OSError as error:
            self.assertEqual(error.errno, errno.ENODEV)
            return False
        return True

    def test_unbind(self):
        panel = self.plug(REBOUND)
        panel.sim["logging"] = 0
        panel.press(7)
        # A line held from user space makes Linux 6.1 leak the whole GPIO chip.
        kinds = [kind for kind in crowd.USERS if kind is not crowd.GpioUser]
        leds = Folder("/sys/class/leds")
        drivers = Folder("/sys/bus/platform/drivers")

        for cycle in range(1, UNBINDS + 1):
            for name, driver in (("lamp", "leds-gpio"), ("glow", "leds_pwm")):
                with contextlib.suppress(OSError):
                    drivers[f"{driver}/bind"] = self.consumer(name)
                self.eventually(lambda: name in leds, True, 20)
            crowd.animate(panel)
            leds["glow/trigger"] = "timer"
            keys = panel.keys()
            users = [kind(panel, f"{SEED} {cycle}") for kind in kinds]
            with meanwhile(*(functools.partial(self.until_gone, user)
                             for user in users)):
                time.sleep(self.random.random() * 0.1)
                panel.unbind()
            self.assertState(panel, powered=0, breaches=0)

            panel.bind()
            with self.fails(errno.ENODEV):
                users[0].act()
            with self.fails(errno.ENODEV):
                keys.take(1)
            for user in users:
                user.close()
            self.assertState(panel, lit=1)
            self.messages()
            if not cycle % 100:
                print(f"progress: {cycle} unbinds", flush=True)

    @staticmethod
    def consumer(name):
        node = {"lamp": "lamps"}.get(name, name)
        return f"benches:{REBOUND.name}:{node}"

    def test_suspend(self):
        def check(panel, _):
            panel.sim["logging"] = 0
            crowd.animate(panel)
            keys = panel.keys()
            panel.press(7)
            self.assertEqual(keys.changes(20, 1), [7])
            users = [kind(panel, SEED) for kind in crowd.USERS]
            for _ in range(SUSPENDS // len(SUSPENDED)):
                for user in users:
                    user.act()
                with meanwhile(*(user.act for user in users)):
                    suspend(self.random.randint(1, 30))
                self.assertState(panel, "asleep", lit=0)
                for user in users:
                    self.eventually(user.seen, user.wanted, 20)
                self.assertEqual(keys.changes(20, 2), [-7, 7])
            for user in users:
                user.close()

        self.each(SUSPENDED, check)
