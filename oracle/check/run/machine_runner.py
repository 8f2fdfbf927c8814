"""The runner of a stack machine. It lays each failure to its cause, so that one mistake makes one finding.

A survey runs the rule cases from the lowest requirement up. The first to fail without relying on a broken requirement
is the witness that its own is broken. Any other failure that relies on that one counts as a case of the witness.
"""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from oracle.check.kinds import fails
from oracle.check.kinds.programs.blame import broken_requirement, program_symptom, suspects
from oracle.check.kinds.programs.pruning import prune
from oracle.check.model.failures import Failure, Goal
from oracle.check.run.runner import Runner
from oracle.check.run.searches import run_searches
from oracle.check.start.subject import Subject
from oracle.drive.batching.quarantine import SKIPPED
from oracle.generate.rule_programs import RulePrograms, rule_cases
from oracle.generate.sampling import spread
from oracle.semantics.machines.bytecode import machine_of
from oracle.semantics.machines.requirements import Level, Requirement, requirements
from oracle.semantics.machines.symptoms import HIDDEN_RESULTS, STRAY_OUTPUT, WRONG_LAYOUT
from oracle.semantics.machines.tracing import ARITHMETIC, operation, trace
from oracle.values import Case, Outcome, Question
from oracle.values.cases import is_nested
from oracle.values.programs import is_program, program_case

_SEARCHES_A_UNIT = 4
_STEPS_TRIED_ALONE = 60
_UNEXPLAINED_HANGS = 4


