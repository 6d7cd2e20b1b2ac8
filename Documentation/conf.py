# SPDX-License-Identifier: GPL-2.0-only
"""Build with: sphinx-build -W Documentation /tmp/bu9xlcd-manual"""

project = "bu9xlcd"
highlight_language = "none"
# It would turn the two hyphens of an option into a dash.
smartquotes = False
html_show_copyright = False
