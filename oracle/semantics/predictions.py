"""The answers that an implementation with some mistakes could give to a case."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from msgspec import structs

from oracle.errors import OracleError
from oracle.semantics.evaluate import assign, evaluate
from oracle.semantics.mistakes import ORDINARY, REGISTER_BITS, Mistake, Variant, vocabulary
from oracle.semantics.operation import Operation
from oracle.semantics.scalar import apply
from oracle.semantics.statements.unfolding import unfolded
from oracle.semantics.typing import promote, resolve
from oracle.spec import Spec
from oracle.spec.vocabulary import FAILURES, LAZY
from oracle.values import FORMS, Apply, Case, Expression, Leaf, Outcome, Value
from oracle.values.cases import applications, base_name, variables
from oracle.values.constructs import FIELD, GUARD, is_construct

LITERALS, VARIABLES = "literals", "variables"
_MOST_RESULTS = 40


class Site(NamedTuple):
    """An operator in a case. Its `operands` are literals, variables, or the results of some families."""

    op: str
    types: tuple[str, ...]
    operands: frozenset[str]


class Fault(NamedTuple):
    """One mistake at one site. `variant` is the index among the mistake's variants of that operation."""

    mistake: str
    site: Site
    variant: int = 0


class _Result(NamedTuple):
    """What a part of a case may give. A number may lie outside its type, and one that `stops` has only a type."""

    values: tuple[Value, ...]
    stops: bool = False


FaultSet = frozenset[Fault]
_Results = dict[_Result, FaultSet]


