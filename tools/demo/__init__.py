# SPDX-License-Identifier: GPL-2.0-only
"""A front panel on a simulated chip, driven by the real module in QEMU."""
