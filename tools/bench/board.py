# SPDX-License-Identifier: GPL-2.0-only
"""The benches: each is a simulated BU97520 on a controller of its own."""

WIRE_HZ = 3_000_000

_CELLS = "#address-cells = <{}>; #size-cells = <0>;"

_DRIVER = """
    compatible = "rohm,bu97520";
    spi-cs-high;
    interrupts-extended = <&{name} 0 8>;    /* level low */
    linux,keymap = <0x04000067>;            /* KEY_UP on KS5 and KI1 */
"""
_OUTPUTS = """
    rohm,output-pins = <6>;
    gpio-controller;
    #gpio-cells = <2>;
    #pwm-cells = <3>;
"""
_ICON = f"""
    leds {{ {_CELLS.format(2)}
        led@14,1 {{ reg = <20 1>; label = "icon"; }};
    }};
"""


def _digits() -> str:
    """Four digits, wired as guest/updates.c expects."""
    nodes = ""
    for digit in range(4):
        pairs = " ".join(f"{7 + 2 * digit + stroke // 4} {1 + stroke % 4}"
                         for stroke in range(7))
        nodes += f"digit@{digit} {{ reg = <{digit}>; segments = <{pairs}>; }};"
    return f"digits {{ {_CELLS.format(1)} {nodes} }};"


def _bench(name: str, select: int, device: str) -> str:
    return f"""
/ {{ {name} {{
    {name}: chip {{
        compatible = "test,bu9xsim";
        part = "bu97520";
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


def source() -> str:
    extras = {"driver": _digits(), "bare": _OUTPUTS, "icon": _OUTPUTS + _ICON,
              "field": _OUTPUTS + _digits()}
    # The baseline drives SCE, line 0, itself. Line 5 leads nowhere.
    return _bench("baseline", 5, 'compatible = "test,unbound";') + "".join(
        _bench(name, 0, _DRIVER.format(name=name) + extra)
        for name, extra in extras.items())
