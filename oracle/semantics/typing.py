"""The static rules: which operand types an operator accepts, what it converts them to, and what type it gives."""

from dataclasses import replace
from functools import reduce
from typing import cast

from msgspec import structs

from oracle.errors import OracleError
from oracle.semantics.construct_types import resolve_construct
from oracle.semantics.operation import OperandLimit, Operation
from oracle.spec import Spec
from oracle.spec.language import WITH_PLAIN_ZERO
from oracle.spec.model import OperatorRow
from oracle.spec.vocabulary import COUNTED, FAILURES, NEED_A_WIDTH, ROTATIONS, Family, NoValue
from oracle.values import IntType, Rule
from oracle.values.cases import base_name
from oracle.values.constructs import is_construct
from oracle.values.text import plural

_Types = tuple[IntType, ...]
_STRICTLY_COUNTED = ROTATIONS | {"pow"}


class _RejectedError(Exception):
    pass


class Operations(dict[tuple[str, ...], Operation | Rule]):
    """`(op, *type names)` to its operation, or to the rule that rejects it. Filled on demand."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec

    def __missing__(self, key: tuple[str, ...]) -> Operation | Rule:
        op, *names = key
        resolver = resolve_construct if is_construct(op) else _resolve
        try:
            found: Operation | Rule = resolver(self.spec, op, tuple(map(self.spec.type, names)))
        except _RejectedError as cause:
            row = self.spec.operator(op)
            found = Rule(op, "operands", f"'{row.spelling}' {cause}", row.sources.get("operands", row.source))
        self[key] = found
        return found


def resolve(spec: Spec, op: str, *types: str) -> Operation | Rule:
    """The operation, or the rule that rejects it. Raises OracleError for an unknown name or a wrong arity."""
    return spec.derived(Operations)[op, *types]


def promote(spec: Spec, kind: IntType) -> IntType:
    """The integer promotions, in a language that has them."""
    targets = [spec.types[name] for name in spec.table.promotion]
    if not targets or not spec.is_number(kind) or _rank(spec, kind) >= _rank(spec, targets[0]):
        return kind
    if spec.type_rows[kind.name].bit_precise:
        return kind
    return next((target for target in targets if target.contains(kind)), kind)


def common_type(spec: Spec, left: IntType, right: IntType) -> IntType | None:
    """What the promotions and then the usual arithmetic conversions make of two types."""
    try:
        return _usual(spec, promote(spec, left), promote(spec, right))
    except _RejectedError:
        return None


def twin(spec: Spec, kind: IntType, *, signed: bool) -> IntType | None:
    """The type with that sign, and the same width and rank."""
    return spec.derived(_by_sign_width_and_rank).get((signed, kind.bits, _rank(spec, kind)))


def _by_sign_width_and_rank(spec: Spec) -> dict[tuple[bool, int | None, int], IntType]:
    return {(kind.signed, kind.bits, _rank(spec, kind)): kind for kind in reversed(spec.types.values())}


def count_type(spec: Spec, row: OperatorRow, shifted: IntType) -> IntType | None:
    """The type that the row names for a count beside an operand of that type, if it names one."""
    if row.count_type == "log2":
        return _narrowest_unsigned(spec, shifted.bits - 1) if shifted.bits else None
    return shifted if row.count_type == "same" else spec.types.get(row.count_type)


def bit_counter(spec: Spec, kind: IntType) -> IntType | None:
    """The narrowest unsigned type that holds the width of that one."""
    return _narrowest_unsigned(spec, kind.bits) if kind.bits else None


def _narrowest_unsigned(spec: Spec, number: int) -> IntType | None:
    return next((kind for kind in spec.derived(_unsigned_by_width) if kind.holds(number)), None)


def _unsigned_by_width(spec: Spec) -> list[IntType]:
    kinds = (kind for kind in spec.types.values() if not kind.signed and not kind.boolean)
    return sorted(kinds, key=lambda kind: kind.high)


def _rank(spec: Spec, kind: IntType) -> int:
    return spec.type_rows[kind.name].rank


def _usual(spec: Spec, left: IntType, right: IntType) -> IntType:
    """The usual arithmetic conversions of C17 6.3.1.8, on promoted types."""
    ranks = {kind: (_rank(spec, kind), 0) for kind in (left, right)}
    if any(spec.type_rows[kind.name].bit_precise for kind in ranks):
        # Such a type ranks by its width, and below any other type of that width (C23 6.3.1.1).
        ranks = {kind: (kind.bits or 0, not spec.type_rows[kind.name].bit_precise) for kind in ranks}
    if left.signed == right.signed:
        return max(left, right, key=lambda kind: (ranks[kind], kind.high))
    signed, unsigned = (left, right) if left.signed else (right, left)
    if ranks[unsigned] >= ranks[signed]:
        return unsigned
    if signed.contains(unsigned):
        return signed
    for name, row in spec.type_rows.items():
        if not spec.types[name].signed and row.rank == _rank(spec, signed):
            return spec.types[name]
    raise _RejectedError(f"has no common type for {left.name} and {right.name}")


def _containing(kinds: _Types) -> IntType | None:
    return next((candidate for candidate in kinds if all(map(candidate.contains, kinds))), None)


def _balance(spec: Spec, row: OperatorRow, operands: _Types) -> _Types:
    """The types in which operands that belong together are computed."""
    if any(not spec.is_number(kind) for kind in operands):
        if not row.booleans:
            raise _RejectedError("takes numbers, not truth values")
        if len(set(operands)) > 1 and not (row.strict or (row.result == "chosen" and row.numbers_are_true)):
            raise _RejectedError("does not mix truth values and numbers")
        return operands
    if row.booleans and all(kind.boolean for kind in operands):
        return operands
    if row.widens:
        operands = tuple(spec.types.get(row.widens.get(kind.name, ""), kind) for kind in operands)
    if row.operands == "closest" and (widest := _containing(operands)):
        return (widest,) * len(operands)
    promoted = tuple(promote(spec, kind) for kind in operands) if row.promotes else operands
    names = " and ".join(kind.name for kind in operands)
    if row.operands == "other-sign" and promoted[-1] != twin(spec, promoted[0], signed=not promoted[0].signed):
        raise _RejectedError(f"needs operands that differ in their sign alone, not {names}")
    if row.operands in ("separate", "other-sign"):
        return promoted
    if row.operands in ("usual", "closest"):
        return (reduce(lambda left, right: _usual(spec, left, right), promoted),) * len(operands)
    if row.operands == "ranked":
        highest = {kind for kind in promoted if _rank(spec, kind) == max(_rank(spec, each) for each in promoted)}
        if len(highest) > 1:
            raise _RejectedError(f"has no common type for {names}")
        return (highest.pop(),) * len(operands)
    listed = (kind for name in row.common if (kind := spec.types.get(name)) and all(map(kind.contains, promoted)))
    if row.operands == "same" and len(set(promoted)) > 1:
        raise _RejectedError(f"needs operands of one type, not {names}")
    if widest := (row.operands != "listed" and _containing(promoted)) or next(listed, None):
        return (widest,) * len(operands)
    if row.operands == "listed":
        raise _RejectedError(f"is not defined for {names}")
    raise _RejectedError(f"needs one operand's type to contain the other's, and {names} do not")


def _fixed(spec: Spec, row: OperatorRow, operands: _Types) -> _Types:
    wanted = tuple(spec.types[name] for name in row.takes)
    for have, want in zip(operands, wanted, strict=True):
        passes = {"same": False, "widened": want.contains(have), "converted": True}[spec.table.arguments]
        if (
            have != want
            and not (spec.table.untyped and have.bits == want.bits)
            and not (passes and spec.is_number(have))
        ):
            raise _RejectedError(f"takes {' '.join(row.takes)}, not {' '.join(kind.name for kind in operands)}")
    return wanted


def _conditions(spec: Spec, operands: _Types) -> _Types:
    if not spec.is_number(spec.truth_type) and any(kind != spec.truth_type for kind in operands):
        raise _RejectedError(f"needs a condition of type {spec.truth_type.name}")
    return operands


def _shifted(spec: Spec, row: OperatorRow, operands: _Types) -> _Types:
    if row.count_type == "balanced":
        return _balance(spec, row, operands)
    left = _balance(spec, row, operands[:1])[0]
    if row.count_type == "log2" and left.bits == 1:
        raise _RejectedError(f"needs a count of no bits beside {left.name}")
    for count in operands[1:]:
        wanted = count_type(spec, row, left)
        if not spec.is_number(count) or (wanted and not wanted.contains(count)):
            raise _RejectedError(f"cannot take a count of type {count.name}")
        is_strict = row.count_type == "same" or (row.computes in _STRICTLY_COUNTED and row.count_type != "log2")
        if wanted and count != wanted and (is_strict or row.strict_count):
            raise _RejectedError(f"needs a count of type {wanted.name}")
    return (left, *operands[1:])


def _inputs(spec: Spec, op: str, operands: _Types) -> _Types:
    row = spec.operator(op)
    if row.takes:
        return _fixed(spec, row, operands)
    if row.count_type and row.computes in COUNTED:
        return _shifted(spec, row, operands)
    match spec.function(op).family:
        case "logical":
            return operands if row.numbers_are_true else _conditions(spec, operands)
        case "select":
            condition = operands[:1] if row.numbers_are_true else _conditions(spec, operands[:1])
            return condition + _balance(spec, row, operands[1:])
        case "shift":
            return _shifted(spec, row, operands)
        case "conversion":
            if not spec.is_number(operands[0]) and not row.booleans:
                raise _RejectedError("takes a number, not a truth value")
            return operands
    return _balance(spec, row, operands)


def _require_listed(spec: Spec, row: OperatorRow, family: Family, operands: _Types) -> None:
    """Rejects types against the row's `only`, `some` and `none`. A count and a condition may have any."""
    is_counted = family == "shift" or (row.computes in COUNTED and (row.computes != "pow" or row.count_type))
    names = [kind.name for kind in (operands[:1] if is_counted else operands[family == "select" :])]
    only, some, none = (set(names).intersection(spec.members(each)) for each in (row.only, row.some, row.none))
    if (row.only and only != set(names)) or (row.some and not some) or none:
        raise _RejectedError(f"is not defined for {' and '.join(names)}")


