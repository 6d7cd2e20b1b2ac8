# SPDX-License-Identifier: GPL-2.0-only
"""Count allocations and wake-ups in the text of the guest's ftrace buffer."""

import re
from collections.abc import Set
from dataclasses import dataclass, field
from itertools import pairwise

from tools.vm.host import Failure

# These allocate for whoever calls them. The likes of input_allocate_device()
# do not: what they allocate belongs to their subsystem.
_ALLOCATOR = re.compile(r"trace_event_|_*(devm_)?k(m|z|c|vm)alloc|"
                        r"_*devm_(kv?asprintf|kstrdup|kmemdup|add_action)|"
                        r"__devres_alloc|kv?asprintf|kstrdup|kmemdup")


@dataclass
class Event:
    task: str
    name: str
    text: str
    stack: list[str] = field(default_factory=list)

    def __getitem__(self, key: str) -> str:
        found = re.search(rf"\b{key}[= ]([^\s+]+)", self.text)
        return found[1] if found else ""


def _events(text: str) -> list[Event]:
    if not re.search(r"entries-written: (\d+)/\1\b", text):
        raise Failure("the guest's trace buffer overflowed")

    events: list[Event] = []
    for line in text.splitlines():
        found = re.match(r" *(.*)-\d+ +\[\d+\] \S+ +[\d.]+: (\w+): (.*)", line)
        if found:
            events.append(Event(found[1], found[2], found[3]))
        elif line.startswith(" => "):
            events[-1].stack.append(line.split()[1])
    return events


def allocations(text: str) -> tuple[int, int]:
    """Count the writer's allocations: sysfs's buffers, and all others."""
    sites = [event["call_site"] for event in _events(text)
             if event.task == "measure"]
    buffers = sites.count("kernfs_fop_write_iter")
    return buffers, len(sites) - buffers


def held_bytes(text: str, functions: Set[str]) -> tuple[int, int]:
    """Add up the slab space still held: what the functions asked for, and all.
    """
    held: dict[str, tuple[int, bool]] = {}
    for event in _events(text):
        caller = next((name for name in event.stack
                       if not _ALLOCATOR.match(name)), "")
        if event.name == "kfree":
            held.pop(event["ptr"], None)
        else:
            held[event["ptr"]] = int(event["bytes_alloc"]), caller in functions
    own = sum(size for size, ours in held.values() if ours)
    if not own:
        raise Failure("the trace shows no allocation by the driver's probe")
    return own, sum(size for size, _ in held.values())


def wakeups(text: str, functions: Set[str]) -> int:
    """Count runs of the functions as work or timers, and SPI interrupts.

    The LED core's timer and work count too, as they run for the icons.
    """
    ours = {*functions, "led_timer_function", "set_brightness_delayed"}
    return sum(event["function"] in ours or event["name"].startswith("spi")
               for event in _events(text))


def commits(text: str) -> int:
    return sum(event.name == "commit" for event in _events(text))


def commits_that_send(text: str) -> int:
    """Leave out the commits that find nothing to do."""
    names = [event.name for event in _events(text)]
    return list(pairwise(names)).count(("commit", "spi_message_start"))
