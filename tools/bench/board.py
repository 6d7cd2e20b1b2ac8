# SPDX-License-Identifier: GPL-2.0-only
"""The benches: each is a simulated chip on a controller of its own."""

WIRE_HZ = 3_000_000

_CELLS = "#address-cells = <{}>; #size-cells = <0>;"

_DRIVER = """
    compatible = "rohm,{part}";
    spi-cs-high;
    interrupts-extended = <&{name} 0 8>;    /* level low */
    linux,keymap = <0x04000067>;            /* KEY_UP on KS5 and KI1 */
"""
_OUTPUTS = """
    rohm,output-pins = <16>;
    gpio-controller;
    #gpio-cells = <2>;
    #pwm-cells = <3>;
"""
_ICON = f"""
    leds {{ {_CELLS.format(2)}
        led@1,1 {{ reg = <1 1>; label = "icon"; }};
    }};
"""


def _digits(count: int, first_pin: int) -> str:
    """A field, wired as guest/updates.c expects."""
    nodes = ""
    for digit in range(count):
        pin = first_pin + 2 * digit
        pairs = " ".join(f"{pin + stroke // 4} {1 + stroke % 4}"
                         for stroke in range(7))
        nodes += f"digit@{digit} {{ reg = <{digit}>; segments = <{pairs}>; }};"
    return f"digits {{ {_CELLS.format(1)} {nodes} }};"


def _bench(name: str, part: str, select: int, device: str) -> str:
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
            spi-max-frequency = <{WIRE_HZ}>;
            {device}
        }};
    }};
}}; }};
"""


def _driven(name: str, part: str, extra: str) -> str:
    return _bench(name, part, 0, _DRIVER.format(name=name, part=part) + extra)


def source() -> str:
    return "".join((
        _driven("driver", "bu97520", _digits(4, 7)),
        # The baseline drives SCE, line 0, itself. Line 5 leads nowhere.
        _bench("baseline", "bu97520", 5, 'compatible = "test,unbound";'),
        # For memory, the part with the most outputs.
        _driven("bare", "bu97600fuv", _OUTPUTS),
        _driven("icon", "bu97600fuv", _OUTPUTS + _ICON),
        _driven("field", "bu97600fuv", _OUTPUTS + _digits(2, 1))))
