"""A pool of processes on this machine, which ends without waiting for the calls that are still running.

Each worker has a pipe of its own, so its death ends even a message that is under way. A ProcessPoolExecutor shares its
pipes among the workers, and may wait for ever on them.
"""

import ctypes
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from typing import NamedTuple, TypeVar

from oracle.drive.system.process import kill_children
from oracle.drive.system.signals import signals_postponed
from oracle.errors import OracleError

_Result = TypeVar("_Result")
_PR_SET_PDEATHSIG = 1
_DIED = "a worker process died; it may have run out of memory"
_NEVER_STARTED = (
    "no worker process could start. Where they are spawned, as on macOS, each imports the main script again, "
    'so that must be a file, and must start its check under `if __name__ == "__main__":`. One job needs no workers'
)


class _Request(NamedTuple):
    """A pickled call. Its answer is put in `answers`, or None if its worker died."""

    call: bytes
    answers: SimpleQueue[bytes | None]
    is_unwanted: threading.Event


class _WorkerError(Exception):
    """The traceback of an exception in a worker, as text."""


class Pool:
    def __init__(self, jobs: int) -> None:
        # A new worker is importing a script that starts a check. The process that started it will say so.
        if multiprocessing.parent_process() is None and multiprocessing.current_process().name != "MainProcess":
            raise SystemExit(1)
        self._jobs = jobs
        self._workers: dict[BaseProcess, Connection] = {}
        self._requests: SimpleQueue[_Request | None] = SimpleQueue()
        self._is_ready = self._is_closed = False
        self._fault = _NEVER_STARTED

    def run(self, calls: Iterator[Callable[[], _Result]], room: int) -> Iterator[_Result]:
        """The results in any order, with at most `room` calls under way."""
        if not self._workers:
            self._start()
        answers: SimpleQueue[bytes | None] = SimpleQueue()
        is_over, running = threading.Event(), 0
        try:
            while self._is_ready and not self._is_closed:
                for call in islice(calls, room - running):
                    self._requests.put(_Request(pickle.dumps(call), answers, is_over))
                    running += 1
                if not running:
                    return
                if (answer := answers.get()) is None:
                    break
                running -= 1
                result, trace = pickle.loads(answer)
                if trace:
                    raise result from _WorkerError(trace)
                yield result
        finally:
            is_over.set()
        self.close()
        raise OracleError(self._fault)

    def close(self) -> None:
        with signals_postponed():
            self._is_closed = True
            for process, connection in self._workers.items():
                if self._is_ready:
                    process.terminate()
                    self._requests.put(None)
                else:
                    # It may not heed SIGTERM yet, and has no children to end.
                    process.kill()
                    connection.close()
        for process in self._workers:
            process.join()

    def _start(self) -> None:
        """Starts the workers, and a thread for each once all of them are ready."""
        forks = sys.platform == "linux" and multiprocessing.get_start_method(allow_none=True) != "spawn"
        make = multiprocessing.get_context("fork").Process if forks else multiprocessing.get_context("spawn").Process
        inherited = sys.get_int_max_str_digits(), gc.get_threshold()
        for _ in range(self._jobs):
            ours, theirs = multiprocessing.Pipe()
            # Any other copy of the worker's end would hide its death.
            with signals_postponed(), theirs:
                process = make(target=_work, args=(theirs, *inherited), daemon=True)
                process.start()
                self._workers[process] = ours
        try:
            for connection in self._workers.values():
                connection.recv_bytes()
                self._fault = _DIED
        except (EOFError, OSError):
            return
        with signals_postponed():
            # Threads keep the workers busy while the caller deals with a result.
            for connection in self._workers.values():
                threading.Thread(target=_relay, args=(self._requests, connection), daemon=True).start()
            self._is_ready = True


def _relay(requests: SimpleQueue[_Request | None], connection: Connection) -> None:
    """Passes requests to one worker and its answers back, until it gets None."""
    with connection:
        while request := requests.get():
            if not request.is_unwanted.is_set():
                answer = None
                with suppress(EOFError, OSError, MemoryError):
                    connection.send_bytes(request.call)
                    answer = connection.recv_bytes()
                request.answers.put(answer)


def _work(connection: Connection, digits: int, thresholds: tuple[int, int, int]) -> None:
    """Answers calls, with the parent's limit on `digits` and `thresholds`, which only a fork would inherit."""

    def leave(*_: object) -> None:
        kill_children()
        os._exit(1)

    # A user's adapter may start processes of its own, which multiprocessing forbids a daemon.
    multiprocessing.current_process().daemon = False
    sys.set_int_max_str_digits(digits)
    gc.set_threshold(*thresholds)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, leave)
    with suppress(OSError, AttributeError):
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGTERM))
    try:
        connection.send_bytes(b"ready")
        while True:
            connection.send_bytes(_answer(connection.recv_bytes()))
    finally:
        leave()


def _answer(call: bytes) -> bytes:
    """A pickled pair: the call's result and nothing, or its exception and the traceback of that."""
    try:
        return pickle.dumps((pickle.loads(call)(), ""))
    except BaseException as error:
        try:
            return pickle.dumps((error, traceback.format_exc()))
        except Exception as unsendable:
            return pickle.dumps((unsendable, traceback.format_exc()))