class Prediction:
    """All the answers that a case can get by the mistakes with those `names`, each with the faults that lead to it.

    A fault may be made wherever it `is_allowed`. If faults are `forced`, it must be.
    """

    def __init__(
        self,
        spec: Spec,
        case: Case,
        names: Sequence[str],
        is_allowed: Callable[[Fault], bool] = lambda fault: True,
        *,
        forced: bool = False,
    ) -> None:
        self._case, self._form, self._own = case, FORMS[case.form], spec.in_form(case.form)
        self._is_allowed, self._forced = is_allowed, forced
        root = Fault(ORDINARY, Site(case.expression.op, (), frozenset([LITERALS])))
        is_ordinary = ORDINARY in names and self._own is not spec and is_allowed(root)
        self._spec = spec if is_ordinary else self._own
        table = self._spec.derived(vocabulary)
        self._mistakes = [table[name] for name in names if name in table]
        self._parts: list[_Results] = []
        self._given = given = frozenset([root] if is_ordinary else [])
        results = self._results_of(unfolded(spec, case.expression), is_root=True)
        self._results = {result: faults | given for result, faults in results.items()}

    def giving(self, expected: Outcome, observed: Outcome) -> FaultSet | None:
        """The fewest faults that lead to the observed answer."""
        found = [
            faults for result, faults in self._results.items() if faults and self._shows(result, expected, observed)
        ]
        return min(found, key=len, default=None)

    def numbers(self) -> list[int]:
        """The single numbers that it could give, those with the fewest faults first."""
        return [result.values[0].number for result in self._results if len(result.values) == 1 and not result.stops]

    def is_visible(self, expected: Outcome) -> bool:
        """Whether some answer would be wrong."""
        return any(not self._shows(result, expected, expected) for result in self._results)

    def is_certain(self, expected: Outcome) -> bool:
        """Whether every answer would be wrong."""
        return bool(self._results) and not any(self._shows(result, expected, expected) for result in self._results)

    def in_a_part(self) -> FaultSet | None:
        """Faults that spoil an inner part unseen: they give it another type, or bits beyond its type.

        Under a statement, whose answer is not worked out, any faults count. With ordinary types, so does any other
        number: the form's own test of that part has those types too. Nearly every case of a form such as `bit-field`
        has a part that a mistake can retype. There a type spoils only if it is narrow, and may leave stray bits.
        Composed statements keep parts that play no role, so there none counts.
        """
        if self._form.recipe:
            return None
        if self._given and any(map(self._has_another_number, list(applications(self._case.expression))[1:])):
            return self._given
        table, types = self._spec.derived(vocabulary), self._spec.types
        found = [
            faults
            for results in self._parts
            for result, faults in results.items()
            if faults
            if not self._results
            or (all(table[fault.mistake].retypes for fault in faults) and self._can_spoil(result))
            or not all(types[name].holds(number) for name, number in result.values)
        ]
        return min(found, key=len, default=None)

    def _can_spoil(self, result: _Result) -> bool:
        kinds = [self._spec.types[value.type] for value in result.values]
        return not self._form.is_statement or any(promote(self._spec, kind) != kind for kind in kinds)

    def _has_another_number(self, part: Apply) -> bool:
        right = [value.number for value in evaluate(self._own, part).values]
        return bool(right) and any(
            [value.number for value in result.values] != right for result in self._results_of(part)
        )

    def _results_of(self, node: Expression, *, is_root: bool = False) -> _Results:
        if isinstance(node, Leaf):
            return self._leaf(node)
        args = [self._results_of(arg) for arg in node.args]
        if is_construct(node.op) and base_name(node.op) not in (FIELD, GUARD):
            return {}
        found = self._applied(node.op, args, _operand_kinds(self._own, node), self._mistakes, is_root=is_root)
        if not is_root:
            self._parts.append(found)
        return found

    def _leaf(self, leaf: Leaf) -> _Results:
        """The results of an operand. Where literals have no sign, a negative one is an expression with faults too."""
        spec, row = self._spec, self._own.type_rows[leaf.type]
        ops = spec.derived(_by_function)
        is_written_out = leaf.value < 0 and not spec.table.syntax.literals.signed and {"neg", "sub"} <= set(ops)
        if leaf.name or not is_written_out or promote(spec, spec.types[leaf.type]).name != leaf.type:
            return self._plain(leaf.type, leaf.value)
        mistakes = [each for each in self._mistakes if each.place == "shared" and not each.retypes]
        is_lowest = leaf.value == self._own.types[leaf.type].low
        if is_lowest and not row.lowest and spec.operator(ops["neg"]).overflow in FAILURES:
            # The language reads it whole, since the negation would overflow.
            return self._plain(leaf.type, leaf.value)
        is_lowest &= bool(row.lowest)
        literals = frozenset([LITERALS])
        negated = self._applied(ops["neg"], [self._plain(leaf.type, -leaf.value - is_lowest)], literals, mistakes)
        one = self._plain(spec.default_type.name, 1)
        self._parts.append(self._applied(ops["sub"], [negated, one], literals, mistakes) if is_lowest else negated)
        return self._parts[-1]

    def _plain(self, name: str, number: int) -> _Results:
        """The number as a result, in the narrowest type like its own that holds it."""
        types = self._spec.types
        if self._spec is not self._own and not (name in types and types[name].holds(number)):
            signed = self._own.types[name].signed
            name = next((key for key, kind in types.items() if kind.signed == signed and kind.holds(number)), name)
        return {_Result((Value(name, number),)): frozenset()}

    def _applied(
        self, op: str, args: list[_Results], kinds: frozenset[str], mistakes: list[Mistake], *, is_root: bool = False
    ) -> _Results:
        found: _Results = {}
        for chosen in islice(product(*(each.items() for each in args)), _MOST_RESULTS):
            results = [result for result, _ in chosen]
            types = tuple(result.values[0].type for result in results)
            try:
                operation = resolve(self._spec, op, *types)
            except OracleError:
                continue
            if not isinstance(operation, Operation):
                continue
            before = frozenset[Fault]().union(*(faults for _, faults in chosen))
            for variant, own in self._variants(
                operation, Site(FIELD if op.startswith(FIELD) else op, types, kinds), mistakes
            ):
                if variant.is_last and not is_root:
                    continue
                for result in self._carried_out(variant, results, stores=is_root and self._form.assigns):
                    # Where it is a tie, the operands are blamed.
                    if result not in found or len(before | own) < len(found[result]) + (not own):
                        found[result] = before | own
        return dict(sorted(found.items(), key=lambda each: len(each[1])))

    def _variants(self, operation: Operation, site: Site, mistakes: list[Mistake]) -> list[tuple[Variant, FaultSet]]:
        known = self._spec.derived(_Variants)
        wrong = [
            (variant, frozenset([fault]))
            for mistake in mistakes
            for at, variant in enumerate(known[mistake, operation])
            if self._is_allowed(fault := Fault(mistake.name, site, at))
        ]
        return (
            wrong
            if wrong and self._forced
            else [*((variant, frozenset()) for variant in known[None, operation]), *wrong]
        )

    def _carried_out(self, variant: Variant, results: Sequence[_Result], *, stores: bool) -> Iterator[_Result]:
        operation = variant.operation
        stopped = _Result((Value(operation.outputs[-1].name, 0),), stops=True)
        numbers = [result.values[0].number for result in results]
        if any(results[at].stops for at in _running(variant, numbers)):
            yield stopped
            return
        # Bits beyond an operand's type may or may not survive.
        tidied = [self._spec.types[result.values[0].type].wrap(result.values[0].number) for result in results]
        for operands in (numbers, tidied)[: 1 + (tidied != numbers)]:
            try:
                outcome = apply(operation, variant.prepare(operands))
            except OracleError:
                continue
            if cut := variant.cut:
                outcome = outcome._replace(values=tuple(Value(name, cut.wrap(each)) for name, each in outcome.values))
            if stores and outcome.values:
                outcome = self._stored(variant, outcome, results[0].values[0])
            yield _Result(outcome.values) if outcome.values else stopped

    def _stored(self, variant: Variant, outcome: Outcome, old: Value) -> Outcome:
        kind, row = self._spec.types[old.type], variant.operation.row
        number, is_replaced = outcome.values[0].number, self._spec.table.assignment == "replaces"
        if variant.converts and not kind.holds(number):
            outcome = assign(self._spec, outcome._replace(values=(self._in_range(outcome.values[0]),)), kind.name)
        if row.assigns != "old" or self._form.shows == "variable" or not outcome.values:
            return outcome
        if not variant.undoes:
            return outcome._replace(values=(old._replace(type=outcome.values[0].type) if is_replaced else old,))
        before = outcome.values[0].number - (number - old.number)
        return outcome._replace(values=(Value(kind.name, int(before != 0) if kind.boolean else before),))

    def _in_range(self, value: Value) -> Value:
        return value._replace(number=self._spec.types[value.type].wrap(value.number))

    def _shows(self, result: _Result, expected: Outcome, answer: Outcome) -> bool:
        shows, spec = self._form.shows, self._spec
        if shows == "type" and answer.values:
            kind = spec.types[result.values[0].type]
            return answer.values[0].number == max(kind.bits or 0, 8) * (-1 if promote(spec, kind).signed else 1)
        if shows == "compiles":
            return answer.kind == "value"
        if result.stops or not answer.values:
            is_compiled_away = not variables(self._case.expression)
            return result.stops and (
                answer.kind in ("trap", "crash") or (answer.kind == "rejected" and is_compiled_away)
            )
        if shows in ("truth", "completion"):
            return answer.values[0].number == (shows == "truth" and result.values[0].number != 0)
        wanted = [value.type for value in expected.values]
        return len(result.values) == len(answer.values) and all(
            _reads_as(spec, value, got, tells_type=got.type in spec.types and got.type not in wanted)
            for value, got in zip(result.values, answer.values, strict=True)
        )


