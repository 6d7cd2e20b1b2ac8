# SPDX-License-Identifier: GPL-2.0-only
"""Write this tree's answers into the transcripts of a new release.

    python3 -m tests.promises.record tests/promises/VERSION/*.txt
"""

import sys
from pathlib import Path

from tests.promises import test_guest, test_host, transcript


def record(path):
    tests = (test_guest.Guest if path.name.startswith("guest")
             else test_host.Host)()
    cases, lines = iter(transcript.read(path)), []
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("="):
            case = next(cases)
            answers = case.answered(tests.answers(case))
        if line.startswith("$"):
            lines += answers
            answers = []
        elif not line.startswith((">", "?")):
            lines.append(line)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    paths = [Path(name).resolve() for name in sys.argv[1:]]
    if any(path.name.startswith("guest") for path in paths):
        test_guest.Guest.setUpClass()
    for path in paths:
        record(path)
