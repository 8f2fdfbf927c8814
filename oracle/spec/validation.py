"""What a table must satisfy beyond the shape of its rows."""

import re
from collections.abc import Collection, Mapping
from itertools import chain
from typing import get_args

from oracle.errors import OracleError, way_out
from oracle.spec.document import Faults, Fields, Place, entries, place
from oracle.spec.grammar import ANY_TYPE
from oracle.spec.instructions import ESSENTIAL, ErrorCondition
from oracle.spec.model import OperatorRow, Table, TypeRow
from oracle.spec.references import REFERENCES, SOME_WIDTHS, TYPE_LISTS, Named
from oracle.spec.syntax_validation import syntax_faults
from oracle.spec.vocabulary import CHOOSING, FAILURES, FUNCTIONS, SIGNS_ZERO
from oracle.values import FORMS
from oracle.values.programs import BYTE, TIMES
from oracle.values.sexpr import decode


def validate(
    document: Fields, table: Table, types: Mapping[str, TypeRow], operators: Mapping[str, OperatorRow], written: Table
) -> None:
    """Raises OracleError for the first fault of the table, which is the `written` one under its choices and a form."""
    own = document.where.rpartition(":")[0] + ":"
    for path, cause in chain(
        _types(table, types),
        _references(document, table, types, operators, written),
        _operators(table, types, operators),
        _machine(table, types, operators),
        _parameters(table),
        syntax_faults(document, table, types, operators),
    ):
        # An overlay of the parent may still name an operator that falls away only with that overlay.
        may_be_stale = path[0] == "syntax" or any(key in TYPE_LISTS for key in path[2:3])
        if (where := place(document, *path)).startswith(own) or not may_be_stale:
            raise OracleError(f"{where}: {cause}")


def _known(path: Place, name: str, what: str, choices: Collection[str]) -> Faults:
    if name not in choices:
        yield path, f"'{name}' is not {what}; {way_out(name, choices)}"


def _references(
    document: Fields, table: Table, types: Mapping[str, TypeRow], operators: Mapping[str, OperatorRow], written: Table
) -> Faults:
    choices: dict[Named, Collection[str]] = {
        "type": types,
        "type or alias": {*types, *table.aliases, *table.syntax.width_names},
        "type or family": {*types, *table.types, *written.types},
        "count type": {*types, "same", "log2", "balanced"},
        "operator": operators,
    }
    for pattern, named in REFERENCES.items():
        for path, text in entries(document, pattern):
            name = SOME_WIDTHS.sub("{bits}", text) if named == "type or family" else text
            is_unset = not name and not pattern.endswith("*")
            if not is_unset and not (name == ANY_TYPE and name in str(path[-1])):
                entry = path[:-1] if isinstance(path[-1], int) else path
                yield from _known(entry, name, "an operator" if named == "operator" else "a type", choices[named])


def _types(table: Table, types: Mapping[str, TypeRow]) -> Faults:
    if all(row.boolean for row in types.values()):
        yield ("types",), "a table needs an integer type, such as int: {bits: 32, signed: true}"
    for name, row in table.types.items():
        if row.widths and (len(row.widths) != 2 or "{bits}" not in name):
            yield ("types", name), "a family needs widths: [first, last], and {bits} in its name"
        if not re.fullmatch(r"\w+", name.replace("{bits}", "1") if row.widths else name):
            yield ("types", name), "a type's name is one word; give the language's own as its spelling"
        if row.checked_widths and not (row.library and row.widths):
            yield ("types", name, "checked-widths"), "this is for a family that belongs to a library"
        if any(not row.widths[0] <= bits <= row.widths[-1] for bits in row.checked_widths if row.widths):
            yield ("types", name, "checked-widths"), "each must lie within the family's widths"
        if row.long_literal and not ("{upper}" in row.long_literal and "{lower}" in row.long_literal):
            yield ("types", name, "long-literal"), "expected a pattern with {upper} and {lower}"
        if row.bits is None and not row.widths and not row.boolean:
            yield ("types", name), "'bits' is missing"
        if row.cells > 1 and (not isinstance(row.bits, int) or row.bits % row.cells):
            yield ("types", name, "cells"), "the bits must divide evenly between the cells"
        if len(row.words) != 2:
            yield ("types", name, "words"), "expected two words, for false and for true"
    yield from _known(("truth",), table.truth.type, "a type", types)
    for name in (table.default_type or next(iter(types)), table.truth.type, *table.promotion, *table.smallest):
        if name in types and types[name].library:
            yield ("types", name, "library"), f"the language cannot do without {name}, so it belongs to no library"
    for form in table.forms:
        yield from _known(("forms",), form, "a form", FORMS)
    if table.constants.rule != "plain" and table.constants.hide.count("{a}") != 1:
        yield ("constants", "hide"), "expected a pattern that makes {a} no constant, such as identity({a})"


