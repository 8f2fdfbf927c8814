"""The comments of a port: the inputs for which it promises nothing."""

from collections.abc import Iterator, Sequence

from oracle.equivalence.functions import FunctionText
from oracle.port.analysis import Analysis
from oracle.prove.routines import Halt
from oracle.values import Apply, Leaf
from oracle.values.statements import name_in
from oracle.values.text import excerpt


def undefined_where(text: FunctionText, analysis: Analysis) -> list[str]:
    """The conditions under which the original is undefined, in its own words."""
    return list(dict.fromkeys(_condition(text, halt) for halt in analysis.halts(["undefined", "unspecified"])))


def comments(text: FunctionText, undefined: Sequence[str], assumptions: Sequence[str]) -> Iterator[str]:
    if assumptions:
        yield f"Only for inputs where, in {text.title}, {' and '.join(' '.join(each.split()) for each in assumptions)}."
    if len(undefined) == 1:
        yield f"The original is undefined where {undefined[0]}."
    elif undefined:
        yield "The original is undefined where:"
        yield from (f"- {each}" for each in undefined)


def _condition(text: FunctionText, halt: Halt) -> str:
    code, node = text.code, halt.part

    def words(part: object, otherwise: str) -> str:
        if isinstance(part, Leaf):
            return str(part.value)
        span = code.routine.spans.get(id(part), (0, 0))
        return excerpt(" ".join(code.source.text[slice(*span)].split()), 80) or name_in(part) if isinstance(part, Apply) and (span[0] < span[1] or not part.args) else otherwise

    if not isinstance(node, Apply):
        return "it ends without a return"
    whole = words(node, "an operation")
    if name_in(node):
        return f"{words(node.args[0], 'the index')} is no index of {name_in(node)}" if node.args else f"{whole} is read before it has a value"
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
