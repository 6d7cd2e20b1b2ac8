# SPDX-License-Identifier: GPL-2.0-only
"""Measure the driver against the wire's limit, and a spidev program."""
