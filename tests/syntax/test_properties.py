"""The readers against the writer and the evaluator, and against arbitrary text."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracle.errors import OracleError
from oracle.semantics import evaluate, expected
from oracle.semantics.typing import promote
from oracle.spec import language_names, load_spec
from oracle.syntax.explain import describe
from oracle.syntax.interpret import evaluate_text, open_session
from oracle.syntax.write import writer
from oracle.values import Apply, Case, Leaf
from oracle.values.cases import applications, is_nested, leaves, variables
from tests.support import SCALE, scaled

LANGUAGES = [
    f"{name}@{dialect}" if dialect else name
    for name in language_names()
    for dialect in ("", *load_spec(name).table.dialects)
]


def draw_leaf(spec, chance, named, name):
    kind = spec.types[name]
    low, high = max(kind.low, -(2**70)), min(kind.high, 2**70)
    number = kind.clamp(chance.choice([low, high, -1, 0, 1, 2, 7, chance.randint(low, high)]))
    if chance.random() < 0.5 and name not in spec.without_literals:
        return Leaf(name, number)
    named.append(Leaf(name, number, f"v{len(named)}"))
    return named[-1]


def draw(spec, chance, named, pool, depth):
    unread = {op for op, patterns in spec.table.syntax.reads.items() if not patterns}
    op = chance.choice([op for op, row in spec.operators.items() if not row.assigns and op not in unread])
    takes = spec.operator(op).takes or [chance.choice(pool) for _ in range(spec.arity(op))]
    args = [
        draw(spec, chance, named, pool, depth - 1)
        if depth and chance.random() < 0.4
        else draw_leaf(spec, chance, named, name)
        for name in takes
    ]
    return Apply(f"{op}:{chance.choice(pool)}" if spec.has_target(op) else op, tuple(args))


def may_read_otherwise(spec, op):
    """An operator that is written like another, as Rust's two `!` are, or a conversion to a truth value."""
    row, name = spec.operator(op), op.partition(":")[0]
    rows = [other for key, other in spec.operators.items() if key != name and spec.arity(key) == spec.arity(op)]
    twins = [other for other in rows if other.pattern == row.pattern]
    by_spelling = not row.pattern or "{spelling}" in row.pattern
    # DuckDB's `round` is read through an entry of `means`, whose `greatest` takes more types than the row does.
    if row.computes in ("round10", "trunc10"):
        return True
    # A pattern that casts its operands is right on any types.
    if "({type}){b}" in row.pattern:
        return True
    return op.endswith((":bool", ":boolean")) or any(
        other.spelling == row.spelling or not by_spelling for other in twins
    )


def comparable(spec, outcome):
    # There a narrow type is only a range of values, and its literals have the promoted type.
    if spec.table.assignment == "replaces":
        kinds = (spec.types[value.type] for value in outcome.values)
        names = [kind.name if kind.boolean else promote(spec, kind).name for kind in kinds]
        return outcome.kind, names, [value.number for value in outcome.values]
    if spec.table.notation.style != "postfix":
        return outcome.kind, outcome.values
    return outcome.kind, [cell for value in outcome.values for cell in writer(spec).cells(*value)]


@scaled
@pytest.mark.parametrize("language", LANGUAGES)
def test_written_expressions_read_back_to_the_same_outcome(language):
    spec, chance, compared = load_spec(language), random.Random(language), 0
    for _ in range(700 * SCALE):
        expression = draw(spec, chance, [], chance.choices(list(spec.types), k=chance.choice([1, 2])), 2)
        try:
            wanted = evaluate(spec, expression)
        except OracleError:
            continue
        # A stack checks no types, and a literal may take a type that makes its expression valid.
        literals = any(not leaf.name for leaf in leaves(expression))
        if wanted.kind == "rejected" and (spec.table.untyped or literals):
            continue
        if wanted.kind == "rejected" and any(may_read_otherwise(spec, node.op) for node in applications(expression)):
            continue
        if wanted.kind == "rejected":
            wanted = wanted._replace(kind=spec.table.ill_typed)
        # A check leaves these out, but a reader tells what the operators do.
        if spec.table.inner_traps == "optional" and wanted.kind not in ("value", "rejected") and is_nested(expression):
            continue
        text = writer(spec).expression(expression)
        try:
            got = evaluate_text(spec, text, {leaf.name: leaf[:2] for leaf in variables(expression)})
        except OracleError as error:
            assert "a type of no bits" in str(error)
            continue
        # A reader takes -0 for 0 where its sign cannot show, and reads `(a * b) | 0` as one operator.
        if wanted.kind == "unmodelled" and spec.table.syntax.ignore_zero_sign and is_nested(expression):
            continue
        assert comparable(spec, got) == comparable(spec, wanted), text
        compared += 1
    assert compared > 150


@scaled
@pytest.mark.parametrize("language", ["c", "c0", "virgil@current", "java", "rust", "go"])
def test_written_declarations_and_assignments_read_back(language):
    spec, chance = load_spec(language), random.Random(language)
    for op in 10 * SCALE * [op for op, row in spec.operators.items() if row.compound or row.assigns]:
        operands = [draw_leaf(spec, chance, [], chance.choice(list(spec.types))) for _ in range(spec.arity(op))]
        expression = Apply(op, tuple(leaf._replace(name=name) for leaf, name in zip(operands, "ab", strict=False)))
        for form, ending in (("compound", ""), ("stored", "; a")):
            case = Case(expression, form)
            text = f"{writer(spec).declarations(expression)} {writer(spec).case(case)}{ending}"
            assert evaluate_text(spec, text)[:2] == expected(spec, case)[:2], text


PIECES = (
    "( ) ( ) ; , = += <<= ++ -- ? : . .! .? .max ! ~ - + a b 0 1 7 -1 09 0x 0xFF 1u 2L 3i8 1. 99999999999999999999 "
    "int unsigned const var def u8 U8 Integer bool true type if else then /* */ // # \\ T{ -> }T dup pick roll >r r> "
    "variable constant @ ! 2@ 2! pad hex i32.const i32.add let mut final := as ** not { } [ ] new .abs() global $"
)


@scaled
@pytest.mark.parametrize("language", language_names())
@settings(max_examples=150 * SCALE, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_any_text_gets_an_answer_or_a_clear_error(language, data):
    spec = load_spec(language)
    words = st.sampled_from([*PIECES.split(), "\n", *(row.spelling for row in spec.operators.values())])
    soup = st.builds(str.join, st.sampled_from(["", " "]), st.lists(words, max_size=9))
    session = open_session(spec)
    for text in data.draw(st.lists(soup | st.text(max_size=20), min_size=1, max_size=4)):
        try:
            outcome = session.run(text)
        except OracleError as error:
            assert "column" in str(error)
        else:
            assert outcome.kind in ("value", "trap", "undefined", "rejected", "unspecified", "unmodelled")
            assert describe(spec, outcome, [], hexadecimal=True, bits=True)


def test_an_assignment_that_does_not_compile_cannot_trap():
    expression = Apply("div", (Leaf("u8", 1, "a"), Leaf("i32", 0, "b")))
    assert expected(load_spec("virgil"), Case(expression, "compound")).kind == "rejected"
