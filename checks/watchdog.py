"""A limit on processor time that works in any thread, and so on any Executor."""

import ctypes
import threading
import time
from collections.abc import Callable
from functools import partial
from typing import TypeVar

T = TypeVar("T")


class OutOfTime(BaseException):
    """Not an Exception, so that no library on the way out mistakes it for an error of its own."""


def _clock() -> Callable[[], float]:
    """This thread's processor time where others can read it, so that a busy machine changes no verdict."""
    if hasattr(time, "pthread_getcpuclockid"):
        return partial(time.clock_gettime, time.pthread_getcpuclockid(threading.get_ident()))
    return time.monotonic


def within(seconds: float, work: Callable[[], T]) -> T:
    """The result of `work()`, which is interrupted by `OutOfTime` after that many seconds."""
    clock, thread, finished, lock = _clock(), ctypes.c_ulong(threading.get_ident()), threading.Event(), threading.Lock()
    deadline = clock() + seconds

    def watch() -> None:
        pause = seconds
        while not finished.wait(pause):
            with lock:
                pause = 0 if finished.is_set() else deadline - clock()
                if pause <= 0 and not finished.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(OutOfTime))
                    pause = 1  # and again, should a bare `except` swallow it

    try:
        threading.Thread(target=watch, daemon=True).start()
        return work()
    finally:
        try:
            with lock:
                finished.set()
        finally:  # an interrupt that was already on its way may land just above
            finished.set()