def _operators(table: Table, types: Mapping[str, TypeRow], operators: Mapping[str, OperatorRow]) -> Faults:
    if not operators:
        yield ("operators",), "a table needs an operator"
    if (conversion := table.conversion) and (conversion.takes or conversion.gives or conversion.constant is not None):
        yield ("conversion",), "a conversion is between any two types, so it has no takes, gives or constant"
    bounded = any(isinstance(row.bits, int) for row in types.values())
    if conversion and bounded and not conversion.overflow:
        yield ("conversion",), "'overflow' is missing: a conversion must say what happens"
    for name, row in operators.items():
        path = ("operators", name)
        if not re.fullmatch(r"[^\s():]+", name):
            yield path, "an operator's name has no space, colon or parenthesis"
        yield from _known((*path, "computes"), row.computes, "a function", FUNCTIONS)
        function = FUNCTIONS[row.computes]
        for key in _needs(row, types):
            results = [types[name] for name in row.gives or row.takes[:1] if name in types]
            is_bounded = bounded and not (results and all(each.bits == "unbounded" for each in results))
            can_overflow = (is_bounded or row.width) and row.result in ("operands", "right")
            if getattr(row, key.replace("-", "_")) is None and (key != "overflow" or can_overflow):
                yield path, f"'{key}' is missing: an operator that computes {row.computes} must say what happens"
        if row.arity == 0 or (row.constant is not None and function.family in ("logical", "select")):
            yield (*path, "constant"), f"{row.computes} cannot take a constant"
        if row.takes and len(row.takes) != row.arity:
            yield (*path, "takes"), f"expected {row.arity} types"
        if row.gives and len(row.gives) != function.results:
            yield (*path, "gives"), f"expected {function.results} types"
        if row.computes == "pow" and (row.zero_divisor or "trap") not in FAILURES:
            yield (*path, "zero-divisor"), "for a power, this must be a failure such as trap"
        if row.extension != "sign" and not row.width:
            yield (*path, "extension"), "this needs a width"
        if row.either_sign and row.computes not in ("add", "sub", "mul"):
            yield (*path, "either-sign"), "this is for a sum, a difference or a product"
        if row.targeted and row.computes.removesuffix("overflows") not in ("add", "sub", "mul"):
            yield (*path, "targeted"), "this is for a sum, a difference or a product, and for whether one overflows"
        if row.negative_zero and row.computes not in SIGNS_ZERO:
            yield (*path, "negative-zero"), "this is for a negation, a product, a quotient or a remainder"
        if row.strict and row.computes not in ("eq", "ne"):
            yield (*path, "strict"), "this is for eq and ne"
        if row.operands == "listed" and not row.common:
            yield (*path, "operands"), "this needs the list 'common'"
        if row.precision and function.family not in ("arithmetic", "conversion", "comparison"):
            yield (*path, "precision"), "this is for arithmetic, conversions and comparisons"
        is_fixed_cast = row.computes == "cast" and row.gives
        if row.width and function.family in ("logical", "select", "conversion") and not is_fixed_cast:
            yield (*path, "width"), f"{row.computes} cannot compute in another width"
        if row.numbers_are_true and function.family != "logical" and row.computes != "cond":
            yield (*path, "numbers-are-true"), "this is for lnot, land, lor and cond"
        if row.loose and function.family != "comparison" and row.computes != "cmp":
            yield (*path, "loose"), "this is for comparisons"
        if row.computes == "query" and row.gives:
            yield (*path, "gives"), "a query gives a truth value"
        if row.result == "chosen":
            if row.computes not in CHOOSING:
                yield (*path, "result"), f"{row.computes} does not choose one of its operands"
        elif row.result in ("smallest", "irregular") and not any(
            types[kind].bits == "unbounded" for kind in table.smallest
        ):
            yield (*path, "result"), "this needs the list 'smallest', ending in an unbounded type"


