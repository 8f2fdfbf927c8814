"""What the engine needs of a kind of case: to generate, expect, shrink and show one. None of it runs anything."""

from collections.abc import Callable, Collection
from typing import Protocol

from oracle.check.model.failures import Failure, Goal, Key, Search
from oracle.check.model.features import Feature
from oracle.check.model.results import Finding
from oracle.check.model.scope import Scope
from oracle.check.model.units import Unit, Work
from oracle.spec import Spec
from oracle.values import Case, Form, Outcome, Question

Generate = Callable[[Unit], Work]


class Kind(Protocol):
    runs_alone: bool
    """Whether each case is a run of its own. Then a trap costs no more than a value, and no batch can be at fault."""

    joins_families: bool
    """Whether findings with the same `families` are one mistake, and so are listed as one."""

    # Generate

    def generator(self, scope: Scope) -> Generate:
        """What makes a unit's cases. They depend on the seed alone: not on jobs, shards or the order of work."""

    def is_selected(self, case: Case, ops: Collection[str] | None, types: Collection[str] | None) -> bool:
        """Whether a stored case belongs in a check of those operators and types. None stands for all."""

    # Expect

    def expected(self, spec: Spec, case: Case) -> Outcome:
        """What the table demands. Raises OracleError for a case that the table cannot hold."""

    def is_wrong(self, spec: Spec, question: Question, observed: Outcome) -> bool: ...

    def signature(self, case: Case) -> Feature | None:
        """What an answer shows that the implementation has. None for a kind that cannot be lacking."""

    def inner_parts(self, spec: Spec, case: Case) -> tuple[set[str], set[str]]:
        """The operators and the types that an answer judges besides those of the signature."""

    # Shrink

    def complexity(self, spec: Spec, case: Case) -> tuple[object, ...]:
        """A total order, with the simplest case first."""

    def reduce(self, spec: Spec, failure: Failure, simplest: Form) -> Search | None:
        """A search for the part that fails, in which no value changes. None where there is nothing to cut."""

    def shrink(self, spec: Spec, failure: Failure, goal: Goal) -> Search: ...

    # Show

    def key(self, spec: Spec, failure: Failure) -> Key: ...

    def show(self, spec: Spec, failure: Failure, finding: Callable[..., Finding]) -> Finding:
        """The failure as a finding. `finding` lacks only the fields that describe the case and its outcomes."""
