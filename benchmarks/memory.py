"""Watches a process's memory. The system's own high-water mark would include its parent's."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil


@contextmanager
def peaks(pid: int) -> Iterator[list[float]]:
    """The most resident megabytes seen of the process, and of one that it started."""
    parent, most, done = psutil.Process(pid), [0.0, 0.0], threading.Event()

    def watch() -> None:
        while not done.wait(0.05):
            for process in (parent, *parent.children()):
                with suppress(psutil.NoSuchProcess):
                    which = process is not parent
                    most[which] = max(most[which], process.memory_info().rss / 2**20)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield most
    finally:
        done.set()
        watcher.join()
