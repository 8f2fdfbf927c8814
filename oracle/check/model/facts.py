"""Facts about a case and its answer, such as `label bits >= 32`. A cause lists those that its failures need.

Known files store them, so a fact keeps its meaning. `docs/causes.md` lists them.
"""

import re
from collections.abc import Iterator, Sequence
from typing import get_args

from oracle.check.model.failures import Failure
from oracle.errors import OracleError, way_out
from oracle.semantics.evaluate import evaluate, static_type
from oracle.semantics.statements import turns
from oracle.spec import Spec
from oracle.spec.vocabulary import Family
from oracle.values import Apply, Case, Expression, IntType, Leaf, Outcome
from oracle.values.cases import applications, base_name, is_single, leaves
from oracle.values.constructs import COUNTED, FIELD, GUARD, LOOP, MODULE, SWITCH, is_construct, stated_type
from oracle.values.packing import unpack
from oracle.values.statements import (
    ARRAYS,
    Assign,
    Declare,
    If,
    Loop,
    Module,
    Return,
    Switch,
    Variable,
    kinds_in,
    name_in,
    walk,
)
from oracle.values.text import excerpt

_LOOP_PARTS = {
    LOOP: ("start", "test", "step", "initial", "body"),
    COUNTED: ("start", "limit", "step", "initial", "body"),
}
_SUBJECTS = (
    *dict.fromkeys(name for names in _LOOP_PARTS.values() for name in names),
    *("turns", "value", "label", "labels", "condition", "result", "otherwise", "guards", "field"),
    *("expression", "operand", "operand-1", "operand-2", "operand-3", "expected", "answer", "error"),
    *("element", "length", "statements"),
)
_CLAIM = re.compile(
    r"(?:(?:type )?bits )?(?:<|>|<=|>=|=|!=) -?[0-9]+(?: or -[0-9]+)?|has literal -?[0-9]+|is an operand"
    r"|include [a-z-]+"
    r"|(?:is|has) a (?:literal|variable)|type (?:un)?signed|(?:has )?type (?P<type>\w+)|(?:is|has) (?P<operator>\S+)"
)
_COUNTS = (0, 1, 2, 3, 4, 8, 16)
_WIDTHS = (8, 16, 32, 64)
_LENGTHS = (4, 16, 64)
_SMALL = 16


def facts_of(spec: Spec, case: Case, expected: Outcome) -> frozenset[str]:
    spec, root = spec.in_form(case.form), case.expression
    facts = {f"{name} {claim}" for name, part in _parts(case) for claim in _of_part(spec, part)}
    facts.update(f"expected {claim}" for value in expected.values for claim in _of_number(value.number))
    facts.update(f"field {claim}" for node in applications(root) for claim in _of_field(node))
    if is_composed := base_name(root.op) == MODULE:
        facts.update(_of_module(unpack(root)))
    if is_composed or root.op in _LOOP_PARTS:
        count = turns(spec, case)
        facts.update(f"turns >= {each}" for each in _COUNTS if count >= each)
        facts.update(f"turns <= {each}" for each in _COUNTS if count <= each)
    for name, count in (("labels", len(root.args) - 1 if root.op == SWITCH else 0), ("guards", len(_guards(root)))):
        facts.update(f"{name} >= {each}" for each in _COUNTS if 1 < each <= count)
    return frozenset(facts)


def answer_facts(failure: Failure) -> frozenset[str]:
    """The facts about a wrong number. A number and its complement, as 0 and -1 or a type's two ends, are alike."""
    case, expected, observed, _ = failure
    if len(expected.values) != 1 or len(observed.values) != 1:
        return frozenset()
    number = observed.values[0].number
    error = abs(number - expected.values[0].number)
    facts = {"answer is an operand" for leaf in leaves(case.expression) if leaf.value == number}
    return frozenset({*facts, f"answer = {max(number, ~number)} or {min(number, ~number)}", f"error = {error}"})


def require_fact(text: str, spec: Spec | None = None) -> None:
    """Raises OracleError unless the text is a fact. With the table, its operators and types are checked too."""
    subject, _, claim = text.partition(" ")
    if subject not in _SUBJECTS:
        raise OracleError(f"'{excerpt(subject, 40)}' is not a part of a case; {way_out(subject, _SUBJECTS)}")
    if not (found := _CLAIM.fullmatch(claim)):
        raise OracleError(f"'{excerpt(text, 80)}' is not a fact such as 'step is sub' or 'label bits >= 32'")
    if spec and found["type"]:
        spec.type(found["type"])
    if spec and found["operator"] and found["operator"] not in get_args(Family):
        spec.operator(found["operator"])


