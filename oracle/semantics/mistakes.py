"""The mistakes that an implementation can make, each as a change to what the table says of an operation.

Known files store their names, so a name keeps its meaning. `docs/causes.md` lists them.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Any, Literal, NamedTuple

from msgspec import structs

from oracle.semantics.exact import to_precision
from oracle.semantics.operation import Operation
from oracle.semantics.typing import common_type, promote
from oracle.spec import Spec
from oracle.spec.vocabulary import CHOOSING, FAILURES, FUNCTIONS, LAZY, NEED_A_WIDTH
from oracle.values import IntType
from oracle.values.outcomes import Aspect

ORDINARY = "ordinary-types"
"""A form with rules of its own follows those of the rest of the language. This changes no single operation."""

REGISTER_BITS = 64
_WIDTHS = (8, 16, 32, REGISTER_BITS)
_DOUBLE_BITS = 53
_MOST_TYPES = 16
# These keep low bits anyway, so a mistake about widths would fit a corner of any bug of theirs.
_CUTTING = ("asintn", "asuintn")


class Variant(NamedTuple):
    """One manner of carrying out an operation, right or wrong. `prepare` changes the operands first.

    The result is `cut` to that type, if it has one. A variant that `is_last` is only for the outermost operator.

    An eager variant runs every operand. The other flags are for assignments: one that does not `convert` gives the
    result as it is, and one that `undoes` works out the old value from the new.
    """

    operation: Operation
    prepare: Callable[[Sequence[int]], Sequence[int]] = tuple
    is_eager: bool = False
    converts: bool = True
    undoes: bool = False
    cut: IntType | None = None
    is_last: bool = False


@dataclass(frozen=True, eq=False)
class Mistake:
    """A kind of bug. `variants` gives the wrong versions of an operation; an implementation has one of them at most.

    One that `retypes` gives a result another type, which may show only under further operators. It is one bug in
    each `place`: in each operator, in each family, or in code that all operators share. One that `is_vague` fits many
    answers by chance. One that `is_sweeping` says something of all operators, and is tried only where most families
    of them fail. `aspects` are the rules of a table that it replaces by another.
    """

    name: str
    words: str
    variants: Callable[[Spec, Operation], Iterable[Variant]]
    place: Literal["operator", "family", "shared"] = "family"
    retypes: bool = False
    is_vague: bool = False
    is_sweeping: bool = False
    aspects: tuple[Aspect, ...] = ()

    @property
    def clause(self) -> str:
        """Its `words`, for the middle of a sentence."""
        return self.words[0].lower() + self.words[1:]


def _resized(kind: IntType, bits: int | None, signed: bool | None = None) -> IntType:
    """The type with another width or sign. It keeps its name, so that the next operator takes it for the old one."""
    return IntType(kind.name, bits, bits is None or (kind.signed if signed is None else signed))


def _giving(operation: Operation, kind: IntType, **more: Any) -> Operation:
    return replace(operation, outputs=(kind,) * len(operation.outputs), domain=kind, **more)


def _computed_in(operation: Operation, kind: IntType) -> Operation:
    inputs = [kind if at in _numbers_at(operation) else old for at, old in enumerate(operation.inputs)]
    changed = replace(operation, inputs=tuple(inputs))
    return changed if operation.gives_truth else _giving(changed, kind)


def _with_row(operation: Operation, **changes: Any) -> Operation:
    return replace(operation, row=structs.replace(operation.row, **changes))


def _numbers_at(operation: Operation) -> range:
    """The operands that the result is made of: no condition, and no count."""
    if operation.family == "shift":
        return range(1)
    return range(operation.family == "select", len(operation.operands))


def _computes(operation: Operation) -> bool:
    is_cut = operation.row.computes in _CUTTING
    return operation.family not in ("conversion", "logical") and not is_cut and not _main(operation).boolean


def _main(operation: Operation) -> IntType:
    return operation.inputs[_numbers_at(operation)[0]]


def _wider(kind: IntType) -> list[int | None]:
    return [*(bits for bits in _WIDTHS if bits > kind.bits), None] if kind.bits else []


def _unpromoted(spec: Spec, operation: Operation) -> Iterator[Variant]:
    operands = [operation.operands[at] for at in _numbers_at(operation)]
    if not _computes(operation) or operation.row.assigns or any(promote(spec, kind) == kind for kind in operands):
        return
    bits = max(_WIDTHS[0], *(kind.bits or 0 for kind in operands))
    for kind in (kind for kind in spec.types.values() if kind in operands or kind.bits == bits):
        if not operation.gives_truth:
            yield Variant(_giving(operation, structs.replace(operation.domain, name=kind.name)))
        if not kind.boolean:
            yield Variant(_computed_in(operation, kind))
        if operation.family == "shift" and not kind.boolean and (kind == operands[0] or operands[0].boolean):
            # A processor takes a count beyond the width of a narrow register as it is.
            yield Variant(_with_row(_computed_in(operation, kind), count_out_of_range="shift-out"))


def _balanced_shift(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.family == "shift" and len(operation.operands) == 2 and spec.table.promotion:
        kind = common_type(spec, *operation.operands)
        if kind and kind != operation.inputs[0]:
            yield Variant(_computed_in(operation, kind))


def _typed_by_one(at: int, spec: Spec, operation: Operation) -> Iterator[Variant]:
    if _computes(operation) and len(places := _numbers_at(operation)) == 2:
        kind = promote(spec, operation.operands[places[at]])
        if kind != _main(operation):
            yield Variant(_computed_in(operation, kind))


def _test_typed(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.gives_truth and spec.is_number(spec.truth_type):
        kinds = dict.fromkeys([*operation.inputs, *operation.operands])
        yield from (Variant(_giving(operation, kind)) for kind in kinds if kind.name != operation.domain.name)


def _test_narrow(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.gives_truth and spec.is_number(spec.truth_type) and not spec.table.untyped:
        narrow = (kind for kind in spec.types.values() if promote(spec, kind) != kind)
        yield from (Variant(_giving(operation, kind)) for kind in narrow if kind.boolean or kind.bits == _WIDTHS[0])


def _choosing(family: str, spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.family == family and len(operation.operands) > 1 and operation.row.result != "chosen":
        changed = _with_row(operation, result="chosen")
        promoted = tuple(promote(spec, kind) for kind in operation.operands)
        yield Variant(replace(changed, operands=promoted, inputs=promoted))


def _cast_keeps_type(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.row.computes == "cast" and operation.operands[0].name != operation.outputs[0].name:
        yield Variant(_giving(operation, operation.operands[0]))


def _as_truth(spec: Spec, operation: Operation) -> Iterator[Variant]:
    has_truth = any(kind.boolean for kind in operation.operands) and not operation.outputs[0].boolean
    if has_truth and operation.row.computes in ("and", "or", "xor") and spec.truth_type.boolean:
        yield Variant(replace(operation, family="comparison", outputs=(spec.truth_type,), domain=spec.truth_type))


def _typed_as(kind: IntType, spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.outputs[0].name != kind.name and not operation.row.assigns and not spec.table.untyped:
        yield Variant(replace(operation, outputs=(kind,) * len(operation.outputs), smallest=()))


def _extended(was_signed: bool, spec: Spec, operation: Operation) -> Iterator[Variant]:
    """Operands of one width get the wrong high bits, be it their own width or that to which they are converted."""
    kinds = [kind for kind in (*operation.operands, *operation.inputs, operation.domain) if not kind.boolean]
    for bits in sorted({kind.bits for kind in kinds if kind.signed == was_signed and kind.bits}):
        if bits >= REGISTER_BITS:
            return
        wrong = IntType("", bits, signed=not was_signed)
        hit = [
            any((kind.bits, kind.signed) == (bits, was_signed) for kind in (*pair, operation.target or pair[0]))
            for pair in zip(operation.operands, operation.inputs, strict=True)
        ]
        changed, result = operation, _main(operation) if operation.gives_truth else operation.outputs[0]
        if result.bits == bits:
            changed = _computed_in(operation, _resized(result, REGISTER_BITS))
        yield Variant(changed, partial(_wrapped, [wrong if is_hit else None for is_hit in hit]))


def _widened(was_signed: bool, spec: Spec, operation: Operation) -> Iterator[Variant]:
    """The same of the operands, or of a result that is narrower than its type."""
    yield from _extended(was_signed, spec, operation)
    if operation.narrow and operation.narrow.signed == was_signed:
        yield from _other_extension(spec, operation)


def _wrapped(kinds: Sequence[IntType | None], numbers: Sequence[int]) -> list[int]:
    return [kind.wrap(number) if kind else number for kind, number in zip(kinds, numbers, strict=True)]


def _unconverted(spec: Spec, operation: Operation) -> Iterator[Variant]:
    # With `as-unsigned: right` the operands have no common type.
    has_common_type = operation.row.as_unsigned not in ("left", "right")
    if operation.converts and has_common_type and not operation.row.width and (main := _main(operation)).bits:
        for signed in (main.signed, not main.signed):
            wide = _computed_in(operation, _resized(main, max(main.bits, REGISTER_BITS), signed))
            yield Variant(replace(wide, outputs=operation.outputs))


def _taken_as(signed: bool, spec: Spec, operation: Operation) -> Iterator[Variant]:
    main = _main(operation)
    if operation.row.computes == "mulh" and any(kind.signed != signed for kind in operation.inputs):
        yield Variant(replace(_computed_in(operation, _resized(main, main.bits, signed)), outputs=operation.outputs))
    if operation.family in ("division", "shift", "comparison") and main.bits and main.signed != signed:
        for bits in dict.fromkeys([main.bits, max(main.bits, REGISTER_BITS)]):
            changed = _computed_in(operation, _resized(main, bits, signed))
            yield Variant(replace(changed, outputs=operation.outputs))


def _one_unsigned(at: int, spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.family in ("division", "comparison") and len(operation.inputs) == 2:
        kind = operation.inputs[at]
        if kind.bits and kind.signed:
            kinds = [each.as_unsigned() if place == at else each for place, each in enumerate(operation.inputs)]
            yield Variant(replace(operation, inputs=tuple(kinds)), partial(_wrapped, kinds))


def _one_sided(spec: Spec, operation: Operation) -> Iterator[Variant]:
    """Converts one operand of a comparison to the type that the other has before it is promoted."""
    if operation.family == "comparison" and len(set(operation.operands)) == 2 and spec.table.promotion:
        for kind in (kind for kind in operation.operands if kind != _main(operation)):
            yield Variant(operation, partial(_as_truths if kind.boolean else _converted, kind))


def _converted(kind: IntType, numbers: Sequence[int]) -> list[int]:
    return list(map(kind.wrap, numbers))


def _as_truths(_: IntType, numbers: Sequence[int]) -> list[int]:
    return [int(number != 0) for number in numbers]


def _untyped(bits: int, spec: Spec, operation: Operation) -> Iterator[Variant]:
    """An evaluator that keeps every number in one signed type. Its caller may widen the result without the sign."""
    if spec.table.untyped or not spec.table.promotion:
        return
    changed = replace(operation, inputs=tuple(_resized(kind, bits, signed=True) for kind in operation.inputs))
    if operation.row.computes == "cast" or not operation.gives_truth:
        changed = _giving(changed, _resized(operation.outputs[0], bits, signed=True))
    prepare = partial(_converted, IntType("", bits, signed=True))
    yield Variant(changed, prepare)
    if bits < REGISTER_BITS:
        yield Variant(changed, prepare, cut=IntType("", bits, signed=False), is_last=True)


def _cut_result(bits: int, spec: Spec, operation: Operation) -> Iterator[Variant]:
    """For other families, this is the same as to compute in so many bits."""
    if operation.family in ("division", "shift") and (operation.domain.bits or REGISTER_BITS) > bits:
        yield from (Variant(operation, cut=IntType("", bits, signed)) for signed in (True, False))


def _whole_registers(spec: Spec, operation: Operation) -> Iterator[Variant]:
    """Divides in a wider register, in which each operand has either kind of high bits."""
    main = _main(operation)
    if operation.family == "division" and len(operation.inputs) == 2 and 0 < (main.bits or 0) < REGISTER_BITS:
        register = _resized(main, REGISTER_BITS)
        wide = replace(_computed_in(operation, register), outputs=operation.outputs)
        for kinds in product([_resized(main, main.bits, signed) for signed in (True, False)], repeat=2):
            if any(kind.signed != main.signed for kind in kinds) and not spec.table.untyped:
                yield Variant(wide, partial(_in_registers, register, kinds), cut=main)


def _in_registers(register: IntType, kinds: Sequence[IntType], numbers: Sequence[int]) -> list[int]:
    return _converted(register, _wrapped(kinds, numbers))


def _whole_operands(spec: Spec, operation: Operation) -> Iterator[Variant]:
    """Reads all bits of the operands. The result may still be cut to the row's width."""
    if operation.row.width and (bits := operation.outputs[0].bits):
        whole = replace(_computed_in(operation, _resized(_main(operation), bits)), outputs=operation.outputs)
        yield from (Variant(replace(whole, narrow=narrow)) for narrow in (operation.narrow, None))


