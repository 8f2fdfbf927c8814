"""What the constructs give. Every number in them comes from the table's own operators."""

from collections.abc import Iterator
from typing import NamedTuple

from oracle.semantics.constants import exactly
from oracle.semantics.evaluate import evaluate, operation_of, rejected, static_type
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.values import Apply, Expression, Form, IntType, Leaf, Outcome, Rule, Value
from oracle.values.cases import applications, base_name, leaves, nodes
from oracle.values.constructs import CHECKED, COUNTED, COUNTER, FIELD, GUARD, LOOP, SWITCH, TOTAL, is_construct

MOST_TURNS = 40
"""A loop that needs more is left out, like an undefined case."""

_BUILT_IN = ("add", "sub", "mul")
# Where a loop's variables may stand.
_BOUND = {LOOP: {1: (COUNTER,), 2: (COUNTER,), 4: (COUNTER, TOTAL)}, COUNTED: {2: (COUNTER,), 4: (COUNTER, TOTAL)}}


class Step(NamedTuple):
    """A part of a loop in one turn, with variables of the given names for the counter and the total."""

    expression: Expression
    outcome: Outcome


def misplaced(spec: Spec, expression: Apply, form: Form) -> str:
    """Why the form cannot hold the expression's constructs, or nothing."""
    if not form.construct and not any(is_construct(node.op) for node in applications(expression)):
        return ""
    found = {route: node for route, node in nodes(expression) if isinstance(node, Apply) and is_construct(node.op)}
    if not found or (form.construct != FIELD and base_name(expression.op) != form.construct):
        return f"the {form.name} form needs {form.construct or 'an expression without statements'}"
    for route, node in found.items():
        name = base_name(node.op)
        if form.construct == FIELD:
            # The fields of the operands are set before anything is computed.
            is_right = name == FIELD and (not route or [type(arg) for arg in node.args] == [Leaf])
        elif form.construct == GUARD:
            is_right = name == GUARD and set(route) <= {1} and (not route or route[:-1] in found)
        else:
            is_right = not route or name in _BOUND.get(expression.op, {}).get(route[0], ())
        if not is_right:
            return f"{node.op} cannot stand there in the {form.name} form"
    if form.construct == FIELD and form.has_wide_fields != any(_is_wide(spec, node) for node in found.values()):
        return f"the {form.name} form has other widths"
    return ""


def _calls_a_library(spec: Spec, expression: Expression) -> bool:
    return any(spec.operator(node.op).library for node in applications(expression))


def _is_wide(spec: Spec, field: Apply) -> bool:
    bits = field.op.partition(":")[2][1:]
    return bits.isdigit() and int(bits) > (spec.default_type.bits or 0)


def run(spec: Spec, expression: Apply) -> Outcome:
    """As `evaluate`, for an expression whose outermost node may be any construct that is not `misplaced`."""
    name = base_name(expression.op)
    if name not in _STATEMENTS:
        return evaluate(spec, expression)
    for node in reversed(list(applications(expression))):
        if isinstance(operation := operation_of(spec, node), Rule):
            return Outcome("rejected", rule=operation)
        if len(operation.outputs) > 1:
            return rejected(node.op, "an operand has several values")
    return _STATEMENTS[name](spec, expression)


def steps(spec: Spec, loop: Apply, names: tuple[str, str] = ("", "")) -> Iterator[Step]:
    """All that a well-typed loop computes, in order. It ends early with a step that has no value."""
    start, second, third, initial, body = loop.args
    state = {COUNTER: Leaf("", 0), TOTAL: Leaf("", 0)}

    def step(part: Expression, sets: str = "") -> Step:
        known = _bound(part, state)
        outcome = evaluate(spec, known)
        if sets and outcome.values:
            kind = spec.types[state[sets].type or outcome.values[0].type]
            state[sets] = Leaf(kind.name, kind.wrap(outcome.values[0].number), names[sets == TOTAL])
        return Step(known, outcome)

    def each_step() -> Iterator[Step]:
        yield step(initial, TOTAL)
        yield step(start, COUNTER)
        if loop.op == LOOP:
            while True:
                yield (test := step(second))
                if not test.outcome.values[0].number:
                    return
                yield step(body, TOTAL)
                yield step(third, COUNTER)
        yield (limit := step(second))
        cell = IntType("", spec.types[state[COUNTER].type].bits, signed=True)
        while True:
            yield step(body, TOTAL)
            yield (stride := step(third))
            counter, by = state[COUNTER], cell.wrap(stride.outcome.values[0].number)
            ahead = cell.wrap(counter.value - limit.outcome.values[0].number)
            if (ahead < 0) != (ahead + by < 0):
                return
            state[COUNTER] = counter._replace(value=spec.types[counter.type].wrap(counter.value + by))

    for count, found in enumerate(each_step()):
        if count > (3 if loop.op == LOOP else 2) * MOST_TURNS + 2:
            found = Step(found.expression, Outcome("undefined", rule=Rule(loop.op, "form", "the loop is too long")))
        yield found
        if not found.outcome.values:
            return
    yield Step(state[TOTAL], Outcome("value", (Value(*state[TOTAL][:2]),)))


