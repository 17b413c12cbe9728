"""A time limit for symbolic work, which has no bound of its own."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager

MOST_SECONDS = 30


class OutOfTime(BaseException):
    """Not an Exception, so that nothing inside sympy catches it."""


@contextmanager
def deadline() -> Iterator[None]:
    """Raises OutOfTime in the block. Unlike an alarm signal, this works on Windows and in any thread."""
    thread, lock, running = ctypes.c_ulong(threading.get_ident()), threading.Lock(), [True]

    def interrupt() -> None:
        with lock:
            if running:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))

    timer = threading.Timer(MOST_SECONDS, interrupt)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        with lock:
            running.clear()
        timer.cancel()
