# SPDX-License-Identifier: GPL-2.0-only
"""Convert a glass's pin table to device tree nodes, in three stages.

cli.py runs reading/, understanding/ and writing/, in that order.

Documentation/user/tables.rst defines the format. Users keep their tables, so
one that converts rightly must give the same nodes in every later release, also
under --strict. A new note on such a table is therefore a Report.suggest().
"""
