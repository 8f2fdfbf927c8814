"""The typed grammar of a catalogue: which operations give a type, which take it, and which compute a function."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from oracle.generate import odds
from oracle.generate.catalogue import Catalogue, grouped, weighted
from oracle.generate.families import families_with
from oracle.generate.sampling import by_kind
from oracle.semantics.operation import Operation
from oracle.semantics.shortcuts import Compute, shortcut
from oracle.semantics.typing import Operations, count_type, promote
from oracle.values import Form, IntType
from oracle.values.cases import base_name
from oracle.values.forms import SIMPLEST

# What the operators of most languages compute. Any other function is a built-in.
USUAL_FUNCTIONS = frozenset(
    {"add", "sub", "mul", "div", "rem", "neg", "plus", "not", "and", "or", "xor", "andnot", "shl", "shr", "ushr"}
    | {"lt", "le", "gt", "ge", "eq", "ne", "lnot", "land", "lor", "cond", "select", "cast", "query"}
)

OperandSlot = tuple[Operation, int]
"""An operation, and the position of one of its operands."""


class Production(NamedTuple):
    """An operation with a quick way to compute it. `kind` is its result's type, unless the value picks it."""

    operation: Operation
    compute: Compute
    kind: IntType | None


class TypedGrammar:
    """Choices of operations come in a list for each operator, so that one with few signatures is drawn as often.

    `inner` are the operations that can stand inside an expression. Idioms use only `ops`, by the function that they
    compute, and the `types` of number.
    """

    def __init__(self, catalogue: Catalogue) -> None:
        self.spec = spec = catalogue.spec
        self._catalogue, self._operations = catalogue, spec.derived(Operations)
        self._inner = [each for each in catalogue.in_form(SIMPLEST) if _can_be_inner(each)]
        self.inner = _by_operator(self._inner)
        self.inner_ops = {each.op for each in self._inner}
        self.fallible = [e for e in self._inner if e.family in ("division", "shift") and len(e.operands) == 2]
        self.built_ins = by_kind(filter(self._is_built_in, self._inner), lambda each: each.row.computes)
        """For each function, the operations of libraries and the unusual ones."""

        plain = list(filter(self._is_plain, self._inner))
        self.plain = {base_name(alike[0].op): alike for alike in by_kind(plain, lambda each: base_name(each.op))}
        """The operations of each operator that idioms use."""
        ops: dict[str, list[str]] = defaultdict(list)
        for op in self.plain:
            ops[spec.operator(op).computes].append(op)
        ops["cond"] += ops.get("select", [])
        self.ops = {function: each for function, each in ops.items() if each}
        self.families = families_with(frozenset(self.ops))
        operands = dict.fromkeys(kind for each in plain for kind in each.operands if spec.is_number(kind))
        self.types = [kind for kind in operands if kind.name in spec.table.focus] or list(operands)
        alike = by_kind(self.types, lambda kind: (kind.bits, kind.signed))
        self.weighted_types = [kinds for kinds in alike for _ in range(self._weight(kinds[0]))]

        self.production, self.fitting = cache(self._production), cache(self._fitting)
        self.roots, self.giving, self.taking = cache(self._roots), cache(self._giving), cache(self._taking)
        self.literal_type, self.count_type = cache(self._literal_type), cache(self._count_type)
        self.as_shifted = cache(self._as_shifted)
        self.conversions, self.targets = cache(self._conversions), cache(self._targets)

    def serves(self, given: IntType, wanted: IntType) -> bool:
        """Whether a value of the one type can stand where the other is wanted, without a conversion."""
        return given.name == wanted.name or (self.spec.table.untyped and given.bits == wanted.bits)

    def _is_plain(self, operation: Operation) -> bool:
        cells = [self.spec.type_rows[kind.name].cells for kind in (*operation.operands, *operation.outputs)]
        return operation.row.constant is None and not (operation.smallest or operation.row.targeted) and max(cells) == 1

    def _is_built_in(self, operation: Operation) -> bool:
        # A power without bounds would be too large on most further operands.
        if operation.smallest or (operation.takes_count and not operation.domain.bits):
            return False
        cells = [self.spec.type_rows[kind.name].cells for kind in (*operation.operands, *operation.outputs)]
        return max(cells) == 1 and bool(operation.row.library or operation.row.computes not in USUAL_FUNCTIONS)

    def _weight(self, kind: IntType) -> int:
        if kind.boolean:
            return odds.TYPE_WEIGHTS["boolean"]
        if self.spec.type_rows[kind.name].boxed:
            return odds.TYPE_WEIGHTS["boxed"]
        if kind.bits in (32, self.spec.default_type.bits):
            return odds.TYPE_WEIGHTS["usual"]
        return odds.TYPE_WEIGHTS["64 bits" if kind.bits == 64 else "other"]

    def _production(self, op: str, *types: str) -> Production | None:
        """The operator on operands of those types, or None where the language rejects them."""
        operation = self._operations[op, *types]
        if not isinstance(operation, Operation):
            return None
        is_picked = operation.smallest or operation.row.result == "chosen"
        return Production(operation, shortcut(operation), None if is_picked else operation.outputs[0])

    def _roots(self, form: Form) -> list[list[Operation]]:
        """The operations that can be the outermost one of a case in that form."""
        return _by_operator(self._catalogue.in_form(form))

    def _giving(self, wanted: IntType) -> list[list[Operation]]:
        return _by_operator([each for each in self._inner if self.serves(each.outputs[0], wanted)])

    def _taking(self, given: IntType, root_in: Form | None = None) -> list[list[OperandSlot]]:
        """Where that type can stand: in an inner operation, or in the outermost one of a form."""
        wanted = {name for name, kind in self.spec.types.items() if self.serves(given, kind)}
        slots = (
            [(each, at) for each in group for at, kind in enumerate(each.operands) if kind.name in wanted]
            for group in (self.roots(root_in) if root_in else self.inner)
        )
        return list(filter(None, slots))

    def _fitting(self, function: str, *types: str) -> list[str]:
        """The operators that compute the function on those types. The first is the language's usual one."""
        return [op for op in self.ops[function] if self.spec.arity(op) == len(types) and self.production(op, *types)]

    def _literal_type(self, beside: IntType) -> IntType:
        """The type that a programmer's literal has next to an operand of that one."""
        return next(kind for kind in (promote(self.spec, beside), beside, self.types[0]) if kind in self.types)

    def _count_type(self, function: str, shifted: IntType) -> IntType:
        if function in self.ops:
            row = self.spec.operator(self.ops[function][0])
            named = count_type(self.spec, row, shifted)
            if named and row.count_type == "log2":
                return named
            for kind in (named, self.spec.default_type, shifted):
                if kind and kind in self.types and self.fitting(function, shifted.name, kind.name):
                    return kind
        return self.literal_type(shifted)

    def _as_shifted(self, kind: IntType) -> IntType:
        """The type, cut to the bits that its usual shift reads. JavaScript's idioms are for 32 of its 54."""
        ops = self.fitting("shl", kind.name, self.count_type("shl", kind).name) if "shl" in self.ops else []
        width = self.spec.operator(ops[0]).width if ops else None
        return IntType(kind.name, width, kind.signed) if width and kind.bits and width < kind.bits else kind

    def _conversions(self, given: IntType, wanted: IntType) -> list[str]:
        ops = [f"{op}:{wanted.name}" if self.spec.has_target(op) else op for op in self.ops.get("cast", [])]
        found = ((op, self.production(op, given.name)) for op in ops)
        return [op for op, each in found if each and each.operation.outputs[0].name == wanted.name]

    def _targets(self, name: str, own: IntType, given: IntType) -> list[IntType]:
        """What a conversion of that name in `families.yaml` may give, in an idiom on the type `own`."""
        is_wanted: Callable[[IntType], bool] = {
            "own": lambda kind: kind == own,
            "wide": lambda kind: (kind.bits or 999) > (own.bits or 999),
            "narrow": lambda kind: 1 < (kind.bits or 999) < (given.bits or 999),
            "unsigned": lambda kind: kind.bits == given.bits and not kind.signed,
            "signed": lambda kind: kind.bits == given.bits and kind.signed,
            "other": lambda kind: kind.bits == given.bits and kind.signed != given.signed,
            "any": lambda kind: True,
        }[name]
        return [kind for kind in self.types if is_wanted(kind) and kind != given and self.conversions(given, kind)]


@lru_cache(maxsize=4)
def grammar_of(catalogue: Catalogue) -> TypedGrammar:
    """The grammar that all the forms and phases of a check share."""
    return TypedGrammar(catalogue)


def _can_be_inner(operation: Operation) -> bool:
    return len(operation.outputs) == 1 and operation.row.result != "irregular"


def _by_operator(operations: Sequence[Operation]) -> list[list[Operation]]:
    groups = grouped(operations)
    return weighted(
        [group for group in groups for _ in range(odds.CONVERSION_WEIGHT if group[0].family == "conversion" else 1)]
    )
