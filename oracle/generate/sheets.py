"""Sheets of expressions, for a compiler that takes less time for a tree than building it does.

The builder makes one tree for each sheet, and NumPy multiplies them all at once. In each of a few rounds, it puts
operators on the parts that a sheet has so far.
"""

import operator
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from oracle.generate import odds, operands
from oracle.generate.builder import BOTH, LITERALS, MOST_BITS, Builder, DeadEndError, TypedPart
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import ChoiceSource
from oracle.generate.grammar import TypedGrammar, grammar_of
from oracle.generate.trees import tree
from oracle.semantics.exact import TooLargeError
from oracle.spec.vocabulary import LAZY
from oracle.values import Form, Leaf
from oracle.values.blocks import Column
from oracle.values.fingerprints import expression_hash, in_form, mixed, word_hash
from oracle.values.sheets import Graph, Shapes, Sheet

# How many operators each sheet tries in each round. About two in three give a shape.
_ROUNDS = (2, 2, 3, 4, 6, 8, 11, 14, 18, 22, 28, 32)
_SHAPES_A_SHEET = 95
_MOST_FRUITLESS = 50
# Only a part of so few operators is built on.
_LARGEST_PART = 3
_MOST_OPERANDS = 3
_NONE = -1
_NODE = [
    ("sheet", int),
    ("type", int),
    ("size", int),
    ("leaves", int),
    ("hash", np.uint64),
    ("args", int, _MOST_OPERANDS),
]


