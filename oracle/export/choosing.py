"""Choosing few cases that catch many faults."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import islice, product
from operator import attrgetter
from typing import TypeVar

from msgspec import structs

from oracle.check.kinds import kind_of
from oracle.check.model.features import Feature
from oracle.check.model.scope import Scope
from oracle.check.model.units import Unit
from oracle.errors import OracleError
from oracle.export.layouts import Stage
from oracle.generate.catalogue import case_of, core_operations, grouped
from oracle.generate.choices import Seeded
from oracle.generate.grid import boundaries, grid, shift_counts
from oracle.generate.operands import operands
from oracle.generate.sampling import by_kind, interleaved
from oracle.semantics import expected
from oracle.semantics.mistakes import Variant, vocabulary
from oracle.semantics.operation import Operation
from oracle.semantics.scalar import apply
from oracle.spec import Spec
from oracle.values import FORMS, Case, Form, Outcome, Question
from oracle.values.cases import base_name, leaves, variables
from oracle.values.outcomes import ANY_VALUE

_Item = TypeVar("_Item")
_Row = tuple[int, ...]
_Faults = frozenset[tuple[str, int]]
"""Each is a rule that decides a row, or a variant of a mistake that the row shows."""

_GRID_ROWS, _RANDOM_ROWS = 64, 16
# On the grid's small numbers, 0, 1 and 2, many operators agree.
_SMALL_OPERANDS = (3, 13, -5, -23)
_MOST_SMALL = 100
_SMALL_LITERALS = range(2, 13)
_LARGE_LITERALS = 20
# Few compilers pass more arguments.
_MOST_VARIABLES = 6
# Some languages refuse to read or print a longer number.
_MOST_BITS = 1000


class Chooser:
    """Chooses cases within a scope. The same seed gives the same ones."""

    def __init__(self, scope: Scope) -> None:
        self._whole, self._spec, self._seed = scope, scope.spec, scope.options.seed
        self._telling_rows = cache(self._cover)
        own = (each for each in core_operations(scope.operations(scope.forms[0])) if not each.row.library)
        self._by_operands = {alike[0].operands: alike for alike in by_kind(own, attrgetter("operands"))}

    def of_stage(self, stage: Stage) -> Iterator[tuple[Form | None, list[Question]]]:
        """The cases of one operator, and then the nested ones of each form, with that form."""
        whole = self._whole
        lacking = [Feature(types=(name,)) for name in self._spec.types if stage.types and name not in stage.types]
        lacking += [Feature(op=op) for op in stage.without]
        budget = structs.replace(whole.budget, tree_rows=0, idiom_rows=stage.rows)
        scope = replace(whole, support=whole.support.without(lacking), budget=budget)
        counts = ((form, count) for form in scope.forms if (count := stage.singles.get(form.name)))
        yield None, [each for form, count in counts for each in self._singles(scope, stage, form, count)]
        for form in scope.forms:
            if (count := stage.nested.get(form.name)) and scope.nests and scope.operations(form):
                yield form, self._nested(scope, stage, form, count)

    def _singles(self, scope: Scope, stage: Stage, form: Form, count: int) -> list[Question]:
        """Cases of one operator, the most telling first.

        Each operator meets each of its rules and mistakes once. Then it does so for each type, and last for operands
        that need a conversion.
        """
        operations = [each for each in scope.operations(form) if _is_new(stage, each)]
        core = core_operations(operations)
        is_core, source = set(core).__contains__, Seeded(self._seed, stage.name, form.name)
        mixed = [_shuffled(source, [each for each in alike if not is_core(each)]) for alike in grouped(operations)]
        core, seen = interleaved(grouped(core))[: count * 2 // 3 + 1], set[Hashable]()
        first, later, converting = list[Question](), list[list[Question]](), list[list[Question]]()
        for at, operation in enumerate([*core, *interleaved(mixed)[: count // 6 + 1]]):
            (later if at < len(core) else converting).append(others := list[Question]())
            for question, faults in self._telling(scope, operation, form, is_small=stage.is_status):
                new = {(base_name(operation.op), name) for name, _ in faults} - seen
                (first if new else others).append(question)
                seen |= new
        first = interleaved(by_kind(first, lambda question: base_name(question.case.expression.op)))
        usual, other = interleaved(later), interleaved(converting)
        if form.literals == "right":
            on_literals = [self._on_literals(scope, each, form) for each in core]
            usual, other = interleaved(on_literals), interleaved([usual, other])
        # Two of the usual ones for each other one.
        found = dict.fromkeys(first + interleaved([usual[::2], usual[1::2], other]))
        if stage.fills and len(found) < count and form.name == next(iter(stage.singles)):
            rows = interleaved([[case_of(each, row, form) for row in _scattered(source, each)] for each in core])
            found |= dict.fromkeys(islice(filter(None, (self._question(scope, case) for case in rows)), count))
        return list(found)[:count]

    def _telling(
        self, scope: Scope, operation: Operation, form: Form, *, is_small: bool
    ) -> Iterator[tuple[Question, _Faults]]:
        """The cases of the operation that show its faults in that form."""
        spec = self._spec.in_form(form.name)
        found = self._telling_rows(spec, operation, is_small)
        if form.shows_type:
            found = [(row, frozenset([(operation.domain.name, 0)])) for row, _ in found[:1]]
        elif not form.runs:
            failing = [(row, _outcome(operation, row)) for row in grid(operation, _GRID_ROWS)]
            by_rule = {got.rule.aspect: row for row, got in failing if got.rule and not got.values}
            found = [(row, frozenset([(aspect, 0)])) for aspect, row in by_rule.items()]
        elif form.assigns:
            changed = islice(self._changed_by_storing(scope, operation, form), 2)
            found = [*((row, frozenset([(f"stored-{at}", 0)])) for at, row in enumerate(changed)), *found]
        for row, faults in found:
            if question := self._question(scope, case_of(operation, row, form)):
                yield question, faults

    def _changed_by_storing(self, scope: Scope, operation: Operation, form: Form) -> Iterator[_Row]:
        for row in grid(operation, _GRID_ROWS) if operation.outputs[0] != operation.operands[0] else ():
            question = self._question(scope, case_of(operation, row, form))
            if question and gist(question.expected) != gist(_outcome(operation, row)):
                yield row

    def _cover(self, spec: Spec, operation: Operation, is_small: bool) -> list[tuple[_Row, _Faults]]:
        """Few rows that meet each rule of the operation, and show each mistake that any row of many shows.

        To compute another operator on the same types is a mistake too.
        """
        source = Seeded(self._seed, operation.op, *(kind.name for kind in operation.operands))
        rows = [*grid(operation, _GRID_ROWS), *(tuple(operands(source, operation)) for _ in range(_RANDOM_ROWS))]
        rows += islice(product(*(filter(kind.holds, _SMALL_OPERANDS) for kind in operation.operands)), _GRID_ROWS)
        rows = [row for row in rows if not is_small or max(map(abs, row)) <= _MOST_SMALL]
        mistakes = spec.derived(vocabulary).values()
        wrong = [(each.name, *pair) for each in mistakes for pair in enumerate(each.variants(spec, operation))]
        others = (each for each in self._by_operands.get(operation.operands, ()) if each.op != operation.op)
        wrong += [("other-operator", at, Variant(each)) for at, each in enumerate(others)]
        shown: dict[_Row, _Faults] = {}
        # Of equally telling rows the least is chosen, or among small ones the greatest: 0 and 1 make a poor status.
        for row in sorted(dict.fromkeys(rows), key=lambda row: sum(map(abs, row)), reverse=is_small):
            if _is_judged(right := _outcome(operation, row)):
                faults = [(name, at) for name, at, variant in wrong if _shows(variant, row, right, is_small)]
                # A negative literal has a `-` of its own, which may undo a mistake, or be lacking.
                faults += [("plain-operands", 0)] if is_small and min(row) > 1 and len(set(row)) == len(row) else []
                shown[row] = frozenset([*faults, (right.rule.aspect if right.rule else "", -1)])
        chosen, left = [], frozenset[tuple[str, int]]().union(*shown.values())
        while left:
            row = max(shown, key=lambda each: len(shown[each] & left))
            chosen.append((row, shown[row] & left))
            left -= shown[row]
        return chosen

    def _on_literals(self, scope: Scope, operation: Operation, form: Form) -> list[Question]:
        """Cases on long operands, since a compiler has other code for each literal factor, divisor and count."""
        kind, right = operation.operands
        high = int(kind.high) if kind.bits else 1 << 64
        numbers = [n for n in dict.fromkeys([*_SMALL_LITERALS, *boundaries(right)[:_LARGE_LITERALS]]) if n]
        if operation.takes_count:
            counts = [n for n in shift_counts(right, operation.inputs[0].bits) if 0 < n < (kind.bits or 64)]
            rows = [(a, n) for n in counts for a in (kind.wrap(~(high // 3)), high >> n)]
        elif operation.family == "division":
            rows = [(a, n) for n in numbers for top in [high - high % abs(n)] for a in (top, top - 1, 1 - top)]
        else:
            rows = [(high // n, n) for n in numbers if operation.row.computes == "mul"]
        cases = (case_of(operation, (a, n), form) for a, n in rows if kind.holds(a) and right.holds(n))
        return [question for case in cases if (question := self._question(scope, case))]

    def _nested(self, scope: Scope, stage: Stage, form: Form, count: int) -> list[Question]:
        """Idioms where the form has them, since those are what an optimiser rewrites, and else random trees."""
        unit = Unit("idioms" if form.shares.idioms or form.recipe else "trees", form.name, size=count)
        options = replace(scope.options, seed=Seeded(self._seed, stage.name).bits(32))
        work = kind_of(form.name).generator(replace(scope, options=options))(unit)
        cases = dict.fromkeys([*work.cases, *(question.case for question in work.questions)])
        asked = (self._question(scope, case) for case in cases if FORMS[case.form] in scope.forms)
        return [each for each in asked if each and len(variables(each.case.expression)) <= _MOST_VARIABLES]

    def _question(self, scope: Scope, case: Case) -> Question | None:
        with suppress(OracleError):
            if not scope.support.excludes_case(case) and _is_judged(outcome := expected(self._spec, case)):
                is_long = any(leaf.value.bit_length() > _MOST_BITS for leaf in leaves(case.expression))
                return None if is_long else Question(case, outcome)
        return None


def _is_new(stage: Stage, operation: Operation) -> bool:
    kinds = (kind.name for kind in (*operation.operands, operation.target) if kind)
    return not stage.new or any(name in stage.new for name in (base_name(operation.op), *kinds))


def _shuffled(source: Seeded, items: Sequence[_Item]) -> list[_Item]:
    return sorted(items, key=lambda _: source.bits(32))


def _scattered(source: Seeded, operation: Operation) -> list[_Row]:
    """Rows of the boundary grid, and as many random ones."""
    drawn = (tuple(operands(source, operation)) for _ in range(_GRID_ROWS))
    return _shuffled(source, [*grid(operation, _GRID_ROWS), *drawn])


def _outcome(operation: Operation, row: Sequence[int]) -> Outcome:
    try:
        return apply(operation, row)
    except OracleError:
        return Outcome("undefined")


def _is_judged(outcome: Outcome) -> bool:
    """Whether there is one right answer, which a program can hold."""
    is_short = all(value.number.bit_length() <= _MOST_BITS for value in outcome.values)
    return outcome.kind in ("value", "trap") and outcome.text != ANY_VALUE and is_short


def gist(outcome: Outcome) -> tuple[str, list[int]]:
    """What a program can tell of an outcome."""
    return outcome.kind, [value.number for value in outcome.values]


def _shows(variant: Variant, row: _Row, right: Outcome, is_status: bool) -> bool:
    """Whether the variant gives another answer. An exit status shows only the low 8 bits of one."""
    got = _outcome(variant.operation, variant.prepare(row))
    if is_status and got.values and right.values:
        return (got.values[0].number - right.values[0].number) % 256 != 0
    return got.kind in ("value", "trap") and gist(got) != gist(right)
