# SPDX-License-Identifier: GPL-2.0-only
"""For "make generate": tools/seglcd, and the copies of dkms.conf's version."""

import re
from collections.abc import Iterable
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
SOURCES = "tools/seglcd-src"
LICENCE = "SPDX-License-Identifier: GPL-2.0-only"
NOTICE = 'Generated from {} by "make generate". Do not edit.'


def version() -> str:
    return str(re.findall(r'(?m)^PACKAGE_VERSION="(.+)"$',
                          (TOP / "dkms.conf").read_text())[0])


def _source(name: str) -> str:
    """Return a source of seglcd, with each "#include FILE" line expanded."""
    text = (TOP / SOURCES / name).read_text().removeprefix(f"# {LICENCE}\n")
    return re.sub(r"(?m)^#include (\S+)$", lambda line: (
        f"# {' ' + line[1]:->76}\n{_source(line[1])}"), text)


def files(compatibles: Iterable[str]) -> dict[Path, str]:
    """Return the text that each generated file should have."""
    script = (_source("main.sh").replace("@VERSION@", version())
              .replace("@COMPATIBLES@", " ".join(sorted(compatibles))))
    notice = NOTICE.format("dkms.conf")
    return {
        TOP / "tools/seglcd":
            f"#!/bin/sh\n# {LICENCE}\n# {NOTICE.format(SOURCES)}\n{script}",
        TOP / "tools/glasstable/version.py":
            f'# {LICENCE}\n# {notice}\n\nVERSION = "{version()}"\n',
        TOP / "drivers/auxdisplay/bu9xlcd/version.h":
            f"/* {LICENCE} */\n/* {notice} */\n\n"
            f'#define BU9XLCD_VERSION "{version()}"\n',
    }
