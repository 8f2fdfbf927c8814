"""The array semantics equal the scalar reference."""

from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from oracle.generate.builder import questions
from oracle.generate.bulk import Pools, every_row, grid_columns
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.grid import space
from oracle.generate.sampling import spread
from oracle.generate.trees import tree
from oracle.semantics import arrays, expected, rowwise, scalar
from oracle.semantics.columns import expected_answers, fits_a_block
from oracle.spec import language_names, load_spec
from oracle.spec.vocabulary import FUNCTIONS, SIGNS_ZERO
from oracle.values import FORMS
from oracle.values.blocks import Block, as_cell, column
from oracle.values.cases import variables
from oracle.values.outcomes import OPEN
from tests.support import SCALE, scaled

STATUS = {"value": arrays.VALUE, "trap": arrays.TRAP, **dict.fromkeys(OPEN, arrays.UNDEFINED)}


def variants():
    for name in language_names():
        table = load_spec(name).table
        yield name, {}
        yield from ((f"{name}@{dialect}", {}) for dialect in table.dialects)
        for key, parameter in table.parameters.items():
            yield from ((name, {key: choice}) for choice in list(parameter.choices)[:4] if choice != parameter.default)


def assert_equal_to_scalar(operation, columns):
    results = arrays.apply(operation, columns)
    numbers = [arrays.native(kind, c).tolist() for kind, c in zip(operation.operands, columns, strict=True)]
    statuses = [0] * len(columns[0]) if results.status is None else results.status.tolist()
    values = zip(*[c.tolist() for c in results.values], strict=True)
    for row, status, got in zip(zip(*numbers, strict=True), statuses, values, strict=True):
        want = scalar.apply(operation, row)
        if STATUS[want.kind] != status or (want.values and tuple(as_cell(v.number) for v in want.values) != got):
            pytest.fail(f"{operation.op} {operation.operands} {row}: {want}, but arrays give {got}, status {status}")


@pytest.mark.parametrize(("name", "chosen"), list(variants()), ids=str)
def test_every_operator_of_every_language(name, chosen):
    pools = Pools(100, name)
    catalogue = Catalogue(load_spec(name, chosen))
    checked = 0
    for operations in catalogue.by_op.values():
        for operation in spread(list(filter(arrays.is_vectorised, operations)), 5 if chosen else 25):
            assert_equal_to_scalar(operation, grid_columns(operation, 150))
            assert_equal_to_scalar(operation, pools.operands(operation, 60))
            checked += 1
    assert checked or all(kind.bits is None or kind.boolean for kind in catalogue.spec.types.values())


@pytest.mark.parametrize("name", language_names())
@pytest.mark.soak
def test_exhaustively_at_8_bits(name):
    """Languages without 8-bit types have nothing to do here; the made-up table below has every function at 8 bits."""
    for operations in Catalogue(load_spec(name)).by_op.values():
        eights = [o for o in operations if arrays.is_vectorised(o) and {kind.bits for kind in o.operands} == {8}]
        for operation in spread([o for o in eights if space(o) <= 1 << 16], 1):
            assert_equal_to_scalar(operation, every_row(operation, 0, int(space(operation))))


POLICIES = st.fixed_dictionaries(
    {
        "overflow": st.sampled_from(["wrap", "saturate", "trap", "undefined", "unmodelled"]),
        "rounding": st.sampled_from(["toward-zero", "floor", "euclid"]),
        "zero-divisor": st.sampled_from(["trap", "undefined", "unspecified"]),
        "count-out-of-range": st.sampled_from(["mask", "zero", "shift-out", "trap", "undefined"]),
        "operands": st.sampled_from(["same", "containing", "closest", "separate"]),
    },
    optional={
        "negative-count": st.sampled_from(["mask", "zero", "shift-out", "trap", "unmodelled"]),
        "negative-operand": st.just("undefined"),
        "negative-divisor": st.just("trap"),
        "inexact": st.just("trap"),
        "negative-zero": st.just("unmodelled"),
        "width": st.sampled_from([1, 8, 32]),
        "extension": st.just("zero"),
        "fill": st.just("logical"),
        "as-unsigned": st.just("true"),
    },
)


