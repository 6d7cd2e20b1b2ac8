# SPDX-License-Identifier: GPL-2.0-only
"""Installing and packaging, and the files that carry the version."""