def turns(spec: Spec, loop: Apply) -> int:
    """How often a well-typed loop runs its body."""
    return max(sum(1 for _ in steps(spec, loop)) - 4, 0) // (3 if loop.op == LOOP else 2)


def _bound(expression: Expression, state: dict[str, Leaf]) -> Expression:
    if isinstance(expression, Leaf):
        return expression
    if not expression.args:
        return state[base_name(expression.op)]
    return Apply(expression.op, tuple([_bound(arg, state) for arg in expression.args]))


def _loop(spec: Spec, loop: Apply) -> Outcome:
    own = {f"{COUNTER}:{static_type(spec, loop.args[0])}", f"{TOTAL}:{static_type(spec, loop.args[3])}"}
    if any(not node.args and node.op not in own for node in applications(loop)):
        return rejected(loop.op, "a variable of the loop has two types")
    # Java refuses a loop whose test is a constant.
    if loop.op == LOOP and all(node.args for node in applications(loop.args[1])):
        return rejected(loop.op, "the test must read the counter")
    *_, last = steps(spec, loop)
    if not last.outcome.values:
        return last.outcome
    ending = (
        "the test fails" if loop.op == LOOP else "the counter crosses from the limit minus one to the limit, or back"
    )
    return last.outcome._replace(rule=Rule(loop.op, "form", f"the loop takes turns until {ending}"))


def _switch(spec: Spec, switch: Apply) -> Outcome:
    value, *labels = switch.args
    rules = spec.table.statements
    if any(_calls_a_library(spec, label) or any(leaf.name for leaf in leaves(label)) for label in labels):
        return rejected(SWITCH, "a label must be a constant")
    if not rules.computes_labels and any(isinstance(label, Apply) for label in labels):
        return rejected(SWITCH, "a label must be a literal")
    parts = [evaluate(spec, node) for label in labels for node in applications(label)]
    if not all(part.values for part in parts):
        return rejected(SWITCH, "every part of a label must have a value")
    kind = promote(spec, spec.types[static_type(spec, value)])
    numbers = [evaluate(spec, label).values[0].number for label in labels]
    # What a label becomes in a signed type that is too small is up to the implementation.
    if kind.signed and not all(map(kind.holds, numbers)):
        return rejected(SWITCH, f"a label does not fit {kind.name}")
    numbers = [kind.wrap(number) for number in numbers]
    if len(set(numbers)) < len(numbers):
        return rejected(SWITCH, "two labels are equal")
    outcome = evaluate(spec, value)
    if not outcome.values:
        return outcome
    position = numbers.index(number) + 1 if (number := outcome.values[0].number) in numbers else 0
    rule = Rule(SWITCH, "form", f"the value and the labels are compared as {kind.name}")
    return Outcome("value", (Value(spec.default_type.name, position),), rule)


def _checked(spec: Spec, checked: Apply) -> Outcome:
    (inner,), kind = checked.args, spec.type(checked.op.partition(":")[2])
    row = None if isinstance(inner, Leaf) else spec.operator(inner.op)
    if isinstance(inner, Leaf) or row is None or row.computes not in _BUILT_IN or len(inner.args) != 2:
        return rejected(CHECKED, "there are built-ins only for sums, differences and products")
    if any(spec.types[static_type(spec, arg)].boolean for arg in inner.args):
        return rejected(CHECKED, "a built-in takes no truth value")
    parts = [evaluate(spec, arg) for arg in inner.args]
    if failed := [part for part in parts if not part.values]:
        return next((part for part in failed if part.kind != "trap"), failed[0])
    exact = exactly(spec, inner.op, [part.values[0].number for part in parts]).values[0].number
    rule = Rule(CHECKED, "form", "the exact result wraps, and the built-in tells whether it had to")
    return Outcome("value", (Value(kind.name, exact if kind.holds(exact) else kind.wrap(~exact)),), rule)


_STATEMENTS = {LOOP: _loop, COUNTED: _loop, SWITCH: _switch, CHECKED: _checked}
