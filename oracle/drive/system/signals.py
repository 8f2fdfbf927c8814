"""Keeping the signals that stop a run out of a step that must not be cut in two."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

STOPPING = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


@contextmanager
def signals_postponed() -> Iterator[None]:
    """Runs the handlers of stopping signals only afterwards. A signal mask would be passed on to a new child."""
    came: list[int] = []
    is_main = threading.current_thread() is threading.main_thread()
    handled = [number for number in STOPPING if is_main and callable(signal.getsignal(number))]
    handlers = {number: signal.signal(number, lambda number, _: came.append(number)) for number in handled}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for each in came:
            signal.raise_signal(each)
