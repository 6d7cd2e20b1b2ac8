# SPDX-License-Identifier: GPL-2.0-only
"""Writes whatever repeats a fact of the driver's table of parts.

A generated block stands between two comments, in any text file of the tree:

    BEGIN some-name: "make generate" writes this from logic/parts.c
    END some-name

The function some_name() in code.py, binding.py or manual.py yields its lines.
"""
