"""Which operators there are to try, on which operand types, and in which forms."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain, islice, product

from oracle.errors import OracleError, way_out
from oracle.generate import odds
from oracle.generate.choices import Seeded
from oracle.generate.sampling import by_kind, spread
from oracle.semantics.observations import OBSERVATIONS
from oracle.semantics.operation import Operation
from oracle.semantics.typing import count_type, resolve, twin
from oracle.spec import Spec
from oracle.values import Case, Form, IntType
from oracle.values.cases import base_name, simple_case
from oracle.values.forms import SIMPLEST

ORDINARY, WITH_OPERATORS, WITH_TYPES = "", "further operators", "further types"
"""The topics of a check: the language itself, the operators of its `extensions` on its own types, and their types."""

_MIXTURES_A_TYPE = 2


class Catalogue:
    """The operations that cases are made of.

    `by_op` has those of each wanted operator: all type pairs, or a spread of them past `limit` in all.
    With a `topic`, it has only those `of_topic`. Further operators also get the ordinary ones, to nest with.
    """

    def __init__(
        self,
        spec: Spec,
        ops: Collection[str] | None = None,
        limit: int | None = None,
        types: Collection[str] | None = None,
        without: Callable[[Operation], bool] | None = None,
        topic: str | None = None,
    ) -> None:
        self.spec = spec
        topics = (topic, ORDINARY) if topic == WITH_OPERATORS else (topic,)
        self.by_op: dict[str, list[Operation]] = {}
        for op in _modelled(spec):
            found = [
                operation
                for key in dict.fromkeys(chain(_signatures(spec, op), _mixtures(spec, op, types)))
                if (ops is None or op in ops or key[0] in ops)
                and (types is None or all(name in types for name in key[1:]))
                and isinstance(operation := resolve(spec, *key), Operation)
                and (topic is None or topic_of(spec, operation) in topics)
                and not (without and without(operation))
            ]
            if found:
                self.by_op[op] = found
        self.total = sum(map(len, self.by_op.values()))
        if limit is not None and self.total > limit:
            share = max(1, limit // len(self.by_op))
            # An extension's share is small, so its operators must not all get the same few types.
            self.by_op = {
                op: spread(found, share, Seeded(topic, op)) if topic else _sample(spec, found, share)
                for op, found in self.by_op.items()
            }
        self.operations = [operation for found in self.by_op.values() for operation in found]
        self.of_topic = [each for each in self.operations if topic is None or topic_of(spec, each) == topic]

    def in_form(self, form: Form) -> list[Operation]:
        return [operation for operation in self.operations if suits(self.spec, operation, form)]


def topic_of(spec: Spec, operation: Operation) -> str:
    kinds, extensions = (*operation.operands, operation.target or operation.domain), spec.table.extensions
    if any(spec.type_rows[kind.name].library in extensions for kind in kinds):
        return WITH_TYPES
    return WITH_OPERATORS if operation.row.library in extensions else ORDINARY


def _sample(spec: Spec, operations: list[Operation], count: int) -> list[Operation]:
    """A spread of one operator's operations. It has each `focus` type with itself, if those take half at most."""
    focus = {(spec.types[name],) for name in spec.table.focus}
    first = [each for each in operations if not each.target and tuple(set(_numbers_of(each))) in focus]
    if not first or 2 * len(first) > count:
        return spread(operations, count)
    return first + spread([each for each in operations if each not in first], count - len(first))


def _numbers_of(operation: Operation) -> tuple[IntType, ...]:
    return operation.operands[:1] if operation.row.count_type == "log2" else operation.operands


def first_operations(spec: Spec) -> Iterator[Operation]:
    """The first operation that a `Catalogue` has of each operator, without the cost of the others."""
    for op in _modelled(spec):
        resolved = (resolve(spec, *key) for key in _signatures(spec, op))
        yield from islice((each for each in resolved if isinstance(each, Operation)), 1)


def _modelled(spec: Spec) -> list[str]:
    return [op for op, row in spec.operators.items() if row.result != "unmodelled"]


def suits(spec: Spec, operation: Operation, form: Form) -> bool:
    """Whether the operation can be the outermost one of a case in that form."""
    if form.kind != "expression" or (form.has_one_literal and len(operation.operands) != 2):
        return False
    literals = {"all": operation.operands, "left": operation.operands[:1], "right": operation.operands[-1:]}
    if any(kind.name in spec.without_literals for kind in literals.get(form.literals, ())):
        return False
    return OBSERVATIONS[form.shows].suits(spec, operation)


def grouped(operations: Iterable[Operation]) -> list[list[Operation]]:
    """The operations of each operator, so that one with few signatures can be drawn as often as one with many."""
    return by_kind(operations, lambda operation: base_name(operation.op))


