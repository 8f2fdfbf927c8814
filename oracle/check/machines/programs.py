"""The whole programs of each phase of a check."""

from contextlib import suppress

from oracle.check.subject import Bench
from oracle.errors import OracleError
from oracle.generate.choices import Seeded
from oracle.generate.random_programs import program
from oracle.generate.rule_programs import rule_cases
from oracle.semantics.machines.requirements import requirements
from oracle.semantics.machines.tracing import demanded
from oracle.values import Case, Question
from oracle.values.programs import is_program


def rule_questions(bench: Bench) -> list[Question]:
    spec, ops = bench.spec, bench.subject.ops
    cases = filter(is_program, spec.derived(rule_cases))
    return _questions(bench, [case for case in cases if ops is None or requirements(spec, case)[-1].op in ops])


def random_questions(bench: Bench, source: Seeded, count: int) -> list[Question]:
    return _questions(bench, [program(source, bench.spec, bench.subject.ops) for _ in range(count)])


def drawn_questions(bench: Bench, seed: int, count: int) -> list[Question]:
    from hypothesis import strategies as st

    from oracle.generate.strategies import Drawn, sample

    @st.composite
    def programs(draw: st.DrawFn) -> Case:
        return program(Drawn(draw), bench.spec, bench.subject.ops)

    return _questions(bench, sample(programs(), count, seed))


def _questions(bench: Bench, cases: list[Case]) -> list[Question]:
    questions = []
    for case in cases:
        # A small machine has no room for some.
        with suppress(OracleError):
            questions.append(Question(case, demanded(bench.spec, case)))
    return questions
