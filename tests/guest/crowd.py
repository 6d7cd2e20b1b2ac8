# SPDX-License-Identifier: GPL-2.0-only
"""A panel with everything on it, and a user for each of its interfaces.

Each user owns some segments or outputs, and so knows what they must show
whatever the others do.
"""

import os
import random

from tests.guest.boards import Board, full_keymap, icons, outputs
from tests.guest.files import Descriptor
from tests.guest.glass import FONTS, Field

PART = "bu91530"
TEXT = Field("digits", [7] * 4, range(10, 18))
TICKER = Field("digits-ticker", [14] * 2, range(18, 26))
ICON, BLINKER = (26, 1), (26, 2)
PERIOD = 6826667


def board(node="", **more):
    return Board(PART, outputs(5) + full_keymap(PART) + node + TEXT.node
                 + TICKER.node + icons((*ICON, 'label = "icon";'),
                                       (*BLINKER, 'label = "blinker";')),
                 **more)


def animate(panel):
    """Start what the kernel does by itself."""
    panel["refresh_ms"] = 200
    panel["digits-ticker/scroll_step_ms"] = 50
    panel["digits-ticker/message"] = "AKNTZ"
    panel.icon("blinker")["trigger"] = "heartbeat"


def in_ram(panel, segments):
    ram = panel.ram
    return {(pin, com) for pin, com in segments if ram[pin - 1] >> com - 1 & 1}


class User:
    """act() changes something; seen() must then give self.wanted."""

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
    FIRST, COUNT = 26, 24

    def start(self):
        self.file, self.wanted = self.panel.open(), bytearray(self.COUNT)
        self.files.append(self.file)

    def act(self):
        at = self.random.randrange(self.COUNT)
        data = self.random.randbytes(self.random.randint(1, self.COUNT - at))
        os.pwrite(self.file.fileno(), data, self.FIRST + at)
        self.wanted[at:at + len(data)] = (bits & 15 for bits in data)

    def seen(self):
        return self.panel.ram[self.FIRST:][:self.COUNT]


class OtherFileUser(FileUser):
    FIRST, COUNT = 50, 20


class SegmentUser(User):
    SEGMENTS = [(pin, com) for pin in range(71, 79) for com in range(1, 5)]

    def start(self):
        self.write, self.wanted = self.hold(self.panel.sysfs, "segment"), set()

    def act(self):
        pin, com = segment = self.random.choice(self.SEGMENTS)
        self.wanted ^= {segment}
        self.write(f"{pin} {com} {int(segment in self.wanted)}")

    def seen(self):
        return in_ram(self.panel, self.SEGMENTS)


class TextUser(User):
    def start(self):
        self.write = self.hold(self.panel.sysfs, "digits/message")

    def act(self):
        cells = [character + self.random.choice(("", "."))
                 for character in self.random.choices(list(FONTS[7]), k=4)]
        self.write("".join(cells))
        self.wanted = TEXT.showing(cells)

    def seen(self):
        return in_ram(self.panel, TEXT.segments)


class IconUser(User):
    # The LED core passes a write on from a work queue.
    lags = True

    def start(self):
        self.write = self.hold(self.panel.icon("icon"), "brightness")

    def act(self):
        on = self.random.randrange(2)
        self.write(on)
        self.wanted = {ICON} if on else set()

    def seen(self):
        return in_ram(self.panel, [ICON])


class GpioUser(User):
    def start(self):
        self.lines = self.panel.lines({0: 0, 1: 0})
        self.files.append(self.lines)

    def act(self):
        self.wanted = self.random.choices(("low", "high"), k=2)
        self.lines.set(*(word == "high" for word in self.wanted))

    def seen(self):
        return self.panel.outputs[:2]


class PwmUser(User):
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
        self.contrast = self.hold(self.panel.sysfs, "contrast")

    def act(self):
        if self.random.randrange(2):
            self.wanted["sc"] ^= 1
            self.enable(1 - self.wanted["sc"])
        else:
            self.wanted["ct"] = self.random.randint(5, 15)
            self.contrast(15 - self.wanted["ct"])

    def seen(self):
        return {key: self.panel.count(key) for key in self.wanted}


USERS = (FileUser, OtherFileUser, SegmentUser, TextUser, IconUser, GpioUser,
         PwmUser, SettingsUser)
