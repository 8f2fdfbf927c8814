"""A case that went wrong, and the key that says which finding it belongs to."""

import hashlib
import re
from collections.abc import Callable, Generator
from typing import NamedTuple

from oracle.check.model.results import DECLINED
from oracle.semantics.machines.symptoms import PROGRAM_SYMPTOMS
from oracle.spec import Spec
from oracle.values import Apply, Case, Outcome, Question
from oracle.values.cases import nodes
from oracle.values.constructs import is_construct

WRONG_VALUE = "wrong value"
WRONG_TYPE = "wrong type"
SYMPTOMS = (
    *(WRONG_VALUE, WRONG_TYPE, "unexpected trap", "missing trap", "wrongly accepted", "compile failure", DECLINED),
    *PROGRAM_SYMPTOMS,
)
UNSUPPORTED = Outcome("unsupported")


class Failure(NamedTuple):
    """A case with a wrong answer. `weight` is the number of failing cases that it stands for."""

    case: Case
    expected: Outcome
    observed: Outcome
    weight: int = 1

    @property
    def question(self) -> Question:
        return Question(self.case, self.expected)


Search = Generator[list[Case], list[Failure], Failure]
"""A search for a simpler failure. It yields cases to try, is sent those that failed, and returns the best."""


Sieve = Callable[[list[Failure]], list[Failure]]
"""Gives those of some failures that count."""


class Goal(NamedTuple):
    """What a search may put in the place of its failure: a case that it may try, and that fails in the same way."""

    may_try: Callable[[Case], bool]
    is_same: Callable[[Failure], bool]


class Key(NamedTuple):
    """What a failure is grouped by.

    `op` is an operator, or for a nested expression the families of its innermost two: `shift in division`.

    For a statement it is the innermost family and the form: `shift in loop`.
    `detail` is the rule that the answer gets wrong, where another rule would explain it, or the signal of a crash.
    For a program, `op` and `detail` are the instruction and the situation of the requirement that is broken.
    `beyond` sets apart failures that a known finding of the same key does not account for.

    The last two play no part in an id. `cause` is the name of the `Cause`, once that is found or if an entry states it.
    """

    form: str
    op: str
    symptom: str
    detail: str = ""
    beyond: bool = False
    cause: str = ""
    known: bool = False

    @property
    def plain(self) -> "Key":
        """What the failure alone tells."""
        return Key(*self[:4])

    def identify(self, label: str, spec: Spec) -> str:
        if self.op not in spec.operators:
            word, digits = "nested" if " in " in self.op else re.sub(r"\W+", "-", self.op), 6
        else:
            word, digits = (self.op, 4) if self.op.isalnum() else (spec.operator(self.op).computes, 6)
        return f"{label}-{word}-{hashlib.sha256(repr(self[:5]).encode()).hexdigest()[:digits]}"


def families(spec: Spec, case: Case) -> tuple[str, ...]:
    """The families of its operators: that of the innermost, those around it, and then the others."""
    found = {route: node for route, node in nodes(case.expression) if isinstance(node, Apply) and node.args}
    found = {route: node for route, node in found.items() if not is_construct(node.op)} or found
    deepest = max(found, key=len)
    routes = [deepest[:length] for length in range(len(deepest), -1, -1) if deepest[:length] in found]
    return tuple(spec.function(found[route].op).family for route in dict.fromkeys([*routes, *found]))
