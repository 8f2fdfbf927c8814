"""Whether `eval` reads each operator as a check writes it."""

from collections.abc import Iterator
from itertools import product

from oracle.errors import OracleError
from oracle.semantics import evaluate
from oracle.semantics.operation import Operation
from oracle.semantics.typing import resolve
from oracle.spec import Spec
from oracle.syntax.infix.parser import parse
from oracle.syntax.interpret import evaluate_text
from oracle.syntax.tokens import RejectionError
from oracle.syntax.write import fill, writer
from oracle.values import Apply, Outcome
from oracle.values.cases import simple_case, variables

_OPERANDS = ((7, 2, 9), (-7, 3, 5), (0, 1, 1))


def misread_operators(spec: Spec) -> Iterator[str]:
    """A remark for each operator that takes no operands of the table's types, or whose text means something else."""
    for op in spec.operators:
        if (operation := _plainest(spec, op)) is None:
            yield f"{op} takes no operands of the table's types, so no check can ask it"
        elif spec.table.syntax.reads.get(op) == ():
            continue
        elif remark := next(filter(None, (_misreading(spec, operation, numbers) for numbers in _OPERANDS)), ""):
            yield f"eval cannot read {op} as it is written: {remark}"


def unreadable_meanings(spec: Spec) -> Iterator[str]:
    """A remark for each entry of `means` that no text can use."""
    operands, usual = ["a"], spec.type_rows[spec.default_type.name].spelling
    for optional in spec.table.syntax.optionals:
        for op in filter(spec.operators.__contains__, optional.operators[:1]):
            row = spec.operator(op)
            operands.append(fill(optional.whole(row.pattern), spelling=row.spelling, a="a", b="a"))
    for pattern in spec.table.syntax.means:
        texts = [fill(pattern, a=each, b="a", c="a", type=usual, to=usual) for each in operands]
        causes = [_why_unread(spec, text, is_whole="{" not in pattern) for text in texts]
        if all(causes):
            yield f"eval cannot read what {pattern} means: {causes[0]}"


def _why_unread(spec: Spec, text: str, *, is_whole: bool) -> str:
    try:
        evaluate_text(spec, text) if is_whole else parse(spec, text, ["a"])
    except OracleError as error:
        return str(error).splitlines()[0]
    except RejectionError as error:
        return error.rule.text
    return ""


def _plainest(spec: Spec, op: str) -> Operation | None:
    row, names = spec.operator(op), sorted(spec.types, key=lambda name: name != spec.default_type.name)
    names += [name for name in spec.members(row.some)[:1] if name in spec.types and name not in names]
    targets = [f"{op}:{name}" for name in names] if spec.has_target(op) else [op]
    conditions = (spec.truth_type.name,) if spec.function(op).family == "select" else ()
    count = (row.count_type,) if row.count_type in spec.types and spec.arity(op) == 2 else ()
    alike = [(*conditions, *[name] * (spec.arity(op) - len(conditions) - len(count)), *count) for name in names]
    mixed = product(names, repeat=2) if spec.arity(op) == 2 else ()
    signatures = [row.takes] if row.takes else [*alike, *mixed]
    resolved = (resolve(spec, each, *types) for each, types in product(targets, signatures))
    return next((each for each in resolved if isinstance(each, Operation)), None)


def _misreading(spec: Spec, operation: Operation, numbers: tuple[int, ...]) -> str:
    pairs = [(kind.name, kind.clamp(number)) for kind, number in zip(operation.operands, numbers, strict=False)]
    expression: Apply = simple_case(operation.op, pairs).expression
    text = writer(spec).expression(expression)
    try:
        got = evaluate_text(spec, text, {leaf.name: leaf[:2] for leaf in variables(expression)})
    except OracleError as error:
        return f"{text} gets no answer ({str(error).splitlines()[0]})"
    return "" if _shown(spec, got) == _shown(spec, evaluate(spec, expression)) else f"{text} is read as something else"


def _shown(spec: Spec, outcome: Outcome) -> object:
    """What can be compared of an outcome. A stack has cells, and no types."""
    if spec.table.notation.style != "postfix" or spec.default_type.bits is None:
        return outcome[:2]
    return outcome.kind, [cell for value in outcome.values for cell in writer(spec).cells(*value)]
