"""A limit on processor time that works in any thread, and so on any Executor."""

import ctypes
import sys
import threading
import time
from collections.abc import Callable
from functools import cache, partial
from typing import TypeVar

from ..derive.errors import InputError

T = TypeVar("T")
TIME_LIMIT = 60.0  # seconds of processor time for one claim
_RETRY = 0.25  # seconds until an interrupt is sent again; enough for the first to unwind the stack


class OutOfTime(BaseException):
    """Not an Exception, so that no library on the way out mistakes it for an error of its own."""


class _Interrupt(BaseException):
    """What the watching thread raises in the working one."""


@cache
def _silence_lost_interrupts() -> None:
    """An interrupt that lands in a finalizer cannot leave it, so Python prints it as ignored. It is sent again."""
    report = sys.unraisablehook

    def hook(lost: "sys.UnraisableHookArgs") -> None:
        if not isinstance(lost.exc_value, _Interrupt):
            report(lost)

    sys.unraisablehook = hook


class _ShareOfProcess:
    """The processor time of the process, divided evenly among the threads that are being timed.

    It stands in for a thread's own clock on Windows and macOS, where no other thread can read that. Python runs its
    threads in turns, so their shares are about equal.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._timed: list[int] = []  # a thread is here once for each limit that it is under
        self._last = self._share = 0.0

    def __call__(self) -> float:
        with self._lock:
            now = time.process_time()
            self._share += (now - self._last) / max(len(set(self._timed)), 1)
            self._last = now
            return self._share

    def enter(self) -> None:
        self()
        self._timed.append(threading.get_ident())

    def leave(self) -> None:
        self._timed.remove(threading.get_ident())


_SHARE = _ShareOfProcess()


def _clock() -> Callable[[], float]:
    """This thread's processor time, as another thread can read it. A busy machine thus changes no verdict."""
    if hasattr(time, "pthread_getcpuclockid"):
        return partial(time.clock_gettime, time.pthread_getcpuclockid(threading.get_ident()))
    return _SHARE


def check_time_limit(seconds: float) -> None:
    if not 0 < seconds <= 1e6:
        raise InputError(f"the time limit must be a positive number of seconds up to a million, not {seconds}")


def within(seconds: float, work: Callable[[], T]) -> T:
    """The result of `work()`, or `OutOfTime` after that many seconds of processor time. Limits may be nested."""

    class Expired(_Interrupt):
        """One for each call, so that the handler of an inner limit does not catch an outer one."""

    _silence_lost_interrupts()
    try:
        return _interrupting(seconds, work, Expired)
    except Expired:
        raise OutOfTime from None


def _interrupting(seconds: float, work: Callable[[], T], interrupt: type[BaseException]) -> T:
    clock, thread, finished, lock = _clock(), ctypes.c_ulong(threading.get_ident()), threading.Event(), threading.Lock()
    deadline = clock() + seconds

    def watch() -> None:
        pause = seconds
        while not finished.wait(pause):
            with lock:
                pause = 0 if finished.is_set() else deadline - clock()
                if pause <= 0 and not finished.is_set():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(interrupt))
                    pause = _RETRY  # should a finalizer or a bare `except` swallow it

    _SHARE.enter()
    try:
        threading.Thread(target=watch, daemon=True).start()
        return work()
    finally:
        try:
            with lock:
                finished.set()
        finally:  # an interrupt that was already on its way may land just above
            finished.set()
            _SHARE.leave()
