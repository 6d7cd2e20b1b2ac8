# SPDX-License-Identifier: GPL-2.0-only
"""Find the generated blocks and files of the tree, and work out their text."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from tools.packaging import assemble
from tools.vm.host import TOP, Failure

from . import binding, code, facts, manual

_BEGIN = re.compile(r'^([ \t]*)[#/.<]\S* BEGIN ([a-z-]+): "make generate".*\n',
                    re.M)


def _block(name: str, indent: str) -> str:
    for module in binding, code, manual:
        if function := getattr(module, name.replace("-", "_"), None):
            return "".join(f"{indent}{line}".rstrip() + "\n"
                           for line in function())
    raise Failure(f"there is no generated block called {name}")


def refreshed(text: str) -> str:
    """Return a file's text with each of its blocks written anew."""
    if not (begin := _BEGIN.search(text)):
        return text
    indent, name = begin.groups()
    rest = text[begin.end():]
    if not (end := re.search(rf"^[ \t]*\S+ END {name}\b", rest, re.M)):
        raise Failure(f"the generated block {name} has no END")
    return (text[:begin.end()] + _block(name, indent)
            + refreshed(rest[end.start():]))


def _files_with_blocks() -> Iterator[Path]:
    """The tree need not be a clone, so this does not ask git."""
    for folder, folders, names in os.walk(TOP):
        folders[:] = [name for name in folders
                      if name[0] not in "._" and name != "build"]
        for path in (Path(folder, name) for name in names):
            if path.is_file() and b': "make generate"' in path.read_bytes():
                yield path


def stale() -> dict[Path, str]:
    """Return the right text of each file that does not have it."""
    texts = {path: refreshed(path.read_text(encoding="utf-8"))
             for path in _files_with_blocks()}
    texts.update(assemble.files([part.compatible for part in facts.driver()]))
    return {path: text for path, text in sorted(texts.items())
            if not path.exists() or path.read_text(encoding="utf-8") != text}
