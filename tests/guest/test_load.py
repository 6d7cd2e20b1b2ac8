# SPDX-License-Identifier: GPL-2.0-only
"""Many users at once, on two CPUs, checked against what each one wrote."""

import functools
import os
import time

from tests.guest import crowd
from tests.guest.boards import Board, full_keymap
from tests.guest.case import SEED, SOAK, Case
from tests.guest.chips import CHIPS, SANYO, all_lit, masked
from tests.guest.panel import SPI_DEVICES, spi_device
from tests.guest.together import in_processes, meanwhile

OPERATIONS, PRESSES = (12000, 120) if SOAK else (800, 20)

# Each with what those numbers are divided by for it.
CROWDED = {(part, share): crowd.board(part=part, irq=bool(CHIPS[part].rows))
           for part, share in (("bu91530", 1), *(
               (part, 10) for part in (SANYO if SOAK else ["lc75853"])))}
NEIGHBOUR = """other@1 { compatible = "rohm,dh2228fv"; reg = <1>;
    spi-max-frequency = <1000000>; };"""
SHARED = {sce: Board(node=full_keymap("bu97520"), bus=NEIGHBOUR, sce=sce,
                     spi="ignores-cs-off;" * (sce == "own"), irq=True)
          for sce in ("cs", "own")}
TEN = Board(" ".join(CHIPS))


class Load(Case):
    parallel = True

    def typist(self, panel):
        """Return a function that presses one key, and checks its events.

        Mostly the next key takes over from the last, as silence is slow.
        """
        keys, held = panel.keys(), []
        choices = range(1, len(panel.chip.rows) * len(panel.chip.columns) + 1)

        def change(new):
            panel.press(*new)
            expected = sorted([-key for key in held] + new)
            self.assertEqual(sorted(keys.changes(20, len(expected))), expected)
            held[:] = new

        def press(last=False):
            change([self.random.choice([key for key in choices
                                        if key not in held])])
            if last or not self.random.randrange(8):
                change([])
            if last:
                self.assertEqual(keys.changes(0.3), [])

        return press

    def test_every_interface(self):
        self.each(CROWDED, lambda panel, key: self.crowd(
            panel, OPERATIONS // key[1], PRESSES // key[1]))

    def crowd(self, panel, operations, presses):
        panel.sim["logging"] = 0
        panel.sim["osc_khz"] = panel.chip.osc_khz[2]
        crowd.animate(panel)
        users = [kind(panel, SEED) for kind in crowd.users(panel)]

        def check(user):
            if getattr(user, "lags", False):
                self.eventually(user.seen, user.wanted, 20)
            else:
                self.assertEqual(user.seen(), user.wanted, user)

        def use(user):
            for _ in range(operations // len(users)):
                user.act()
                if not user.random.randrange(8 if SOAK else 2):
                    check(user)
            yield
            check(user)

        def type_():
            press = self.typist(panel)
            for _ in range(presses - 1):
                press()
            yield
            press(last=True)

        in_processes(*map(use, users), *[type_()] * bool(panel.chip.rows))
        for user in users:
            user.close()

    def test_whole_images_never_mix(self):
        panel = self.plug(SHARED["cs"])
        panel.bus["sleepy"] = 1
        mask = all_lit("bu97520", taken=range(56, 67))
        images = [bytes(bits & lit for lit in mask) for bits in (3, 5, 12)]

        def write(image):
            panel["segments"] = image.hex()
            self.assertIn(bytes.fromhex(panel["segments"]), images)

        for _ in range(30 if SOAK else 5):
            with meanwhile(*(functools.partial(write, image)
                             for image in images)):
                time.sleep(0.1)
            self.assertEqual(panel.glass.hex(), panel["segments"])

    def scribble(self, panel, taken=()):
        image = self.random.randbytes(panel.chip.pins)
        panel["segments"] = image.hex()
        self.assertEqual(panel.glass,
                         masked(image, all_lit(panel.part, taken=taken)))

    def test_another_device_on_the_bus(self):
        def check(panel, sce):
            panel.bus["sleepy"] = 1
            other = SPI_DEVICES / spi_device(f"{SHARED[sce].path}/spi/other@1")
            if "driver" not in other:
                other["driver_override"] = "spidev"
                SPI_DEVICES["../drivers_probe"] = os.path.basename(other.path)
            press = self.typist(panel)
            with open(f"/dev/{(other / 'spidev').only()}", "wb",
                      buffering=0) as spidev, meanwhile(
                    lambda: spidev.write(b"\x42\xc2\x42"),
                    lambda: self.scribble(panel, range(56, 67))):
                for _ in range(50 if SOAK else 8):
                    press()
                press(last=True)

        self.each(SHARED, check)

    def test_ten_chips(self):
        panels = self.plug_all(TEN)
        with meanwhile(*(functools.partial(self.scribble, panel)
                         for panel in panels)) as stop:
            while not stop.wait(0.2) and min(
                    panel.count("frames") for panel in panels) < (
                        100 if SOAK else 30):
                pass
