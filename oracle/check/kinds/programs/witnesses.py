"""Which requirements a machine breaks, and which of them is behind a failure.

The rule cases are run from the lowest requirement up. The first to fail without relying on a broken requirement is the
witness that its own is broken. Any other failure that relies on that one counts as a case of the witness.
"""

from collections.abc import Iterable, Iterator

from oracle.check.kinds.programs.requirements import Level, Requirement, requirements, suspects, symptom_of
from oracle.check.kinds.programs.rule_cases import RulePrograms, rule_cases
from oracle.check.kinds.runner import Runner
from oracle.check.model.failures import Failure
from oracle.drive.batching.quarantine import SKIPPED
from oracle.generate.sampling import spread
from oracle.semantics.machines.bytecode import machine_of
from oracle.semantics.machines.symptoms import HIDDEN_RESULTS, STRAY_OUTPUT, WRONG_LAYOUT
from oracle.semantics.machines.tracing import ARITHMETIC, operation, trace
from oracle.values import Case, Outcome, Question
from oracle.values.cases import is_nested
from oracle.values.programs import is_program, program_case

_STEPS_TRIED_ALONE = 60


class Witnesses:
    """Making one runs the rule cases. It keeps their `answers`, and the witness `of` each broken requirement."""

    def __init__(self, runner: Runner) -> None:
        self._runner, self._spec = runner, runner.spec
        self.answers: dict[Case, Outcome] = {}
        self.of: dict[Requirement, Failure] = {}
        self._hidden: set[Requirement] = set()
        for case in self._spec.derived(rule_cases):
            if not self.broken_under(case) and (question := runner.question(case)):
                self.answers[case] = answer = self.if_attributable(question, runner.adapter.confirm(question))
                if (answer.rule and answer.rule.text == HIDDEN_RESULTS) or (answer is SKIPPED and not is_program(case)):
                    self._hidden.add(requirements(self._spec, case)[-1])
                failure = Failure(*question, answer)
                if runner.fails(self._spec, question, answer) and not self.wrong_arithmetic(failure):
                    self.of.setdefault(suspects(self._spec, failure)[-1], failure)

    def broken_under(self, case: Case) -> list[Requirement]:
        """The broken requirements on which the case relies."""
        return [each for each in requirements(self._spec, case) if each in self.of] if self.of else []

    def behind(self, failure: Failure) -> Failure | None:
        """The witness of the lowest broken requirement that could explain the failure."""
        return next(filter(None, map(self.of.get, suspects(self._spec, failure))), None) if self.of else None

    def if_attributable(self, question: Question, answer: Outcome) -> Outcome:
        """The answer, or SKIPPED for a failure that may be that of another instruction, whose results are hidden.

        Where all that is printed is hidden, the capacity of the stack could not be probed either.
        """
        if not self._hidden or symptom_of(Failure(*question, answer)) in ("", STRAY_OUTPUT):
            return answer
        *lower, highest = requirements(self._spec, question.case)
        if highest.level == Level.FULL_STACK and any(each.level == Level.PRINTING for each in self._hidden):
            return SKIPPED
        hidden = {each.op for each in lower if each in self._hidden and each.level >= Level.MEANING}
        return SKIPPED if hidden - {highest.op} else answer

    def wrong_arithmetic(self, failure: Failure) -> Failure | None:
        """An operation in the case that goes wrong by itself. `reduce` finds those of expressions, unless they hang."""
        is_hang = failure.observed.kind == "hang"
        is_nested_hang = is_hang and is_nested(failure.case.expression)
        if symptom_of(failure) in ("", WRONG_LAYOUT, STRAY_OUTPUT) and not is_nested_hang:
            return None
        run, operators = trace(self._spec, failure.case), machine_of(self._spec).having("operate")
        steps = [step for step in run.steps[: -1 if run.ending == ARITHMETIC else None] if step.op in operators]
        cases = dict.fromkeys(Case(operation(self._spec, step)) for step in steps if step.popped)
        # In a batch, finding a hang would cost a wait for each halving.
        wrong = next(self.failures_among(cases, singly=is_hang), None)
        return wrong and (self.behind(wrong) or wrong)

    def wrong_step(self, failure: Failure) -> Failure | None:
        """A small program that does one step of the case, and fails. No value changes, so no other fault slips in."""
        maker, run = RulePrograms(self._spec), trace(self._spec, failure.case)
        steps = list(dict.fromkeys(step._replace(address=0, depth=0) for step in run.steps[:-1]))
        cases = {program_case(lines) for step in spread(steps, _STEPS_TRIED_ALONE) for lines in maker.alone(step)}
        in_order = sorted(cases, key=lambda case: (requirements(self._spec, case)[-1], case))
        found = self.failures_among((case for case in in_order if not self.broken_under(case)), singly=True)
        return next((each for each in found if symptom_of(each) != STRAY_OUTPUT and not self.behind(each)), None)

    def failures_among(self, cases: Iterable[Case], *, singly: bool = False) -> Iterator[Failure]:
        """The cases that fail. If they are asked `singly`, each is run only when the next failure is wanted."""
        runner = self._runner
        questions = list(filter(None, map(runner.question, cases)))
        answers = map(runner.adapter.confirm, questions) if singly else runner.attempt(questions)
        pairs = zip(questions, answers, strict=True)
        return (Failure(*question, answer) for question, answer in pairs if runner.fails(self._spec, question, answer))
