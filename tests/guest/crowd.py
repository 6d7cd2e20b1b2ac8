# SPDX-License-Identifier: GPL-2.0-only
"""A panel with everything on it, and a user for each of its interfaces.

Each user owns some segments or outputs, and so knows what they must show
whatever the others do.
"""

import os
import random

from tests.guest.boards import Board, full_keymap, icons, outputs
from tests.guest.chips import CHIPS, all_lit
from tests.guest.files import Descriptor
from tests.guest.glass import FONTS, Field

TEXT = Field("digits", [7] * 4, range(6, 17), commons=3)
TICKER = Field("digits-ticker", [14] * 2, range(17, 27), commons=3)
ICON, BLINKER = (27, 1), (27, 2)
PERIOD = 6826667


def board(node="", part="bu91530", more_icons=(), **more):
    chip = CHIPS[part]
    if chip.outputs:
        node += outputs(min(len(chip.outputs), 5), part)
    if chip.rows:
        node += full_keymap(part)
    return Board(part, node + TEXT.node + TICKER.node + icons(
        (*ICON, 'label = "icon";'), (*BLINKER, 'label = "blinker";'),
        *more_icons), **more)


def share(panel, start, end):
    """Return the pins between two fractions of those that are left."""
    pins = range(28, min(filter(None, panel.chip.rows),
                         default=panel.chip.pins + 1))
    return pins[int(start * len(pins)):int(end * len(pins))]


def animate(panel):
    """Start what the kernel does by itself."""
    panel["refresh_ms"] = 200
    panel["digits-ticker/scroll_step_ms"] = 50
    panel["digits-ticker/message"] = "AKNTZ"
    panel["digits-ticker/blink"] = "0"
    panel.icon("blinker")["trigger"] = "heartbeat"


def in_ram(panel, segments):
    ram = panel.ram
    return {(pin, com) for pin, com in segments if ram[pin - 1] >> com - 1 & 1}


class User:
    """act() changes something; seen() must then give self.wanted.

    That is set before the write, as the driver keeps a change that meets a bus
    error.
    """

    # What the part must have, of the members of a Chip.
    needs = "pins"

    def __init__(self, panel, seed):
        self.panel = panel
        self.random = random.Random(f"{seed} {type(self).__name__}")
        self.files = []
        self.start()

    def hold(self, folder, name):
        """Keep a file open, as opening is slow in a debug kernel."""
        self.files.append(Descriptor(f"{folder.path}/{name}", os.O_WRONLY))
        return lambda value, fd=self.files[-1].fd: os.pwrite(
            fd, str(value).encode(), 0)

    def close(self):
        for file in self.files:
            file.close()


class FileUser(User):
    SHARE = 0, 0.45

    def start(self):
        pins = share(self.panel, *self.SHARE)
        self.first, self.count = pins[0] - 1, len(pins)
        self.mask = all_lit(self.panel.part)[self.first]
        self.file, self.wanted = self.panel.open(), bytearray(self.count)
        self.files.append(self.file)

    def act(self):
        at = self.random.randrange(self.count)
        data = self.random.randbytes(self.random.randint(1, self.count - at))
        self.wanted[at:at + len(data)] = (bits & self.mask for bits in data)
        os.pwrite(self.file.fileno(), data, self.first + at)

    def seen(self):
        return self.panel.ram[self.first:][:self.count]


class OtherFileUser(FileUser):
    SHARE = 0.45, 0.85


class SegmentUser(User):
    def start(self):
        self.segments = [(pin, com) for pin in share(self.panel, 0.85, 1)
                         for com in (1, 2, 3)]
        self.write, self.wanted = self.hold(self.panel.sysfs, "segment"), set()

    def act(self):
        pin, com = segment = self.random.choice(self.segments)
        self.wanted ^= {segment}
        self.write(f"{pin} {com} {int(segment in self.wanted)}")

    def seen(self):
        return in_ram(self.panel, self.segments)


class TextUser(User):
    def start(self):
        self.write = self.hold(self.panel.sysfs, "digits/message")

    def act(self):
        cells = [character + self.random.choice(("", "."))
                 for character in self.random.choices(list(FONTS[7]), k=4)]
        self.wanted = TEXT.showing(cells)
        self.write("".join(cells))

    def seen(self):
        return in_ram(self.panel, TEXT.segments)


class IconUser(User):
    # The LED core passes a write on from a work queue.
    lags = True

    def start(self):
        self.write = self.hold(self.panel.icon("icon"), "brightness")

    def act(self):
        on = self.random.randrange(2)
        self.wanted = {ICON} if on else set()
        self.write(on)

    def seen(self):
        return in_ram(self.panel, [ICON])


class GpioUser(User):
    needs = "outputs"

    def start(self):
        self.lines = self.panel.lines({0: 0, 1: 0})
        self.files.append(self.lines)

    def act(self):
        self.wanted = self.random.choices(("low", "high"), k=2)
        self.lines.set(*(word == "high" for word in self.wanted))

    def seen(self):
        return self.panel.outputs[:2]


class PwmUser(User):
    needs = "channels"

    def start(self):
        self.write = self.hold(self.panel.pwm(2).run(PERIOD, 0), "duty_cycle")

    def act(self):
        steps = self.random.choice((0, 256, self.random.randint(1, 255)))
        self.write(-(-PERIOD * steps // 256))
        self.wanted = {0: "low", 256: "high"}.get(steps,
                                                  f"pwm:{steps}/256:4096")

    def seen(self):
        return self.panel.outputs[2]


class SettingsUser(User):
    def start(self):
        self.wanted = {"sc": 0, "ct": 0}
        self.enable = self.hold(self.panel.sysfs, "enable")
        self.contrast = ("contrast" in self.panel.sysfs
                         and self.hold(self.panel.sysfs, "contrast"))

    def act(self):
        if not self.contrast or self.random.randrange(2):
            self.wanted["sc"] ^= 1
            self.enable(1 - self.wanted["sc"])
        else:
            self.wanted["ct"] = self.random.randint(5, 15)
            self.contrast(15 - self.wanted["ct"])

    def seen(self):
        return {key: self.panel.count(key) for key in self.wanted}


def users(panel):
    """Return the kinds of user that the part has work for."""
    return [kind for kind in (FileUser, OtherFileUser, SegmentUser, TextUser,
                              IconUser, GpioUser, PwmUser, SettingsUser)
            if getattr(panel.chip, kind.needs)]
