# SPDX-License-Identifier: GPL-2.0-only
"""The blocks in source code: the driver's, the tools' and the tests'."""

import textwrap
from collections.abc import Iterable, Iterator

from .facts import Part, bits, driver, simulator, spans


def id_tables() -> Iterator[str]:
    yield "static const struct of_device_id bu9xlcd_of_match[] = {"
    for part in sorted(driver(), key=lambda part: str(part.compatible)):
        yield (f'\t{{ .compatible = "{part.compatible}", '
               f".data = &bu9xlcd_parts[{part.index}] }},")
    yield from ("\t{ }", "};", "")
    yield ("/* The SPI core announces a device by these names, so autoloading "
           "needs them. */")
    yield "static const struct spi_device_id bu9xlcd_spi_ids[] = {"
    yield from (f'\t{{ .name = "{part.name}" }},' for part in driver())
    yield from ("\t{ }", "};", "")


def kconfig_help() -> Iterator[str]:
    """A comment would end the help, so all of its text has to be here."""
    names = ", ".join(part.name.upper() for part in driver())
    paragraphs = (
        "Say Y or M for a segment LCD on one of these ROHM and Sanyo chips: "
        f"{names}. The glass appears as /dev/seglcdN and under "
        "/sys/class/seglcd.",
        "The chip's keys, general-purpose outputs and PWM outputs, and icons "
        "on the glass, also need INPUT, GPIOLIB, PWM and LEDS_CLASS.",
        "As a module, the driver is called bu9xlcd.")
    text = "\n\n".join(textwrap.fill(text, 68) for text in paragraphs)
    yield "\thelp"
    yield from textwrap.indent(text, "\t  ").splitlines()


def overlay_parts() -> Iterator[str]:
    choices = ",".join(f"{part.name}='{part.compatible}'" for part in driver())
    yield f'part = <&bu9xlcd>, "compatible{{{choices}}}";'


def _filled(items: Iterable[str], indent: int = 8) -> list[str]:
    """Fill lines with the items of a list, breaking only between them."""
    lines: list[str] = []
    for item in items:
        if lines and len(f"{lines[-1]} {item},") < 80:
            lines[-1] += f" {item},"
        else:
            lines.append(f"{' ' * indent}{item},")
    return lines


def _arguments(**arguments: object) -> Iterator[str]:
    """Write keyword arguments as Python, with the dictionaries last."""
    yield from _filled(f"{name}={value!r}" for name, value in arguments.items()
                       if not isinstance(value, dict))
    for name, items in arguments.items():
        if isinstance(items, dict):
            yield f"        {name}={{"
            yield from _filled((f"{key!r}: {items[key]!r}" for key in items),
                               indent=12)
            yield "        },"


def glasstable_parts() -> Iterator[str]:
    yield "PARTS = {part.name: part for part in ("
    for part in driver():
        pins = [f"range({first}, {last + 1})"
                for first, last in spans(part.segment_pins)]
        fifth_com = max(duty.common_pin for duty in part.duties.values())
        yield f'    Part("{part.compatible}", ' + (
            f"[*{', *'.join(pins)}]," if pins[1:] else f"{pins[0]},")
        yield (f"         {tuple(part.duties)}, fifth_com={fifth_com}, "
               f"has_inhb={bool(part.inhb)}),")
    yield ")}"


def decoder_parts() -> Iterator[str]:
    yield "PARTS = {"
    for part in driver():
        keys = (part.key_rows_count, part.key_columns_count,
                part.key_read_bits)
        yield f'    "{part.name}": Chip('
        yield (f"        code={part.code:#x}, bits={part.frame_bits}, "
               f"keys={f'Keys{keys}' if any(keys) else None},")
        yield from _arguments(
            pins=part.pins, channels=part.channels, widths=part.widths,
            commons_reversed=bool(part.commons_descend),
            w_lsb_first=bool(part.w_lsb_first))
        yield "        duties={"
        for commons, duty in part.duties.items():
            yield (f"            {commons}: Duty(dt={duty.dt}, "
                   f"common_pin={duty.common_pin}, frames=(")
            yield from (f'                "{frame}",' for frame in duty.frames)
            yield "            )),"
        yield "        }),"
    yield "}"


def _key_lines(first: int, shared: int, count: int) -> tuple[int, ...]:
    return tuple(first + line if first and line < shared else 0
                 for line in range(count))


def _expected(sim: Part) -> dict[str, object]:
    rates = [sim.osc_khz * 1000 / cycles for cycles in sim.dividers]
    return dict(
        pins=sim.pins, absent=tuple(bit + 1 for bit in bits(sim.absent)),
        duties=tuple(sorted(sim.commons)), com5_pin=sim.com5_pin,
        frames=sim.frames, bits=sim.frame_bits, code=sim.code,
        osc_khz=(sim.osc_min_khz, sim.osc_khz, sim.osc_max_khz),
        rates=(round(min(rates), 3), round(max(rates), 3)),
        clock_pin=sim.clock_pin, pwmin_pin=sim.pwmin_pin,
        outputs=range(sim.first_output_pin,
                      sim.first_output_pin + sim.outputs),
        output_counts=range(sim.outputs + 1)
        if len(sim.output_counts) > sim.outputs else tuple(sim.output_counts),
        channels=sum(map(bool, sim.w_widths)), cycles=16 * sim.pwm_step,
        levels=sim.pwm_levels,
        rows=_key_lines(sim.first_ks_pin, sim.shared_rows, sim.key_rows),
        columns=_key_lines(sim.first_ki_pin, sim.key_columns, sim.key_columns),
        wake_rows=tuple(sim.wake_rows), scan=2 * sim.scan_cycles,
        inhb=bool(sim.has_inhb), inversion=bool(sim.has_fl),
        contrast=bool(sim.has_ct), limits_contrast=bool(sim.limits_contrast))


def expected_chips() -> Iterator[str]:
    """The tests' values come from the simulator, which is not under test.
    Only the vendor and the evidence, which it lacks, are the driver's.
    """
    yield "CHIPS = {"
    for part, sim in zip(driver(), simulator()):
        evidence = {commons: duty.evidence
                    for commons, duty in part.duties.items()}
        yield f'    "{part.name}": Chip('
        yield from _arguments(**_expected(sim), vendor=part.vendor,
                              evidence=evidence)
        yield "    ),"
    yield "}"
