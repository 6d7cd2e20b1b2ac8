# SPDX-License-Identifier: GPL-2.0-only
"""The evdev, GPIO and PWM interfaces, as a program would use them."""

import fcntl
import os
import select
import struct
import time
from collections import namedtuple

from tests.guest.files import Descriptor, Folder

EV_KEY, EV_MSC = 1, 4
EVIOCSCLOCKID, EVIOCSKEYCODE = 0x400445a0, 0x40084504
GPIO_GET_HANDLE, GPIO_GET, GPIO_SET = 0xc16cb403, 0xc040b408, 0xc040b409
GPIO_INPUT, GPIO_OUTPUT = 1, 2

Key = namedtuple("Key", "code value scan ns")


class Keys(Descriptor):
    _EVENT = struct.Struct("llHHi")

    def __init__(self, path):
        super().__init__(path, os.O_RDONLY)
        fcntl.ioctl(self.fd, EVIOCSCLOCKID,
                    struct.pack("i", time.CLOCK_MONOTONIC))
        self._scan = None

    def take(self, seconds, count=None):
        """Return the key events of that long, or once there are that many."""
        keys = []
        end = time.monotonic() + seconds
        while (count is None or len(keys) < count) and select.select(
                [self.fd], [], [], max(end - time.monotonic(), 0))[0]:
            data = os.read(self.fd, self._EVENT.size * 256)
            for s, us, kind, code, value in self._EVENT.iter_unpack(data):
                if kind == EV_KEY:
                    keys.append(Key(code, value, self._scan,
                                    s * 10**9 + us * 1000))
                self._scan = value if kind == EV_MSC else None
        return keys

    def changes(self, seconds, count=None):
        """The same, as +code for a press and -code for a release."""
        return [key.code if key.value else -key.code
                for key in self.take(seconds, count)]

    def remap(self, scan, code):
        fcntl.ioctl(self.fd, EVIOCSKEYCODE, struct.pack("II", scan, code))


class Lines(Descriptor):
    """GPIO lines, requested together."""

    def __init__(self, path, levels, flags=GPIO_OUTPUT):
        self.count = len(levels)
        request = bytearray(struct.pack(
            "64II64s32sIi", *levels, *[0] * (64 - self.count), flags,
            bytes(levels.values()), b"test", self.count, -1))
        with open(path, "rb", buffering=0) as chip:
            fcntl.ioctl(chip, GPIO_GET_HANDLE, request)
        [self.fd] = struct.unpack("i", request[-4:])

    def set(self, *levels):
        fcntl.ioctl(self.fd, GPIO_SET, bytes(levels).ljust(64, b"\0"))

    def get(self):
        return list(fcntl.ioctl(self.fd, GPIO_GET, bytes(64))[:self.count])


class Pwm(Folder):
    """A channel, exported through the PWM class."""

    def __init__(self, chip, channel):
        chip["export"] = channel
        super().__init__(f"{chip.path}/pwm{channel}")
        self.chip, self.channel = chip, channel

    def run(self, period, duty):
        self["period"] = period
        self["duty_cycle"] = duty
        self["enable"] = 1
        return self

    def close(self):
        self.chip["unexport"] = self.channel