def _needs(row: OperatorRow, types: Mapping[str, TypeRow]) -> tuple[str, ...]:
    """The policies that a row must state."""
    needs = () if row.result == "unmodelled" else FUNCTIONS[row.computes].needs
    exponents = [types[row.count_type]] if row.count_type in types else types.values()
    is_partial = row.computes == "pow" and any(each.signed or each.bits == "unbounded" for each in exponents)
    return (*needs, "no-result") if needs and is_partial else needs


def _machine(table: Table, types: Mapping[str, TypeRow], operators: Mapping[str, OperatorRow]) -> Faults:
    if (machine := table.machine) is None:
        return
    cell = types[table.default_type or next(iter(types))]
    owners: dict[int, str] = {}
    for name, row in machine.instructions.items():
        path, operand = ("machine", "instructions", name), row.stack.operand
        if name in (BYTE, TIMES):
            yield path, f"'{name}' is a directive of the assembly, so it cannot name an instruction"
        if row.opcode in owners:
            yield (*path, "opcode"), f"{row.opcode} is already the opcode of {owners[row.opcode]}"
        owners[row.opcode] = name
        if bool(operand) != bool(row.operand_bytes):
            yield path, f"the effect {row.effect} needs {'operand-bytes' if operand else 'no operand-bytes'}"
        if operand == "value" and (not cell.signed or cell.bits != 8 * row.operand_bytes):
            yield (*path, "operand-bytes"), "the default type must be signed, and as wide as this operand"
        if operand == "address" and machine.memory > 256**row.operand_bytes:
            yield (*path, "operand-bytes"), f"too few for the addresses of {machine.memory:,} bytes"
        if row.effect == "operate":
            yield from _known(path, name, "an operator", operators)
            function = FUNCTIONS[operators[name].computes]
            if (operators[name].arity, function.results) != (2, 1):
                yield path, f"the operator {name} must take two values and give one"
            if function.family in ("comparison", "logical") and types[table.truth.type] != cell:
                yield path, f"the stack cannot hold the result of {name}; make truth.type the default type"
    for effect in ESSENTIAL:
        if not machine.having(effect):
            yield ("machine", "instructions"), f"a machine needs an instruction with the effect {effect}"
    for condition in get_args(ErrorCondition):
        if condition not in machine.errors:
            yield ("machine", "errors"), f"'{condition}' is missing: a machine must say what happens"


def _parameters(table: Table) -> Faults:
    for name, parameter in table.parameters.items():
        yield from _known(("parameters", name, "default"), parameter.default, "a choice", parameter.choices)
        if len(parameter.numbers) != (2 if parameter.each else 0):
            yield ("parameters", name, "numbers"), "expected the least and the greatest number, and an overlay `each`"
        for key, probes in {"probes": parameter.probes, "further-probes": parameter.further_probes}.items():
            for at, probe in enumerate(probes):
                try:
                    decode(probe)
                except OracleError as error:
                    yield ("parameters", name, key, at), str(error)
