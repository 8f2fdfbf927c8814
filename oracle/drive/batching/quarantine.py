"""Deciding which cases not to run, when crashes or hangs would otherwise take all the time."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable
from typing import NamedTuple

from oracle.values import FORMS, Case, Outcome
from oracle.values.cases import base_name, is_nested, is_single, leaves, operators

SKIPPED = Outcome("skipped")

_Trait = tuple[str, object]
_ACROSS_OPERATORS = ("value", "type")
_FEWEST_OPERATORS = 3
_ANSWERS_KEPT = 4000


class Limits(NamedTuple):
    """After how many failures we shun the cases that share an operator's operand, a value, a type, and so on.

    Once there are `many` failures in all, one more is enough for an operator.
    """

    operand: int
    value: int
    type: int
    operator: int
    nested: int
    many: int


CRASHES = Limits(operand=6, value=16, type=30, operator=26, nested=26, many=120)
HANGS = Limits(operand=2, value=5, type=9, operator=5, nested=4, many=20)


class Quarantine:
    """Counts the traits of failing cases, and shuns the cases with a trait that fails too often.

    The narrowest likeness is shunned first, and no operator pays for the failures of another. A value or a type is
    shunned in all operators only if it has failed in several, and was never seen to work.
    """

    def __init__(self, limits: Limits) -> None:
        self.failures = 0
        self._limits = limits._asdict()
        self._counts: Counter[_Trait] = Counter()
        self._seen_in: dict[_Trait, set[str]] = defaultdict(set)
        self._failed: set[Case] = set()
        self._answered: deque[Case] = deque(maxlen=_ANSWERS_KEPT)
        self._cleared: set[_Trait] = set()
        self._shunned: set[_Trait] = set()

    def clear(self, answered: Iterable[Case]) -> None:
        """Notes cases that were answered, whose values and types are then never shunned."""
        self._answered.extend(answered)

    def note(self, failed: Case) -> None:
        self.failures += 1
        # The same case again costs time, but says nothing about others.
        if failed in self._failed:
            return
        self._failed.add(failed)
        while self._answered:
            self._cleared.update(trait for trait in _traits(self._answered.pop()) if trait[0] in _ACROSS_OPERATORS)
        traits = _traits(failed)
        if FORMS[failed.form].is_statement:
            # Nearly every loop has a sum and a comparison, and they are not to blame.
            traits = {("nested", op) for op in self._suspects(failed)} or {("nested", FORMS[failed.form])}
        elif is_nested(failed.expression):
            # An operator that fails alone takes the blame for the expressions that contain it.
            culprits = self._suspects(failed) or operators(failed.expression)
            traits = {trait for trait in traits if trait[0] in _ACROSS_OPERATORS} | {("nested", op) for op in culprits}
        for trait in traits - self._cleared:
            self._counts[trait] += 1
            self._seen_in[trait].add(base_name(failed.expression.op))
            if self._is_too_often(trait):
                self._shunned.add(trait)

    def shuns(self, case: Case) -> bool:
        return bool(self._shunned) and not self._shunned.isdisjoint(_traits(case))

    def resembles_a_failure(self, case: Case) -> bool:
        """Whether it has an operator of a case that has failed."""
        return any(self._counts[kind, op] for op in operators(case.expression) for kind in ("operator", "nested"))

    def _suspects(self, case: Case) -> set[str]:
        return {op for op in operators(case.expression) if self._counts["operator", op]}

    def _is_too_often(self, trait: _Trait) -> bool:
        kind = trait[0]
        if kind in ("operator", "nested") and self.failures > self._limits["many"]:
            return True
        is_spread = kind not in _ACROSS_OPERATORS or len(self._seen_in[trait]) >= _FEWEST_OPERATORS
        return is_spread and self._counts[trait] >= self._limits[kind]


def _traits(case: Case) -> set[_Trait]:
    expression, nested = case.expression, not is_single(case)
    kinds = ("operator", "nested") if nested else ("operator",)
    traits: set[_Trait] = {(kind, op) for kind in kinds for op in operators(expression)}
    if FORMS[case.form].is_statement:
        traits.add(("nested", FORMS[case.form]))
    for at, leaf in enumerate(leaves(expression)):
        traits.update([("value", (at, leaf.value)), ("type", leaf.type)])
        if not nested:
            traits.add(("operand", (base_name(expression.op), at, leaf.value)))
    return traits
