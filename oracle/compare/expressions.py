"""Expressions in a neutral notation, put to each language with its own operators and type."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from oracle.compare.counterparts import counterpart
from oracle.compare.meanings import Answer, answer, answer_of
from oracle.compare.operators import Binding, bind
from oracle.compare.sides import COMMON_TYPES, Side
from oracle.errors import way_out
from oracle.semantics import evaluate
from oracle.semantics.operation import Operation
from oracle.spec import Spec, load_spec
from oracle.syntax.infix.parser import parse
from oracle.syntax.infix.tree import Call, Constant, Node, Parens, Variable
from oracle.syntax.tokens import MAX_NESTING, ReadError, reading
from oracle.values import Apply, Expression, IntType, Leaf, Value
from oracle.values.cases import VARIABLE_NAMES, base_name, case_in, leaves, map_leaves
from oracle.values.forms import SIMPLEST
from oracle.values.text import excerpt

_TRUTH = "bool"
_KEEP_TRUTH = ("and", "or", "xor", "land", "lor", "cond")


@cache
def _notation() -> Spec:
    return load_spec(Path(__file__).with_name("notation.yaml"))


def read(text: str, operands: IntType) -> Apply:
    """The expression with common operator names. Each number must be one of `operands`."""
    with reading(text):
        statements = parse(_notation(), text)
        expression = _tree(statements[0], operands, 0) if len(statements) == 1 else None
        if not isinstance(expression, Apply):
            raise ReadError(0, "expected one expression with an operator, such as MAX + 1")
    return expression


def _tree(node: Node, kind: IntType, depth: int) -> Expression:
    if depth > MAX_NESTING:
        raise ReadError(node.at, f"the expression is deeper than the limit of {MAX_NESTING} operators")
    match node:
        case Parens():
            return _tree(node.args[0], kind, depth)
        case Call():
            return Apply(node.ops[0], tuple(_tree(arg, kind, depth + 1) for arg in node.args))
        case Constant(value=value) if value.type == _TRUTH:
            return Leaf(*value)
        case Constant(value=value):
            if not kind.holds(value.number):
                raise ReadError(node.at, f"this does not fit {kind.name}, which runs from {kind.low} to {kind.high}")
            return Leaf(kind.name, value.number)
        case Variable():
            names = {"MIN": int(kind.low), "MAX": int(kind.high), "BITS": kind.clamp(kind.bits or 0)}
            if node.name not in names:
                raise ReadError(node.at, f"'{excerpt(node.name, 40)}' is not known; {way_out(node.name, names)}")
            return Leaf(kind.name, names[node.name])
    raise ReadError(node.at, "there are no variables here, only numbers and operators")


class _Part(NamedTuple):
    """An expression in a language's terms. `side` has its type, which a conversion changes."""

    expression: Expression
    side: Side
    truth: bool = False


class _LackingError(Exception):
    pass


def ask(side: Side, expression: Apply) -> Answer | None:
    """The language's answer, or None where it lacks one of the operators."""
    try:
        binding = _binding(side, expression.op)
        flat = all(isinstance(arg, Leaf) and arg.type != _TRUTH for arg in expression.args)
        operands = tuple(leaf.value for leaf in leaves(expression))
        if flat and not binding.conditions and (found := answer_of(binding, operands)):
            return found
        part = _translate(side, expression)
    except _LackingError:
        return None
    assert isinstance(part.expression, Apply)
    names = iter(VARIABLE_NAMES)
    named = map_leaves(part.expression, lambda leaf: leaf._replace(name=next(names, "")))
    meant = evaluate(side.spec, named)
    numbers = part.side.numbers
    if side.spec.table.untyped or numbers.signed != part.side.type.signed:
        meant = meant._replace(values=tuple(Value(name, numbers.wrap(number)) for name, number in meant.values))
    return answer(side, case_in(SIMPLEST, named), meant, part.truth)


def _binding(side: Side, op: str) -> Binding:
    target, row = op.partition(":")[2], _notation().operator(op)
    if row.computes != base_name(op):
        found = counterpart(side, row, by_rounding=row.rounding is not None)
    else:
        found = None if target and target not in COMMON_TYPES else bind(side, row.computes, COMMON_TYPES.get(target))
    if found is None:
        raise _LackingError
    return found


def _translate(side: Side, expression: Expression) -> _Part:
    spec = side.spec
    if isinstance(expression, Leaf):
        if expression.type == _TRUTH:
            true = spec.truth_type.wrap(spec.table.truth.value)
            return _Part(Leaf(spec.truth_type.name, true * expression.value), side, truth=True)
        return _Part(Leaf(side.type.name, side.type.wrap(expression.value)), side)
    parts = [_translate(side, arg) for arg in expression.args]
    operands = parts[1:] if expression.op == "cond" else parts
    binding = _binding(operands[0].side, expression.op)
    args, last = [part.expression for part in parts], expression.args[-1]
    if binding.counted and isinstance(last, Leaf) and binding.counted.operands[-1].holds(last.value):
        count = spec.types[binding.counted.operands[-1].name]
        args[-1] = Leaf(count.name, count.wrap(last.value))
    truth = isinstance(binding.usual, Operation) and binding.usual.gives_truth
    truth = truth or (expression.op in _KEEP_TRUTH and all(part.truth for part in operands))
    target = COMMON_TYPES.get(expression.op.partition(":")[2])
    return _Part(Apply(binding.op, tuple(args)), (target and side.retyped(target)) or binding.side, truth)