class MachineRunner(Runner):
    def __init__(self, subject: Subject, scratch: Path) -> None:
        super().__init__(subject, scratch)
        self._is_surveyed = False
        self._witnesses: dict[Requirement, Failure] = {}
        self._unseen: set[Requirement] = set()
        self._answers: dict[Case, Outcome] = {}
        self._topics_that_hung: set[str] = set()
        self._unexplained_hangs = 0

    def ask(self, questions: Sequence[Question], plan: Callable[[int], None]) -> Iterator[tuple[Question, Outcome]]:
        """A case that would only hang again is skipped. Its witness is judged in its place, lest the check pass."""
        self._survey()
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
                yield question, self._if_attributable(question, self._run(question, broken))
            else:
                expressions.append(question)
        yield from zip(expressions, self.adapter.answer(expressions), strict=True)
        asked = {question.case for question in questions}
        for witness in (self._witnesses[requirement] for requirement in sorted(stand_ins)):
            if witness.case not in asked:
                plan(1)
                yield witness.question, witness.observed

    def attempt(self, questions: Sequence[Question]) -> list[Outcome]:
        """A program that was cut wrongly may never end, so it gets little patience."""
        answers = iter(self.adapter.answer([each for each in questions if not is_program(each.case)]))
        return [self.adapter.glance(each) if is_program(each.case) else next(answers) for each in questions]

    def causes(self, failures: list[Failure]) -> list[Failure]:
        """What the survey does not explain is searched, a few times."""
        if failures:
            self._survey()
        found: dict[Requirement, Failure] = {}
        causes, searches = [], 0
        for failure in failures:
            cause = self._witness(failure, self._witnesses) or self._wrong_arithmetic(failure)
            if not cause and is_program(failure.case):
                is_own_cause = failure.case in self._answers or program_symptom(failure) == STRAY_OUTPUT
                cause = failure if is_own_cause else self._witness(failure, found)
                if not cause and searches < _SEARCHES_A_UNIT:
                    searches, cause = searches + 1, self._wrong_step(failure) or self._pruned(failure)
                    found[broken_requirement(self.spec, cause)] = cause
                cause = cause or next(iter(found.values()))
            causes.append((cause or failure)._replace(weight=failure.weight))
        return causes

    def goal(self, origin: Failure, is_same: Callable[[Failure], bool]) -> Goal:
        """A program never shrinks to one that relies on another broken requirement."""
        if not is_program(origin.case):
            return super().goal(origin, is_same)
        self._survey()
        own = set(self._relied_on(origin.case))
        return Goal(lambda case: own.issuperset(self._relied_on(case)), is_same)

    def hint(self, failure: Failure) -> str:
        self._survey()
        is_surveyed = not is_program(failure.case) or broken_requirement(self.spec, failure) in self._witnesses
        return "" if is_surveyed else "the plainest programs for this rule pass: it takes these values, or these lines"

    def _survey(self) -> None:
        """Once, and only where it is needed: a replay has no use for it."""
        if self._is_surveyed:
            return
        self._is_surveyed = True
        for case in self.spec.derived(rule_cases):
            if not self._relied_on(case) and (question := self.question(case)):
                self._answers[case] = answer = self._if_attributable(question, self.adapter.confirm(question))
                if _is_hidden(answer) or (answer is SKIPPED and not is_program(case)):
                    self._unseen.add(requirements(self.spec, case)[-1])
                failure = Failure(*question, answer)
                if fails(self.spec, question, answer) and not self._wrong_arithmetic(failure):
                    self._witnesses.setdefault(broken_requirement(self.spec, failure), failure)

    def _if_attributable(self, question: Question, answer: Outcome) -> Outcome:
        """Where stray output hides what another instruction does, a failure may be that one's. It is not judged.

        Where it hides all that is printed, the capacity of the stack could not be probed either.
        """
        if not self._unseen or program_symptom(Failure(*question, answer)) in ("", STRAY_OUTPUT):
            return answer
        *lower, highest = requirements(self.spec, question.case)
        if highest.level == Level.FULL_STACK and any(each.level == Level.PRINTING for each in self._unseen):
            return SKIPPED
        unseen = {each.op for each in lower if each in self._unseen and each.level >= Level.MEANING}
        return SKIPPED if unseen - {highest.op} else answer

    def _relied_on(self, case: Case) -> list[Requirement]:
        return (
            [requirement for requirement in requirements(self.spec, case) if requirement in self._witnesses]
            if self._witnesses
            else []
        )

    def _hangs(self, requirement: Requirement, case: Case) -> bool:
        is_loose = is_program(case) and requirement.topic in self._topics_that_hung
        return is_loose or self._witnesses[requirement].observed.kind == "hang"

    def _run(self, question: Question, broken: list[Requirement]) -> Outcome:
        if broken:
            answer = self.adapter.glance(question)
            self._topics_that_hung.update(requirement.topic for requirement in broken if answer.kind == "hang")
            return answer
        if self._unexplained_hangs >= _UNEXPLAINED_HANGS:
            return SKIPPED
        answer = self.adapter.confirm(question)
        self._unexplained_hangs += answer.kind == "hang"
        return answer

    def _witness(self, failure: Failure, witnesses: dict[Requirement, Failure]) -> Failure | None:
        broken = suspects(self.spec, failure) if witnesses else ()
        return next((witnesses[requirement] for requirement in broken if requirement in witnesses), None)

    def _wrong_arithmetic(self, failure: Failure) -> Failure | None:
        """An operation in the case that goes wrong by itself. `reduce` finds those of expressions, unless they hang."""
        is_hang = failure.observed.kind == "hang"
        is_nested_hang = is_hang and is_nested(failure.case.expression)
        if program_symptom(failure) in ("", WRONG_LAYOUT, STRAY_OUTPUT) and not is_nested_hang:
            return None
        run, operators = trace(self.spec, failure.case), machine_of(self.spec).having("operate")
        steps = [step for step in run.steps[: -1 if run.ending == ARITHMETIC else None] if step.op in operators]
        cases = dict.fromkeys(Case(operation(self.spec, step)) for step in steps if step.popped)
        questions = [question for case in cases if (question := self.question(case))]
        # In a batch, finding a hang would cost a wait for each halving.
        answers = map(self.adapter.confirm, questions) if is_hang else self.adapter.answer(questions)
        for question, answer in zip(questions, answers, strict=True):
            if fails(self.spec, question, answer):
                wrong = Failure(*question, answer)
                return self._witness(wrong, self._witnesses) or wrong
        return None

    def _wrong_step(self, failure: Failure) -> Failure | None:
        """No value changes, so no other fault slips in."""
        maker, run = RulePrograms(self.spec), trace(self.spec, failure.case)
        steps = list(dict.fromkeys(step._replace(address=0, depth=0) for step in run.steps[:-1]))
        cases = {program_case(lines) for step in spread(steps, _STEPS_TRIED_ALONE) for lines in maker.alone(step)}
        for case in sorted(cases, key=lambda case: (requirements(self.spec, case)[-1], case)):
            if not self._relied_on(case) and (question := self.question(case)):
                found = Failure(*question, self.adapter.confirm(question))
                is_wrong = fails(self.spec, question, found.observed) and program_symptom(found) != STRAY_OUTPUT
                if is_wrong and not self._witness(found, self._witnesses):
                    return found
        return None

    def _pruned(self, failure: Failure) -> Failure:
        goal = self.goal(failure, lambda other: program_symptom(other) == program_symptom(failure))
        return run_searches(self, [prune(self.spec, failure, goal)])[0]


def _is_hidden(answer: Outcome) -> bool:
    return answer.rule is not None and answer.rule.text == HIDDEN_RESULTS
