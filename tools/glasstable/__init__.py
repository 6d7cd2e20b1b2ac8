# SPDX-License-Identifier: GPL-2.0-only
"""Convert a glass's pin table to device tree nodes, in three stages.

cli.py runs reading/, understanding/ and writing/, in that order.
Documentation/user/tables.rst defines the format. Users keep their tables, so
one that converts correctly must give the same nodes in every later release,
even with --strict. To add a note about such a table, use Report.suggest(),
which does not make --strict fail.
"""
