"""Implementations that are Python functions, for testing one step of a check in this process.

Such a function takes a `Question` and gives an `Outcome`: `correct`, one from `wrong_in` or `failing`, or your own.
"""

import tempfile
from pathlib import Path

import pytest

import oracle
from oracle.api.adapters import from_adapter
from oracle.check.checker import run_check
from oracle.check.engine import Engine
from oracle.check.model.known import NOTHING_KNOWN
from oracle.check.model.options import Options
from oracle.check.start.preparing import prepare
from oracle.check.start.selection import select
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import Apply, Case, Leaf, Outcome, Value
from oracle.values.cases import base_name

CRASH, HANG = Outcome("crash", text="SIGSEGV"), Outcome("hang", text="no answer in time")
seeds = pytest.mark.parametrize("seed", [1, 2, 3])
_SCRATCH = tempfile.TemporaryDirectory()


def correct(question):
    return Outcome(question.expected.kind, question.expected.values)


def failing(outcome, is_chosen):
    """It gives that outcome for each `Case` that `is_chosen`, and is right on the others."""
    return lambda question: outcome if is_chosen(question.case) else correct(question)


def wrong_in(table, **operators):
    """It computes those operators by the given functions of their operands, inside nested expressions too.

    A function that gives None leaves the result right. For forms that show an expression's value.
    """
    spec = load_spec(table)

    def value(node):
        if isinstance(node, Leaf):
            return Outcome("value", (Value(node.type, node.value),))
        parts = [value(arg) for arg in node.args]
        if stop := next((part for part in parts if part.kind != "value"), None):
            return stop
        operands = tuple(Leaf(*part.values[0], name) for part, name in zip(parts, "abcd", strict=False))
        outcome, function = expected(spec, Case(Apply(node.op, operands))), operators.get(base_name(node.op))
        if outcome.kind != "value" or not function or (number := function(*(x.value for x in operands))) is None:
            return Outcome(outcome.kind, outcome.values)
        kind = spec.types[outcome.values[0].type]
        return Outcome("value", (Value(kind.name, kind.wrap(int(number))),))

    def answer(question):
        # An operand that would trap may be one that `&&` or `?:` does not run.
        outcome = value(question.case.expression)
        return outcome if outcome.kind == "value" else correct(question)

    return answer


def implementation(function, forms=("runtime",), nests=True):
    def answer(self, questions):
        return list(map(function, questions))

    members = {"answer": answer, "forms": forms, "nests": nests, "writes_source": hasattr(function, "writes_source")}
    return from_adapter(type("Mine", (oracle.Adapter,), members), "mine")


def _options(table, options):
    return Options(**{"spec": table, "effort": 0.02, "corpus": False, **options})


def started(function, table="c0", *, forms=("runtime",), nests=True, known=NOTHING_KNOWN, **options):
    """The `Subject`, prepared. The options are those of `Options`, such as `seed=2, ops=("div",)`."""
    (subject,), _ = select([implementation(function, forms, nests)], _options(table, options), known, named=True)
    return prepare(subject, Path(_SCRATCH.name))


def engine(function, table="c0", **how):
    """It has the `subject`, a `planner` and a `runner`, and runs units."""
    return Engine(started(function, table, **how), Path(_SCRATCH.name))


def checked(function, table="c0", *, forms=("runtime",), nests=True, known=None, updating=False, **options):
    """A whole check. Gives its `report`, and the `known` file that accepts it."""
    mine = implementation(function, forms, nests)
    return run_check([mine], _options(table, options), known=known, updating=updating)