def _is_a_target(row: OperatorRow, source: IntType, target: IntType) -> bool:
    match row.targets:
        case "wider":
            return target.contains(source)
        case "narrower":
            return source.signed == target.signed and source.contains(target)
        case "same-width":
            return source.bits == target.bits
    return not row.accepts or source.name in row.accepts.get(target.name, ())


def _with_limits(spec: Spec, operation: Operation) -> Operation:
    """The operation with the ranges for its operands: by `limits`, a type's `unfit`, and a rotation's count."""
    name, limits = base_name(operation.op).removeprefix(WITH_PLAIN_ZERO), []
    for at, (kind, read) in enumerate(zip(operation.operands, operation.inputs, strict=True)):
        read = operation.domain if operation.family == "conversion" and not operation.gives_truth else read
        if (unfit := spec.type_rows[kind.name].unfit) and not read.boolean and not read.contains(kind):
            limits.append(OperandLimit(at, read, unfit, spec.type_rows[kind.name].source))
        for limit in spec.table.limits.values():
            if (
                kind.name == limit.type
                and name in (limit.operators or [name])
                and read.name in (limit.to or spec.types)
            ):
                limits.append(
                    OperandLimit(at, IntType(kind.name, limit.bits, limit.signed), limit.outcome, limit.source)
                )
    row, count = operation.row, operation.operands[-1]
    if row.computes in ROTATIONS and row.negative_count in FAILURES and count.signed and count.bits:
        natural = IntType(count.name, count.bits - 1, signed=False)
        limits.append(OperandLimit(1, natural, cast(NoValue, row.negative_count), row.source))
    return replace(operation, limits=tuple(limits)) if limits else operation


