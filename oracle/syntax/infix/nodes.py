"""The node for a phrase that has been read."""

from collections.abc import Mapping
from typing import cast

from msgspec.structs import replace

from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE, Size
from oracle.syntax.infix.grammar import Fusion, Grammar, Phrase, split
from oracle.syntax.infix.tree import (
    AimedCall,
    Asked,
    Assignment,
    Call,
    Coercion,
    Comma,
    Constant,
    Hidden,
    Node,
    OptionalValue,
    SizeOf,
    TypeCell,
    TypeOf,
    Untyped,
    Variable,
    without_parens,
)
from oracle.syntax.tokens import ReadError, RejectionError, Span
from oracle.values import Rule, Value


def node_of(spec: Spec, phrase: Phrase, at: int, args: tuple[Node, ...], fields: dict[str, str], span: Span) -> Node:
    match phrase.role:
        case "operator":
            ops = tuple(f"{op}:{fields['{to}']}" if "{to}" in fields else op for op in phrase.names)
            if spec.table.constants.rule == "comptime" and spec.operator(ops[0]).targets == "wider":
                return Coercion(at, args, span, type=fields["{to}"])
            is_method = phrase.parts[:2] == ("{a}", ".")
            call = Call(at, args, span, ops=ops, operand_type=fields.get(ANY_TYPE, ""), is_method=is_method)
            optional = spec.derived(Grammar).optionals.get(phrase.names[0])
            return OptionalValue(at, (call,), span, optional=optional) if optional else call
        case "optional":
            return _asking(phrase, at, span, without_parens(args[0]), *args[1:])
        case "size":
            size = spec.table.syntax.sizes[phrase.names[0]]
            return SizeOf(at, args, size=size) if args else size_of(spec, at, size, fields[ANY_TYPE])
        case "aimed":
            return AimedCall(at, args, span, aimed=spec.table.syntax.aimed[phrase.names[0]])
        case "assignment":
            return Assignment(at, args, span, ops=phrase.names)
        case "sequence":
            return Comma(at, args)
        case "type-of":
            return TypeOf(at, args)
        case "hidden":
            return Hidden(at, args, type=fields[ANY_TYPE])
        case "variable":
            return Variable(at, name=fields["{name}"])
        case "literal" | "typed":
            return args[0]
    return _limit(spec, phrase, at, fields.get(ANY_TYPE, phrase.names[0]))


def fused_operands(spec: Spec, fusion: Fusion, args: Mapping[str, Node]) -> tuple[Node, ...]:
    """The operands of the fusion's operators, if the operands of its outer phrase are written as it says."""
    inner, other = without_parens(args["{a}"]), args.get("{b}")
    if other and not (isinstance(other, Constant) and other.value == (spec.default_type.name, fusion.number)):
        return ()
    return inner.args if isinstance(inner, Call) and inner.ops == fusion.inner else ()


def untyped(at: int, number: int, meaning: str) -> Untyped:
    return Untyped(at, number=number, rule=Rule("literal", "exact", meaning), cell=TypeCell())


def constant(at: int, name: str, number: int, meaning: str, source: str = "") -> Constant:
    return Constant(at, value=Value(name, number), rule=Rule("literal", "exact", meaning, source))


def size_of(spec: Spec, at: int, size: Size, name: str) -> Constant | Untyped:
    kind = spec.types[name]
    if kind.bits is None or (kind.boolean and size.unit == 1):
        raise ReadError(at, f"the table has no size for {name}")
    if spec.type_rows[name].bit_precise:
        raise ReadError(at, f"the size of {spec.type_rows[name].spelling} differs between processors")
    units = -(-kind.bits // size.unit)
    if spec.table.constants.rule == "comptime":
        return untyped(at, units, f"the size of {name}")
    return constant(at, spec.derived(Grammar).named[size.type], units, f"the size of {name}", spec.table.syntax.source)


def _limit(spec: Spec, phrase: Phrase, at: int, name: str) -> Node:
    kind, syntax = spec.types[name], spec.table.syntax
    if kind.bits is None or kind.boolean:
        raise RejectionError(at, f"{kind.name} has no {phrase.role} number")
    number = int(kind.high if phrase.role == "highest" else kind.low)
    meaning = f"the {phrase.role} value of {kind.name}"
    if spec.table.constants.rule in ("exact", "comptime") and syntax.literals.inferred:
        return untyped(at, number, meaning)
    return constant(at, (promote(spec, kind) if syntax.promoted_bounds else kind).name, number, meaning)


def _asking(phrase: Phrase, at: int, span: Span, tried: Node, *otherwise: Node) -> OptionalValue:
    asked = cast(Asked, phrase.names[0])
    if (
        isinstance(tried, OptionalValue)
        and tried.asked == "whole"
        and split(getattr(tried.optional, asked)) == phrase.parts
    ):
        return replace(tried, args=(*tried.args, *otherwise), span=span, asked=asked)
    raise ReadError(at, "this must come right after an operator that gives such an optional value")
