# SPDX-License-Identifier: GPL-2.0-only
"""Doing several things at once."""

import contextlib
import os
import sys
import threading
import traceback


@contextlib.contextmanager
def meanwhile(*functions):
    """Call each function again and again in a thread of its own, until it
    returns False or the block ends. Raise what any of them raised.
    """
    stop, errors = threading.Event(), []

    def repeat(function):
        try:
            while not stop.is_set() and function() is not False:
                pass
        except Exception as error:
            errors.append(error)
            stop.set()

    threads = [threading.Thread(target=repeat, args=(function,))
               for function in functions]
    for thread in threads:
        thread.start()
    try:
        yield stop
    finally:
        stop.set()
        for thread in threads:
            thread.join()
    if errors:
        raise errors[0]


def in_processes(*generators):
    """Run each in a process of its own, which unlike a thread never waits for
    the interpreter. Each yields once, and goes on when all have got that far.
    """
    everyone, ticket = os.pipe()
    children = []
    for generator in generators:
        children.append(os.fork())
        if children[-1]:
            continue
        try:
            next(generator)
            os.close(ticket)
            os.read(everyone, 1)
            next(generator, None)
        except BaseException:
            traceback.print_exc()
            sys.stderr.flush()
            os._exit(1)
        os._exit(0)

    os.close(ticket)
    os.close(everyone)
    failed = sum(bool(os.waitpid(child, 0)[1]) for child in children)
    assert not failed, f"{failed} of {len(children)} processes failed"
