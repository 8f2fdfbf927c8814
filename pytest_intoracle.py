"""The pytest plugin, for `oracle.conformance_tests`.

Every pytest run loads it, also in a project that has an `oracle` of its own. So it lies outside our package, and
imports that only for a test which the package made.
"""

import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from oracle.api.testing import Suite

_FIXTURE = "intoracle_verdict"
_FIXED = "intoracle_fixed"


class _Session:
    """Under xdist, the workers take the controller's seed and share a folder, which the first to need it makes."""

    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        chosen = config.getoption("intoracle_seed")
        own = (int.from_bytes(os.urandom(4)) % 10**6 if chosen is None else chosen, os.urandom(8).hex())
        self.seed, self._token = getattr(config, "workerinput", {}).get("intoracle", own)
        self._is_worker = hasattr(config, "workerinput")
        self._has_workers = self._is_used = False
        self._fixed: dict[str, None] = {}

    @property
    def _folder(self) -> Path:
        return Path(tempfile.gettempdir(), f"intoracle-pytest-{self._token}")

    @property
    def _header(self) -> str:
        return f"intoracle: --intoracle-seed={self.seed}"

    def shared(self) -> Path | None:
        if not self._is_worker:
            return None
        self._folder.mkdir(mode=0o700, exist_ok=True)
        return self._folder

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        if suite := _suite(metafunc.function):
            self._is_used = True
            self.shared()
            tests = suite.tests()
            metafunc.parametrize(_FIXTURE, list(tests.values()), ids=list(tests), indirect=True)

    def pytest_report_collectionfinish(self) -> list[str]:
        return [self._header] if self._is_used else []

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        self._has_workers = True
        node.workerinput["intoracle"] = (self.seed, self._token)

    @pytest.hookimpl(optionalhook=True)
    def pytest_xdist_node_collection_finished(self) -> None:
        """The controller collects nothing, so only the folder tells it that there are such tests."""
        terminal = self._config.pluginmanager.get_plugin("terminalreporter")
        if terminal and not self._is_used and self._folder.exists():
            self._is_used = True
            terminal.write_line(self._header)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self._fixed.update((str(text), None) for name, text in report.user_properties if name == _FIXED)

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        for entry in self._fixed:
            terminalreporter.write_line(f"intoracle: fixed, and can leave the known file: {entry}")

    def pytest_unconfigure(self) -> None:
        if self._has_workers:
            shutil.rmtree(self._folder, ignore_errors=True)


_SESSION = pytest.StashKey[_Session]()


def _suite(function: object) -> "Suite | None":
    return getattr(function, "intoracle_suite", None)


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("intoracle").addoption(
        "--intoracle-seed", type=int, metavar="N", help="The seed of conformance tests. By default a random one."
    )


def pytest_configure(config: pytest.Config) -> None:
    config.stash[_SESSION] = session = _Session(config)
    config.pluginmanager.register(session, "intoracle-session")


@pytest.fixture
def intoracle_verdict(request: pytest.FixtureRequest) -> Callable[[], None]:
    """Serves `oracle.conformance_tests`. The check runs here, so one that cannot be made is an error."""
    session, suite = request.config.stash[_SESSION], _suite(request.function)
    if suite is None:
        pytest.fail(f"{_FIXTURE} serves only the tests of oracle.conformance_tests", pytrace=False)

    from oracle.errors import OracleError
    from oracle.values.text import printable

    at, op = request.param
    key = f"{request.node.parent.nodeid}::{request.node.originalname}"
    try:
        part = suite.part(at, op, session.seed, session.shared(), key)
    except OracleError as error:
        raise pytest.fail.Exception(printable(f"the check could not be made: {error}"), pytrace=False) from None
    request.node.user_properties += [(_FIXED, printable(entry)) for entry in part.fixed]

    def conclude() -> None:
        message = printable(part.verdict.message())
        if part.failure:
            pytest.fail(printable(f"{part.failure}\n\n--intoracle-seed={session.seed} repeats this"), pytrace=False)
        if part.verdict.state == "known":
            pytest.xfail(message)
        if part.verdict.state != "right":
            pytest.skip(f"{op}: {message}")

    return conclude
