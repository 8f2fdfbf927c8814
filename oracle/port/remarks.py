"""The comments of a port: what its types do not say, and the inputs for which it promises nothing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from oracle.equivalence.functions import FunctionText
from oracle.errors import OracleError
from oracle.port.analysis import Analysis
from oracle.port.exact import WAY_OUT
from oracle.port.target import Target
from oracle.prove.routines import Halt
from oracle.values import Apply, Expression, IntType, Leaf
from oracle.values.cases import applications
from oracle.values.statements import Function, name_in, walk
from oracle.values.text import excerpt, listed


def conditions(text: FunctionText, analysis: Analysis, kinds: Sequence[str]) -> list[str]:
    """The conditions under which the original has one of these outcomes, in its own words."""
    found: dict[str, str] = {}
    for halt, numbers in analysis.halts(kinds):
        inside = (each.name for each in text.program.functions.values() if _has(each, halt.part))
        condition = _condition(text, halt) + "".join(f" in {name}" for name in islice(inside, 1))
        pairs = zip(text.code.routine.function.parameters, text.names, strict=True)
        example = ", ".join(f"{own.name} = {numbers[name]}" for own, (name, _) in pairs if name in numbers)
        if halt.kind == "unmodelled" and halt.aspect in ("overflow", "inexact") and example:
            cause = f"this is no exact integer for {example}, and a port keeps to those"
            raise OracleError(f"{text.located(halt.part)}{cause}; {WAY_OUT}")
        found.setdefault(condition, f"{condition}, as for {example}" if example else condition)
    return list(found.values())


def _has(function: Function, part: object) -> bool:
    wholes = (each for each in walk(function) if isinstance(each, Apply))
    return function is part or any(node is part for each in wholes for node in applications(each))


def on_ranges(
    target: Target, parameters: Sequence[tuple[str, IntType, IntType]], numbers: IntType, held: IntType
) -> Iterator[str]:
    """Tells the range of each parameter whose type does not, and of a result that is only bits."""
    groups: dict[str, list[str]] = defaultdict(list)
    for name, own, kind in [*parameters, ("the result", numbers, held)]:
        if own.boolean or (own.bits is None):
            continue
        if not kind.contains(own) and not target.is_dynamic:
            groups[f"unsigned, with {own.bits} bits"].append(name)
        elif name != "the result" and (target.is_dynamic or not own.contains(kind)):
            power = f"2^{own.bits - own.signed}"
            groups[f"from {f'-{power}' if own.signed else 0} to {power} - 1"].append(name)
    for words, names in groups.items():
        sentence = f"{listed(names)} {'are' if len(names) > 1 else 'is'} {words}."
        yield "T" + sentence[1:] if names[0] == "the result" else sentence


def on_assumptions(language: str, assumptions: Sequence[str]) -> Iterator[str]:
    if assumptions:
        yield f"Only for inputs where, in {language}, {' and '.join(' '.join(each.split()) for each in assumptions)}."


def on_conditions(opening: str, found: Sequence[str]) -> Iterator[str]:
    if len(found) == 1:
        yield f"{opening} {found[0]}."
    elif found:
        yield f"{opening}:"
        yield from (f"- {each}" for each in found)


def _condition(text: FunctionText, halt: Halt) -> str:
    code, node = text.code, halt.part

    def words(part: Expression, otherwise: str) -> str:
        if isinstance(part, Leaf):
            return str(part.value)
        spelt = " ".join(code.source.text[slice(*code.routine.spans.get(id(part), (0, 0)))].split())
        is_variable = isinstance(part, Apply) and not part.args
        return excerpt(spelt, 80) or (name_in(part) if is_variable else otherwise)

    if not isinstance(node, Apply):
        return "it ends without a return"
    whole = words(node, "an operation")
    if name_in(node):
        return (
            f"{words(node.args[0], 'the index')} is no index of {name_in(node)}"
            if node.args
            else f"{whole} is read before it has a value"
        )
    operation, last = text.program.operation(node), words(node.args[-1], f"the last operand of {whole}")
    kind = text.environment.spec.type_rows[operation.outputs[-1].name].spelling
    if halt.aspect == "overflow" and operation.family == "division":
        return f"{words(node.args[0], 'the dividend')} is {operation.domain.low} and {last} is -1"
    return {
        "overflow": f"{whole} does not fit {kind}",
        "zero-divisor": f"{last} is 0",
        "negative-count": f"{last} is negative",
        "wide-count": f"{last} is {operation.inputs[0].bits} or more",
        "negative-operand": f"{words(node.args[0], 'the shifted number')} is negative in {whole}",
    }.get(halt.aspect) or (f"{last} is 0" if operation.row.computes in ("clz", "ctz") else f"{whole} has no result")
