"""The rules of a machine as its scorecard lists them, and which of them a case tries."""

from collections import defaultdict
from typing import Literal, NamedTuple

from oracle.check.model.failures import Failure
from oracle.generate.rule_programs import rule_cases
from oracle.semantics.machines.bytecode import essentials, machine_of
from oracle.semantics.machines.requirements import OUTPUT, Level, Requirement, requirements
from oracle.semantics.machines.symptoms import HIDDEN_RESULTS, STRAY_OUTPUT, WRONG_LAYOUT
from oracle.semantics.machines.tracing import expected_of_program
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import is_nested
from oracle.values.programs import is_program

Verdict = Literal["agreed", "failed", "hidden", "skipped"]
_LIMITS = {Level.REGISTERS: "registers", Level.MEMORY: "program size", Level.DEPTH: "stack depth"}


class Heading(NamedTuple):
    kind: Literal["instruction", "arithmetic", "limit", "error", "output"]
    name: str


class Trial(NamedTuple):
    """How a case came out. It tried a requirement, or the arithmetic of the operator with that name."""

    tried: Requirement | str
    verdict: Verdict


OUTPUT_HEADING = Heading("output", f"clean {OUTPUT}")


class Rulebook:
    """`parts` has what must be tried for each rule, and `cases` the small programs for each requirement."""

    def __init__(self, spec: Spec) -> None:
        self._spec, self._operators = spec, machine_of(spec).having("operate")
        programs = filter(is_program, spec.derived(rule_cases))
        defined = (case for case in programs if expected_of_program(spec, case).kind != "undefined")
        self.tries = {case: requirements(spec, case)[-1] for case in defined}
        self.cases: dict[Requirement, list[Case]] = defaultdict(list)
        for case, requirement in self.tries.items():
            self.cases[requirement].append(case)
        self.parts: dict[Heading, list[Requirement | str]] = {
            self._instruction(op): [] for op in machine_of(spec).instructions
        }
        self.parts |= {_arithmetic(op): [op] for op in self._operators}
        for requirement in sorted(self.cases, key=lambda each: (self.heading(each).kind == "error", each)):
            self.parts.setdefault(self.heading(requirement), []).append(requirement)
        self.parts[OUTPUT_HEADING] = [each for each in self.cases if each.level == Level.PRINTING]

    def heading(self, requirement: Requirement) -> Heading:
        if requirement.level in (Level.ERRORS, Level.FULL_STACK):
            is_arithmetic = requirement.topic != requirement.situation
            return Heading("error", f"error: {requirement.topic if is_arithmetic else requirement.situation}")
        if requirement.level in _LIMITS:
            return Heading("limit", _LIMITS[requirement.level])
        return self._instruction(requirement.op)

    def broken_by(self, failure: Failure) -> Heading:
        if is_program(failure.case):
            is_output = _symptom(failure.observed) in (STRAY_OUTPUT, HIDDEN_RESULTS, WRONG_LAYOUT)
            return OUTPUT_HEADING if is_output else self.heading(requirements(self._spec, failure.case)[-1])
        if failure.expected.kind == "trap" and not is_nested(failure.case.expression):
            errors = (each for each in requirements(self._spec, failure.case) if each.level == Level.ERRORS)
            return self.heading(next(errors))
        return _arithmetic(failure.case.expression.op)

    def relied_on(self, part: Requirement | str) -> set[str]:
        """The names of the rules that its cases use."""
        if isinstance(part, str):
            push, show, stop = essentials(self._spec)
            return {push, show.op, stop.op, self._instruction(part).name}
        used = {each for case in self.cases[part] for each in requirements(self._spec, case)}
        operators = {_arithmetic(each.op).name for each in used if each.op in self._operators}
        return operators | {self.heading(each).name for each in used}

    def _instruction(self, op: str) -> Heading:
        return Heading("instruction", f"{op} stack effect" if op in self._operators else op)


def _arithmetic(op: str) -> Heading:
    return Heading("arithmetic", f"{op} arithmetic")


def _symptom(observed: Outcome) -> str:
    return observed.rule.text if observed.rule else ""


def trial_of(spec: Spec, question: Question, observed: Outcome, failed: bool) -> Trial | None:
    """None for a case that mixes many rules. Stray output and line breaks have a rule of their own."""
    case, symptom = question.case, _symptom(observed)
    if is_program(case):
        tried: Requirement | str | None = spec.derived(Rulebook).tries.get(case)
    else:
        tried = case.expression.op if question.expected.kind == "value" and not is_nested(case.expression) else None
    if tried is None:
        return None
    if observed.kind in ("skipped", "unsupported"):
        return Trial(tried, "skipped")
    if symptom == HIDDEN_RESULTS:
        return Trial(tried, "hidden")
    return Trial(tried, "failed" if failed and symptom not in (STRAY_OUTPUT, WRONG_LAYOUT) else "agreed")
