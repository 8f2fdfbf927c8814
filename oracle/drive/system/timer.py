"""A limit on the time that Python code may take in this process."""

import ctypes
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

_Result = TypeVar("_Result")
# Code that swallows the exception gets another.
_SECONDS_BETWEEN_ALARMS = 0.1


class Overdue(BaseException):
    """Interrupts a call that takes too long. It is no Exception, so that the timed code does not catch it."""


class Background(Future[_Result]):
    """A call in a thread that can be left behind. Unlike an executor's, it does not hold up the end of the process."""

    def __init__(self, function: Callable[[], _Result]) -> None:
        super().__init__()
        self.thread = threading.Thread(target=self._settle, args=(function,), daemon=True)
        self.thread.start()

    def _settle(self, function: Callable[[], _Result]) -> None:
        try:
            self.set_result(function())
        except BaseException as error:
            self.set_exception(error)


def call_within(seconds: float, function: Callable[[], _Result]) -> _Result:
    """The function's result, or Overdue after so many seconds. A call into C that ignores signals cannot be stopped."""
    in_main = threading.current_thread() is threading.main_thread()
    return (_with_an_alarm if in_main else _in_a_thread)(seconds, function)


def _with_an_alarm(seconds: float, function: Callable[[], _Result]) -> _Result:
    is_running, is_overdue = True, False

    def ring(*_: object) -> None:
        nonlocal is_overdue
        if is_running:
            is_overdue = True
            raise Overdue

    handler, began = signal.signal(signal.SIGALRM, ring), time.monotonic()
    left, interval = signal.setitimer(signal.ITIMER_REAL, seconds, _SECONDS_BETWEEN_ALARMS)
    try:
        result = function()
    except Exception:
        if not is_overdue:
            raise
    finally:
        is_running = False
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        # The caller may have an alarm of its own, as pytest-timeout does.
        if left:
            signal.setitimer(signal.ITIMER_REAL, max(left - (time.monotonic() - began), 1e-6), interval)
    if is_overdue:
        raise Overdue
    return result


def _in_a_thread(seconds: float, function: Callable[[], _Result]) -> _Result:
    """Times the call in a thread of its own, since only the main thread gets signals."""
    call = Background(function)
    call.thread.join(seconds)
    if not call.done():
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(call.thread.ident or 0), ctypes.py_object(Overdue))
        raise Overdue
    return call.result()
