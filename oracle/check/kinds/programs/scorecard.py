"""Which rules of a machine passed, which failed, and why the others were not judged."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import Literal, NamedTuple

from oracle.check.kinds.programs.requirements import OUTPUT, Level, Requirement, requirements, suspects, symptom_of
from oracle.check.kinds.programs.rule_cases import rule_cases
from oracle.check.kinds.scorecard import Counted, Scorecard
from oracle.check.model.failures import Failure
from oracle.check.model.features import Support
from oracle.check.model.results import Score
from oracle.check.model.scope import Scope
from oracle.check.model.scores import BLOCKED, HIDDEN, LEFT_OUT, NOT_RUN, SKIPPED
from oracle.semantics.machines.bytecode import machine_of
from oracle.semantics.machines.symptoms import HIDDEN_RESULTS, STRAY_OUTPUT, WRONG_LAYOUT
from oracle.semantics.machines.tracing import ARITHMETIC, expected_of_program
from oracle.values import FORMS, Case, Outcome, Question
from oracle.values.cases import is_nested
from oracle.values.programs import is_program

_LIMITS = {Level.REGISTERS: "registers", Level.MEMORY: "program size", Level.DEPTH: "stack depth"}
_AGREED = "agreed"


class _Heading(NamedTuple):
    kind: Literal["instruction", "arithmetic", "limit", "error", "output"]
    name: str


_CLEAN_OUTPUT = _Heading("output", f"clean {OUTPUT}")


class MachineScorecard(Scorecard):
    """Each of its rules has some requirements. A mark is a requirement with the verdict on one case that tried it."""

    def __init__(self, scope: Scope) -> None:
        super().__init__(scope)
        machine = machine_of(scope.spec)
        self._operators = machine.having("operate")
        self._tried: dict[Case, Requirement] = {}
        self._cases: dict[Requirement, list[Case]] = defaultdict(list)
        for case in self._spec.derived(rule_cases):
            if not is_program(case):
                self._cases[_arithmetic(case.expression.op)].append(case)
            elif expected_of_program(self._spec, case).kind != "undefined":
                self._tried[case] = requirements(self._spec, case)[-1]
                self._cases[self._tried[case]].append(case)
        self._rules: dict[_Heading, list[Requirement]] = {self._instruction(op): [] for op in machine.instructions}
        self._rules |= {self._heading(_arithmetic(op)): [] for op in self._operators}
        for requirement in sorted(self._cases, key=lambda each: (self._heading(each).kind == "error", each)):
            self._rules.setdefault(self._heading(requirement), []).append(requirement)
        self._rules[_CLEAN_OUTPUT] = [each for each in self._cases if each.level == Level.PRINTING]

    def mark(self, question: Question, observed: Outcome, *, failed: bool) -> None:
        """A case that mixes many rules gets no mark. Stray output and line breaks have a rule of their own."""
        case, answered = question.case, Failure(*question, observed)
        is_arithmetic = not is_program(case) and answered.expected.kind == "value" and not is_nested(case.expression)
        if not (tried := _arithmetic(case.expression.op) if is_arithmetic else self._tried.get(case)):
            return
        if observed.kind in ("skipped", "unsupported"):
            verdict = SKIPPED
        elif observed.rule and observed.rule.text == HIDDEN_RESULTS:
            verdict = HIDDEN
        else:
            verdict = BLOCKED if failed and symptom_of(answered) not in (STRAY_OUTPUT, WRONG_LAYOUT) else _AGREED
        self._marks[tried, verdict] += 1

    def broken_by(self, origin: Failure, example: Failure, others: Iterable[str]) -> tuple[str, ...]:
        return (self._broken_by(origin).name,)

    def scores(self, counted: Counted, support: Support) -> tuple[Score, ...]:
        return tuple(self._score(heading, counted.marks) for heading in self._rules)

    def _score(self, heading: _Heading, marks: Mapping[Hashable, int]) -> Score:
        """A rule passes once every requirement of it has agreed, and none of its cases has failed."""
        parts = self._rules[heading]
        blocked, hidden, skipped, agreed = (
            [part for part in parts if (part, verdict) in marks] for verdict in (BLOCKED, HIDDEN, SKIPPED, _AGREED)
        )
        # The small programs of a requirement stand in for each other; operands do not.
        skipped = [part for part in skipped if part not in agreed or part.situation == ARITHMETIC]
        reasons = {BLOCKED: blocked, HIDDEN: hidden, SKIPPED: skipped, NOT_RUN: not parts or agreed != parts}
        return Score(
            rule=heading.name,
            kind=heading.kind,
            state="not-judged",
            agreed=sum(marks[part, _AGREED] for part in agreed),
            reason=self._left_out(parts) or next(filter(reasons.get, reasons), ""),
            relies_on=tuple({name for part in blocked + skipped for name in self._relied_on(part)} - {heading.name}),
        )

    def _left_out(self, parts: list[Requirement]) -> str:
        if any(FORMS[self._cases[part][0].form] not in self._scope.forms for part in parts):
            return f"{LEFT_OUT} --form"
        ops, wanted = {part.op for part in parts}, self._scope.ops
        if wanted is None or ops <= wanted:
            return ""
        return f"partly {LEFT_OUT} --op" if ops & wanted else f"{LEFT_OUT} --op"

    def _broken_by(self, failure: Failure) -> _Heading:
        broken = suspects(self._spec, failure)
        if is_program(failure.case):
            return _CLEAN_OUTPUT if symptom_of(failure) in (STRAY_OUTPUT, WRONG_LAYOUT) else self._heading(broken[-1])
        if failure.expected.kind == "trap" and not is_nested(failure.case.expression):
            return self._heading(next(each for each in broken if each.level == Level.ERRORS))
        return self._heading(_arithmetic(failure.case.expression.op))

    def _relied_on(self, part: Requirement) -> set[str]:
        """The names of the rules that its cases use."""
        used = {each for case in self._cases[part] for each in requirements(self._spec, case)}
        used |= {_arithmetic(each.op) for each in used if each.op in self._operators}
        return {self._heading(each).name for each in used}

    def _heading(self, requirement: Requirement) -> _Heading:
        if requirement.situation == ARITHMETIC:
            return _Heading("arithmetic", f"{requirement.op} arithmetic")
        if requirement.level in (Level.ERRORS, Level.FULL_STACK):
            return _Heading("error", f"error: {requirement.topic}")
        if requirement.level in _LIMITS:
            return _Heading("limit", _LIMITS[requirement.level])
        return self._instruction(requirement.op)

    def _instruction(self, op: str) -> _Heading:
        return _Heading("instruction", f"{op} stack effect" if op in self._operators else op)


def _arithmetic(op: str) -> Requirement:
    """That the operator gives the right values, apart from what it does to the stack."""
    return Requirement(Level.MEANING, 0, op, ARITHMETIC, op, "", "")