def weighted(groups: list[list[Operation]]) -> list[list[Operation]]:
    """The groups to draw from. Those of the language itself are repeated, so that no library crowds them out."""
    own = [group for group in groups if not group[0].row.library]
    more = -(-odds.OWN_OPERATORS_A_LIBRARY_ONE * (len(groups) - len(own)) // len(own)) - 1 if own else 0
    return groups + own * more


def core_operations(operations: Iterable[Operation]) -> list[Operation]:
    """The operations of each operator that convert no operand. The others come down to these."""
    core = []
    for group in grouped(operations):
        plain = [each for each in group if each.operands == each.inputs and len(set(each.operands)) == 1]
        core += plain or [each for each in group if each.operands == each.inputs] or group
    return core


def case_of(operation: Operation, numbers: Collection[int], form: Form = SIMPLEST) -> Case:
    return simple_case(operation.op, list(zip([kind.name for kind in operation.operands], numbers, strict=True)), form)


def operator_names(spec: Spec, wanted: Collection[str]) -> frozenset[str]:
    """The operators that the user means, by name (`div`, `cast:int`) or by spelling (`/`)."""
    names = set()
    for word in wanted:
        spelt = [op for op, row in spec.operators.items() if row.spelling == word]
        if base_name(word) in spec.operators:
            name, colon, target = word.partition(":")
            names.add(f"{name}:{spec.type(target).name}" if colon and spec.has_target(name) else name)
        elif spelt:
            names.update(spelt)
        else:
            raise OracleError(f"'{word}' is not an operator of {spec.name}; {way_out(word, spec.operators)}")
    return frozenset(names)


def _signatures(spec: Spec, op: str) -> Iterator[tuple[str, ...]]:
    """Candidates for `resolve`. With `focus` types, the others are paired with themselves and a few of those.

    So are a library's types, in `_mixtures`.
    """
    row, plain = spec.operator(op), spec.default_type.name
    every = sorted(spec.own_types, key=lambda name: name != plain)
    focus = [name for name in every if name in spec.table.focus or not spec.table.focus or spec.types[name].boolean]
    others = [name for name in every if name not in focus]
    pairs = [*product(focus, focus), *((name, name) for name in others)]
    if row.takes:
        yield from ((f"{op}:{to}", *row.takes) for to in every) if spec.has_target(op) else [(op, *row.takes)]
    elif row.targeted:
        yield from ((f"{op}:{name}", name, name) for name in every)
    elif spec.has_target(op):
        widest = max(focus, key=lambda name: spec.types[name].high)
        pairs += [pair for name in others for pair in ((name, plain), (widest, name))]
        if row.targets == "same-width":
            pairs += [(name, other.name) for name in others if (other := _other_sign(spec, name))]
        yield from ((f"{op}:{to}", source) for source, to in pairs)
    elif spec.arity(op) == 1:
        yield from ((op, name) for name in every)
    elif spec.arity(op) == 2:
        counts = [(name, kind.name) for name in every if (kind := count_type(spec, row, spec.types[name]))]
        yield from ((op, *pair) for pair in pairs + counts)
    elif row.computes == "cond":
        yield from ((op, spec.truth_type.name, *pair) for pair in pairs)
        yield from ((op, name, plain, plain) for name in every)
    else:
        yield from ((op, name, name, name) for name in every)


def _mixtures(spec: Spec, op: str, wanted: Collection[str] | None) -> Iterator[tuple[str, ...]]:
    """Further candidates, where all combinations would be too many: with a library's types, or with a target as well.

    Each such type meets itself and a few others, which differ from operator to operator. All `wanted` types meet.
    """
    row, own, has_target = spec.operator(op), list(spec.own_types), spec.has_target(op)
    further = [name for name in spec.types if name not in own]
    if row.takes or not (further or row.targeted):
        return
    source, size, rows = Seeded("mixtures", op), spec.arity(op) + has_target, list[Sequence[str]]()
    for names, others in ((own if row.targeted else [], own), (further, own + further)):
        for name in names:
            rows.append([name] * size)
            for turn in range(_MIXTURES_A_TYPE if names is own or size - has_target == 1 else 1):
                rows.append(mixed := [source.pick(others) for _ in range(size)])
                mixed[turn % size if has_target and turn else source.below(size)] = name
            if spec.is_counted(op):
                rows.append([name, (count_type(spec, row, spec.types[name]) or spec.default_type).name])
    if wanted is not None:
        operands = [sorted(name for name in wanted if name in spec.types)] * spec.arity(op)
        every = product(*operands, *[list(spec.types)] * has_target)
        rows += (each for each in every if row.targeted or not set(each).issubset(own))
    yield from ((f"{op}:{each[-1]}", *each[:-1]) if has_target else (op, *each) for each in rows)


def _other_sign(spec: Spec, name: str) -> IntType | None:
    return twin(spec, spec.types[name], signed=not spec.types[name].signed)
