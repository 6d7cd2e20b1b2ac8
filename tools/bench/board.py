# SPDX-License-Identifier: GPL-2.0-only
"""The benches: each is a simulated chip on a controller of its own."""

from collections.abc import Iterable

WIRE_HZ = 3_000_000
SLOW_HZ = 50_000
# So many digits blink, and as many icons.
BLINKERS = 16

_CELLS = "#address-cells = <{}>; #size-cells = <0>;"

_DRIVER = 'compatible = "rohm,{part}"; spi-cs-high;'
_KEYS = """
    interrupts-extended = <&{name} 0 8>;    /* level low */
    linux,keymap = <0x04000067>;            /* KEY_UP on KS5 and KI1 */
"""
# The console opens any keypad that has a key of a keyboard's, or one left out.
_POLLED_KEYS = """
    linux,keymap = <0x05000290 0x05010291 0x05020292 0x05030293 0x05040294>;
"""
_OUTPUTS = """
    rohm,output-pins = <16>;
    gpio-controller;
    #gpio-cells = <2>;
    #pwm-cells = <3>;
"""


def _icons(segments: Iterable[tuple[int, int]], extra: str = "") -> str:
    nodes = "".join(f"led@{pin:x},{com} {{ reg = <{pin} {com}>;"
                    f'label = "i{pin}-{com}"; {extra} }};'
                    for pin, com in segments)
    return f"leds {{ {_CELLS.format(2)} {nodes} }};"


def _on_com1(pins: Iterable[int]) -> str:
    return _icons((pin, 1) for pin in pins)


def _digits(count: int, first_pin: int, name: str = "digits") -> str:
    """A field, wired as guest/updates.c expects."""
    nodes = ""
    for digit in range(count):
        pin = first_pin + 2 * digit
        pairs = " ".join(f"{pin + stroke // 4} {1 + stroke % 4}"
                         for stroke in range(7))
        nodes += f"digit@{digit:x} {{ reg = <{digit}>;"
        nodes += f"segments = <{pairs}>; }};"
    return f"{name} {{ {_CELLS.format(1)} {nodes} }};"


def _bench(name: str, part: str, select: int, device: str,
           hz: int = WIRE_HZ) -> str:
    return f"""
/ {{ {name} {{
    {name}: chip {{
        compatible = "test,bu9xsim";
        part = "{part}";
        label = "{name}";
        gpio-controller;
        #gpio-cells = <2>;
        interrupt-controller;
        #interrupt-cells = <2>;
    }};
    spi {{
        compatible = "test,bu9xsim-spi";
        label = "{name}-spi";
        chips = <&{name}>;
        cs-gpios = <&{name} {select} 0>;
        {_CELLS.format(1)}
        display@0 {{
            reg = <0>;
            spi-max-frequency = <{hz}>;
            {device}
        }};
    }};
}}; }};
"""


def _driven(name: str, part: str, extra: str, keys: str = _KEYS) -> str:
    return _bench(name, part, 0,
                  (_DRIVER + keys).format(name=name, part=part) + extra)


def _hearts(count: int) -> str:
    """Icons on heartbeat, on a slow bus. 445 is every segment that a BU91530
    has at 1/5 duty, where S78 is COM5.
    """
    segments = [(pin, com) for pin in range(1, 91) if pin != 78
                for com in range(1, 6)]
    icons = _icons(segments[:count], 'linux,default-trigger = "heartbeat";')
    return _bench(f"hearts{count}", "bu91530", 0,
                  _DRIVER.format(part="bu91530") + "rohm,duty = <5>;" + icons,
                  SLOW_HZ)


def source() -> str:
    return "".join((
        _driven("driver", "bu97520", _digits(4, 7)),
        # The baseline drives SCE, line 0, itself. Line 5 leads nowhere.
        _bench("baseline", "bu97520", 5, 'compatible = "test,unbound";'),
        _driven("polled", "bu97520", "", _POLLED_KEYS),
        _driven("blinking", "bu97520",
                _on_com1(range(1, BLINKERS + 1))
                + _digits(BLINKERS, BLINKERS + 1)),
        _hearts(44), _hearts(445),
        # Each of the four frames has two of its icons.
        _driven("climate", "bu97520",
                _digits(3, 7, "digits-left") + _digits(3, 25, "digits-right")
                + _on_com1((1, 2, 19, 20, 40, 41, 55, 56))),
        # For memory, the part with the most outputs.
        _driven("bare", "bu97600fuv", _OUTPUTS),
        _driven("icon", "bu97600fuv", _OUTPUTS + _on_com1([1])),
        _driven("field", "bu97600fuv", _OUTPUTS + _digits(2, 1))))
