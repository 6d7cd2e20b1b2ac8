# SPDX-License-Identifier: GPL-2.0-only
"""The tables in the manual and the README."""

from collections.abc import Callable, Iterable, Iterator

from .facts import Part, bits, contrasts, grouped, spans

Row = dict[str, object]

_EVIDENCE = {"firmware": "a public firmware", "inferred": "**inferred**",
             "capture": "a capture of a working product"}


def _dies(rohm: bool | None = None) -> list[list[Part]]:
    return [parts for parts in grouped(lambda part: int(part.die))
            if rohm in (None, parts[0].vendor == "rohm")]


def _names(parts: list[Part]) -> str:
    return ", ".join(part.name.upper() for part in parts)


def _duties(commons: Iterable[int]) -> str:
    return ", ".join("static" if n == 1 else f"1/{n}" for n in commons)


def _numbers(numbers: Iterable[int]) -> str:
    return ", ".join(str(first) if first == last else
                     f"{first}{', ' if last == first + 1 else '-'}{last}"
                     for first, last in spans(numbers))


def _table(rows: list[Row]) -> Iterator[str]:
    """Draw a simple table, whose headings are the keys of the rows."""
    cells = [list(rows[0]), *([str(cell or "none") for cell in row.values()]
                              for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    rule = ["=" * width for width in widths]
    yield ""
    for line in rule, cells[0], rule, *cells[1:], rule:
        yield " ".join(map(str.ljust, line, widths))
    yield ""


def _by_die(rohm: bool, column: Callable[[list[Part]], Row]) -> Iterator[str]:
    """Draw a column for each die, and the rows that apply to any of them."""
    columns = {_names(parts): column(parts) for parts in _dies(rohm)}
    keys = dict.fromkeys(key for facts in columns.values() for key in facts)
    yield from _table([
        {"Part": key, **{name: facts[key] for name, facts in columns.items()}}
        for key in keys if any(facts[key] for facts in columns.values())])


def _pin(number: int) -> str:
    return f"S{number}" if number else ""


def _lines(count: int, first: int, shared: int) -> str:
    """Describe some lines, of which the first few are segment pins too."""
    if not count or not first:
        return str(count or "")
    which = "" if shared == count else f"the first {shared} "
    return f"{count}, {which}on S{first}-{first + shared - 1}"


def _limits(parts: list[Part]) -> Row:
    part = parts[0]
    rows, columns = part.key_rows_count, part.key_columns_count
    pins = [_numbers(part.segment_pins), *(
        f"{_names([other])}: {_numbers(other.segment_pins)}"
        for other in parts if other.segment_pins != part.segment_pins)]
    rates = [round(part.osc_hz / cycles) for cycles in part.dividers]
    return {
        "Segment pins": "; ".join([*pins, *(
            f"not {duty.common_pin} at 1/{commons}"
            for commons, duty in part.duties.items() if duty.common_pin)]),
        "Duty": _numbers(part.duties),
        "Frame rates": rates[1:] and f"{rates[0]}-{rates[-1]} Hz",
        "Frame inversion": part.frame_inversion and "yes",
        "Contrast": _numbers(contrasts(part.contrasts)),
        "Outputs": _lines(part.outputs_count, part.outputs_first,
                          part.outputs_count),
        "``rohm,output-pins``": _numbers(bits(part.output_choices)),
        "PWM channels": part.channels,
        "PWMIN": _pin(part.pwm_input_pin),
        "Key rows": _lines(rows, part.key_rows_first, part.shared_rows),
        "Key columns": _lines(columns, part.key_columns_first, columns),
        "``rohm,wakeup-rows``": _numbers(bits(part.wake_choices & ~1)),
        "Clock input": _pin(part.clock_pin),
        "Fastest clock": part.clock_pin and f"{part.clock_max_hz // 1000} kHz",
        "INHb": part.inhb and "yes",
    }


def _protocol(parts: list[Part]) -> Row:
    part = parts[0]
    by_dt = sorted(part.duties, key=lambda n: int(part.duties[n].dt))
    fields = "KM K P FL DR DT FC OC SC BU S CU EP PG PF CT W1".split()
    return {
        "Device code": f"{part.code:02X}H",
        "The code read MSB first": hex(int(f"{part.code:08b}"[::-1], 2)),
        "Bits that follow it": part.frame_bits,
        "Oscillator, typical": f"{part.osc_hz // 1000} kHz"
        if part.osc_hz else "unknown",
        "Oscillator, range": f"{part.osc_min_hz // 1000}-"
        f"{part.osc_max_hz // 1000} kHz" if part.osc_hz else "unknown",
        "Duties, by DT from 0": _duties(by_dt),
        "Cycles in a frame": "set by FC" if part.dividers[1:]
        else part.dividers[0],
        "Cycles in a PWM period": part.channels
        and f"{part.pwm_cycles // 16} (16 - PF)",
        "Share of it that is high": part.channels and (
            f"(W + {part.pwm_offset})" if part.pwm_offset else "W")
        + f" / {part.pwm_levels}",
        "Cycles in the longest scan": part.key_scan_cycles,
        "Clocks in a key read": part.key_read_bits,
        **{f"Bits in {field.rstrip('1')}": part.widths.get(field)
           for field in (*fields, *part.widths)},
    }


def rohm_limits() -> Iterator[str]:
    return _by_die(True, _limits)


def sanyo_limits() -> Iterator[str]:
    return _by_die(False, _limits)


def rohm_protocol() -> Iterator[str]:
    return _by_die(True, _protocol)


def sanyo_protocol() -> Iterator[str]:
    return _by_die(False, _protocol)


def _duties_by(part: Part, *members: str) -> list[tuple[str, Part]]:
    """Name the duties together where these members of theirs are equal."""
    groups: dict[object, list[int]] = {}
    for commons, duty in reversed(part.duties.items()):
        key = tuple(getattr(duty, member) for member in members)
        groups.setdefault(key, []).append(commons)
    return [(_duties(group), part.duties[group[0]])
            for group in groups.values()]


def layout_figures() -> Iterator[str]:
    return _table([
        {"Part": _names(parts), "Duty": name,
         "Figures": f"{duty.figure} and {duty.figure + 1}",
         "Evidence": duty.evidence}
        for parts in _dies(rohm=True)
        for name, duty in _duties_by(parts[0], "figure")])


def layout_frames() -> Iterator[str]:
    yield ""
    for parts in _dies():
        for name, duty in _duties_by(parts[0], "frames", "evidence"):
            yield from (f"{_names(parts)} at {name} (*{duty.evidence}*)::", "")
            yield from (f"    {frame}" for frame in duty.frames)
            yield ""


def readme_evidence() -> Iterator[str]:
    yield ""
    yield "| Part | `compatible` | Duty | Evidence for the frame layout |"
    yield "|---|---|---|---|"
    for parts in _dies():
        compatibles = ", ".join(f"`{part.compatible}`" for part in parts)
        for name, duty in _duties_by(parts[0], "evidence"):
            evidence = _EVIDENCE.get(duty.evidence, duty.evidence)
            yield f"| {_names(parts)} | {compatibles} | {name} | {evidence} |"
    yield ""
