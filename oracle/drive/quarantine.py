"""Deciding which cases not to run, when crashes or hangs would otherwise take all the time."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from oracle.values import Case
from oracle.values.cases import base_name, leaves

_Trait = tuple[str, object]


class Limits(NamedTuple):
    """After how many failures we shun the cases that share an operator's operand, a value, a type, and so on."""

    operand: int
    value: int
    type: int
    operator: int
    every: int


CRASHES = Limits(operand=6, value=16, type=30, operator=26, every=120)
HANGS = Limits(operand=2, value=5, type=9, operator=7, every=20)


class Quarantine:
    """The narrowest likeness is shunned first, so that as much as possible is still judged."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits._asdict()
        self._failures: Counter[_Trait] = Counter()
        self._failed: set[Case] = set()
        self._cleared: set[_Trait] = set()
        self._shunned: set[_Trait] = set()

    @property
    def is_empty(self) -> bool:
        return not self._shunned

    @property
    def failures(self) -> int:
        return self._failures["every", None]

    def clear(self, answered: Iterable[Case]) -> None:
        """A value or type that has been seen to work is not the cause."""
        for case in answered:
            self._cleared.update(trait for trait in _traits(case) if trait[0] in ("value", "type"))

    def note(self, failed: Case) -> None:
        # The same case again costs time, but says nothing about others.
        traits: set[_Trait] = {("every", None)} if failed in self._failed else _traits(failed)
        self._failed.add(failed)
        for trait in traits:
            self._failures[trait] += 1
            if self._failures[trait] >= self._limits[trait[0]] and trait not in self._cleared:
                self._shunned.add(trait)

    def shuns(self, case: Case) -> bool:
        return bool(self._shunned) and not self._shunned.isdisjoint(_traits(case))


def _traits(case: Case) -> set[_Trait]:
    op = base_name(case.expression.op)
    traits: set[_Trait] = {("operator", op), ("every", None)}
    for at, leaf in enumerate(leaves(case.expression)):
        traits.update([("operand", (op, at, leaf.value)), ("value", (at, leaf.value)), ("type", leaf.type)])
    return traits
