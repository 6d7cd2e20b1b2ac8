# SPDX-License-Identifier: GPL-2.0-only
"""Stage 2: from a Table to digits and icons. Start with glass.py."""
