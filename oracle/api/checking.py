"""Holding an implementation to its table, from Python."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TypedDict, Unpack

from oracle.api.adapters import Traps, from_adapter, from_function
from oracle.api.arguments import Settings, Words, anchored, choices, words
from oracle.api.tables import Language, Table
from oracle.check.checker import INTERRUPTED, Checked, run_check
from oracle.check.group.similar import most_varied
from oracle.check.model.known import KnownFile, read_known, write_known
from oracle.check.model.options import Options
from oracle.check.model.results import Finding, Report
from oracle.drive.adapter import Adapter
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.lookup import load
from oracle.errors import OracleError, way_out
from oracle.report.checks.sentences import (
    INCOMPLETE,
    counts_line,
    finding_text,
    lacks,
    lacks_lines,
    scope_line,
    total_line,
    verdict,
)
from oracle.spec import load_spec

Checkable = str | PathLike[str] | type[Adapter] | Callable[..., object]

_FINDINGS_TOLD = 10
_MOST_EFFORT = 1000


class CheckOptions(TypedDict, total=False):
    spec: Language | None
    settings: Settings
    ops: Words
    types: Words
    forms: Words
    variants: Words
    targets: Words
    effort: float
    known: str | PathLike[str] | None
    traps: type[BaseException] | Traps
    name: str | None
    timeout: float | None
    against: str
    statement: str
    jobs: int


class Result:
    """The result of a check that ran to its end and judged cases. It is true where there is no new finding."""

    def __init__(self, checked: Checked, known: Path | None) -> None:
        self._report, self._accepting, self._known = checked.report, checked.known, known

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The findings that the known file does not accept."""
        return tuple(self._report.findings)

    @property
    def known(self) -> tuple[Finding, ...]:
        return tuple(finding for run in self._report.runs for finding in run.findings if finding.known)

    @property
    def fixed(self) -> tuple[str, ...]:
        """The entries of the known file that no longer fail."""
        return tuple(entry for run in self._report.runs for entry in run.fixed)

    @property
    def checked(self) -> int:
        return sum(run.counts.checked for run in self._report.runs)

    @property
    def shapes(self) -> int:
        """The different expressions among the checked cases, apart from the values of their variables."""
        return sum(run.counts.shapes for run in self._report.runs)

    @property
    def lacks(self) -> tuple[str, ...]:
        """The operators, types and forms that the implementation does not have, and so were not judged."""
        return tuple(dict.fromkeys(lack for run in self._report.runs for lack in lacks(run)))

    @property
    def unsupported(self) -> int:
        return sum(run.counts.unsupported for run in self._report.runs)

    def assert_passed(self) -> None:
        __tracebackhide__ = True
        if not self:
            raise AssertionError(str(self))

    def write_known(self, path: str | PathLike[str]) -> None:
        """Accept these findings. A file that exists must be the one that the check was given as `known`."""
        if Path(path).exists() and not (self._known and Path(path).resolve() == self._known.resolve()):
            raise OracleError(f"{path} exists; pass it to the check as known=, so that its entries are kept")
        write_known(Path(path), self._accepting)

    def to_json(self) -> str:
        return self._report.to_json()

    def __bool__(self) -> bool:
        return self._report.exit_status == 0

    def __repr__(self) -> str:
        return f"<Result: {total_line(self._report)}>"

    def __str__(self) -> str:
        parts = [f"{total_line(self._report)} ({scope_line(self._report)})"]
        for run in self._report.runs:
            parts.append(f"{run.implementation}: {verdict(run)}; {counts_line(run)}")
            parts += lacks_lines([run])
            parts += [finding_text(run, finding) for finding in most_varied(run.new_findings, _FINDINGS_TOLD)]
        return "\n\n".join(parts)


def check_implementation(implementation: Checkable, *, seed: int = 0, **options: Unpack[CheckOptions]) -> Result:
    """Check an `IMPL` as the command takes it, a function `(op, *operands)`, or a subclass of `Adapter`.

    Raises OracleError where the check could not be made in full. A KeyboardInterrupt passes.
    """
    plan = make_plan(implementation, **options)
    checked = plan.run(plan.implementations, seed, may_update=True)
    if checked.report.exit_status == 2:
        raise _not_made(checked.report)
    return Result(checked, plan.known_path)