def _target(spec: Spec, op: str) -> IntType | None:
    name, colon, target = op.partition(":")
    if spec.has_target(op) != bool(target) or (colon and not target):
        raise OracleError(f"'{op}' must be written {name}{':TYPE' if spec.has_target(op) else ''}")
    if not target:
        return None
    if not spec.is_number(spec.type(target)) or (spec.type(target).boolean and spec.operator(op).targeted):
        raise _RejectedError(f"cannot convert to {target}")
    return spec.type(target)


def _resolve(spec: Spec, op: str, operands: _Types) -> Operation:
    row, function = spec.operator(op), spec.function(op)
    if len(operands) != spec.arity(op):
        raise OracleError(f"'{op}' takes {plural(spec.arity(op), 'operand')}, not {len(operands)}")
    target = _target(spec, op)
    if row.only or row.some or row.none:
        _require_listed(spec, row, function.family, (*operands, target) if target and row.targeted else operands)
    inputs = _inputs(spec, op, operands)
    computed = inputs[-1] if function.family == "select" else inputs[0]
    if row.signed_only and not computed.signed:
        raise _RejectedError(f"is not defined for the unsigned type {computed.name}")
    if row.unsigned_only and computed.signed:
        raise _RejectedError(f"is not defined for the signed type {computed.name}")
    if target and not _is_a_target(row, computed, target):
        raise _RejectedError(f"does not convert {computed.name} to {target.name}")
    if row.narrowing_only and target and target.contains(computed):
        raise _RejectedError(f"is pointless here, since {target.name} holds every {computed.name}")
    if computed.bits is None and not row.width and (row.computes in NEED_A_WIDTH or row.as_unsigned):
        raise _RejectedError(f"is not defined for the unbounded type {computed.name}")

    smallest = tuple(spec.types[name] for name in spec.table.smallest if row.result in ("smallest", "irregular"))
    if row.result == "chosen":
        outputs: _Types = (max(operands[-2:], key=lambda kind: kind.high),)
    elif row.gives:
        outputs = tuple(spec.types[name] for name in row.gives)
    elif function.family in ("comparison", "logical") or row.computes == "query":
        outputs = (spec.truth_type,)
    elif smallest:
        outputs = (next(kind for kind in smallest if kind.bits is None),) * function.results
    elif row.result == "right":
        outputs = (promote(spec, operands[-1]),) * function.results
    elif row.result in ("signed", "unsigned"):
        if not (alike := twin(spec, computed, signed=row.result == "signed")):
            raise _RejectedError(f"finds no {row.result} type like {computed.name}")
        outputs = (alike,) * function.results
    elif row.result == "count":
        if not (counter := bit_counter(spec, computed)):
            raise _RejectedError(f"finds no unsigned type that can count the bits of {computed.name}")
        outputs = (counter,) * function.results
    else:
        outputs = (target or computed,) * function.results
    true = spec.truth_type.wrap(spec.table.truth.value)
    if row.strict and len({kind if kind.boolean else promote(spec, kind) for kind in operands}) > 1:
        row = structs.replace(row, computes="never" if row.computes == "eq" else "always")
    operation = Operation(op, row, function.family, operands, inputs, outputs, outputs[-1], true, target, smallest)
    return _as_read(_with_limits(spec, operation))


