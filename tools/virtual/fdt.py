# SPDX-License-Identifier: GPL-2.0-only
"""Read a device tree that dtc has compiled."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

_BEGIN_NODE, _END_NODE, _PROPERTY, _END = 1, 2, 3, 9


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def number(self, name: str) -> int:
        """Return a property's first cell, or 0 if there is none."""
        return [*self.cells(name), 0][0]

    def string(self, name: str) -> str:
        """Return a property's first string, or "" if there is none."""
        value = self.properties.get(name, b"")
        return value.partition(b"\0")[0].decode(errors="replace")

    def at(self, path: str) -> "Node":
        """Return the node at a path, or an empty one if there is none."""
        node = self
        for name in filter(None, path.split("/")):
            node = next((child for child in node.children
                         if child.name == name), Node(name))
        return node

    def enabled_children(self) -> list["Node"]:
        return [child for child in self.children
                if child.string("status") in ("", "ok", "okay")]

    def walk(self) -> Iterator["Node"]:
        """Yield this node and all the enabled nodes below it."""
        yield self
        for child in self.enabled_children():
            yield from child.walk()


def load(path: Path) -> Node:
    blob = path.read_bytes()
    at, strings = struct.unpack_from(">2I", blob, 8)

    def string(start: int) -> str:
        return blob[start:blob.index(0, start)].decode("latin-1")

    parents = [Node("")]
    while (token := struct.unpack_from(">I", blob, at)[0]) != _END:
        at += 4
        if token == _BEGIN_NODE:
            node = Node(string(at))
            parents[-1].children.append(node)
            parents.append(node)
            at += len(node.name) + 1
        elif token == _END_NODE:
            parents.pop()
        elif token == _PROPERTY:
            size, name = struct.unpack_from(">2I", blob, at)
            at += 8 + size
            parents[-1].properties[string(strings + name)] = blob[at - size:at]
        at += -at % 4
    return parents[0].children[0]
