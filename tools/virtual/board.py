# SPDX-License-Identifier: GPL-2.0-only
"""Build the guest's device tree: QEMU's own, our board, and the user's files.

Each file is treated as on a real board. It goes through the C preprocessor.
Then a .dtsi is compiled into the tree, and an overlay is compiled alone and
applied to the result.
"""

import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tools.glasstable.parts import PARTS, Part
from tools.vm.host import Failure
from tools.vm.kernels import Kernel

from . import fdt

DEFAULT_PART = "bu97520"
_DISPLAY = "virtual-board/spi/display@0"
_IRQ_TYPE_LEVEL_LOW = 8


class Board(NamedTuple):
    file: Path
    part: Part
    root: fdt.Node
    display: fdt.Node
    # The nodes that the user's files added to /.
    consumers: list[fdt.Node]


def bindings(kernel: Kernel) -> Path:
    """Return the folder that has the kernel's dt-bindings/."""
    return next(kernel.kdir.parent.glob("*-common")) / "include"


def _tool(*command: object, source: str = "") -> str:
    """Return a tool's output. Its own message is all that a failure says."""
    done = subprocess.run([str(word) for word in command], input=source,
                          capture_output=True, encoding="utf-8",
                          errors="surrogateescape", check=False)
    if done.returncode:
        raise Failure("the device tree does not compile:\n"
                      + done.stderr.strip())
    return done.stdout


def _preprocess(path: Path, kernel: Kernel) -> str:
    """The output names each line's file, which dtc repeats in its errors."""
    source = _tool("aarch64-linux-gnu-cpp-12", "-nostdinc", "-undef",
                   "-D__DTS__", "-xassembler-with-cpp", "-I", path.parent,
                   "-I", bindings(kernel), path)
    if re.match(r"(#.*\n|\s)*(digits[-\w]*|leds)\s*\{", source):
        raise Failure(f"{path} has bare nodes. Put them inside "
                      "&bu9xlcd { ... }; or use glass2dts --overlay")
    return source


def _apply(overlay: Path, tree: Path, origin: object) -> None:
    labels = fdt.load(tree).at("__symbols__").properties
    root = fdt.load(overlay)
    for node in root.children:
        if "compatible" in node.properties:
            raise Failure(f"{origin} has {node.name} in the overlay's own "
                          "root, which no loader applies. Write &{/} for /")
    for label in root.at("__fixups__").properties:
        if label not in labels:
            raise Failure(
                f"{origin} refers to &{label}, which the virtual board lacks. "
                "It has &bu9xlcd, and wires that itself: keep your board's "
                "wiring in a file of its own")
    try:
        _tool("fdtoverlay", "-i", tree, "-o", tree, overlay)
    except Failure as error:
        raise Failure(f"{origin} does not apply. Does it add to a path other "
                      "than /, which the virtual board lacks?") from error


def _part(display: fdt.Node, wanted: str | None) -> Part:
    compatible = display.string("compatible")
    if not compatible:
        return PARTS[wanted or DEFAULT_PART]
    named = PARTS.get(compatible.partition(",")[2])
    if not named or named.compatible != compatible:
        raise Failure(f'no chip has the compatible "{compatible}"; there are '
                      + " ".join(part.compatible for part in PARTS.values()))
    if wanted and wanted != named.name:
        raise Failure(f'--part is {wanted}, but the panel says "{compatible}"')
    return named


def _wiring(root: fdt.Node, part: Part) -> str:
    """Write the overlay that names the part and connects its other pins."""
    node = root.at(_DISPLAY)
    chip = f'part = "{part.name}";'
    display = f'compatible = "{part.compatible}";'
    if part.has_inhb:
        chip += "inhb-wired;"
        display += "enable-gpios = <&bu9xsim 4 0>;"
    if ("linux,keymap" in node.properties
            and "poll-interval" not in node.properties):
        display += f"interrupts-extended = <&bu9xsim 0 {_IRQ_TYPE_LEVEL_LOW}>;"

    # The simulated chip only hears a clock that it provides itself.
    for clock in root.walk():
        rate = clock.number("clock-frequency")
        if rate and 0 != clock.number("phandle") == node.number("clocks"):
            chip += f"#clock-cells = <0>; clock-frequency = <{rate}>;"
            display += "clocks = <&bu9xsim>;"
    return (f"/dts-v1/; /plugin/; &bu9xsim {{ {chip} }};"
            f"&bu9xlcd {{ {display} }};")


def _restore_order(root: fdt.Node, pieces: Sequence[fdt.Node]) -> None:
    """Sort nodes as the user wrote them, since an overlay reverses them."""
    names = [node.name for piece in pieces for node in piece.walk()]
    for node in root.walk():
        node.children.sort(key=lambda child: [*names, child.name].index(
            child.name))


def build(panels: Sequence[Path], part_name: str | None, kernel: Kernel,
          machine_source: str, scratch: Path) -> Board:
    def dtc(source: str, target: Path) -> fdt.Node:
        _tool("dtc", "-q", "-@", "-Idts", "-Odtb", "-o", target,
              *(f"-i{path.parent}" for path in panels), "-", source=source)
        return fdt.load(target)

    tree, overlay = scratch / "board.dtb", scratch / "overlay.dtbo"
    sources = {path: _preprocess(path, kernel) for path in panels}
    overlays = [path for path in sources if "/plugin/" in sources[path]]

    base = machine_source + Path(__file__).with_suffix(".dtsi").read_text()
    own = {node.name for node in dtc(base, tree).children}
    pieces = [dtc(base + "".join(source for path, source in sources.items()
                                 if path not in overlays), tree)]
    for path in overlays:
        pieces.append(dtc(sources[path], overlay))
        _apply(overlay, tree, path)

    root = fdt.load(tree)
    part = _part(root.at(_DISPLAY), part_name)
    dtc(_wiring(root, part), overlay)
    _apply(overlay, tree, "the wiring")

    _restore_order(root, pieces)
    return Board(tree, part, root, root.at(_DISPLAY),
                 [node for node in root.enabled_children()
                  if node.name not in own and "compatible" in node.properties])
