"""The node for a phrase that has been read."""

from typing import cast

from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE, Size
from oracle.syntax.infix.phrases import Grammar, Phrase, split
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.syntax.tree import (
    Asked,
    Assignment,
    Attempt,
    Call,
    Constant,
    Group,
    Hidden,
    Node,
    Power,
    Sequence,
    SizeOf,
    Span,
    TypeCell,
    TypeOf,
    Untyped,
    Variable,
)
from oracle.values import Rule, Value


def node_of(spec: Spec, phrase: Phrase, at: int, args: tuple[Node, ...], fields: dict[str, str], span: Span) -> Node:
    match phrase.role:
        case "operator":
            ops = tuple(f"{op}:{fields['{to}']}" if "{to}" in fields else op for op in phrase.names)
            call = Call(at, ops, args, fields.get(ANY_TYPE, ""), span, is_method=phrase.parts[:2] == ("{a}", "."))
            optional = spec.derived(Grammar).optionals.get(phrase.names[0])
            return Attempt(at, optional, call, span) if optional else call
        case "attempt":
            return _attempt(phrase, at, span, *args)
        case "size":
            size = spec.table.syntax.sizes[phrase.names[0]]
            return SizeOf(at, size, *args) if args else size_of(spec, at, size, fields[ANY_TYPE])
        case "assignment":
            return Assignment(at, phrase.names, args[0], args[1], span)
        case "sequence":
            return Sequence(at, *args)
        case "type-of":
            return TypeOf(at, *args)
        case "power":
            return Power(at, *args)
        case "hidden":
            return Hidden(at, fields[ANY_TYPE], *args)
        case "variable":
            return Variable(at, fields["{name}"])
        case "literal" | "typed":
            return args[0]
    return _limit(spec, phrase, at, fields.get(ANY_TYPE, phrase.names[0]))


def untyped(at: int, number: int, meaning: str) -> Untyped:
    return Untyped(at, number, Rule("literal", "exact", meaning), TypeCell())


def size_of(spec: Spec, at: int, size: Size, name: str) -> Constant:
    kind = spec.types[name]
    if kind.bits is None or (kind.boolean and size.unit == 1):
        raise ReadError(at, f"the table has no size for {name}")
    value = Value(spec.derived(Grammar).named[size.type], -(-kind.bits // size.unit))
    return Constant(at, value, Rule("literal", "exact", f"the size of {name}", spec.table.syntax.source))


def _limit(spec: Spec, phrase: Phrase, at: int, name: str) -> Node:
    kind, syntax = spec.types[name], spec.table.syntax
    if kind.bits is None or kind.boolean:
        raise RejectionError(at, f"{kind.name} has no {phrase.role} number")
    number = int(kind.high if phrase.role == "highest" else kind.low)
    meaning = f"the {phrase.role} value of {kind.name}"
    if spec.table.constants.rule == "exact" and syntax.literals.inferred:
        return untyped(at, number, meaning)
    name = (promote(spec, kind) if syntax.promoted_bounds else kind).name
    return Constant(at, Value(name, number), Rule("literal", "exact", meaning))


def _attempt(phrase: Phrase, at: int, span: Span, tried: Node, otherwise: Node | None = None) -> Attempt:
    while isinstance(tried, Group):
        tried = tried.inner
    asked = cast(Asked, phrase.names[0])
    if isinstance(tried, Attempt) and tried.asked == "whole" and split(getattr(tried.optional, asked)) == phrase.parts:
        return tried._replace(span=span, asked=asked, otherwise=otherwise)
    raise ReadError(at, "this must come right after an operator that gives such an optional value")
