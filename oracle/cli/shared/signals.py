"""Turning the signals that ask a run to stop into one KeyboardInterrupt, so that it can clean up and report."""

import signal

from oracle.drive.system.process import kill_children
from oracle.drive.system.signals import STOPPING


def interrupt_once() -> None:
    def interrupt(*_: object) -> None:
        hold_signals()
        kill_children()
        raise KeyboardInterrupt

    for number in STOPPING:
        # Under nohup, a hang-up stays ignored.
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, interrupt)


def hold_signals() -> None:
    """Ignores those signals for the short work that is left. Unlike SIG_IGN, that is not passed on to children."""
    for number in STOPPING:
        signal.signal(number, lambda *_: None)