def _reads_as(spec: Spec, value: Value, got: Value, *, tells_type: bool) -> bool:
    """Whether a harness could print the value as `got`. It prints a whole register, as signed or as unsigned."""
    kind = spec.types[value.type]
    if got.type == "bool" and got.type not in spec.types:
        is_equal = bool(value.number) == bool(got.number)
    elif kind.bits is None:
        is_equal = value.number == got.number
    else:
        bits = kind.bits if spec.table.untyped and kind.holds(value.number) else max(kind.bits, REGISTER_BITS)
        is_equal = (value.number - got.number) % (1 << bits) == 0
    return is_equal and (not tells_type or spec.table.untyped or got.type == value.type)


def _running(variant: Variant, numbers: Sequence[int]) -> Sequence[int]:
    function = variant.operation.row.computes
    if variant.is_eager or function not in LAZY:
        return range(len(numbers))
    if function == "cond":
        return 0, 1 if numbers[0] else 2
    return range(1 + ((variant.operation.is_always_true(0) or bool(numbers[0])) == (function == "land")))


def _operand_kinds(spec: Spec, node: Apply) -> frozenset[str]:
    if not variables(node):
        return frozenset([LITERALS])
    return frozenset(spec.function(arg.op).family for arg in node.args if isinstance(arg, Apply)) or frozenset(
        [VARIABLES]
    )


def _by_function(spec: Spec) -> dict[str, str]:
    return {row.computes: op for op, row in reversed(spec.operators.items()) if row.constant is None}


class _Variants(dict[tuple[Mistake | None, Operation], list[Variant]]):
    """The variants of each mistake and operation, filled on demand. Those for no mistake are the right ones."""

    def __init__(self, spec: Spec) -> None:
        self._spec = spec

    def __missing__(self, key: tuple[Mistake | None, Operation]) -> list[Variant]:
        mistake, operation = key
        variants = mistake.variants(self._spec, operation) if mistake else [Variant(operation)]
        self[key] = [
            variant._replace(operation=each) for variant in variants for each in _as_machines_do(variant.operation)
        ]
        return self[key]


def _as_machines_do(operation: Operation) -> Iterator[Operation]:
    """The operation with the usual outcomes for what the table leaves undefined, since a mistake can lead there."""
    if operation.row.immediate:
        # Whatever a mistake makes of an immediate, the assembler has already accepted it.
        operation = replace(operation, row=structs.replace(operation.row, immediate=None))
    usual = {"overflow": "wrap", "count_out_of_range": "mask", "negative_count": None, "negative_operand": None}
    changes = {key: word for key, word in usual.items() if getattr(operation.row, key) == "undefined"}
    yield replace(operation, row=structs.replace(operation.row, **changes)) if changes else operation
    # A quotient that overflows may wrap, or stop.
    if operation.family == "division" and "overflow" in changes:
        yield operation