def _parts(case: Case) -> Sequence[tuple[str, Expression]]:
    """The parts of a case, with their names. Where several have one name, a fact is about any one of them."""
    root = case.expression
    if root.op in _LOOP_PARTS:
        return list(zip(_LOOP_PARTS[root.op], root.args, strict=True))
    if base_name(root.op) == MODULE:
        return list(_parts_of_statements(unpack(root)))
    if root.op == SWITCH:
        return [("value", root.args[0]), *(("label", label) for label in root.args[1:])]
    if guards := _guards(root):
        sides = [each for guard in guards for each in (("condition", guard.args[0]), ("otherwise", guard.args[2]))]
        return [*sides, ("result", guards[-1].args[1])]
    operands = enumerate(leaves(root), 1)
    return [("expression", root), *((f"operand-{at}" if is_single(case) else "operand", leaf) for at, leaf in operands)]


def _parts_of_statements(module: Module) -> Iterator[tuple[str, Expression]]:
    headers: set[object] = set()
    for node in walk(module):
        if isinstance(node, Loop):
            headers |= {node.start, node.step}
            first = node.start.values if isinstance(node.start, Declare) else (node.start.value,)
            yield from (*(("start", each) for each in first), ("test", node.test), ("step", node.step.value))
        elif isinstance(node, Assign) and node not in headers:
            yield "element" if node.target.args else "body", node.value
        elif isinstance(node, Declare) and node not in headers:
            yield from (("initial", each) for each in node.values)
        elif isinstance(node, If):
            yield "condition", node.condition
        elif isinstance(node, Switch):
            yield from (("value", node.value), *(("label", arm.label) for arm in node.arms))
        elif isinstance(node, Return):
            yield "result", node.value


def _of_module(module: Module) -> Iterator[str]:
    yield from (f"statements include {kind}" for kind in kinds_in(module))
    if any("while" in kinds_in(node.body) for node in walk(module) if isinstance(node, Loop)):
        yield "statements include inner-loop"
    for size in {node.size for node in walk(module) if isinstance(node, Variable) and node.storage in ARRAYS}:
        yield from (f"length >= {each}" for each in _LENGTHS if size >= each)


def _guards(root: Apply) -> list[Apply]:
    return [node for node in applications(root) if node.op == GUARD]


def _of_part(spec: Spec, part: Expression) -> Iterator[str]:
    top, inside = part, list(applications(part))
    while isinstance(top, Apply) and not is_construct(top.op) and spec.has_target(top.op) and not top.args[1:]:
        top = top.args[0]
    yield f"is {_kind(top) if isinstance(top, Leaf) else 'a variable' if name_in(top) else base_name(top.op)}"
    for node in inside:
        yield f"has type {name}" if (name := stated_type(node.op)) else f"has {base_name(node.op)}"
        if not is_construct(node.op):
            yield from (f"has {node.op}", f"has {spec.function(node.op).family}")
    for leaf in leaves(part) if inside else ():
        yield from (f"has {_kind(leaf)}", f"has type {leaf.type}")
        if not leaf.name:
            yield f"has literal {leaf.value}"
    kind = spec.types[static_type(spec, part)]
    yield from (f"type {kind.name}", *_of_type(kind))
    # The counter and the total have another value in each turn, and only `run` knows what a statement gives.
    if all(base_name(node.op) == FIELD or not is_construct(node.op) for node in inside):
        yield from (claim for value in evaluate(spec, part).values for claim in _of_number(value.number))


def _kind(leaf: Leaf) -> str:
    return "a variable" if leaf.name else "a literal"


def _of_type(kind: IntType) -> Iterator[str]:
    yield "type signed" if kind.signed else "type unsigned"
    if kind.bits:
        yield from (f"type bits >= {bits}" for bits in _WIDTHS if kind.bits >= bits)
        yield from (f"type bits <= {bits}" for bits in _WIDTHS if kind.bits <= bits)


def _of_number(number: int) -> Iterator[str]:
    """The claims about a number's sign, value and size. Its bits are those beside the sign."""
    signs = {"< 0": number < 0, "<= 0": number <= 0, "!= 0": number != 0, ">= 0": number >= 0, "> 0": number > 0}
    yield from (claim for claim, holds in signs.items() if holds)
    if abs(number) <= _SMALL:
        yield f"= {number}"
    yield from _of_bits(max(number, ~number).bit_length())


def _of_bits(bits: int) -> Iterator[str]:
    yield from (f"bits >= {each}" for width in _WIDTHS for each in (width, width + 1) if bits >= each)
    yield from (f"bits <= {each}" for width in _WIDTHS for each in (width - 1, width) if bits <= each)


def _of_field(node: Apply) -> Iterator[str]:
    name, _, field = node.op.partition(":")
    if name == FIELD:
        yield "type signed" if field[0] == "s" else "type unsigned"
        yield from (f"bits = {field[1:]}", *_of_bits(int(field[1:])))
