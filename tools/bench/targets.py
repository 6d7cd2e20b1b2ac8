# SPDX-License-Identifier: GPL-2.0-only
"""Turn measurements into rows, each judged against its target if it has one.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from tools.vm.host import Failure

from . import trace
from .board import BLINKERS, WIRE_HZ
from .emulated import Results

# The BU97520's limits: the code and 96 bits; the code and 32 clocks of 3.2 us.
_FRAME_CLOCKS = 8 + 96
_COMMIT_US = 4 * _FRAME_CLOCKS * 1e6 / WIRE_HZ
_KEY_READ_US = (8 + 32) * 3.2
# So many pins come before each of its frames at 1/4 duty, and after the last.
_FRAME_PINS = (0, 18, 39, 54, 69)
_BASELINES = ("all", "changed")
_BLINK_S = 0.5


@dataclass(frozen=True)
class Row:
    name: str
    driver: str
    target: str = ""
    met: bool | None = None
    baselines: Sequence[str] = ("", "")


def _each(results: Results, way: str, load: str, key: str) -> float:
    name = f"updates {way} {load}"
    return results.number(name, key) / results.number(name, "updates")


def clocks(results: Results) -> Iterator[Row]:
    for name, load, limit in (("one segment changed", "segment",
                               _FRAME_CLOCKS), ("no change", "none", 0)):
        ours, *theirs = (_each(results, way, load, "clocks")
                         for way in ("device", *_BASELINES))
        yield Row(f"Clocks, {name}", f"{ours:g}", str(limit), ours == limit,
                  [f"{count:g}" for count in theirs])


def rates(results: Results) -> Iterator[Row]:
    def per_second(way: str, load: str) -> list[float]:
        return [1e9 / _each(results, each, load, "ns")
                for each in (way, *_BASELINES)]

    for name, way, load, factor in (
            ("one digit", "device", "digit", 3.5),
            ("one digit, as text", "text", "digit", 3.5),
            ("whole image", "device", "whole", 1)):
        ours, *theirs = per_second(way, load)
        yield Row(f"Updates/s, {name}",
                  f"{ours:.0f} ({ours / theirs[0]:.2f}x)",
                  f">= {factor}x All", ours >= factor * theirs[0],
                  [f"{rate:.0f}" for rate in theirs])

    ours, *theirs = (100 * rate * _FRAME_CLOCKS / WIRE_HZ
                     for rate in per_second("device", "digit"))
    yield Row("One digit, share of the wire", f"{ours:.1f} %",
              baselines=[f"{share:.1f} %" for share in theirs])
    yield Row("One digit, against Changed", f"{ours / theirs[1]:.2f}x",
              ">= 1x", ours >= theirs[1])


def cpu(results: Results) -> Iterator[Row]:
    def beyond_wire(way: str, load: str) -> str:
        wire_ns = _each(results, way, load, "clocks") * 1e9 / WIRE_HZ
        return f"{(_each(results, way, load, 'ns') - wire_ns) / 1000:.1f} us"

    for name, load in (("no change", "none"), ("one digit", "digit"),
                       ("whole image", "whole")):
        yield Row(f"Time beyond the wire, {name}", beyond_wire("device", load),
                  baselines=[beyond_wire(way, load) for way in _BASELINES])


def updates(results: Results) -> Iterator[Row]:
    for rows in clocks, rates, cpu:
        yield from rows(results)


def allocations(results: Results) -> Iterator[Row]:
    _, raw = trace.allocations(results.text["allocations device"])
    buffers, text = trace.allocations(results.text["allocations text"])
    if not buffers:
        raise Failure("the trace misses even sysfs's allocations")
    commits = sum(results.number(f"allocations {way}", "updates")
                  for way in ("device", "text"))
    yield Row(f"Allocations in {commits} commits", str(raw + text), "0",
              raw + text == 0)


def keys(results: Results) -> Iterator[Row]:
    limit = _COMMIT_US + _KEY_READ_US
    if not results.number("keys 3", "frames"):
        raise Failure("the flood sent no frames")
    for name, flooders in (("quiet", 0), ("flooded", 3)):
        worst = results.number(f"keys {flooders}", "worst_ns") / 1000
        yield Row(f"Key to evdev, worst, {name}", f"{worst:.0f} us",
                  f"<= {limit:.0f} us", worst <= limit)


def releases(results: Results) -> Iterator[Row]:
    held, tapped = (results.number(f"releases {ms}", "worst_ns") / 1e6
                    for ms in (300, 0))
    yield Row("Last read to release, worst", f"{held:.1f} ms", "<= 40 ms",
              held <= 40)
    yield Row("  of a tap that is read once", f"{tapped:.1f} ms")

    if not results.number("taps 600", "frames"):
        raise Failure("the SCHED_FIFO writer sent no frames")
    alone, beside = (results.number(f"taps {ms}", "worst_ns") / 1e6
                     for ms in (0, 600))
    yield Row("  of a tap of 100 ms", f"{alone:.1f} ms")
    yield Row("  the same, SCHED_FIFO writer", f"{beside:.1f} ms",
              "<= 1 ms more", beside <= alone + 1)


def glitches(results: Results) -> Iterator[Row]:
    worst = results.number("glitches", "worst_ns") / 1e6
    yield Row("20 ms glitch to right glass, worst", f"{worst:.1f} ms",
              "<= 25 ms", worst <= 25)


def unbinding(results: Results) -> Iterator[Row]:
    limit = results.number("unbinding 44", "limit_s")
    seconds = {}
    for icons in 44, 445:
        if results.number(f"unbinding {icons}", "beating") != icons:
            raise Failure(f"not all of {icons} icons are on heartbeat")
        seconds[icons] = results.number(f"unbinding {icons}", "ns") / 1e9

    yield Row("Unbind, 44 icons on heartbeat", f"{seconds[44]:.3f} s")
    ratio, ended = seconds[445] / seconds[44], seconds[445] < limit
    yield Row("  445 icons", f"{seconds[445]:.3f} s ({ratio:.1f}x)" if ended
              else f"no end in {limit} s", "<= 12x", ended and ratio <= 12)


def _pictures(text: str) -> list[list[str]]:
    """Return the first glass and each later one, cut into frames."""
    return [[glass[2 * first:2 * end] for first, end in pairwise(_FRAME_PINS)]
            for glass in re.findall(r"^(?:before|glass) (\w+)$", text, re.M)]


def hold(results: Results) -> Iterator[Row]:
    plain, held = results.text["change plain"], results.text["change held"]
    old, *_, new = _pictures(plain)
    if _pictures(held)[0] != old or _pictures(held)[-1] != new:
        raise Failure("a hold changes what is shown in the end")

    def counts(text: str) -> tuple[int, int, int]:
        # A picture is stray if a frame's pins are neither old nor new.
        stray = sum(any(now not in ends for now, *ends in zip(seen, old, new))
                    for seen in _pictures(text))
        frames = len(re.findall("^frame ", text, re.M))
        return trace.commits_that_send(text), frames, stray

    commits, frames, stray = counts(held)
    yield Row("2 fields, 8 icons: commits, frames, stray pictures",
              "%d, %d, %d" % counts(plain))
    yield Row("  under a hold", "%d, %d, %d" % counts(held), "1, <= 4, 0",
              commits == 1 and frames <= 4 and not stray)


def polls(results: Results) -> Iterator[Row]:
    closed, inhibited, used = (
        results.number(name, "messages") / results.number(name, "seconds")
        for name in ("polls closed", "polls inhibited", "polls open"))
    if not used:
        raise Failure("not even an open keypad is polled")
    yield Row("Polls/s, not open; inhibited", f"{closed:g}; {inhibited:g}",
              "0; 0", closed == inhibited == 0)
    yield Row("  open", f"{used:g}")


def blinking(results: Results) -> Iterator[Row]:
    text = results.text["blinking"]
    changes = results.number("blinking", "changes")
    blinks = results.number("blinking", "seconds") / _BLINK_S
    if changes < blinks - 1 or not trace.commits(text):
        raise Failure("the glass does not blink, or the trace misses it")
    # Out of step, there are more changes than blinks.
    costs = tuple(count / min(changes, blinks) for count in
                  (trace.wakeups(text, results.functions),
                   trace.commits(text)))
    yield Row(f"A blink of {2 * BLINKERS}: wake-ups, commits",
              "%.3g, %.3g" % costs, "1, 1", max(costs) <= 1)


def idle(results: Results) -> Iterator[Row]:
    quiet, off, refreshing = (
        (trace.wakeups(results.text[name], results.functions),
         results.number(name, "clocks"))
        for name in ("idle 0", "idle off", "idle 1000"))
    if not refreshing[0]:
        raise Failure("the trace misses even the refresh's wake-ups")
    seconds = results.number("idle 0", "seconds")
    for name, counts in ((f"Idle {seconds} s: wake-ups, clocks", quiet),
                         ("  off, set to scroll and blink", off)):
        yield Row(name, "%d, %d" % counts, "0, 0", counts == (0, 0))
    yield Row("  with refresh_ms 1000", "%d, %d" % refreshing)


def _kib(count: int) -> str:
    return f"{count / 1024:.1f} KiB"


def memory(results: Results) -> Iterator[Row]:
    (bare, everything), (icon, _), (field, _) = (
        trace.held_bytes(results.text[f"memory {bench}"], results.functions)
        for bench in ("bare", "icon", "field"))
    yield Row("Module, as size gives it", _kib(results.module_size))
    yield Row("Own memory, no text fields", _kib(bare))
    yield Row("  an icon adds", _kib(icon - bare))
    yield Row("  a field of two digits adds", _kib(field - bare))
    yield Row("  with the subsystems' kmalloc", _kib(everything))


# guest/run has a function of each name, which takes the measurements.
MEASURES = {rows.__name__: rows for rows in (
    updates, hold, allocations, keys, releases, glitches, unbinding, polls,
    blinking, idle, memory)}
