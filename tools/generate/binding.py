# SPDX-License-Identifier: GPL-2.0-only
"""The blocks in the device tree binding."""

import textwrap
from collections.abc import Iterator, Mapping

from .facts import Part, bits, contrasts, driver, grouped

_SEGMENT_USES = """\
patternProperties:
  "^(digits(-[a-z0-9-]+)?|leds)$":
    properties:
      rohm,minus:
        $ref: "#/$defs/{0}"
    patternProperties:
      "^digit@":
        patternProperties:
          "^(segments|rohm,dot|rohm,colon)$":
            $ref: "#/$defs/{0}"
      "^led@":
        properties:
          reg:
            $ref: "#/$defs/{0}"
"""


def _yaml(items: Mapping[str, object]) -> str:
    return "".join(
        f"{key}:\n{textwrap.indent(_yaml(value), '  ')}"
        if isinstance(value, dict) else f"{key}: {str(value).lower()}\n"
        for key, value in items.items())


def _if_compatible(parts: list[Part], then: str,
                   also: str = "") -> Iterator[str]:
    yield from ("- if:", "    properties:", *[f"      {also}"] * bool(also),
                "      compatible:", "        contains:", "          enum:")
    yield from (f"            - {part.compatible}" for part in parts)
    yield "  then:"
    yield from textwrap.indent(then, "    ").splitlines()
    yield ""


def _one_of(values: list[int]) -> dict[str, object]:
    if len(values) == 1:
        return {"const": values[0]}
    if values == list(range(values[0], values[-1] + 1)):
        return {"minimum": values[0], "maximum": values[-1]}
    return {"enum": values}


def _limits(part: Part) -> str:
    """True leaves a property as it is for every part, and False forbids it."""
    rows, columns = part.key_rows_count, part.key_columns_count
    steps = contrasts(part.contrasts | part.withdrawn_contrasts)
    limits = {
        "clocks": bool(part.clock_pin),
        "enable-gpios": bool(part.inhb),
        "rohm,duty": _one_of(list(part.duties)),
        "rohm,frame-inversion": bool(part.frame_inversion),
        "rohm,frame-rate-hz": len(part.dividers) > 1,
        "rohm,contrast": bool(steps) and _one_of(steps),
        "rohm,output-pins": _one_of(bits(part.output_choices)),
        "rohm,external-pwm-pins": bool(part.pwm_input_pin),
        "gpio-controller": bool(part.outputs_count),
        "gpio-line-names": bool(part.outputs_count) and {
            "minItems": 1, "maxItems": part.outputs_count},
        '"#pwm-cells"': bool(part.channels),
        "linux,keymap": bool(rows) and {
            "minItems": 1, "maxItems": rows * columns,
            "items": {"maximum": f"0x{rows - 1:02x}{columns - 1:02x}ffff"}},
        "rohm,wakeup-rows": not rows or _one_of(bits(part.wake_choices & ~1)),
    }
    return _yaml({"properties": {name: limit for name, limit in limits.items()
                                 if limit is not True}})


def binding_compatibles() -> Iterator[str]:
    yield from sorted(f"- {part.compatible}" for part in driver())


def binding_limits() -> Iterator[str]:
    for parts in grouped(_limits):
        yield from _if_compatible(parts, _limits(parts[0]))

    yield "# Frame rates from the internal oscillator"
    for parts in grouped(lambda part: tuple(part.frame_rate_range)):
        if len(parts[0].dividers) > 1:
            limit = dict(zip(("minimum", "maximum"),
                             parts[0].frame_rate_range))
            yield from _if_compatible(
                parts, _yaml({"properties": {"rohm,frame-rate-hz": limit}}),
                also="clocks: false")


def binding_segments() -> Iterator[str]:
    groups = grouped(lambda part: (*part.segment_pins, max(part.duties)))
    yield "$defs:"
    for part, *_ in groups:
        absent = sorted({*range(1, part.pins + 1)} - {*part.segment_pins})
        yield from (f"  {part.name}:", "    items:", "      items:",
                    f"        - maximum: {part.pins}")
        if absent:
            yield from ("          not:", f"            enum: {absent}")
        yield from (f"        - maximum: {max(part.duties)}", "")

    yield "allOf:"
    for parts in groups:
        for line in _if_compatible(parts, _SEGMENT_USES.format(parts[0].name)):
            yield f"  {line}"
