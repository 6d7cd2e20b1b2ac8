# SPDX-License-Identifier: GPL-2.0-only
"""Stage 3: from a Glass to device tree source or a picture."""
