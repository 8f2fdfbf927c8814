"""A whole program for a stack machine as a kind of case.

`phases` makes them, the `runner` lays their failures to `requirements` for the `scorecard`, and `pruning` shrinks them.
"""

from collections.abc import Callable, Collection
from functools import partial

from oracle.check.kinds.programs.phases import program_work
from oracle.check.kinds.programs.pruning import program_complexity, prune
from oracle.check.kinds.programs.requirements import suspects, symptom_of
from oracle.check.kinds.protocol import Generate
from oracle.check.model.failures import Failure, Goal, Key, Search
from oracle.check.model.features import Feature
from oracle.check.model.results import Finding
from oracle.check.model.scope import Scope
from oracle.drive.machine.assembly import listing
from oracle.semantics.machines.symptoms import EXITS_ZERO, NO_MESSAGE, demand_text
from oracle.semantics.machines.tracing import expected_of_program
from oracle.spec import Spec
from oracle.values import Case, Form, Outcome, Question, Rule
from oracle.values.programs import program_lines
from oracle.values.text import printable


class Programs:
    runs_alone = True
    joins_families = True

    def generator(self, scope: Scope) -> Generate:
        return partial(program_work, scope)

    def is_selected(self, case: Case, ops: Collection[str] | None, types: Collection[str] | None) -> bool:
        return ops is None or any(line.op in ops for line in program_lines(case))

    def expected(self, spec: Spec, case: Case) -> Outcome:
        return expected_of_program(spec, case)

    def is_wrong(self, spec: Spec, question: Question, observed: Outcome) -> bool:
        """Whether the adapter named a symptom. It has compared the whole run, of which an outcome holds only a part."""
        return observed.rule is not None

    def signature(self, case: Case) -> Feature | None:
        return None

    def inner_parts(self, spec: Spec, case: Case) -> tuple[set[str], set[str]]:
        return {line.op for line in program_lines(case)}, {spec.default_type.name}

    def complexity(self, spec: Spec, case: Case) -> tuple[object, ...]:
        return program_complexity(spec, case)

    def reduce(self, spec: Spec, failure: Failure, simplest: Form) -> Search | None:
        """None, since the runner of a machine has already laid the failure to its cause."""
        return None

    def shrink(self, spec: Spec, failure: Failure, goal: Goal) -> Search:
        return prune(spec, failure, goal)

    def key(self, spec: Spec, failure: Failure) -> Key:
        broken = suspects(spec, failure)[-1]
        return Key(failure.case.form, broken.op, symptom_of(failure), broken.situation)

    def show(self, spec: Spec, failure: Failure, finding: Callable[..., Finding]) -> Finding:
        broken, symptom = suspects(spec, failure)[-1], symptom_of(failure)
        return finding(
            op=broken.op,
            source=listing(spec, failure.case),
            operands=(),
            expected=demand_text(failure.expected),
            observed=printable(failure.observed.text),
            rule=str(Rule(broken.op, "form", broken.text, broken.source)),
            symptom=symptom,
            # A machine reports all its errors in one way, so a mistake in that is one mistake.
            families=(symptom if symptom in (EXITS_ZERO, NO_MESSAGE) else broken.topic,),
        )
