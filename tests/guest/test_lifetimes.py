# SPDX-License-Identifier: GPL-2.0-only
"""Device files and device tree nodes that come and go under a glass."""

import errno
import os
import stat
import struct

from tests.guest.boards import Board
from tests.guest.case import Case, run
from tests.guest.files import Descriptor

BARE = Board()


def cells(*numbers):
    return struct.pack(f">{len(numbers)}I", *numbers)


def flatten(root):
    """Return a .dtb. A node is a dict, and a property bytes or a string."""
    strings = bytearray()

    def padded(data):
        return data + bytes(-len(data) % 4)

    def node(name, members):
        data = cells(1) + padded(name.encode() + b"\0")
        for key, value in members.items():
            if isinstance(value, dict):
                data += node(key, value)
                continue
            value = value.encode() + b"\0" if isinstance(value, str) else value
            data += cells(3, len(value), len(strings)) + padded(value)
            strings.extend(key.encode() + b"\0")
        return data + cells(2)

    tree = node("", root) + cells(9)
    end = 56 + len(tree)
    return (cells(0xd00dfeed, end + len(strings), 56, end, 40, 17, 16, 0,
                  len(strings), len(tree)) + bytes(16) + tree + strings)


class DeviceFile(Case):
    def test_a_node_from_mknod_reaches_the_new_glass(self):
        panel, path = self.plug(BARE), "/dev/made-by-mknod"
        os.mknod(path, stat.S_IFCHR | 0o600,
                 os.stat(f"/dev/{panel.name}").st_rdev)
        self.addCleanup(os.unlink, path)
        with open(path, "r+b", buffering=0) as old:
            panel.unbind()
            with self.fails(errno.ENXIO):
                os.open(path, os.O_RDWR)
            panel.bind()
            with open(path, "r+b", buffering=0) as new:
                new.write(b"\x01")
            with self.fails(errno.ENODEV):
                old.write(b"\x02")
        self.assertEqual(panel.lit, {(1, 1)})


class Overlay(Case):
    debug_kernel = True
    GLASS = {
        "digits-late": {"digit@0": {"reg": cells(0), "segments": cells(
            1, 1, 1, 2, 1, 3, 1, 4, 2, 1, 2, 2, 2, 3)}},
        "leds": {"led@3,1": {"reg": cells(3, 1), "label": "late"}}}

    def apply(self, panel):
        """Give the display a glass, until the result is closed."""
        run("modprobe", "bu9xsim-overlay")
        overlay = Descriptor("/sys/kernel/debug/bu9xsim-overlay", os.O_WRONLY)
        self.addCleanup(overlay.close)
        os.write(overlay.fd, flatten({"fragment@0": {
            "target-path": f"{BARE.path}/spi/display@0",
            "__overlay__": self.GLASS}}))
        panel.unbind()
        panel.bind()
        return overlay

    def test_the_glass_outlives_its_overlay(self):
        panel = self.plug(BARE)
        self.apply(panel).close()
        panel["digits-late/message"] = "1"
        panel.icon("late")["brightness"] = 1
        self.eventually(lambda: panel.lit, {(1, 2), (1, 3), (3, 1)})
        self.assertIn("display@0/leds/led@3,1", panel.icon("late")["uevent"])
        panel.unbind()
        panel.bind()
        self.assertNotIn("digits-late", panel.sysfs)

    def test_unbinding_gives_the_nodes_back(self):
        panel = self.plug(BARE)
        overlay = self.apply(panel)
        self.assertIn("digits-late", panel.sysfs)
        panel.unbind()
        overlay.close()
        self.assertEqual(self.messages("ERROR: memory leak"), [])