def _as_read(operation: Operation) -> Operation:
    """The operation with the types in which its row reads the operands: only some of their bits, or as unsigned."""
    row, inputs, domain = operation.row, operation.inputs, operation.domain
    if row.width and inputs[0].bits and row.width > inputs[0].bits:
        raise _RejectedError(f"computes in {row.width} bits, which {inputs[0].name} does not have")
    if not (row.width or row.as_unsigned or row.immediate):
        return operation
    operands, narrow = operation.operands, None
    if row.immediate:
        operands = (*operands[:-1], IntType(operands[-1].name, row.immediate.bits, row.immediate.signed))
    if row.width:
        cut = 1 if operation.takes_count else len(inputs)
        inputs = (*(IntType(kind.name, row.width, signed=True) for kind in inputs[:cut]), *inputs[cut:])
    if row.width and not operation.gives_truth:
        domain = IntType(domain.name, row.width, signed=True)
        narrow = domain.as_unsigned() if row.extension == "zero" else domain
    if row.as_unsigned == "right":
        inputs = (*inputs[:-1], inputs[-1].as_unsigned())
    elif row.as_unsigned == "left":
        inputs, domain = (inputs[0].as_unsigned(), *inputs[1:]), domain.as_unsigned()
    elif row.as_unsigned:
        inputs = tuple(kind.as_unsigned() for kind in inputs)
        # The sign that `cmp` gives is its own.
        domain = domain if row.computes == "cmp" else domain.as_unsigned()
    return replace(operation, operands=operands, inputs=inputs, domain=domain, narrow=narrow)
