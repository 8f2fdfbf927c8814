"""A check as pytest tests: it runs once for each implementation, and each operator's test reads its part."""

import fcntl
import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Unpack

from oracle.api.checking import Checkable, CheckOptions, Plan, make_plan
from oracle.check.model.known import NOTHING_KNOWN
from oracle.check.model.results import Report, read_report
from oracle.check.start.selection import select
from oracle.check.start.subject import Subject
from oracle.errors import OracleError
from oracle.files import write_file
from oracle.generate.catalogue import Catalogue
from oracle.report.checks.verdicts import PartVerdict, by_operator
from oracle.values.cases import base_name


class OperatorResult(NamedTuple):
    """What one operator's test reports. `failure` is the text of the new findings, if there are any."""

    verdict: PartVerdict
    failure: str
    fixed: tuple[str, ...]


@dataclass
class Suite:
    """The tests of one plan. `operators` has those of each of its implementations."""

    plan: Plan
    operators: list[list[str]]
    _reports: dict[tuple[int, int], Report | str] = field(default_factory=dict)

    def tests(self) -> dict[str, tuple[int, str]]:
        """The implementation and the operator of each test, by its id."""
        pairs = enumerate(zip(self.plan.implementations, self.operators, strict=True))
        return {f"{each.label}-{op}": (at, op) for at, (each, ops) in pairs for op in ops}

    def part(self, at: int, op: str, seed: int, shared: Path | None, key: str) -> OperatorResult:
        """One operator's result. Processes with the same `shared` folder and `key` run the check once between them."""
        if (at, seed) not in self._reports:
            self._reports[at, seed] = self._shared(at, seed, shared, key) if shared else self._run(at, seed)
        if isinstance(report := self._reports[at, seed], str):
            raise OracleError(report)
        for each in report.skipped:
            raise OracleError(f"{each.implementation} {each.reason}")
        (run,) = report.runs
        verdicts = by_operator(report, run, self.operators[at])
        # Shrinking can end at an operator that has no test. Its findings, and any gap, must still fail one.
        untested = [each for name, each in verdicts.items() if name not in self.operators[at]]
        # A changed parameter fails them all, whichever are selected.
        is_first = op == self.operators[at][0]
        mine = [verdicts[op], *(each for each in untested if is_first or each.name in run.parameters)]
        wrong = [each for each in mine if each.state == "wrong"]
        if not wrong and any(each.state == "incomplete" for each in mine):
            raise OracleError(run.error)
        failure = "\n\n".join([wrong[0].message(), *(each.text(run) for each in wrong)]) if wrong else ""
        return OperatorResult(verdicts[op], failure, run.fixed)

    def _run(self, at: int, seed: int) -> Report | str:
        try:
            return self.plan.run([self.plan.implementations[at]], seed).report
        except OracleError as error:
            return str(error)

    def _shared(self, at: int, seed: int, folder: Path, key: str) -> Report | str:
        stem = folder / hashlib.sha256(repr((key, at)).encode()).hexdigest()[:20]
        done, failed = stem.with_suffix(".json"), stem.with_suffix(".error")
        with stem.with_suffix(".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not done.exists() and not failed.exists():
                report = self._run(at, seed)
                write_file(*((failed, report) if isinstance(report, str) else (done, report.to_json())))
        return read_report(str(done)) if done.exists() else failed.read_text(encoding="utf-8")


def conformance_tests(implementation: Checkable, **options: Unpack[CheckOptions]) -> Callable[..., None]:
    """A test for each implementation and operator. Assign it to a name that starts with `test_` in a test module."""
    plan = make_plan(implementation, **options)
    subjects, _ = select(plan.implementations, plan.options, plan.known or NOTHING_KNOWN, named=True)

    def conformance(intoracle_verdict: Callable[[], None]) -> None:
        intoracle_verdict()

    vars(conformance)["intoracle_suite"] = Suite(plan, [_operators(subject) for subject in subjects])
    return conformance


def _operators(subject: Subject) -> list[str]:
    catalogue = Catalogue(subject.spec, subject.ops, types=subject.types)
    ops = [base_name(each.op) for form in subject.forms for each in catalogue.in_form(form)]
    # Whole programs count under the name of their form, and so do the instructions that were named.
    whole = [form.name for form in subject.forms if form.kind != "expression"]
    if ops and not whole:
        ops += sorted(map(base_name, subject.ops or ()))
    if not (ops := [*dict.fromkeys(ops), *whole]):
        raise OracleError(f"{subject.implementation.name} has no operator to check on those types and forms")
    return ops
