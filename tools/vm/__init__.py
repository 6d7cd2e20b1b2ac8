# SPDX-License-Identifier: GPL-2.0-only
"""Fetch or build arm64 kernels, and boot them in QEMU with the driver."""
