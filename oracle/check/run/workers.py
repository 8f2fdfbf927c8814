"""Where units run: in this process, in a `pool` of processes, or on a Dask `cluster`."""

import pickle
import secrets
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, Self, TypeVar

from oracle.check.run.pool import Pool
from oracle.check.start.preparing import prepare
from oracle.check.start.subject import Subject
from oracle.errors import OracleError

if TYPE_CHECKING:
    from oracle.check.run.cluster import Cluster

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


class ForOneSubject(Protocol):
    """What does a task. Another process makes its own from the subject."""

    subject: Subject

    def __init__(self, subject: Subject, scratch: Path) -> None: ...


_Engine = TypeVar("_Engine", bound=ForOneSubject)

_current = threading.local()


class Workers:
    """Owns the scratch folder of a run, on every machine. One that is made inside `keep` is not removed."""

    def __init__(self, jobs: int, scheduler: str = "", keep: Path | None = None) -> None:
        self._keep = keep and keep.absolute()
        self.jobs = jobs
        self._scheduler = scheduler
        self._token = secrets.token_hex(8)
        self._place: Pool | Cluster | None = None
        self._closing = ExitStack()

    def __enter__(self) -> Self:
        with ExitStack() as self._closing:
            self.scratch = _scratch(self._token, self._keep)
            self._closing.callback(_clean_up, self._token)
            if self._scheduler:
                self._connect()
            self._closing = self._closing.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.close()

    def map(
        self, function: Callable[[_Engine, _Task], _Result], engine: _Engine, tasks: Iterable[_Task]
    ) -> Iterator[_Result]:
        """The results in any order. Tasks are taken only as there is room for them, so they may be endless."""
        if engine.subject.implementation.in_process or (self.jobs == 1 and not self._scheduler):
            yield from (function(engine, task) for task in tasks)
            return
        if self._place is None:
            self._place = Pool(self.jobs)
            self._closing.callback(self._place.close)
        pickled, is_remote = pickle.dumps(engine.subject), bool(self._scheduler)
        call = partial(_call, function, type(engine), self._token, pickled, is_remote=is_remote, keep=self._keep)
        yield from self._place.run((partial(call, task) for task in tasks), self.jobs + 1)

    def _connect(self) -> None:
        try:
            from oracle.check.run.cluster import Cluster
        except ImportError:
            raise OracleError("--scheduler needs Dask: install intoracle with its extra, as in '.[dask]'") from None
        self._place = cluster = Cluster(self._scheduler)
        self._closing.callback(cluster.close, partial(_clean_up, self._token))
        self.jobs = 2 * cluster.connect()


def _scratch(token: str, keep: Path | None) -> Path:
    folder = Path(keep or tempfile.gettempdir(), f"intoracle-{token}").absolute()
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder


def _clean_up(token: str) -> None:
    shutil.rmtree(Path(tempfile.gettempdir(), f"intoracle-{token}"), ignore_errors=True)


def _call(
    function: Callable[[_Engine, _Task], _Result],
    make: type[_Engine],
    token: str,
    pickled: bytes,
    task: _Task,
    *,
    is_remote: bool,
    keep: Path | None,
) -> _Result:
    if getattr(_current, "key", None) != (token, pickled):
        subject, scratch = pickle.loads(pickled), _scratch(token, keep)
        if is_remote:
            # The command lifts this limit in its own process, which a remote worker does not descend from.
            sys.set_int_max_str_digits(0)
            _require_same(subject, scratch)
        _current.engine, _current.key = make(subject, scratch), (token, pickled)
    return function(_current.engine, task)


def _require_same(subject: Subject, scratch: Path) -> None:
    """Refuses another machine's implementation if it differs from ours, which would look like bugs."""
    unprobed = subject.spec.with_settings({})
    unprobed.settings = {key: value for key, value in unprobed.settings.items() if key in subject.options.settings}
    found, name = prepare(replace(subject, spec=unprobed), scratch), subject.implementation.name
    if found.version != subject.version:
        raise OracleError(f"its {name} is '{found.version}', and this check is of '{subject.version}'")
    for key, choice in subject.spec.parameters.items():
        if found.spec.parameters[key] != choice:
            raise OracleError(f"its {name} has {key}={found.spec.parameters[key]}, and this check is of {key}={choice}")
    if differing := sorted(map(str, found.support.lacking ^ subject.support.lacking)):
        raise OracleError(f"its {name} is another one: only one of the two has {', '.join(differing)}")
