# SPDX-License-Identifier: GPL-2.0-only
"""Transcripts: shell commands, and what a release answered to them.

The format is in Documentation/development/testing.rst.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
_MARK = "@@"
_GUESS = "> evidence: inferred"


@dataclass
class Case:
    name: str
    folder: Path
    node: str = ""
    beside: str = ""
    root: str = ""
    commands: list = field(default_factory=list)
    expected: list = field(default_factory=list)

    def script(self):
        """Return shell text that marks where each answer starts and ends."""
        return "".join(
            f"echo {_MARK} {self.name} {index}\n{{ {command}\n}} 2>&1\n"
            f"echo {_MARK} $?\n"
            for index, command in enumerate(self.commands))

    def answered(self, output):
        """Write the script's output as a transcript."""
        lines = []
        for index, text, status in re.findall(
                rf"^{_MARK} {self.name} (\d+)\n(.*?){_MARK} (\d+)$", output,
                re.M | re.S):
            lines.append(f"$ {self.commands[int(index)]}")
            lines += [f"> {line}".rstrip() for line in text.splitlines()]
            lines += [f"? {status}"] * (status != "0")
        return lines


def read(path):
    cases = []
    for line in path.read_text(encoding="utf-8").splitlines():
        kind, text = line[:1], line[2:]
        if kind == "=":
            cases.append(Case(text, path.parent))
        elif kind == "|":
            cases[-1].node += text + "\n"
        elif kind == "+":
            cases[-1].beside += text + "\n"
        elif kind == "/":
            cases[-1].root += text + "\n"
        elif kind in ("$", ">", "?"):
            cases[-1].expected.append(line)
            cases[-1].commands += [text] * (kind == "$")
        elif kind not in ("", "#"):
            raise ValueError(f"{path}: what is {line!r}?")
    return cases


def cases_of(side):
    """Return every release's cases for the "host" or the "guest"."""
    return [case for path in sorted(HERE.glob(f"*/{side}-*.txt"))
            for case in read(path)]


def _without_layout(lines):
    """Leave out the output that gives a frame layout, or says it is a guess.
    """
    kept, reads_layout = [], False
    for line in lines:
        if line.startswith("$"):
            reads_layout = re.search(r"\$debugfs/(layout|frames)", line)
        if not (line == _GUESS or reads_layout and line.startswith(">")):
            kept.append(line)
    return kept


def comparable(expected, answered):
    """Return a recorded transcript and today's, as texts that must be equal.

    A layout that a release only guessed may be corrected. So it is promised
    for as long as the driver calls it inferred, and no longer. What the glass
    shows is promised either way.
    """
    if _GUESS in expected and _GUESS not in answered:
        expected, answered = map(_without_layout, (expected, answered))
    return ["\n".join(lines) + "\n" for lines in (expected, answered)]


def add_tests(cls, cases):
    """Give a TestCase a test for each case, on what cls.answers() says."""
    def check(self, case):
        self.assertTrue(case.commands)
        self.assertEqual(
            *comparable(case.expected, case.answered(self.answers(case))))

    cls.maxDiff = None
    for case in cases:
        name = "test_" + case.name.replace("-", "_")
        if hasattr(cls, name):
            raise ValueError(f"two cases are called {case.name}")
        setattr(cls, name, lambda self, case=case: check(self, case))
