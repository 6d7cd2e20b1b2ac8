# SPDX-License-Identifier: GPL-2.0-only
"""The virtual board, which tools/seglcd-sim runs.

    cli        the options, and the order of the steps
    board      the user's files -> the guest's device tree
    fdt        a compiled device tree -> nodes
    panel      those nodes -> the glass, the outputs and the keys
    machine    the guest's files -> the command that boots it
    session    runs that command, and talks to the guest
    guest/     what runs in the guest
    text       a panel and the chip's state -> lines for tests
    terminal   the same -> a picture in characters
    svg        the same -> a picture in SVG
    server     serves that picture, in page.html

All that is shown comes from the simulated chip's state file. Nothing here
reads the driver's own image of the glass.
"""