def sheets(
    catalogue: Catalogue,
    form: Form,
    source: ChoiceSource,
    shapes: int,
    *,
    dead_operands: bool,
    constant_conditions: bool,
) -> list[Sheet]:
    """Sheets with that many shapes in all. Each shape is nested, and has both variables and literals.

    A compiler drops an operand unseen where the condition is constant, so `constant_conditions` find less.
    """
    grammar, found, fruitless = grammar_of(catalogue), list[Sheet](), 0
    while shapes > 0 and fruitless < _MOST_FRUITLESS:
        builders = [_started(grammar, form, source, dead_operands) for _ in range(shapes // _SHAPES_A_SHEET + 1)]
        growth = _Growth(_slots_of(grammar), builders, source)
        for tries in _ROUNDS:
            growth.extend(tries, constant_conditions)
        fruitless += len(builders)
        for sheet in growth.sheets():
            if shapes > 0:
                found.append(sheet.only(range(shapes)) if shapes < len(sheet.shapes) else sheet)
                shapes, fruitless = shapes - len(sheet.shapes), 0
    return found


def _started(grammar: TypedGrammar, form: Form, source: ChoiceSource, dead_operands: bool) -> Builder:
    """A builder that has made one tree, and with the names that are left, variables of other types."""
    builder = Builder(grammar, form, source)
    builder.place = lambda variable: TypedPart(_leaf(variable, 0), variable.kind, variable.value)
    with suppress(DeadEndError, TooLargeError):
        tree(builder, dead_operands=dead_operands)
    had = {part.kind for part in (*builder.variables, *builder.nodes)}
    others = [kind for kind in _slots_of(grammar).types if kind not in had]
    while others and builder.names < builder.most_variables:
        builder.variable(kind := others.pop(source.below(len(others))), operands.number(source, kind))
    return builder


def _leaf(variable: TypedPart, number: int) -> Leaf:
    assert isinstance(variable.expression, Leaf)
    return Leaf(variable.kind.name, number, variable.expression.name)


class _Groups:
    """Items by their keys, to draw one for each of many keys."""

    def __init__(self, keys: Sequence[int] | Column, items: Sequence[int] | Column) -> None:
        order = np.argsort(keys, kind="stable")
        self._items = np.append(np.asarray(items, int)[order], _NONE)
        # The key `_NONE` is the last, and has no items. So has any beyond the others.
        self._counts = np.append(np.bincount(np.asarray(keys, int)), 0)
        self._starts = np.cumsum(self._counts) - self._counts

    def draw(self, keys: Column, noise: Column) -> Column:
        """Gives `_NONE` for a key without items."""
        counts = self._counts[keys := np.minimum(keys, len(self._counts) - 1)]
        return self._items[np.where(counts, self._starts[keys] + noise % np.maximum(counts, 1), _NONE)]


class _Slots:
    """A grammar's slots as columns. Types go by their `numbers`."""

    def __init__(self, grammar: TypedGrammar) -> None:
        self.numbers = numbers = {name: at for at, name in enumerate(grammar.spec.types)}
        taken = {kind.name for group in grammar.inner for operation in group for kind in operation.operands}
        self.types = [kind for kind in grammar.spec.types.values() if kind.name in taken]
        operator_types, slot_operators, places, productions = list[int](), list[int](), [], []
        for kind in self.types:
            for group in grammar.taking(kind):
                for operation, place in group:
                    production = grammar.production(operation.op, *[each.name for each in operation.operands])
                    if production and production.kind and operation.operands[place].name == kind.name:
                        slot_operators.append(len(operator_types))
                        places.append(place)
                        productions.append(production)
                operator_types.append(numbers[kind.name])
        self.operators_by_type = _Groups(operator_types, range(len(operator_types)))
        self.by_operator = _Groups(slot_operators, range(len(places)))
        self.operations = operations = [each.operation for each in productions]
        self.compute = np.array([each.compute for each in productions], object)
        self.op = np.array([each.op for each in operations], object)
        self.hash = np.array([word_hash(each.op) for each in operations], np.uint64)
        self.place, self.arity = np.array(places, int), np.array([len(each.operands) for each in operations], int)
        self.operand_types = np.full((len(operations), _MOST_OPERANDS), _NONE)
        for row, operation in zip(self.operand_types, operations, strict=True):
            row[: len(operation.operands)] = [numbers[kind.name] for kind in operation.operands]
        self.result_type = np.array([numbers[each.outputs[0].name] for each in operations], int)
        self.takes_count = np.array([each.takes_count for each in operations], bool)
        self.is_lazy = np.array([each.row.computes in LAZY for each in operations], bool)


_slots_of = lru_cache(maxsize=2)(_Slots)


class _Growth:
    """The nodes of many sheets, as columns. Node 0 stands for no operand, and literals belong to no sheet."""

    def __init__(self, slots: _Slots, builders: Sequence[Builder], source: ChoiceSource) -> None:
        self._slots, self._builders, self._source = slots, builders, source
        # Only the raw stream of a bit generator is the same in every NumPy release.
        self._generator = np.random.PCG64(source.bits(128))
        grammar = builders[0].grammar
        self._literal, self._without_literals = builders[0].literal, grammar.spec.without_literals
        starts = [
            (sheet, part)
            for sheet, builder in enumerate(builders)
            for part in (*builder.variables, *builder.nodes)
            if not part.size or (part.size <= _LARGEST_PART and part.expression[0] in grammar.inner_ops)
        ]
        written = [kind for kind in slots.types if kind.name not in self._without_literals]
        count = min(odds.LITERALS_A_TYPE, odds.LITERALS_A_TYPE_AND_SHEET * len(builders))
        literals = [self._literal(kind, operands.number(source, kind)) for kind in written for _ in range(count)]
        room = 1 + len(starts) + len(literals) + 2 * sum(_ROUNDS) * len(builders)
        self._nodes: NDArray[Any] = np.zeros(room, _NODE)
        self._heads, self._values, self._count = np.full(room, "", object), np.zeros(room, object), 1
        self._stock = self._add_parts([part for _, part in starts], [sheet for sheet, _ in starts])
        pool = self._add_parts(literals, _NONE)
        self._literals = _Groups(self._nodes["type"][pool], pool)
        self._roots: list[Column] = []

    def _add(self, heads: Any, values: Any, **columns: Any) -> Column:
        """Gives the numbers of the new nodes."""
        new = slice(self._count, self._count + len(values))
        self._heads[new], self._values[new], self._count = heads, values, new.stop
        for name, column in columns.items():
            self._nodes[name][new] = column
        return np.arange(new.start, new.stop)

    def _add_parts(self, parts: Sequence[TypedPart], sheets: Sequence[int] | int) -> Column:
        return self._add(
            np.fromiter((part.expression for part in parts), object),
            [part.value for part in parts],
            sheet=sheets,
            type=[self._slots.numbers[part.kind.name] for part in parts],
            size=[part.size for part in parts],
            leaves=[part.leaves for part in parts],
            hash=[expression_hash(part.expression) for part in parts],
        )

    def _noise(self, count: int) -> Column:
        """Numbers of 32 random bits."""
        return (self._generator.random_raw(count) >> np.uint64(32)).astype(int)

    def _draw(self, groups: _Groups, keys: Column) -> Column:
        return groups.draw(keys, self._noise(len(keys)))

    def _chance(self, probability: float, count: int) -> NDArray[np.bool_]:
        return self._noise(count) < int(probability * (1 << 32))

    def extend(self, tries: int, constant_conditions: bool) -> None:
        """Tries that many further operators in each sheet, each on one of its nested parts and on other operands."""
        slots, nodes = self._slots, self._nodes
        nested = self._stock[nodes["size"][self._stock] > 0]
        chosen = self._draw(_Groups(nodes["sheet"][nested], nested), np.arange(len(self._builders)).repeat(tries))
        chosen = chosen[chosen != _NONE]
        slot = self._draw(slots.by_operator, self._draw(slots.operators_by_type, nodes["type"][chosen]))
        chosen, slot = chosen[slot != _NONE], slot[slot != _NONE]
        args = self._operands(chosen, slot)
        size, leaves = nodes["size"][args].sum(1) + 1, np.bitwise_or.reduce(nodes["leaves"][args], 1)
        is_useful = (args != _NONE).all(1) & ((size <= _LARGEST_PART) | (leaves == BOTH))
        if not constant_conditions:
            is_useful &= ~slots.is_lazy[slot] | (nodes["leaves"][args[:, 0]] != LITERALS)
        values, hashes = np.full(len(slot), None), slots.hash[slot]
        for at in range(_MOST_OPERANDS):
            hashes = np.where(args[:, at], mixed(hashes, nodes["hash"][args[:, at]]), hashes)
            rows = np.flatnonzero(is_useful & (slots.arity[slot] == at + 1))
            values[rows] = list(map(operator.call, slots.compute[slot[rows]], *self._values[args[rows, : at + 1].T]))
        kept = np.flatnonzero([value is not None and value.bit_length() <= MOST_BITS for value in values.tolist()])
        new = self._add(
            slots.op[slot[kept]],
            values[kept],
            sheet=nodes["sheet"][chosen[kept]],
            type=slots.result_type[slot[kept]],
            size=size[kept],
            leaves=leaves[kept],
            hash=hashes[kept],
            args=args[kept],
        )
        self._stock = np.append(self._stock, new[size[kept] <= _LARGEST_PART])
        self._roots.append(new[leaves[kept] == BOTH])

    def _operands(self, chosen: Column, slot: Column) -> Column:
        """A row for each slot: the chosen part in its place, and elsewhere a part of the same sheet or a literal."""
        slots, nodes, count, types = self._slots, self._nodes, len(chosen), len(self._slots.numbers)
        parts = _Groups(nodes["sheet"][self._stock] * types + nodes["type"][self._stock], self._stock)
        args = np.zeros((count, _MOST_OPERANDS), int)
        for at, wanted in enumerate(slots.operand_types[slot].T):
            shared = self._draw(parts, nodes["sheet"][chosen] * types + wanted)
            is_literal = (shared == _NONE) | ~self._chance(odds.SHARED_OPERAND, count)
            other = np.where(is_literal, self._draw(self._literals, wanted), shared)
            args[:, at] = np.where(slots.place[slot] == at, chosen, np.where(wanted == _NONE, 0, other))
            if at:
                is_last = (slots.arity[slot] == at + 1) & (slots.place[slot] != at)
                is_aimed = slots.takes_count[slot] | self._chance(odds.AIMED_PARTNER, count)
                rows = np.flatnonzero(is_last & is_literal & is_aimed & (other != _NONE))
                args[rows, at] = self._partners(slot[rows], self._values[args[rows, 0]])
        return args

    def _partners(self, slot: Column, firsts: NDArray[Any]) -> Column:
        """New literals that bring those operations to an edge."""
        literals = [
            self._literal(operation.operands[-1], operands.aimed_partner(self._source, operation, first))
            for operation, first in zip(map(self._slots.operations.__getitem__, slot.tolist()), firsts, strict=True)
        ]
        return self._add_parts(literals, _NONE)

    def sheets(self) -> list[Sheet]:
        """Those that have any shapes. No shape comes twice."""
        nodes, form, roots = self._nodes[: self._count], self._builders[0].form.name, np.concatenate(self._roots)
        roots = roots[np.sort(np.unique(nodes["hash"][roots], return_index=True)[1])]
        roots = roots[np.argsort(nodes["sheet"][roots], kind="stable")]
        graph = Graph(self._heads[: self._count].tolist(), nodes["args"].T.tolist())
        ends = np.searchsorted(nodes["sheet"][roots], range(1, len(self._builders)))
        return [
            Sheet(
                tuple(_leaf(variable, variable.value) for variable in builder.variables),
                Shapes(graph, form, own, in_form(nodes["hash"][own], form).astype(np.uint32)),
                self._values[own].tolist(),
            )
            for builder, own in zip(self._builders, np.split(roots, ends), strict=True)
            if len(own)
        ]
