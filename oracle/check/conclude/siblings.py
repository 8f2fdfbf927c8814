"""The variants and targets of one implementation: where else each finding fails, and which are one bug."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from msgspec.structs import replace

from oracle.check.accept.entries import Classifier
from oracle.check.explain.relation import Causes
from oracle.check.group.findings import describe, with_reproducer
from oracle.check.group.similar import fold
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Failure
from oracle.check.model.results import DECLINED, Finding, Run, unfold
from oracle.check.model.scores import scored
from oracle.check.run import open_runner
from oracle.check.start.subject import Subject
from oracle.drive.deadline import Deadline
from oracle.drive.manifests.variants import DEFAULT
from oracle.errors import OracleError
from oracle.values.outcomes import NO_ANSWER
from oracle.values.sexpr import stored_case


@dataclass(frozen=True)
class _Bug:
    """A finding of the subject, the `causes` of its run, and how its example `fails` in siblings, by their names."""

    subject: Subject
    finding: Finding
    causes: Causes
    fails: dict[str, Failure]

    def explains(self, other: "_Bug") -> bool:
        """Whether the other's example fails in this one's run, by a cause of this finding."""
        failure = other.fails.get(self.subject.implementation.name)
        cause = failure and self.causes.of(failure)
        return bool(cause and any(cause.name == each.cause for each in unfold([self.finding])))

    def is_same(self, later: "_Bug") -> bool:
        """Whether it fails in the later one's run too, and one explains the other or both fail alike in both runs."""
        if later.subject.implementation.name not in self.fails:
            return False
        heads = [replace(each.finding, similar=()) for each in (self, later)]
        are_alike = heads[0].case == heads[1].case or len(fold(heads)) == 1
        is_mutual = self.subject.implementation.name in later.fails
        return later.explains(self) or self.explains(later) or (is_mutual and are_alike)


class Siblings:
    """Asks each run's findings of the subjects with the same manifest and command.

    Where it `joins`, a bug is a finding only of the first run that has it, and is `shared` by the others.
    """

    def __init__(self, subjects: Sequence[Subject], scratch: Path, *, joins: bool) -> None:
        self._subjects, self._joins = {each.implementation.name: each for each in subjects}, joins
        self._runner = cache(lambda name: open_runner(self._subjects[name], scratch))
        self._bugs: list[_Bug] = []

    def compared(self, subject: Subject, run: Run, causes: Sequence[Cause], deadline: Deadline) -> Run:
        """The run, whose new findings say where they fail and pass."""
        family = [each for each in self._subjects.values() if _family(each) == _family(subject)]
        if len(family) < 2:
            return run
        asked = [each for each in run.findings if _can_be_asked(each)]
        answers = [(each, self._answers(each, asked, deadline)) for each in family if each is not subject]
        own, shared, its_causes = [], [], Causes(subject.spec, causes)
        for finding in run.findings:
            told = [(other, each[finding.id]) for other, each in answers if finding.id in each]
            fails = {other.implementation.name: failure for other, failure in told if failure}
            failing = [_name(each) for each in family if each is subject or each.implementation.name in fails]
            passing = tuple(_name(other) for other, failure in told if not failure)
            marked = replace(finding, fails_under=tuple(failing), passes_under=passing) if told else finding
            bug = _Bug(subject, marked, its_causes, fails)
            if finding in asked and (first := next((each for each in self._bugs if each.is_same(bug)), None)):
                shared.append(replace(marked, same_as=first.finding.id))
                continue
            own.append(marked)
            self._bugs += [bug] if self._joins and fails else []
        return self.with_shared(replace(run, findings=tuple(own), shared=tuple(shared)))

    def with_shared(self, run: Run) -> Run:
        """The run, with each bug so far whose example fails in it too, though its own cases did not meet that."""
        return scored(replace(run, shared=(*run.shared, *self._unmet(run))))

    def _unmet(self, run: Run) -> Iterator[Finding]:
        met = {each.same_as for each in run.shared}
        for bug in self._bugs:
            if bug.finding.id in met or not (failure := bug.fails.get(run.implementation)):
                continue
            subject, first = self._subjects[run.implementation], bug.finding
            key, _ = Classifier(subject.spec, subject.known)(failure)
            id = key.identify(subject.implementation.label, subject.spec)
            breaks = self._runner(run.implementation).scorecard.broken_by(failure, failure, ())
            finding = describe(subject.spec, failure, id=id, count=0, known=key.known, same_as=first.id, breaks=breaks)
            finding = replace(
                finding, about=first.about, fails_under=first.fails_under, passes_under=first.passes_under
            )
            yield with_reproducer(self._runner(run.implementation).adapter, failure, finding)

    def _answers(self, other: Subject, findings: Sequence[Finding], deadline: Deadline) -> dict[str, Failure | None]:
        """How each example fails in the other, or None where it passes. One that it cannot be asked is left out."""
        questions = {each.id: other.question(stored_case(each.case, each.form)) for each in findings}
        if not (asked := list(dict.fromkeys(filter(None, questions.values())))):
            return {}
        runner = self._runner(other.implementation.name)
        runner.adapter.deadline = deadline
        try:
            answered = list(runner.tried(asked))
        except OracleError:
            # Its own run tells what is wrong with it.
            return {}
        by_case = {
            question.case: Failure(*question, answer) if runner.fails(other.spec, question, answer) else None
            for question, answer in answered
            if answer.kind not in NO_ANSWER
        }
        return {id: by_case[each.case] for id, each in questions.items() if each and each.case in by_case}


def _can_be_asked(finding: Finding) -> bool:
    """Whether it is new, and has an example that fails alone."""
    is_steady = finding.repeatable not in ("sometimes", "in-batch")
    return bool(finding.case) and is_steady and not finding.known and finding.symptom != DECLINED


def _family(subject: Subject) -> object:
    origin = subject.implementation.origin
    return (origin.source, origin.command) if origin else subject.implementation.name


def _name(subject: Subject) -> str:
    return subject.implementation.choice.name or DEFAULT
