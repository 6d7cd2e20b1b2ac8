# SPDX-License-Identifier: GPL-2.0-only
"""One display seen from both ends: the driver's files and the simulator's."""

import os

from tests.guest.chips import CHIPS, lit_in
from tests.guest.devices import GPIO_OUTPUT, Keys, Lines, Pwm
from tests.guest.files import Descriptor, Folder

SIM = Folder("/sys/kernel/debug/bu9xsim")
DRIVER = Folder("/sys/bus/spi/drivers/bu9xlcd")
SPI_DEVICES = Folder("/sys/bus/spi/devices")


def spi_device(node):
    """Name the SPI device of a device tree node, if it has one."""
    for name in SPI_DEVICES.names():
        if os.readlink(f"{SPI_DEVICES.path}/{name}/of_node").endswith(node):
            return name
    return None


def table(text):
    return dict(line.split(" ", 1) for line in text.splitlines())


class Panel:
    """panel["file"] is a file of its class device."""

    def __init__(self, board, index=0):
        self.part = board.parts[index]
        self.chip = CHIPS[self.part]
        self.sim = SIM / f"{board.name}-{index}"
        self.bus = SIM / f"{board.name}-spi"
        self.gpio = SIM / f"{board.name}-{index}-gpio"
        self.vdd = SIM / f"{board.name}-{index}-vdd"
        self.id = spi_device(f"{board.path}/spi/display@{index:x}")
        self.device = SPI_DEVICES / self.id
        self._name = self._state = None

    @property
    def bound(self):
        return "driver" in self.device

    def bind(self):
        self._name = None
        DRIVER["bind"] = self.id

    def unbind(self):
        DRIVER["unbind"] = self.id

    @property
    def name(self):
        self._name = self._name or (self.device / "seglcd").only()
        return self._name

    @property
    def sysfs(self):
        return Folder(f"/sys/class/seglcd/{self.name}")

    @property
    def debugfs(self):
        return Folder(f"/sys/kernel/debug/seglcd/{self.name}")

    def __getitem__(self, name):
        return self.sysfs[name]

    def __setitem__(self, name, value):
        self.sysfs[name] = value

    def open(self):
        return open(f"/dev/{self.name}", "r+b", buffering=0)

    def icon(self, name):
        return self.device / "leds" / name

    @property
    def gpiochip(self):
        return self.device.only("gpiochip")

    def lines(self, levels, flags=GPIO_OUTPUT):
        return Lines(f"/dev/{self.gpiochip}", levels, flags)

    @property
    def pwmchip(self):
        return self.device / "pwm" / (self.device / "pwm").only()

    def pwm(self, channel):
        return Pwm(self.pwmchip, channel)

    @property
    def input(self):
        return self.device / "input" / (self.device / "input").only()

    @property
    def evdev(self):
        return f"/dev/input/{self.input.only('event')}"

    def keys(self):
        return Keys(self.evdev)

    def state(self, file="state"):
        """Return the simulated chip's state."""
        special = {"ram": bytes.fromhex, "glass": bytes.fromhex,
                   "outputs": str.split}
        return {key: special.get(key, int)(value)
                for key, value in table(self.sim[file]).items()}

    def _line(self, key):
        self._state = self._state or Descriptor(f"{self.sim.path}/state",
                                                os.O_RDONLY)
        text = os.pread(self._state.fd, 4096, 0).decode()
        return text.split(f"\n{key} ", 1)[1].split("\n", 1)[0]

    def count(self, key):
        return int(self._line(key))

    @property
    def glass(self):
        return bytes.fromhex(self._line("glass"))

    @property
    def ram(self):
        return bytes.fromhex(self._line("ram"))

    @property
    def outputs(self):
        return self._line("outputs").split()

    @property
    def lit(self):
        return lit_in(self.glass)

    def log(self, *kinds):
        """Return the events of these kinds since the last call."""
        lines = self.sim["log"].splitlines()
        self.sim["log"] = 0
        return [line for line in lines if line.startswith(kinds)]

    def frames(self):
        """Return the DD of each frame since the log was last read."""
        return [line.split()[1] for line in self.log("frame")]

    def press(self, *keys, delay_ms=None):
        """Hold just these keys, by their KD numbers."""
        mask = f"{sum(1 << key - 1 for key in keys):x}"
        self.sim["keys"] = f"{mask} {delay_ms}" if delay_ms else mask
