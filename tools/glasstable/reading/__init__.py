# SPDX-License-Identifier: GPL-2.0-only
"""Stage 1: from a file's bytes to a Table. Start with layout.py."""