def made_up(folder, policies, bits):
    def row(function):
        has_width = "width" in policies and FUNCTIONS[function].family not in ("logical", "select", "conversion")
        applies = {"negative-zero": function in SIGNS_ZERO, "width": has_width, "extension": has_width}
        return ", ".join(f"{key}: {word}" for key, word in policies.items() if applies.get(key, True))

    table = folder / "made-up.yaml"
    table.write_text(
        f"format: 1\ntypes: {{s: {{bits: {bits}, signed: true}}, u: {{bits: {bits}}}}}\noperators:\n"
        + "".join(f"  {function}: {{{row(function)}, no-result: trap}}\n" for function in FUNCTIONS)
    )
    return [operation for operation in Catalogue(load_spec(table)).operations if arrays.is_vectorised(operation)]


@scaled
@settings(max_examples=60 * SCALE, derandomize=True, deadline=None, database=None)
@given(POLICIES, st.sampled_from([64, 63, 33, 32, 31, 13, 8, 1]), st.integers(0, 1000))
def test_any_mix_of_policies(tmp_path_factory, policies, bits, seed):
    pools = Pools(40, seed)
    for operation in made_up(tmp_path_factory.mktemp("table"), policies, bits):
        assert_equal_to_scalar(operation, grid_columns(operation, 100))
        assert_equal_to_scalar(operation, pools.operands(operation, 40))


@pytest.mark.parametrize("policy", ["", "no-result: trap", "no-result: undefined"])
@pytest.mark.parametrize("function", ["clz", "ctz"])
def test_zeros_are_counted_with_and_without_a_result_for_zero(tmp_path, function, policy):
    table = tmp_path / "made-up.yaml"
    table.write_text(f"format: 1\ntypes: {{s: {{bits: 8, signed: true}}}}\noperators: {{{function}: {{{policy}}}}}\n")
    (operation,) = Catalogue(load_spec(table)).operations
    columns = every_row(operation, 0, 256)
    assert_equal_to_scalar(operation, columns)
    by_rows, _ = rowwise.apply(operation, columns, {"s": 1})
    assert by_rows.status.tolist() == [STATUS[scalar.apply(operation, [each]).kind] for each in columns[0].tolist()]


def test_every_function_exhaustively_at_8_bits(tmp_path):
    policies = {"overflow": "trap", "rounding": "euclid", "zero-divisor": "undefined", "count-out-of-range": "mask"}
    operations = [operation for operation in made_up(tmp_path, policies, 8) if space(operation) <= 1 << 16]
    assert len({operation.row.computes for operation in operations}) > 30
    for operation in operations:
        assert_equal_to_scalar(operation, every_row(operation, 0, int(space(operation))))


@scaled
@pytest.mark.parametrize(
    "form",
    [name for name, form in FORMS.items() if form.shares.trees and form.literals != "all" and not form.shows_type],
)
@pytest.mark.parametrize("name", ["c", "virgil@current", "c0@current", "java"])
def test_nested_expressions_in_their_forms(name, form):
    spec, source, pools = load_spec(name), Seeded(name, form), Pools(8, 1)
    checked = 0
    for question in questions(Catalogue(spec), FORMS[form], partial(tree, dead_operands=True), source, 400 * SCALE):
        assert expected(spec, question.case).values == question.expected.values
        if not fits_a_block(spec, question.case):
            continue
        kinds = [(spec.types[leaf.type], leaf.value) for leaf in variables(question.case.expression)]
        block = Block(question.case, tuple(np.append(pools.numbers(k, 7), column([v])) for k, v in kinds))
        (values,), status, _ = expected_answers(spec, [block])[0]
        for at, case in enumerate(block.cases(spec.types)):
            want = expected(spec, case)
            assert STATUS[want.kind] == (0 if status is None else status[at]), case
            assert not want.values or as_cell(want.values[0].number) == values[at], case
            checked += 1
    assert checked > 500
