"""Sheets of expressions, for a compiler that takes less time for a tree than growing it does.

A sheet starts from the parts of one tree. Each further expression is one operator on parts that are there already.
"""

from collections import defaultdict
from contextlib import suppress

from oracle.generate import odds, operands
from oracle.generate.builder import BOTH, LITERALS, Builder, DeadEndError, Part
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Source
from oracle.generate.grammar import Slot, grammar_of
from oracle.generate.trees import tree
from oracle.semantics.exact import TooLargeError
from oracle.spec.vocabulary import LAZY
from oracle.values import Case, Form, Leaf
from oracle.values.shapes import Sheet

_TRIES_A_SHEET = 150
_MOST_FRUITLESS = 50
# Only a part of so few operators is built on.
_LARGEST_PART = 3
_new = tuple.__new__


def sheets(
    catalogue: Catalogue, form: Form, source: Source, shapes: int, *, dead_operands: bool, constant_conditions: bool
) -> list[Sheet]:
    """Sheets with that many shapes in all. Each shape is nested, and has both variables and literals.

    A compiler drops an operand unseen where the condition is constant, so `constant_conditions` find less.
    """
    found, fruitless = list[Sheet](), 0
    while shapes > 0 and fruitless < _MOST_FRUITLESS:
        builder = Builder(grammar_of(catalogue), form, source)
        builder.place = _emptied
        with suppress(DeadEndError, TooLargeError):
            tree(builder, dead_operands=dead_operands)
        sheet = _sheet(builder, min(shapes, _TRIES_A_SHEET), constant_conditions)
        if sheet.shapes:
            found.append(sheet)
        shapes, fruitless = shapes - len(sheet.shapes), 0 if sheet.shapes else fruitless + 1
    return found


def _emptied(variable: Part) -> Part:
    """The variable as a shape has it, with 0 in its leaf."""
    return Part(_leaf(variable, 0), variable.kind, variable.value)


def _leaf(variable: Part, number: int) -> Leaf:
    assert isinstance(variable.expression, Leaf)
    return Leaf(variable.kind.name, number, variable.expression.name)


def _sheet(builder: Builder, tries: int, constant_conditions: bool) -> Sheet:
    source, taking, form = builder.source, builder.grammar.taking, builder.form.name
    pick, chance = source.pick, source.chance
    stock: list[tuple[Part, list[list[Slot]]]] = []
    by_type: dict[str, list[Part]] = defaultdict(list)
    for variable in builder.variables:
        by_type[variable.kind.name].append(variable)

    def keep(part: Part) -> None:
        by_type[part.kind.name].append(part)
        if slots := taking(part.kind):
            stock.append((part, slots))

    for part in builder.nodes:
        if part.size <= _LARGEST_PART and part.expression[0] in builder.grammar.inner_ops:
            keep(part)
    made: dict[Case, int] = {}
    for _ in range(tries if stock else 0):
        chosen, slots = pick(stock)
        operation, place = pick(pick(slots))
        parts: list[Part] = []
        try:
            for at, kind in enumerate(kinds := operation.operands):
                if at == place:
                    part = chosen
                elif (is_shared := chance(odds.SHARED_OPERAND)) and (known := by_type[kind.name]):
                    part = pick(known)
                else:
                    is_last = at and at == len(kinds) - 1
                    number = (
                        operands.partner(source, operation, parts[0].value)
                        if is_last
                        else operands.number(source, kind)
                    )
                    if is_shared and builder.names < builder.most_variables:
                        known.append(part := builder.variable(kind, number))
                    else:
                        part = builder.literal(kind, number)
                if not at and part.leaves == LITERALS and operation.row.computes in LAZY and not constant_conditions:
                    break
                parts.append(part)
            else:
                part = builder.node(operation.op, parts)
                if part.size <= _LARGEST_PART:
                    keep(part)
                if part.leaves == BOTH and part.size > 1:
                    made[_new(Case, (part.expression, form))] = part.value
        except DeadEndError:
            continue
    return Sheet(tuple(_leaf(each, each.value) for each in builder.variables), list(made), list(made.values()))
