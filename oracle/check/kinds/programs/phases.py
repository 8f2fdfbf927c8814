"""The whole programs of each phase of a check."""

from contextlib import suppress

from oracle.check.kinds.programs.requirements import requirements
from oracle.check.kinds.programs.rule_cases import rule_cases
from oracle.check.model.scope import Scope
from oracle.check.model.units import Unit, Work
from oracle.errors import OracleError
from oracle.generate.choices import Seeded
from oracle.generate.random_programs import program
from oracle.semantics.machines.tracing import expected_of_program
from oracle.values import Case, Question
from oracle.values.programs import is_program


def program_work(scope: Scope, unit: Unit) -> Work:
    questions = []
    for case in _PHASES[unit.phase](scope, unit):
        # A small machine has no room for some.
        with suppress(OracleError):
            questions.append(Question(case, expected_of_program(scope.spec, case)))
    return Work(questions=questions)


def _rules(scope: Scope, unit: Unit) -> list[Case]:
    spec, ops = scope.spec, scope.ops
    cases = filter(is_program, spec.derived(rule_cases))
    return [case for case in cases if ops is None or requirements(spec, case)[-1].op in ops]


def _random(scope: Scope, unit: Unit) -> list[Case]:
    source = Seeded(scope.options.seed, *unit.seed)
    return [program(source, scope.spec, scope.ops) for _ in range(unit.size)]


def _drawn(scope: Scope, unit: Unit) -> list[Case]:
    from hypothesis import strategies as st

    from oracle.generate.strategies import Drawn, sample

    @st.composite
    def programs(draw: st.DrawFn) -> Case:
        return program(Drawn(draw), scope.spec, scope.ops)

    return sample(programs(), unit.size, Seeded(scope.options.seed, *unit.seed).bits(64))


_PHASES = {"rules": _rules, "programs": _random, "hypothesis": _drawn}
