"""Languages side by side: by rule, and by example."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from oracle.compare.expressions import ask, read
from oracle.compare.meanings import Answer
from oracle.compare.operators import bind
from oracle.compare.sides import Language, Side, line_up
from oracle.errors import OracleError
from oracle.semantics.operation import Operation
from oracle.values import IntType
from oracle.values.cases import leaves
from oracle.values.text import excerpt

# A rule is shown by the policy that decides an example of its situation.
_RULES = {
    "overflow of +": "MAX + 1",
    "overflow of *": "MAX * 2",
    "overflow of /": "MIN / -1",
    "overflow of %": "MIN % -1",
    "overflow of <<": "MAX << 1",
    "rounding of /": "7 / 2",
    "zero divisor": "1 / 0",
    "wide count in <<": "1 << {wide}",
    "wide count in >>": "1 >> {wide}",
    "negative count": "1 << -1",
    "negative value in <<": "-1 << 1",
    "negative value in >>": "-25 >> 1",
    "true is": "0 < 1",
}
_EXAMPLES = ("MAX + 1", "MIN - 1", "MAX * 2", "-MIN", "-7 / 2", "-7 % 2", "7 % -2", "MIN / -1", "MIN % -1", "1 / 0")
_SHIFTS = ("1 << {top}", "1 << {wide}", "1 << -1", "-25 >> 1", "-25 >> {wide}")
_UNSIGNED = (
    "MAX + 1",
    "0 - 1",
    "MAX * 2",
    "-MAX",
    "~0",
    "MAX / 2",
    "1 / 0",
    "MAX << 1",
    "1 << {wide}",
    "MAX >> {wide}",
)


class TableCell(NamedTuple):
    """An answer in a table. `text` is its own, or in a row of rules the policy that decided it."""

    text: str
    answer: Answer


@dataclass(frozen=True)
class TableRow:
    """A rule or an example. `op` is its outermost operator, and a side that lacks an operator has no cell."""

    label: str
    op: str
    cells: tuple[TableCell | None, ...]


@dataclass(frozen=True)
class Overview:
    type: str
    operands: IntType
    sides: tuple[Side, ...]
    left_out: tuple[str, ...]
    rules: tuple[TableRow, ...]
    examples: tuple[TableRow, ...]


def overview(
    *languages: Language,
    type: str = "i32",
    settings: Mapping[str, object] | None = None,
    expressions: Sequence[str] = (),
) -> Overview:
    """The rules and the telling examples, or else only the given expressions."""
    sides, operands, left_out = line_up(languages, type, settings or {}, least=1)
    rules = {} if expressions else {label: _filled(text, operands) for label, text in _RULES.items()}
    telling = (*_EXAMPLES, *_SHIFTS) if operands.signed else _UNSIGNED
    examples = expressions or [text for each in telling if (text := _filled(each, operands))]
    return Overview(
        type,
        operands,
        sides,
        left_out,
        tuple(_row(sides, operands, text, label) for label, text in rules.items() if text),
        tuple(_row(sides, operands, text) for text in examples),
    )


def _filled(pattern: str, operands: IntType) -> str:
    """The example at this width, or nothing where its numbers are not among the operands."""
    bits = operands.bits or 0
    text = pattern.format(top=bits - 1, wide=bits + 1)
    try:
        read(text, operands)
    except OracleError:
        return ""
    return text


def _row(sides: Sequence[Side], operands: IntType, text: str, rule: str = "") -> TableRow:
    expression = read(text, operands)
    last = leaves(expression)[-1].value
    answers = []
    for side in sides:
        try:
            answers.append(ask(side, expression))
        except OracleError as error:
            raise OracleError(f"'{excerpt(text, 60)}' in {side.label}: {error}") from None
    cells = (
        TableCell(_policy(each, expression.op, last) if rule else each.text, each) if each else None for each in answers
    )
    return TableRow(rule or " ".join(text.split()), expression.op, tuple(cells))


def _policy(answer: Answer, function: str, last: int) -> str:
    binding = bind(answer.side, function)
    operation = binding and binding.operation(last)
    if not isinstance(operation, Operation):
        return answer.text
    if operation.gives_truth:
        truth = operation.outputs[0]
        return answer.side.spec.type_rows[truth.name].words[1] if truth.boolean else str(operation.true)
    return operation.policy(answer.rule.aspect) or answer.rule.aspect
