"""The operands and results of a comparison in hex."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal

from oracle.compare.differences import Difference
from oracle.compare.meanings import Answer, Contradiction
from oracle.compare.overview import Overview
from oracle.report.hex_numbers import number_in_hex, results_in_hex
from oracle.values import IntType
from oracle.values.cases import leaves

_NUMBERS = re.compile(r"-?[0-9]+( -?[0-9]+)*")
# A minus belongs to the number only where no operand stands before it.
_SIGN = r"(?<![\w)])(?<![\w)] )-"
_LITERAL = re.compile(rf"(?P<sign>{_SIGN})?\b(?:(?P<based>0[xX][0-9a-fA-F]+|0[bB][01]+)|(?P<digits>[0-9]+))\b")


def result_in_hex(answer: Answer, text: str) -> str:
    """The text of an answer in hex, or as it is where it is not made of numbers."""
    if not answer.outcome.values or not _NUMBERS.fullmatch(text):
        return text
    types = answer.side.spec.types
    return " ".join(_result(types[name], number) for name, number in answer.outcome.values)


def _result(kind: IntType, number: int) -> str:
    """A result in hex. An unbounded one gets a plus, which tells it from the bits of a wrapped one."""
    text = number_in_hex(kind, number)
    return f"+{text}" if kind.bits is None and number > 0 else text


def contradictions_in_hex(answer: Answer) -> list[Contradiction]:
    return [
        Contradiction(name, *results_in_hex([expected, observed], answer.side.spec.types))
        for name, expected, observed in answer.contradicted
    ]


def operands_in_hex(difference: Difference, operands: IntType) -> str:
    typed = [
        [answer.side.spec.types[leaf.type] for leaf in leaves(answer.case.expression)]
        for answer in difference.answers
        if answer
    ]
    return ", ".join(
        number_in_hex(_shared_type([types[at] for types in typed], operands), number)
        for at, number in enumerate(difference.operands)
    )


def example_in_hex(example: str, overview: Overview) -> str:
    kind = _shared_type([side.numbers for side in overview.sides], overview.operands)

    def rewritten(found: re.Match[str]) -> str:
        number = int(found["based"], 0) if found["based"] else int(Decimal(found["digits"]))
        return number_in_hex(kind, -number if found["sign"] else number)

    return _LITERAL.sub(rewritten, example)


def _shared_type(kinds: Sequence[IntType], asked: IntType) -> IntType:
    """The type for a row's heading: one of the width that was asked for, or else the narrowest."""
    return min(kinds, key=lambda kind: (kind.bits != asked.bits, kind.bits or math.inf), default=asked)
