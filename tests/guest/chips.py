# SPDX-License-Identifier: GPL-2.0-only
"""The expected values for each part, from the simulator's description of it.

rows and columns give the segment pin of each key line, or 0 if it is none.
rates has the slowest and the fastest frame rate at the typical oscillator.
"""

from types import SimpleNamespace as Chip

# BEGIN expected-chips: "make generate" writes this from tools/sim/parts.c
CHIPS = {
    "bu91510": Chip(
        pins=54, absent=(), duties=(3, 4), com5_pin=0, frames=4, bits=72,
        code=65, osc_khz=(150, 300, 360), rates=(48.828, 195.312),
        clock_pin=52, pwmin_pin=0, outputs=range(1, 7),
        output_counts=range(0, 7), channels=6, cycles=2048, levels=64, rows=(),
        columns=(), wake_rows=(), scan=0, inhb=True, inversion=False,
        contrast=False, limits_contrast=False, vendor='rohm',
        evidence={
            3: 'datasheet', 4: 'datasheet',
        },
    ),
    "bu91530": Chip(
        pins=90, absent=(), duties=(1, 3, 4, 5), com5_pin=78, frames=4,
        bits=152, code=69, osc_khz=(300, 600, 720), rates=(48.828, 390.625),
        clock_pin=90, pwmin_pin=0, outputs=range(1, 10),
        output_counts=range(0, 10), channels=9, cycles=4096, levels=256,
        rows=(79, 80, 81, 82, 83, 84), columns=(85, 86, 87, 88, 89),
        wake_rows=(1, 2, 3, 4, 5, 6), scan=19680, inhb=False, inversion=True,
        contrast=True, limits_contrast=True, vendor='rohm',
        evidence={
            1: 'inferred', 3: 'inferred', 4: 'inferred', 5: 'inferred',
        },
    ),
    "bu97510": Chip(
        pins=54, absent=(), duties=(3, 4), com5_pin=0, frames=4, bits=72,
        code=65, osc_khz=(150, 300, 360), rates=(48.828, 195.312),
        clock_pin=52, pwmin_pin=0, outputs=range(1, 7),
        output_counts=range(0, 7), channels=6, cycles=2048, levels=64, rows=(),
        columns=(), wake_rows=(), scan=0, inhb=True, inversion=False,
        contrast=False, limits_contrast=False, vendor='rohm',
        evidence={
            3: 'datasheet', 4: 'datasheet',
        },
    ),
    "bu97520": Chip(
        pins=69, absent=(), duties=(3, 4), com5_pin=0, frames=4, bits=96,
        code=66, osc_khz=(300, 600, 720), rates=(48.828, 195.312),
        clock_pin=69, pwmin_pin=0, outputs=range(1, 7),
        output_counts=range(0, 7), channels=6, cycles=4096, levels=256,
        rows=(56, 57, 58, 59, 60, 61), columns=(62, 63, 64, 65, 66),
        wake_rows=(1, 2, 3, 4, 5, 6), scan=19680, inhb=True, inversion=True,
        contrast=False, limits_contrast=False, vendor='rohm',
        evidence={
            3: 'inferred', 4: 'firmware',
        },
    ),
    "bu97600fuv": Chip(
        pins=37, absent=(), duties=(1, 2, 3, 4), com5_pin=0, frames=4, bits=72,
        code=70, osc_khz=(360, 600, 720), rates=(50.0, 684.932), clock_pin=37,
        pwmin_pin=36, outputs=range(5, 21), output_counts=range(0, 17),
        channels=6, cycles=4096, levels=256, rows=(23, 24, 25, 26, 27),
        columns=(32, 33, 34, 35), wake_rows=(1, 2, 3, 4, 5), scan=19808,
        inhb=True, inversion=True, contrast=True, limits_contrast=False,
        vendor='rohm',
        evidence={
            1: 'inferred', 2: 'inferred', 3: 'inferred', 4: 'inferred',
        },
    ),
    "bu97600fv": Chip(
        pins=37, absent=(1, 2, 3, 4, 28, 29, 30, 31), duties=(1, 2, 3, 4),
        com5_pin=0, frames=4, bits=72, code=70, osc_khz=(360, 600, 720),
        rates=(50.0, 684.932), clock_pin=37, pwmin_pin=36,
        outputs=range(5, 21), output_counts=range(0, 17), channels=6,
        cycles=4096, levels=256, rows=(23, 24, 25, 26, 27),
        columns=(32, 33, 34, 35), wake_rows=(1, 2, 3, 4, 5), scan=19808,
        inhb=True, inversion=True, contrast=True, limits_contrast=False,
        vendor='rohm',
        evidence={
            1: 'inferred', 2: 'inferred', 3: 'inferred', 4: 'inferred',
        },
    ),
    "lc75823": Chip(
        pins=52, absent=(), duties=(3,), com5_pin=0, frames=1, bits=160,
        code=65, osc_khz=(19, 38, 76), rates=(98.958, 98.958), clock_pin=0,
        pwmin_pin=0, outputs=range(0, 0), output_counts=range(0, 1),
        channels=0, cycles=0, levels=0, rows=(), columns=(), wake_rows=(),
        scan=0, inhb=True, inversion=False, contrast=False,
        limits_contrast=False, vendor='onnn',
        evidence={
            3: 'datasheet',
        },
    ),
    "lc75824": Chip(
        pins=51, absent=(), duties=(4,), com5_pin=0, frames=4, bits=64,
        code=65, osc_khz=(25, 50, 100), rates=(97.656, 97.656), clock_pin=0,
        pwmin_pin=0, outputs=range(1, 13), output_counts=range(0, 13),
        channels=0, cycles=0, levels=0, rows=(), columns=(), wake_rows=(),
        scan=0, inhb=True, inversion=False, contrast=False,
        limits_contrast=False, vendor='onnn',
        evidence={
            4: 'datasheet',
        },
    ),
    "lc75853": Chip(
        pins=42, absent=(), duties=(3,), com5_pin=0, frames=3, bits=56,
        code=66, osc_khz=(25, 50, 100), rates=(97.656, 97.656), clock_pin=0,
        pwmin_pin=0, outputs=range(1, 5), output_counts=(0, 2, 3, 4),
        channels=0, cycles=0, levels=0, rows=(41, 42, 0, 0, 0, 0),
        columns=(0, 0, 0, 0, 0), wake_rows=(1, 2, 6), scan=1600, inhb=False,
        inversion=False, contrast=False, limits_contrast=False, vendor='onnn',
        evidence={
            3: 'capture',
        },
    ),
    "lc75854": Chip(
        pins=41, absent=(), duties=(4,), com5_pin=0, frames=4, bits=56,
        code=66, osc_khz=(25, 50, 100), rates=(97.656, 97.656), clock_pin=0,
        pwmin_pin=0, outputs=range(1, 5), output_counts=(0, 2, 3, 4),
        channels=0, cycles=0, levels=0, rows=(40, 41, 0, 0, 0, 0),
        columns=(0, 0, 0, 0, 0), wake_rows=(1, 2, 6), scan=1600, inhb=False,
        inversion=False, contrast=False, limits_contrast=False, vendor='onnn',
        evidence={
            4: 'datasheet',
        },
    ),
}
# END expected-chips

ROHM = {part: chip for part, chip in CHIPS.items() if chip.vendor == "rohm"}
SANYO = {part: chip for part, chip in CHIPS.items() if part not in ROHM}
WITH_KEYS = [part for part, chip in CHIPS.items() if chip.rows]
WITH_INHB = [part for part, chip in CHIPS.items() if chip.inhb]
WITH_OUTPUTS = [part for part, chip in CHIPS.items() if chip.outputs]


def evidence(part, duty):
    return CHIPS[part].evidence[duty]


def all_lit(part, duty=None, taken=()):
    """Return the image with every segment lit, but for the pins taken."""
    chip = CHIPS[part]
    duty = duty or min(max(chip.duties), 4)
    dark = {*chip.absent, *taken, chip.com5_pin if duty == 5 else 0}
    return bytes(0 if pin in dark else (1 << duty) - 1
                 for pin in range(1, chip.pins + 1))


def masked(image, mask):
    return bytes(bits & lit for bits, lit in zip(image, mask))


def lit_in(image):
    """Return the (pin, com) of each segment that is set in an image."""
    return {(pin, com) for pin, bits in enumerate(image, 1) if bits
            for com in range(1, 6) if bits >> com - 1 & 1}