def _not_made(report: Report) -> OracleError:
    errors = [f"{run.implementation}: {run.error}" for run in report.runs if run.error]
    findings = [
        finding_text(run, each) for run in report.runs for each in most_varied(run.new_findings, _FINDINGS_TOLD)
    ]
    return OracleError("\n\n".join([*errors, *findings]) or INCOMPLETE)


@dataclass(frozen=True)
class Plan:
    """A check whose arguments have been read. Nothing has run yet."""

    implementations: Sequence[Implementation]
    options: Options
    known: KnownFile | None
    known_path: Path | None

    def run(self, implementations: Sequence[Implementation], seed: int, *, may_update: bool = False) -> Checked:
        """Runs the check, and raises an error unless it ran to its end. It may have gaps."""
        with _any_number_of_digits():
            checked = run_check(
                implementations, replace(self.options, seed=seed), known=self.known, may_update=may_update
            )
        report, errors = checked.report, [run.error for run in checked.report.runs if run.error]
        if INTERRUPTED in errors or not (report.complete or errors):
            raise KeyboardInterrupt
        if any(run.broke_off for run in report.runs):
            raise _not_made(report)
        return checked


@contextmanager
def _any_number_of_digits() -> Iterator[None]:
    """Lifts Python's limit of 4300 digits, under which a long and right answer would read as no number."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


def make_plan(implementation: Checkable, **given: Unpack[CheckOptions]) -> Plan:
    for key in given.keys() - CheckOptions.__optional_keys__:
        raise TypeError(f"'{key}' is not an option; {way_out(key, sorted(CheckOptions.__optional_keys__))}")
    spec, known = given.get("spec"), given.get("known")
    fixed = spec._spec.settings if isinstance(spec, Table) else {}
    options = Options(
        spec=spec._reference if isinstance(spec, Table) else anchored(spec or ""),
        settings={**fixed, **choices(given.get("settings"))},
        ops=words("ops", given.get("ops")),
        types=words("types", given.get("types")),
        forms=words("forms", given.get("forms")),
        variants=words("variants", given.get("variants")),
        targets=words("targets", given.get("targets")),
        effort=given.get("effort", 1),
        timeout=given.get("timeout"),
        against=given.get("against", ""),
        statement=given.get("statement", ""),
        jobs=given.get("jobs", 1),
    )
    for key, most in {"effort": _MOST_EFFORT, "timeout": 1e9, "jobs": 1024}.items():
        if (number := getattr(options, key)) is not None and not 0 < number <= most:
            raise OracleError(f"{key}={number!r}: expected more than 0 and at most {most:,.0f}")
    path = None if known is None else Path(known).absolute()
    implementations = _implementations(implementation, options, given.get("traps", ()), given.get("name"))
    return Plan(implementations, options, read_known(path) if path else None, path)


def _implementations(
    given: Checkable, options: Options, traps: type[BaseException] | Traps, name: str | None
) -> list[Implementation]:
    traps = traps if isinstance(traps, tuple) else (traps,)
    if not all(isinstance(each, type) and issubclass(each, BaseException) for each in traps):
        raise TypeError(f"traps={traps!r}: expected a class of exceptions, or a tuple of them")
    is_adapter = isinstance(given, type) and issubclass(given, Adapter)
    if traps and (is_adapter or not callable(given)):
        raise OracleError("traps= is for a function; an adapter or a manifest tells its own traps")
    if isinstance(given, str | PathLike):
        if name:
            raise OracleError("name= is for Python code; a manifest has its own name")
        reference = given if isinstance(given, str) else anchored(given)
        return load(reference, "", options.effort, options.statement, options.variants, options.targets)
    if options.variants or options.targets:
        raise OracleError("variants= and targets= are for a manifest, which lists them")
    if not callable(given):
        raise TypeError(f"cannot check {given!r}: expected a name, a path, a function or a subclass of Adapter")
    if not options.spec:
        raise OracleError("Python code needs spec=, to say which language it implements")
    if isinstance(given, type) and issubclass(given, Adapter):
        return [from_adapter(given, name)]
    return [from_function(given, name, traps, load_spec(options.spec, options.settings), options.types)]
