"""Where units run: in this process, in a pool of processes, or on a Dask cluster."""

import ctypes
import multiprocessing
import os
import pickle
import secrets
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait
from contextlib import ExitStack, suppress
from itertools import islice
from pathlib import Path
from typing import Any, Self, TypeVar

from oracle.check.subject import Bench
from oracle.drive.process import kill_children
from oracle.errors import OracleError

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
_PR_SET_PDEATHSIG = 1

_current = threading.local()


class Workers:
    """Owns the scratch folder of a run, on every machine."""

    def __init__(self, jobs: int, scheduler: str = "") -> None:
        self.jobs = jobs
        self._scheduler = scheduler
        self._token = secrets.token_hex(8)
        self._executor: Executor | None = None
        self._closing = ExitStack()

    def __enter__(self) -> Self:
        with ExitStack() as self._closing:
            self.scratch = _scratch(self._token)
            self._closing.callback(_clean_up, self._token)
            if self._scheduler:
                self._connect()
            self._closing = self._closing.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.close()

    def map(
        self, function: Callable[[Bench, _Task], _Result], bench: Bench, tasks: Iterable[_Task]
    ) -> Iterator[_Result]:
        """The results in any order. Tasks are taken only as there is room for them, so they may be endless."""
        if bench.subject.implementation.in_process or (self.jobs == 1 and not self._scheduler):
            yield from (function(bench, task) for task in tasks)
            return
        executor, subject, waiting = self._executor or self._start_pool(), pickle.dumps(bench.subject), iter(tasks)
        running: set[Future[_Result]] = set()
        try:
            while True:
                room = self.jobs + 1 - len(running)
                running |= {
                    executor.submit(_call, function, self._token, subject, task) for task in islice(waiting, room)
                }
                if not running:
                    return
                done, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        except BrokenExecutor:
            raise OracleError("a worker process died; it may have run out of memory") from None
        finally:
            for future in running:
                future.cancel()

    def _start_pool(self) -> Executor:
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self._executor = pool = ProcessPoolExecutor(self.jobs, context, _become_worker)
        self._closing.callback(_stop_pool, pool)
        return pool

    def _connect(self) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise OracleError("--scheduler needs Dask: install intoracle with its extra, as in '.[dask]'") from None
        connect: Any = Client
        try:
            client = self._closing.enter_context(connect(self._scheduler, timeout=10, set_as_default=False))
            client.wait_for_workers(1, timeout=60)
        except (OSError, ValueError, TypeError) as error:
            raise OracleError(f"no Dask scheduler with workers at {self._scheduler}: {error}") from None
        self._closing.callback(client.run, _clean_up, self._token, on_error="ignore")
        self.jobs = 2 * sum(client.nthreads().values())
        self._executor = client.get_executor(pure=False)


def _scratch(token: str) -> Path:
    folder = Path(tempfile.gettempdir(), f"intoracle-{token}").absolute()
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder


def _clean_up(token: str) -> None:
    shutil.rmtree(Path(tempfile.gettempdir(), f"intoracle-{token}"), ignore_errors=True)


def _call(function: Callable[[Bench, _Task], _Result], token: str, subject: bytes, task: _Task) -> _Result:
    if getattr(_current, "key", None) != (token, subject):
        _current.bench, _current.key = Bench(pickle.loads(subject), _scratch(token)), (token, subject)
    return function(_current.bench, task)


def _become_worker() -> None:
    def leave(*_: object) -> None:
        kill_children()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, leave)
    with suppress(OSError, AttributeError):
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGTERM))


def _stop_pool(pool: ProcessPoolExecutor) -> None:
    """Without waiting for units that are still running."""
    processes = list(pool._processes.values())
    pool.shutdown(wait=False, cancel_futures=True)
    for process in processes:
        process.terminate()
    for process in processes:
        process.join()
