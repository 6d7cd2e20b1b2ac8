# SPDX-License-Identifier: GPL-2.0-only
"""What the datasheets say of each part: the source of expected values."""

from collections import namedtuple

Chip = namedtuple(
    "Chip", "pins duties bits osc_khz clock_pin outputs channels cycles levels"
    " rows columns scan absent", defaults=((), (), 0, ()))


def _pins(first, last):
    return range(first, last + 1)


_BU9X510 = Chip(54, (3, 4), 72, (150, 300, 360), 52, _pins(1, 6), 6, 2048, 64)
_BU97600 = Chip(37, (1, 2, 3, 4), 72, (360, 600, 720), 37, _pins(5, 20), 6,
                4096, 256, _pins(23, 27), _pins(32, 35), 19808)

CHIPS = {
    "bu97510": _BU9X510,
    "bu91510": _BU9X510,
    "bu97520": Chip(69, (3, 4), 96, (300, 600, 720), 69, _pins(1, 6), 6, 4096,
                    256, _pins(56, 61), _pins(62, 66), 19680),
    "bu97600fuv": _BU97600,
    "bu97600fv": _BU97600._replace(absent=(*_pins(1, 4), *_pins(28, 31))),
    "bu91530": Chip(90, (1, 3, 4, 5), 152, (300, 600, 720), 90, _pins(1, 9), 9,
                    4096, 256, _pins(79, 84), _pins(85, 89), 19680),
}
WITH_KEYS = [part for part, chip in CHIPS.items() if chip.rows]
WITH_INHB = [part for part in CHIPS if part != "bu91530"]


def evidence(part, duty):
    if part.endswith("510"):
        return "datasheet"
    return "firmware" if (part, duty) == ("bu97520", 4) else "inferred"


def all_lit(part, duty=4, taken=()):
    """Return the image with every segment lit, but for the pins taken."""
    chip = CHIPS[part]
    dark = {*chip.absent, *taken, 78 if duty == 5 else 0}
    return bytes(0 if pin in dark else (1 << duty) - 1
                 for pin in _pins(1, chip.pins))


def masked(image, mask):
    return bytes(bits & lit for bits, lit in zip(image, mask))


def lit_in(image):
    """Return the (pin, com) of each segment that is set in an image."""
    return {(pin, com) for pin, bits in enumerate(image, 1) if bits
            for com in range(1, 6) if bits >> com - 1 & 1}
