"""Sheets: many shapes on one set of variables. They share their parts, and become `Case`s only on demand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from oracle.values.blocks import Column, with_values
from oracle.values.cases import Apply, Case, Expression, Leaf


@dataclass(frozen=True, eq=False)
class Graph:
    """Numbered expressions. Each head is a whole expression, or else an operator whose `args` are earlier numbers.

    Number 0 stands for no operand.
    """

    heads: Sequence[Expression | str]
    args: Sequence[Sequence[int]]

    def expression(self, number: int) -> Expression:
        if not isinstance(head := self.heads[number], str):
            return head
        return Apply(head, tuple(self.expression(arg) for arg in self.args[number] if arg))


@dataclass(frozen=True, eq=False)
class Shapes:
    """The expressions at those `roots` of a graph, as shapes of one form. Each is nested."""

    graph: Graph
    form: str
    roots: Column
    fingerprints: NDArray[np.uint32]

    def __len__(self) -> int:
        return len(self.roots)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return list(self)[at]
        expression = self.graph.expression(self.roots[at])
        assert isinstance(expression, Apply)
        return Case(expression, self.form)

    def __iter__(self) -> Iterator[Case]:
        return map(self.__getitem__, range(len(self)))

    def only(self, places: Sequence[int]) -> "Shapes":
        return Shapes(self.graph, self.form, self.roots[list(places)], self.fingerprints[list(places)])

    def outer_operators(self) -> list[str]:
        """For each shape, the name under which it is counted."""
        heads = self.graph.heads
        return [str(heads[root]).partition(":")[0] for root in self.roots.tolist()]


class Sheet(NamedTuple):
    """Many shapes on the same `variables`, with the number that each must give. It is compiled as one function."""

    variables: tuple[Leaf, ...]
    shapes: "list[Case] | Any"
    numbers: list[int]

    def case(self, at: int) -> Case:
        return with_values(self.shapes[at], {leaf.name: leaf.value for leaf in self.variables})

    def only(self, places: Sequence[int]) -> "Sheet":
        return Sheet(self.variables, self.shapes.only(places), [self.numbers[at] for at in places])  # type: ignore[union-attr]
