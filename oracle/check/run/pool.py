"""A pool of processes on this machine, which ends without waiting for the calls that are still running."""

import ctypes
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import suppress
from itertools import islice
from multiprocessing.connection import Connection
from typing import TypeVar

from oracle.drive.process import kill_children
from oracle.errors import OracleError

_Result = TypeVar("_Result")
_PR_SET_PDEATHSIG = 1


class Pool:
    def __init__(self, jobs: int) -> None:
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        # An executor does not say which processes are its own, so each of them tells us.
        self._roll, self._enrol = context.Pipe(duplex=False)
        self._closed, self._announce = context.Pipe(duplex=False)
        self._executor = ProcessPoolExecutor(jobs, context, _become_worker, (self._enrol, self._closed))

    def run(self, calls: Iterator[Callable[[], _Result]], room: int) -> Iterator[_Result]:
        """The results in any order, with at most `room` calls under way."""
        running: set[Future[_Result]] = set()
        try:
            while running := running | {self._executor.submit(call) for call in islice(calls, room - len(running))}:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        except BrokenExecutor:
            raise OracleError("a worker process died; it may have run out of memory") from None
        finally:
            for future in running:
                future.cancel()

    def close(self) -> None:
        self._executor.shutdown(wait=False, cancel_futures=True)
        # A worker that is too late for the roll sees this instead.
        self._announce.send(None)
        enrolled = set()
        while self._roll.poll():
            enrolled.add(self._roll.recv())
        processes = [process for process in multiprocessing.active_children() if process.pid in enrolled]
        for process in processes:
            process.terminate()
        for process in processes:
            process.join()
        for end in (self._roll, self._enrol, self._closed, self._announce):
            end.close()


def _become_worker(enrol: Connection, closed: Connection) -> None:
    def leave(*_: object) -> None:
        kill_children()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, leave)
    with suppress(OSError, AttributeError):
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGTERM))
    with suppress(BrokenPipeError):
        enrol.send(os.getpid())
    if closed.poll():
        leave()
