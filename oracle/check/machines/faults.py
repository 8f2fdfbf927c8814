"""Laying each failure of a machine to its cause, so that one mistake makes one finding.

A survey runs the rule cases from the lowest requirement up. The first to fail without relying on a broken requirement
is the witness that its own is broken. Any other failure that relies on that one counts as a case of the witness.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence

from oracle.check.machines.blame import broken_requirement, program_symptom, suspects
from oracle.check.machines.pruning import prune
from oracle.check.subject import Bench
from oracle.check.tally import Failure, fails
from oracle.drive.quarantine import SKIPPED
from oracle.generate.rule_programs import RulePrograms, rule_cases
from oracle.generate.sampling import spread
from oracle.semantics.machines.bytecode import machine_of
from oracle.semantics.machines.requirements import Requirement, requirements
from oracle.semantics.machines.symptoms import WRONG_LAYOUT
from oracle.semantics.machines.tracing import ARITHMETIC, operation, trace
from oracle.values import Case, Outcome, Question
from oracle.values.cases import is_nested
from oracle.values.programs import PROGRAM, is_program, program_case

_SEARCHES_A_UNIT = 4
_STEPS_TRIED_ALONE = 60
_UNEXPLAINED_HANGS = 4


def faults_of(bench: Bench) -> "Faults | None":
    """None for an implementation that runs no programs."""
    return bench.remember("faults", lambda: Faults(bench)) if PROGRAM in bench.manifest.forms else None


class Faults:
    def __init__(self, bench: Bench) -> None:
        self._bench, self._spec = bench, bench.spec
        self._witnesses: dict[Requirement, Failure] = {}
        self._answers: dict[Case, Outcome] = {}
        self._topics_that_hung: set[str] = set()
        self._unexplained_hangs = 0
        for case in self._spec.derived(rule_cases):
            if not self._relied_on(case) and (question := bench.question(case)):
                self._answers[case] = answer = bench.adapter.confirm(question)
                failure = Failure(*question, answer)
                if fails(self._spec, question, answer) and not self._wrong_arithmetic(failure):
                    self._witnesses.setdefault(broken_requirement(self._spec, failure), failure)

    def ask(self, questions: Sequence[Question]) -> Iterator[tuple[Question, Outcome]]:
        """A case that would only hang again is skipped. Its witness is judged in its place, lest the check pass."""
        expressions, stand_ins = [], set()
        may_hang = any(witness.observed.kind == "hang" for witness in self._witnesses.values())
        for question in questions:
            case = question.case
            broken = self._relied_on(case) if may_hang or is_program(case) else []
            if case in self._answers:
                yield question, self._answers[case]
            elif hanging := [requirement for requirement in broken if self._hangs(requirement, case)]:
                stand_ins.add(hanging[0])
                yield question, SKIPPED
            elif is_program(case):
                yield question, self._run(question, broken)
            else:
                expressions.append(question)
        yield from zip(expressions, self._bench.adapter.answer(expressions), strict=True)
        asked = {question.case for question in questions}
        for witness in (self._witnesses[requirement] for requirement in sorted(stand_ins)):
            if witness.case not in asked:
                yield witness.question, witness.observed

    def causes(self, failures: Iterable[Failure]) -> list[Failure]:
        """For each failure, the simplest one behind it. What the survey does not explain is searched, a few times."""
        found: dict[Requirement, Failure] = {}
        causes, searches = [], 0
        for failure in failures:
            cause = self._witness(failure, self._witnesses) or self._wrong_arithmetic(failure)
            if not cause and is_program(failure.case):
                cause = failure if failure.case in self._answers else self._witness(failure, found)
                if not cause and searches < _SEARCHES_A_UNIT:
                    searches, cause = searches + 1, self._wrong_step(failure) or self._pruned(failure)
                    found[broken_requirement(self._spec, cause)] = cause
                cause = cause or next(iter(found.values()))
            causes.append((cause or failure)._replace(weight=failure.weight))
        return causes

    def shrink(self, failure: Failure, is_same: Callable[[Failure], bool]) -> Failure:
        """Never to a program that relies on another broken requirement."""
        own = set(self._relied_on(failure.case))
        return prune(self._bench, failure, lambda case: own.issuperset(self._relied_on(case)), is_same)

    def hint(self, failure: Failure) -> str:
        is_surveyed = not is_program(failure.case) or broken_requirement(self._spec, failure) in self._witnesses
        return "" if is_surveyed else "the plainest programs for this rule pass: it takes these values, or these lines"

    def _relied_on(self, case: Case) -> list[Requirement]:
        return (
            [requirement for requirement in requirements(self._spec, case) if requirement in self._witnesses]
            if self._witnesses
            else []
        )

    def _hangs(self, requirement: Requirement, case: Case) -> bool:
        is_loose = is_program(case) and requirement.topic in self._topics_that_hung
        return is_loose or self._witnesses[requirement].observed.kind == "hang"

    def _run(self, question: Question, broken: list[Requirement]) -> Outcome:
        if broken:
            answer = self._bench.adapter.glance(question)
            self._topics_that_hung.update(requirement.topic for requirement in broken if answer.kind == "hang")
            return answer
        if self._unexplained_hangs >= _UNEXPLAINED_HANGS:
            return SKIPPED
        answer = self._bench.adapter.confirm(question)
        self._unexplained_hangs += answer.kind == "hang"
        return answer

    def _witness(self, failure: Failure, witnesses: dict[Requirement, Failure]) -> Failure | None:
        broken = suspects(self._spec, failure) if witnesses else ()
        return next((witnesses[requirement] for requirement in broken if requirement in witnesses), None)

    def _wrong_arithmetic(self, failure: Failure) -> Failure | None:
        """An operation in the case that goes wrong by itself. `reduce` finds those of expressions, unless they hang."""
        is_hang = failure.observed.kind == "hang"
        if program_symptom(failure) in ("", WRONG_LAYOUT) and not (is_hang and is_nested(failure.case.expression)):
            return None
        run, operators = trace(self._spec, failure.case), machine_of(self._spec).having("operate")
        steps = [step for step in run.steps[: -1 if run.ending == ARITHMETIC else None] if step.op in operators]
        cases = dict.fromkeys(Case(operation(self._spec, step)) for step in steps if step.popped)
        questions, adapter = (
            [question for case in cases if (question := self._bench.question(case))],
            self._bench.adapter,
        )
        # In a batch, finding a hang would cost a wait for each halving.
        answers = map(adapter.confirm, questions) if is_hang else adapter.answer(questions)
        for question, answer in zip(questions, answers, strict=True):
            if fails(self._spec, question, answer):
                wrong = Failure(*question, answer)
                return self._witness(wrong, self._witnesses) or wrong
        return None

    def _wrong_step(self, failure: Failure) -> Failure | None:
        """No value changes, so no other fault slips in."""
        maker, run = RulePrograms(self._spec), trace(self._spec, failure.case)
        steps = list(dict.fromkeys(step._replace(address=0, depth=0) for step in run.steps[:-1]))
        cases = {program_case(lines) for step in spread(steps, _STEPS_TRIED_ALONE) for lines in maker.alone(step)}
        for case in sorted(cases, key=lambda case: (requirements(self._spec, case)[-1], case)):
            if not self._relied_on(case) and (question := self._bench.question(case)):
                found = Failure(*question, self._bench.adapter.confirm(question))
                if fails(self._spec, question, found.observed) and not self._witness(found, self._witnesses):
                    return found
        return None

    def _pruned(self, failure: Failure) -> Failure:
        return self.shrink(failure, lambda other: program_symptom(other) == program_symptom(failure))
