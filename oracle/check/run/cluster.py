"""Running calls on a Dask cluster. Whatever goes wrong with the cluster is an OracleError that names the cause.

Dask itself waits for ever for a worker or a silent scheduler. So whatever may block runs in a thread that can be left
behind, while another thread watches the cluster.
"""

import logging
import pickle
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, wait
from itertools import islice
from typing import Any, TypeVar

import dask.config
import dask.utils
import distributed

from oracle.drive.system.timer import Background
from oracle.errors import OracleError
from oracle.release import release

_Result = TypeVar("_Result")
# A worker's fault, or else nothing and its pickled result.
_Reply = tuple[str, bytes]

_CONNECT_SECONDS = 10
_FIRST_WORKER_SECONDS = 60
# Time enough for a nanny to restart the last worker.
_NO_WORKER_SECONDS = 20
_SILENT_SECONDS = 20
_FAREWELL_SECONDS = 5
_WATCH_SECONDS = 0.5
_POLL_SECONDS = 0.01


class Cluster:
    def __init__(self, address: str) -> None:
        self._address = address
        self._client: Any = None
        self._remote_call = _remote_call()
        self._patience: float = _NO_WORKER_SECONDS
        self._silence = 0.0
        self._fault = ""
        self._closing = threading.Event()

    def connect(self) -> int:
        """Connects, and gives the number of threads that the workers have."""
        # Dask's client logs tracebacks about the faults that we report in a line.
        logging.disable(logging.CRITICAL)
        client: Any = distributed.Client
        try:
            chosen = dask.utils.parse_timedelta(dask.config.get("distributed.scheduler.no-workers-timeout", None))
            self._patience = chosen or _NO_WORKER_SECONDS
            self._client = client(self._address, timeout=_CONNECT_SECONDS, set_as_default=False)
            seconds = chosen or _FIRST_WORKER_SECONDS
            Background(lambda: self._client.wait_for_workers(1, seconds)).result(seconds + _SILENT_SECONDS)
        except Exception as error:
            self._fault = f"no Dask scheduler with workers at {self._address}: {str(error) or 'it does not answer'}"
            raise OracleError(self._fault) from None
        Background(self._watch)
        # A worker that is gone by now is no fault. One that comes later is held to the release with each call.
        for reply in self._await(lambda: self._everywhere(None)).values():
            if reply[0]:
                raise OracleError(reply[0])
        return max(sum(self._await(self._client.nthreads).values()), 1)

    def run(self, calls: Iterator[Callable[[], _Result]], room: int) -> Iterator[_Result]:
        """The results in any order, with at most `room` calls under way."""
        running: list[Any] = []
        try:
            while True:
                running += map(self._submit, islice(calls, room - len(running)))
                if not running:
                    return
                while not (done := next((future for future in running if future.done()), None)):
                    time.sleep(_POLL_SECONDS)
                    self._note_waiting()
                fault, result = self._await(done.result)
                if fault:
                    raise OracleError(fault)
                running.remove(done)
                yield pickle.loads(result)
        finally:
            # Dask cancels a call whose future is dropped.
            running.clear()

    def close(self, farewell: Callable[[], None]) -> None:
        """Disconnects, after each worker that can still be reached has called `farewell`."""
        self._closing.set()
        if self._client is not None:
            if not self._fault:
                wait([Background(lambda: self._everywhere(farewell))], _FAREWELL_SECONDS)
            wait([Background(self._client.close)], _FAREWELL_SECONDS)
        # The client of a lost cluster goes on logging until the process ends.
        if not self._fault:
            logging.disable(logging.NOTSET)

    def _everywhere(self, call: Callable[[], None] | None) -> dict[str, _Reply]:
        replies: dict[str, _Reply] = self._client.run(
            self._remote_call, release(), pickle.dumps(call) if call else b"", on_error="ignore"
        )
        return replies

    def _submit(self, call: Callable[[], object]) -> Any:
        pickled = pickle.dumps(call)
        return self._await(lambda: self._client.submit(self._remote_call, release(), pickled, pure=False))

    def _await(self, request: Callable[[], _Result]) -> _Result:
        self._raise_fault()
        answer = Background(request)
        while not wait([answer], _POLL_SECONDS).done:
            self._note_waiting()
        if isinstance(error := answer.exception(), distributed.KilledWorker):
            raise OracleError("each Dask worker that took one unit of the check died; they may have run out of memory")
        if error is not None:
            self._lose(error)
            self._raise_fault()
        return answer.result()

    def _note_waiting(self) -> None:
        # Counted and not read from a clock, which would run on while this process is suspended.
        self._silence += _POLL_SECONDS
        if self._silence > self._patience + _SILENT_SECONDS:
            self._fault = self._fault or f"the Dask scheduler at {self._address} stopped answering"
        self._raise_fault()

    def _raise_fault(self) -> None:
        if self._fault:
            raise OracleError(self._fault)

    def _watch(self) -> None:
        try:
            while not self._closing.wait(_WATCH_SECONDS):
                self._client.wait_for_workers(1, self._patience)
                self._silence = 0
        except TimeoutError:
            self._fault = self._fault or (
                f"the last Dask worker at {self._address} died or stopped working, "
                f"and no other came within {self._patience:g} s"
            )
        except Exception as error:
            self._lose(error)

    def _lose(self, error: BaseException) -> None:
        # Dask cancels every call when it loses the scheduler, in words that say no more than ours.
        detail = "" if isinstance(error, CancelledError) else f": {str(error) or type(error).__name__}"
        self._fault = self._fault or f"the Dask scheduler at {self._address} was lost, or gave up the check{detail}"


def _remote_call() -> Callable[[str, bytes], _Reply]:
    """The function that runs a call on a worker. Dask sends a nested one as code, which needs no intoracle to read.

    For that it uses no global name of this module, and takes and returns only text and bytes.
    """

    def intoracle(wanted: str, call: bytes, dask_worker: object = None) -> tuple[str, bytes]:
        import pickle
        from importlib import import_module, metadata

        worker: Any = dask_worker or import_module("distributed").get_worker()
        name = f"the Dask worker at {worker.address}"
        try:
            found = f"intoracle {import_module('oracle.release').release()}"
        except Exception as error:
            installed = next(iter(metadata.distributions(name="intoracle")), None)
            found = f"intoracle {installed.version} ({error})" if installed else "no intoracle"
        if found != f"intoracle {wanted}":
            return f"{name} has {found}; each worker needs this release, {wanted}", b""
        try:
            return "", pickle.dumps(pickle.loads(call)()) if call else b""
        except import_module("oracle.errors").OracleError as error:
            return f"{name}: {error}", b""
        except Exception as error:
            return f"{name} failed: {type(error).__name__}: {error}", b""

    return intoracle
