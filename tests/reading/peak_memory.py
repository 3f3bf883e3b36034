"""Reads a file in a process of its own, to see how much memory that takes."""

import multiprocessing

from pcc.errors import InputError
from pcc.reading import read


def refusal_and_kilobytes(path):
    """A server imports the reader once. Each fork of it starts with no earlier peak of memory."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__])
    with context.Pool(1) as pool:
        return pool.apply_async(_measure, [path]).get(timeout=120)


def _measure(path):
    import resource  # Windows has none.

    refusal = ""
    try:
        read(path)
    except InputError as error:
        refusal = str(error)
    own = resource.getrusage(resource.RUSAGE_SELF)
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return refusal, max(own.ru_maxrss, children.ru_maxrss)
