"""Sheets: many shapes on one set of variables. They share their parts, and become `Case`s only on demand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from oracle.values.blocks import Column, Mask, with_values
from oracle.values.cases import Apply, Case, Expression, Leaf
from oracle.values.integers import IntType


@dataclass(frozen=True, eq=False)
class Graph:
    """Numbered expressions. Each head is a whole expression, or else an operator whose `args` are earlier numbers.

    `args` has a column for each position. Number 0 stands for no operand.
    """

    heads: Sequence[Expression | str]
    args: Sequence[Sequence[int]]

    def expression(self, number: int) -> Expression:
        if not isinstance(head := self.heads[number], str):
            return head
        return Apply(head, tuple(self.expression(arg) for column in self.args if (arg := column[number])))


@dataclass(frozen=True, eq=False)
class Shapes:
    """The expressions at those `roots` of a graph, as shapes of one form. Each is nested."""

    graph: Graph
    form: str
    roots: Column
    fingerprints: NDArray[np.uint32]

    def __len__(self) -> int:
        return len(self.roots)

    def __getitem__(self, at: int) -> Case:
        expression = self.graph.expression(self.roots[at])
        assert isinstance(expression, Apply)
        return Case(expression, self.form)

    def __iter__(self) -> Iterator[Case]:
        return map(self.__getitem__, range(len(self)))

    def outer_operators(self) -> list[str]:
        """For each shape, the name under which it is counted."""
        heads = self.graph.heads
        return [str(heads[root]).partition(":")[0] for root in self.roots.tolist()]


@dataclass(frozen=True, eq=False)
class Sheet:
    """Many shapes on the same `variables`, with the number that each must give. It is compiled as one function.

    It travels as a block does, with a row for each shape.
    """

    variables: tuple[Leaf, ...]
    shapes: Shapes
    numbers: list[int]

    @property
    def shape(self) -> "Sheet":
        """What is compiled for it."""
        return self

    @property
    def size(self) -> int:
        return len(self.shapes)

    def rows(self, selection: Mask | Column | slice) -> "Sheet":
        whole, places = self.shapes, np.arange(self.size)[selection]
        shapes = Shapes(whole.graph, whole.form, whole.roots[places], whole.fingerprints[places])
        return Sheet(self.variables, shapes, [self.numbers[at] for at in places.tolist()])

    def only(self, places: Sequence[int]) -> "Sheet":
        return self.rows(np.array(places, np.int64))

    def case(self, at: int) -> Case:
        return with_values(self.shapes[at], {leaf.name: leaf.value for leaf in self.variables})

    def cases(self, types: Mapping[str, IntType]) -> Iterator[Case]:
        return map(self.case, range(self.size))