def _other_extension(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if narrow := operation.narrow:
        yield Variant(replace(operation, narrow=_resized(narrow, narrow.bits, not narrow.signed)))


def _by_zero(word: str, spec: Spec, operation: Operation) -> Iterator[Variant]:
    """Gives a division by zero another result, where the table gives it a value."""
    if operation.family == "division" and operation.row.zero_divisor not in (word, *FAILURES):
        yield Variant(_with_row(operation, zero_divisor=word))


def _unwrapped(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if _computes(operation) and not operation.gives_truth and operation.row.computes not in NEED_A_WIDTH:
        for bits in _wider(operation.domain):
            wide = _resized(operation.domain, bits)
            is_shift = operation.family == "shift" and bits
            yield Variant(_computed_in(operation, wide) if is_shift else _giving(operation, wide))


def _unnarrowed(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.row.computes == "cast" and not operation.domain.boolean:
        for bits in _wider(operation.domain):
            yield Variant(_giving(operation, _resized(operation.outputs[0], bits, operation.domain.signed)))


def _in_fewer_bits(bits: int, spec: Spec, operation: Operation) -> Iterator[Variant]:
    main = _main(operation)
    if (main.bits is None or main.bits > bits) and operation.row.computes not in _CUTTING:
        for signed in (main.signed, not main.signed):
            narrow = _resized(main, bits, signed)
            changed = _computed_in(operation, narrow)
            yield Variant(
                replace(changed, outputs=operation.outputs, domain=operation.domain if operation.target else narrow)
            )


def _low_bits_as_truth(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.row.computes == "cast" and operation.domain.boolean:
        for bits, signed in ((1, False), (8, False), (8, True), (None, True)):
            yield Variant(_giving(operation, _resized(operation.outputs[0], bits, signed)))


def _other_truth(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.gives_truth and spec.is_number(spec.truth_type):
        yield Variant(replace(operation, true=-spec.table.truth.value))


def _by_difference(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.row.computes in ("lt", "le", "gt", "ge") and len(operation.operands) == 2 and _main(operation).bits:
        kind = _resized(_main(operation), _main(operation).bits, signed=True)
        yield Variant(_computed_in(operation, kind), lambda numbers: (kind.wrap(numbers[0] - numbers[1]), 0))


def _through_a_double(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if any((kind.bits or REGISTER_BITS) > _DOUBLE_BITS + 1 for kind in operation.inputs):
        yield Variant(operation, lambda numbers: [to_precision(each, _DOUBLE_BITS) for each in numbers])


def _policy(key: str, word: str, families: Sequence[str], spec: Spec, operation: Operation) -> Iterator[Variant]:
    exceptions = {"overflow": ["unsigned_overflow"], "count_out_of_range": ["negative_count"]}.get(key, [])
    words = {getattr(operation.row, key), *(getattr(operation.row, each) or word for each in exceptions)}
    if operation.family in families and words != {word}:
        yield Variant(_with_row(operation, **{key: word}, **dict.fromkeys(exceptions)))


def _count_of_a_register(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.family == "shift" and len(operation.operands) == 2:
        changed = _with_row(operation, count_out_of_range="shift-out", negative_count=None)
        for bits in (bits for bits in (*_WIDTHS, 256) if bits != operation.inputs[0].bits):
            yield Variant(changed, partial(_wrapped, [None, IntType("", bits.bit_length() - 1, signed=False)]))


def _swapped(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if len(operation.operands) > 1 and operation.row.computes not in LAZY - {"cond"}:
        yield Variant(operation, lambda numbers: (*numbers[:-2], numbers[-1], numbers[-2]))


def _eager(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.row.computes in LAZY:
        yield Variant(operation, is_eager=True)


def _masked_way(is_leftward: bool, spec: Spec, operation: Operation) -> Iterator[Variant]:
    """Where a negative count shifts the other way, each way has its own code, which both operators use."""
    bits, row = operation.inputs[0].bits, operation.row
    if bits and row.negative_count == "reverse" and row.count_out_of_range != "mask":
        sign = 1 if (row.computes == "shl") == is_leftward else -1
        yield Variant(operation, lambda n: (n[0], sign * (sign * n[1] % bits) if sign * n[1] > 0 else n[1]))


def _unstored(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.row.compound or operation.row.assigns:
        yield Variant(operation, converts=False)


def _undone(spec: Spec, operation: Operation) -> Iterator[Variant]:
    if operation.row.assigns == "old":
        yield Variant(operation, undoes=True)


def _another_function(name: str, spec: Spec, operation: Operation) -> Iterator[Variant]:
    own, other = FUNCTIONS[operation.row.computes], FUNCTIONS[name]
    if operation.row.computes == name or (own.arity, own.results) != (other.arity, other.results):
        return
    if name in LAZY and operation.row.constant is not None:
        return
    if own.family != "conversion" and (name not in NEED_A_WIDTH or operation.inputs[0].bits):
        row = next(row for row in spec.operators.values() if row.computes == name)
        keys = ("computes", "rounding", "zero_divisor", "count_out_of_range", "negative_count", "fill")
        result = "operands" if operation.row.result == "chosen" and name not in CHOOSING else operation.row.result
        changed = _with_row(operation, result=result, **{key: getattr(row, key) for key in keys})
        yield Variant(replace(changed, family=other.family))


_NUMBERS = ("arithmetic", "division", "shift", "conversion")
_POLICIES = (
    ("overflow", "wrap", _NUMBERS, "A result that does not fit wraps around"),
    ("overflow", "saturate", _NUMBERS, "A result that does not fit saturates"),
    ("overflow", "trap", _NUMBERS, "A result that does not fit traps"),
    ("rounding", "toward-zero", ("division",), "The quotient is rounded toward zero"),
    ("rounding", "floor", ("division",), "The quotient is rounded down"),
    ("rounding", "euclid", ("division",), "The quotient is rounded so that the remainder is not negative"),
    ("fill", "logical", ("shift",), "A negative number is shifted right with zeros coming in"),
    ("fill", "arithmetic", ("shift",), "A right shift copies the sign bit"),
    ("count_out_of_range", "mask", ("shift",), "A shift count is taken modulo the width"),
    ("count_out_of_range", "shift-out", ("shift",), "A shift count that is out of range shifts every bit out"),
    ("count_out_of_range", "zero", ("shift",), "A shift count that is out of range gives 0"),
    ("count_out_of_range", "trap", ("shift",), "A shift count that is out of range traps"),
)

_ASPECTS: dict[str, tuple[Aspect, ...]] = {
    "overflow": ("overflow",),
    "rounding": ("rounding",),
    "fill": ("negative-operand",),
    "count_out_of_range": ("wide-count", "negative-count"),
}
_BY_ZERO = {"zero": "gives 0", "all-ones": "sets every bit", "dividend": "gives the dividend", "trap": "traps"}

_of_types = partial(Mistake, retypes=True)
_shared = partial(Mistake, place="shared")
_sweeping = partial(Mistake, place="shared", is_sweeping=True)

# Where several explain the same answers, the earlier one is named.
_MISTAKES = (
    _shared(ORDINARY, "Numbers have the widths that they have in ordinary code", lambda spec, operation: ()),
    _of_types("unpromoted", "A narrow operand is not promoted", _unpromoted, place="shared"),
    _of_types("shift-typed-by-count", "The type of a shift depends on that of its count", _balanced_shift),
    _of_types("test-typed-by-operand", "A test has the type of its operand", _test_typed, place="shared"),
    _of_types("test-typed-narrow", "A test has a type of one byte", _test_narrow, place="shared"),
    _of_types("typed-by-choice", "A selection has the type of the operand that it picks", partial(_choosing, "select")),
    _of_types("cast-keeps-type", "A conversion leaves the type as it was", _cast_keeps_type),
    _of_types("typed-by-left", "The left operand alone decides the type", partial(_typed_by_one, 0), place="shared"),
    _of_types("typed-by-right", "The right operand alone decides the type", partial(_typed_by_one, 1), place="shared"),
    *(
        Mistake(f"{key.partition('_')[0]}-{word}", words, partial(_policy, key, word, families), aspects=_ASPECTS[key])
        for key, word, families, words in _POLICIES
    ),
    *(
        Mistake(f"by-zero-{word}", f"A division by zero {words}", partial(_by_zero, word))
        for word, words in _BY_ZERO.items()
    ),
    _shared("other-extension", "A narrow result is widened with the wrong high bits", _other_extension),
    _shared("whole-operands", "The high bits of the operands are not ignored", _whole_operands),
    Mistake("count-of-register", "A shift count is taken modulo another width", _count_of_a_register),
    Mistake("mask-leftward", "A count is taken modulo the width if the bits go left", partial(_masked_way, True)),
    Mistake("mask-rightward", "A count is taken modulo the width if the bits go right", partial(_masked_way, False)),
    _shared("unstored", "The result is not narrowed to the variable's type", _unstored),
    Mistake("undone", "The old value of a variable is worked out from the new one", _undone),
    Mistake("low-bits-as-truth", "A conversion to a truth value keeps low bits, not 0 or 1", _low_bits_as_truth),
    _shared("unnarrowed", "A conversion does not narrow its value", _unnarrowed, aspects=("overflow",)),
    _shared("unwrapped", "A result is not wrapped to the width of its type", _unwrapped, aspects=("overflow",)),
    _shared("as-unsigned", "Signed operands are taken as unsigned", partial(_taken_as, False)),
    _shared("as-signed", "Unsigned operands are taken as signed", partial(_taken_as, True)),
    _shared("unconverted", "Operands are not converted to their common type", _unconverted),
    _shared("zero-extended", "A negative number is widened without its sign", partial(_widened, True)),
    _shared("sign-extended", "An unsigned number is widened as if it had a sign", partial(_widened, False)),
    *(_shared(f"in-{n}-bits", f"Only the low {n} bits are used", partial(_in_fewer_bits, n)) for n in _WIDTHS[::-1]),
    Mistake("result-in-32-bits", "Only the low 32 bits of the result are kept", partial(_cut_result, 32)),
    _shared("left-as-unsigned", "The left operand is taken as unsigned", partial(_one_unsigned, 0)),
    _shared("right-as-unsigned", "The right operand is taken as unsigned", partial(_one_unsigned, 1)),
    Mistake("whole-registers", "A division reads wrong bits above those of its operands", _whole_registers),
    Mistake("one-sided", "One operand is converted to the other's type, and not to their common type", _one_sided),
    *(
        _sweeping(f"untyped-{n}", f"Every number is signed and has {n} bits, whatever its type", partial(_untyped, n))
        for n in (32, REGISTER_BITS)
    ),
    _shared("other-truth", "A test that holds gives 1 for -1, or -1 for 1", _other_truth),
    Mistake("by-difference", "A comparison goes by the sign of a difference, which can overflow", _by_difference),
    Mistake("through-double", "The operands are rounded to the 53 bits of a double", _through_a_double),
    Mistake("gives-truth", "The result is wrongly turned into a truth value", _as_truth),
    Mistake("gives-operand", "A logical operator gives one of its operands", partial(_choosing, "logical")),
    _shared("eager", "An operand that must not run does", _eager),
    Mistake("swapped", "The operands are swapped", _swapped, place="operator"),
)


def vocabulary(spec: Spec) -> dict[str, Mistake]:
    """The mistakes that are possible in a language, by name. Get it with `spec.derived`."""
    found = list(_MISTAKES)
    for name in dict.fromkeys(row.computes for row in spec.operators.values()):
        if FUNCTIONS[name].family not in ("conversion", "select"):
            words = f"The result is {FUNCTIONS[name].meaning.partition(';')[0]}"
            found.append(
                Mistake(f"computes-{name}", words, partial(_another_function, name), "operator", is_vague=True)
            )
    names = [name for name in spec.table.focus or spec.types if not spec.types[name].boolean][:_MOST_TYPES]
    for name in dict.fromkeys([spec.default_type.name, *names]):
        words, variants = (
            f"The result wrongly has the type `{spec.type_rows[name].spelling}`",
            partial(_typed_as, spec.types[name]),
        )
        found.append(Mistake(f"typed-as-{name}", words, variants, retypes=True, is_vague=True))
    return {mistake.name: mistake for mistake in found}
