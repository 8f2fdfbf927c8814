"""The shims of `shims.yaml`: matching one against an exact expression, and building what takes its place."""

import ast
from collections.abc import Callable, Iterator
from functools import cache, reduce
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import yaml

from oracle.port.exact import Exact, applied, known, number, sharing, sized, truth, wrapped
from oracle.prove.exact_terms import ON_BITS

_Names = dict[str, Exact]
_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.Pow: "pow",
    ast.FloorDiv: "floor_quotient",
    ast.Mod: "floor_remainder",
    ast.BitAnd: "and",
    ast.BitOr: "or",
    ast.BitXor: "xor",
    ast.LShift: "shl",
    ast.RShift: "shr",
    ast.Lt: "lt",
    ast.LtE: "le",
    ast.Gt: "gt",
    ast.GtE: "ge",
    ast.Eq: "eq",
    ast.NotEq: "ne",
    ast.USub: "neg",
    ast.Invert: "not",
    ast.Not: "lnot",
    ast.And: "land",
    ast.Or: "lor",
}
_DIVISIONS = {
    f"{prefix}{word}": (function, rounding)
    for word, function in (("quotient", "div"), ("remainder", "rem"))
    for prefix, rounding in {
        "": "toward-zero",
        "safe_": "toward-zero",
        "floor_": "floor",
        "euclid_": "euclid",
        "ceiling_": "ceiling",
    }.items()
}
# Every shim for a division divides by the same number again.
_KEPT = frozenset(["zero-divisor"])
_WITH_A_WIDTH = frozenset({*ON_BITS, "mulh", "low", "signed"})


class Shim(NamedTuple):
    pattern: ast.expr
    when: ast.expr | None
    steps: tuple[ast.stmt, ...]
    is_preferred: bool
    is_native: bool


@cache
def shims() -> list[Shim]:
    def expression(text: str) -> ast.expr:
        return ast.parse(text, mode="eval").body

    return [
        Shim(
            expression(each["for"]),
            expression(each["when"]) if "when" in each else None,
            tuple(ast.parse(each["is"]).body),
            each.get("preferred", False),
            each.get("native", False),
        )
        for each in yaml.safe_load(Path(__file__).with_name("shims.yaml").read_text())
    ]


def replacements(node: Exact, *, only_preferred: bool) -> Iterator[tuple[Shim, Exact]]:
    """Each shim that suits the node, with what it makes of it."""
    for shim in shims():
        names: _Names = {}
        is_like = shim.is_preferred == only_preferred and _matches(shim.pattern, node, names)
        if is_like and (shim.when is None or _built(shim.when, names, node).low):
            yield shim, known(_with_steps(shim.steps, names, list(names), node), *node.bounds)


def _parts(tree: ast.expr) -> tuple[str, list[ast.expr]]:
    """The function that a part of a shim applies, and its operands."""
    match tree:
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return _SIGNS[type(sign)], [left, right]
        case ast.UnaryOp(sign, operand):
            return _SIGNS[type(sign)], [operand]
        case ast.Call(ast.Name(function), args):
            return function, args
    return "", []


def _matches(tree: ast.expr, node: Exact, names: _Names) -> bool:
    if isinstance(tree, ast.Name):
        first = names.setdefault(tree.id, node)
        return first is node or (first.op == node.op == "read" and first.name == node.name)
    if isinstance(tree, ast.Constant):
        return node.op == "number" and node.low == tree.value
    function, operands = _parts(tree)
    op, rounding = _DIVISIONS.get(function, ("wrap" if function == "low" else function, ""))
    if node.op != op or node.traps - _KEPT or (rounding and node.name != rounding):
        return False
    args = node.args
    if function in _WITH_A_WIDTH:
        if not (node.kind and node.kind.bits) or (function == "low" and node.kind.signed):
            return False
        args = (number(node.kind.bits), *args)
    return all(_matches(each, arg, names) for each, arg in zip(operands, args, strict=True))


def _with_steps(steps: tuple[ast.stmt, ...], names: _Names, new: list[str], whole: Exact) -> Exact:
    """The value of the last step. Of the names that are `new`, one that is used twice is computed once."""
    uses = [
        each.id
        for step in steps
        for each in ast.walk(step)
        if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Load)
    ]
    twice = [name for name in new if uses.count(name) > 1 or names[name].may_trap]

    def rest(shared: list[Exact]) -> Exact:
        inner = {**names, **dict(zip(twice, shared, strict=True))}
        match steps[0]:
            case ast.Assign([ast.Name(name)], value):
                return _with_steps(steps[1:], {**inner, name: _built(value, inner, whole)}, [name], whole)
            case ast.Expr(value):
                return _built(value, inner, whole)
        raise ValueError(ast.unparse(steps[0]))

    return sharing([names[name] for name in twice], rest)


def _built(tree: ast.expr, names: _Names, whole: Exact) -> Exact:
    def build(inner: ast.expr) -> Exact:
        return _built(inner, names, whole)

    def joined(function: str, tests: list[Exact]) -> Exact:
        return reduce(lambda *pair: applied(function, *pair), map(truth, tests))

    match tree:
        case ast.Name(name):
            return whole if name == "result" else names[name]
        case ast.Constant(int(value)):
            return number(int(value))
        case ast.IfExp(test, body, otherwise):
            return applied("cond", truth(build(test)), build(body), build(otherwise))
        case ast.BoolOp(sign, values):
            return joined(_SIGNS[type(sign)], list(map(build, values)))
        case ast.Compare(left, signs, others):
            pairs = zip(signs, pairwise(map(build, [left, *others])), strict=True)
            return joined("land", [applied(_SIGNS[type(sign)], *pair) for sign, pair in pairs])
        case ast.Call(ast.Name("known"), [value, low, high]):
            node = build(value)
            return known(node, _bound(low, build, node.low), _bound(high, build, node.high))
    function, operands = _parts(tree)
    args = list(map(build, operands))
    if function == "may_overflow":
        return number(whole.kind is None and args[0].low < 0 and args[1].low <= -1 <= args[1].high)
    if function in ("top", "bottom"):
        return number(args[0].bounds[function == "top"])
    if function in ("low", "signed"):
        return wrapped(sized(args[0].low, signed=function == "signed"), args[1])
    if function in _WITH_A_WIDTH:
        return applied(function, *args[1:], kind=sized(args[0].low, signed=False))
    if function in _DIVISIONS:
        op, rounding = _DIVISIONS[function]
        holder = sized(max((~args[0].low).bit_length() + 1, 2), signed=True) if function.startswith("safe") else None
        holder = holder or (whole.kind if whole.op in ("div", "rem") else None)
        return applied(
            op,
            *args,
            name=rounding,
            kind=holder,
            traps=whole.traps if args[1].low <= 0 <= args[1].high else frozenset(),
        )
    return applied(function, *(map(truth, args) if function == "lnot" else args))


def _bound(tree: ast.expr, build: Callable[[ast.expr], Exact], otherwise: int) -> int:
    return otherwise if isinstance(tree, ast.Constant) and tree.value is None else build(tree).low
