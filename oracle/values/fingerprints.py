"""Hashes of shapes. They are the same on every machine, which Python's own is not.

A node's hash follows from those of its operands, and NumPy can compute it for many nodes at once.
"""

import zlib
from functools import cache
from typing import Any

from oracle.values.cases import Case, Expression, Leaf

_MASK = (1 << 64) - 1
_PRIME = (1 << 64) - 59
_ODD = 0x9E3779B97F4A7C15


def mixed(earlier: Any, later: Any) -> Any:
    """The hash of two hashes, which are numbers of 64 bits or arrays of such."""
    product = (earlier ^ later) * _ODD & _MASK
    return product ^ product >> 32


@cache
def word_hash(*words: str) -> int:
    data = " ".join(words).encode()
    return zlib.crc32(data) << 32 | zlib.crc32(data[::-1])


def expression_hash(expression: Expression) -> int:
    if isinstance(expression, Leaf):
        return int(mixed(word_hash(expression.type, expression.name), expression.value % _PRIME))
    result = word_hash(expression.op)
    for arg in expression.args:
        result = mixed(result, expression_hash(arg))
    return result


def in_form(hashes: Any, form: str) -> Any:
    """The fingerprints of the expressions with those hashes, as shapes of that form. They have 32 bits."""
    return mixed(hashes, word_hash(form)) >> 32


def fingerprint(shape: Case) -> int:
    return int(in_form(expression_hash(shape.expression), shape.form))
