"""The static rules of the constructs: which operand types each accepts, and what type it gives."""

import re

from oracle.errors import OracleError
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import IntType, Rule
from oracle.values.constructs import CHECKED, COUNTED, COUNTER, FIELD, GUARD, LOOP, SWITCH, TOTAL

_Types = tuple[IntType, ...]
_ARITIES = {GUARD: 3, LOOP: 5, COUNTED: 5, COUNTER: 0, TOTAL: 0, FIELD: 1, CHECKED: 1}


def resolve_construct(spec: Spec, op: str, operands: _Types) -> Operation | Rule:
    """A guard is a selection and a bit-field a conversion, so evaluators can apply those. The others are only typed."""
    name, _, target = op.partition(":")
    if len(operands) != _ARITIES.get(name, max(len(operands), 2)):
        raise OracleError(f"'{op}' cannot take {len(operands)} operands")
    domain = _field(op) if name == FIELD else None
    result = _promoted_field(spec, domain, operands[0]) if domain else _result(spec, name, target, operands)
    if result is None:
        return Rule(op, "operands", f"'{op}' cannot take {' and '.join(kind.name for kind in operands)}")
    row, family = spec.operator(op), spec.function(op).family
    return Operation(op, row, family, operands, operands, (result,), domain or result, 1, domain)


def is_condition(spec: Spec, kind: IntType) -> bool:
    return kind == spec.truth_type or spec.is_number(spec.truth_type)


def is_listed(spec: Spec, kind: IntType, names: tuple[str, ...]) -> bool:
    """Whether a list of the table's `statements` has the type. An empty one has every type of number."""
    return spec.is_number(kind) and not kind.boolean and (not names or kind.name in names)


def _result(spec: Spec, name: str, target: str, operands: _Types) -> IntType | None:
    def alike(first: IntType, second: IntType) -> bool:
        return first == second or (spec.table.untyped and first.bits == second.bits)

    if name in (COUNTER, TOTAL, CHECKED):
        kind = spec.type(target)
        return kind if is_listed(spec, kind, ()) else None
    if any(spec.type_rows[kind.name].cells > 1 for kind in operands):
        return None
    if name == GUARD:
        return operands[1] if is_condition(spec, operands[0]) and operands[1] == operands[2] else None
    if name == SWITCH:
        are_alike = len(set(operands)) == 1 or (
            spec.table.statements.converts_labels and all(map(spec.is_number, operands))
        )
        return spec.default_type if are_alike and is_listed(spec, operands[0], spec.table.statements.switch) else None
    start, second, third, initial, body = operands
    goes_on = is_condition(spec, second) if name == LOOP else alike(start, second) and start.bits is not None
    are_numbers = is_listed(spec, start, ()) and is_listed(spec, initial, ())
    return initial if are_numbers and goes_on and alike(start, third) and alike(initial, body) else None


def _field(op: str) -> IntType:
    if not (found := re.fullmatch(r"([su])([1-9][0-9]{0,2})", op.partition(":")[2])):
        raise OracleError(f"'{op}' must be written as {FIELD}:u13 or {FIELD}:s13")
    return IntType(found[0], int(found[2]), signed=found[1] == "s")


def _promoted_field(spec: Spec, field: IntType, stored: IntType) -> IntType | None:
    """A field that no promotion holds is read through a cast to the widest type, since compilers differ there."""
    if spec.table.assignment != "cast" or not spec.table.promotion or not spec.is_number(stored):
        return None
    alike = [kind for kind in spec.own_types.values() if kind.signed == field.signed and kind.bits]
    widest = sorted(alike, key=lambda kind: spec.type_rows[kind.name].rank)[-1:]
    return next((kind for kind in [*map(spec.type, spec.table.promotion), *widest] if kind.contains(field)), None)
