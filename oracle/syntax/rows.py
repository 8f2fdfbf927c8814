"""The row format: `div <tab> int:-7 int:2 <tab> int:-3`. One line at a time; files and pipes are others' business."""

import re

from oracle.errors import OracleError, way_out
from oracle.spec import Spec
from oracle.values import Case, Outcome, Value
from oracle.values.cases import leaves, simple_case
from oracle.values.outcomes import BRANCH, COMPILES, TYPE, Kind
from oracle.values.text import excerpt

HEADER = "op\toperands\tresult"

_NUMBER = re.compile(r"([-+]?)(?:0[xX]([0-9a-fA-F]+)|0[bB]([01]+)|([0-9]+))")
RESULT_WORDS: dict[str, Kind] = {
    "trap": "trap",
    "crash": "crash",
    "hang": "hang",
    "reject": "rejected",
    "unsupported": "unsupported",
}
_TRUTH = {"true": 1, "false": 0, "1": 1, "0": 0}


def write_value(spec: Spec, value: Value) -> str:
    kind = spec.types.get(value.type)
    if (value.type == "bool" or (kind and kind.boolean)) and value.number in (0, 1):
        return f"{value.type}:{'true' if value.number else 'false'}"
    if value.type == BRANCH and value.number in (0, 1):
        return f"branch:{'taken' if value.number else 'not-taken'}"
    if value.type == TYPE:
        return f"type:{'i' if value.number < 0 else 'u'}{abs(value.number)}"
    if value == (COMPILES, 0):
        return "compiles"
    return f"{value.type}:{value.number}" if value.type else str(value.number)


def write_result(spec: Spec, outcome: Outcome) -> str:
    if outcome.kind == "value":
        return " ".join(write_value(spec, value) for value in outcome.values)
    if outcome.kind in ("undefined", "unsupported", "skipped"):
        return outcome.kind
    return f"{'reject' if outcome.kind == 'rejected' else outcome.kind}:{' '.join(outcome.text.split())}"


def write_operands(spec: Spec, case: Case) -> list[str]:
    return [write_value(spec, Value(leaf.type, leaf.value)) for leaf in leaves(case.expression)]


def write_case(spec: Spec, case: Case) -> str:
    """The first two columns, for a case of one operator."""
    return f"{case.expression.op}\t{' '.join(write_operands(spec, case))}"


def read_value(spec: Spec, text: str) -> Value:
    """Hex and binary may be the bit pattern of a negative number: `int:0xFFFFFFFF` is -1."""
    name, colon, digits = text.partition(":")
    if not colon:
        raise OracleError(f"'{excerpt(text, 60)}' is not a value such as {spec.default_type.name}:7")
    kind = None if name == "bool" and name not in spec.types else spec.type(name)
    if (kind is None or kind.boolean) and digits.lower() in _TRUTH:
        return Value(kind.name if kind else name, _TRUTH[digits.lower()])
    found = _NUMBER.fullmatch(digits)
    if kind is None or not found:
        raise OracleError(f"'{excerpt(digits, 60)}' is not a value of type {name}")
    sign, hexadecimal, binary, decimal = found.groups()
    try:
        number = int(decimal) if decimal else int(hexadecimal, 16) if hexadecimal else int(binary, 2)
    except ValueError as error:
        raise OracleError(str(error)) from None
    if not decimal and not sign and kind.bits and number.bit_length() == kind.bits:
        number = kind.wrap(number)
    return Value(kind.name, -number if sign == "-" else number)


def read_result(spec: Spec, text: str) -> Outcome:
    word, _, rest = text.strip().partition(":")
    if word.lower() in RESULT_WORDS and word not in spec.types:
        return Outcome(RESULT_WORDS[word.lower()], text=rest.strip())
    if not word:
        raise OracleError("the result is missing")
    if not rest and word.isalpha():
        raise OracleError(f"'{excerpt(word, 60)}' is not a result; {way_out(word, ['TYPE:NUMBER', *RESULT_WORDS])}")
    return Outcome("value", tuple(read_value(spec, part) for part in text.split()))


def read_case(spec: Spec, op: str, operands: str) -> Case:
    """The case of the first two columns. An operator may also go by its spelling, where that is unambiguous."""
    values = [read_value(spec, part) for part in operands.split()]
    name, colon, target = op.partition(":")
    if name not in spec.operators:
        spelt = [key for key, row in spec.operators.items() if row.spelling == op and spec.arity(key) == len(values)]
        if len(spelt) == 1:
            name, colon, target = spelt[0], "", ""
    row = spec.operator(name)
    op = f"{name}{colon}{target and spec.type(target).name}"
    if len(values) != spec.arity(op):
        raise OracleError(f"'{op}' takes {spec.arity(op)} operand{'s' * (spec.arity(op) > 1)}, not {len(values)}")
    return simple_case(op, list(values), "compound" if row.assigns else "runtime")
