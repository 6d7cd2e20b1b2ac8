# SPDX-License-Identifier: GPL-2.0-only
"""Rebuild what a chip would see from a SoC's register writes.

The registers are those of the BCM2835's and the i.MX 8M Plus's manuals.
"""

from collections import namedtuple

# One byte on the wire: the GPIOs that are high, as a mask, the SPI mode, and
# what the controller divides its clock by.
Byte = namedtuple("Byte", "value gpios mode divider")
# The bytes sent while SCE was high, and the byte just before them.
Window = namedtuple("Window", "code data modes dividers")


def bcm2835(writes):
    """Yield each Byte, and each new mask of the GPIOs."""
    control = divider = gpios = 0
    for block, address, value in writes:
        register = block, address & 0xfff
        if register == ("bcm2835_gpio", 0x1c):
            yield (gpios := gpios | value)
        elif register == ("bcm2835_gpio", 0x28):
            yield (gpios := gpios & ~value)
        elif register == ("bcm2835-spi", 0):
            control = value
        elif register == ("bcm2835-spi", 8):
            divider = value or 65536
        elif register == ("bcm2835-spi", 4):
            assert control & 0x180 == 0x80, "no transfer, or one by DMA"
            yield Byte(value & 0xff, gpios, control >> 2 & 3, divider)


def imx8mp(writes):
    """The same for ECSPI2 and GPIO5."""
    control = config = gpios = left = 0
    for _, address, value in writes:
        if address == 0x30240000:
            yield (gpios := value)
        elif address == 0x30830008:
            control = value
        elif address == 0x3083000c:
            config = value
        elif address == 0x30830004:
            # A burst's first word holds the bytes that do not fill a word.
            left = left or (control >> 20) + 1
            bits = left % 32 or 32
            left -= bits
            channel = config >> (control >> 18 & 3)
            mode = (channel >> 4 & 1) << 1 | channel & 1
            divider = (control >> 12 & 15) + 1 << (control >> 8 & 15)
            for byte in value.to_bytes(4, "big")[-(bits // 8):]:
                yield Byte(byte, gpios, mode, divider)


def windows(wire, sce):
    """Return each Window with clocks in it, of a chip with SCE on this GPIO.
    """
    found, code, data = [], None, []
    for event in wire:
        if not isinstance(event, Byte):
            if data and not event >> sce & 1:
                found.append(Window(
                    code and code.value, bytes(byte.value for byte in data),
                    {byte.mode for byte in (code, *data) if byte},
                    {byte.divider for byte in (code, *data) if byte}))
                code, data = None, []
        elif event.gpios >> sce & 1:
            data.append(event)
        else:
            code = event
    assert not data, "SCE was left high"
    return found
