# SPDX-License-Identifier: GPL-2.0-only
"""Transcripts: shell commands, and what a release answered to them.

The format is in Documentation/development/testing.rst.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
_MARK = "@@"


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


def add_tests(cls, cases):
    """Give a TestCase a test for each case, on what cls.answers() says."""
    def check(self, case):
        self.assertTrue(case.commands)
        self.assertEqual("\n".join(case.expected) + "\n",
                         "\n".join(case.answered(self.answers(case))) + "\n")

    cls.maxDiff = None
    for case in cases:
        name = "test_" + case.name.replace("-", "_")
        if hasattr(cls, name):
            raise ValueError(f"two cases are called {case.name}")
        setattr(cls, name, lambda self, case=case: check(self, case))
