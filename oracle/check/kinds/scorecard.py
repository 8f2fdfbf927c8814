"""The rules of a table, which of them the judged cases met, and which a failure breaks.

An operator has a rule for each situation that it can meet. Each type and each form has one, and so has nesting.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from msgspec.structs import replace

from oracle.check.kinds.situations import likeness, rule_met, telling_values
from oracle.check.model.failures import Failure
from oracle.check.model.features import NESTED, Feature, Support, named, signature_of, typed
from oracle.check.model.results import Score
from oracle.check.model.scope import Scope
from oracle.check.model.scores import LEFT_OUT, rule_name, widened
from oracle.generate.catalogue import Catalogue, suits
from oracle.semantics import expected
from oracle.semantics.evaluate import operation_of
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import FORMS, Case, Form, Outcome, Question, Rule
from oracle.values.blocks import Block, Mask, column_of, numbers_in
from oracle.values.cases import OPERAND, base_name, is_single
from oracle.values.outcomes import NO_ANSWER
from oracle.values.text import plural

_NEEDS = "it needs a {} that is lacking"


class Counted(NamedTuple):
    """What all units counted: their `marks`, and by signature the cases that were `answered`, and the `wrong` ones."""

    marks: Mapping[Any, int]
    answered: Counter[Feature]
    wrong: Counter[Feature]


class Scorecard:
    """A mark is an operator, a situation, and whether a case of them failed. A machine has a subclass."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._spec = scope, scope.spec
        self._marks: Counter[Hashable] = Counter()
        self._seen: set[Hashable] = set()
        self._telling_forms = {form.name for form in scope.offered if _tells_of_operators(scope.spec, form)}

    def mark(self, question: Question, observed: Outcome, *, failed: bool) -> None:
        """Counts an answer for the rule that decides it. A nested case mixes many, and counts for none."""
        case, rule = question.case, question.expected.rule
        is_telling = rule and rule.op == case.expression.op and case.form in self._telling_forms
        if rule and is_telling and observed.kind not in NO_ANSWER and is_single(case):
            self._marks[base_name(rule.op), rule.aspect, failed] += 1

    def mark_grid(self, block: Block, wrong: Mask) -> None:
        """The same for a few rows of a grid. To look at all of them would take longer than to judge them."""
        case = block.shape
        operation = operation_of(self._spec, case.expression) if case.form in self._telling_forms else None
        if not isinstance(operation, Operation):
            return
        op = base_name(operation.op)
        # What an assignment stores may be wrong for the conversion's sake.
        rows = np.zeros_like(wrong) if FORMS[case.form].assigns else wrong.copy()
        if (key := (case.form, op, likeness(operation))) not in self._seen:
            self._seen.add(key)
            rows |= ~wrong
        if not rows.any():
            return
        for kind, values, numbers in zip(operation.operands, telling_values(operation), block.columns, strict=True):
            rows &= (numbers[:, None] == column_of(kind, values)).any(axis=1)
        columns = map(numbers_in, operation.operands, block.rows(rows).columns)
        for failed, *row in zip(wrong[rows].tolist(), *columns, strict=True):
            if rule := rule_met(operation, row):
                self._marks[op, rule.aspect, failed] += 1

    def take_marks(self) -> Counter[Hashable]:
        """What was counted since the last call."""
        marks, self._marks, self._seen = self._marks, Counter(), set()
        return marks

    def broken_by(self, origin: Failure, example: Failure, others: Iterable[str]) -> tuple[str, ...]:
        """The rules that a group breaks. Its `origin` was shrunk to the `example`, and its failures break `others`."""
        own = rules_broken(self._spec, example)
        simplest = next(form for form in self._scope.offered if not self._scope.support.excludes(Feature(form.name)))
        # Every bug shows in the simplest form, which is not to blame for that.
        return widened(own - {named("form", simplest.name)} or own, others)

    def scores(self, counted: Counted, support: Support) -> tuple[Score, ...]:
        """What is known of each rule apart from the findings. `scored` settles the states."""
        support = support.without(self._scope.support.lacking)
        return (*self._of_operators(counted.marks, support), *self._of_features(counted, support))

    def _of_operators(self, marks: Mapping[Any, int], support: Support) -> Iterator[Score]:
        counts: dict[str, dict[str, Counter[bool]]] = defaultdict(lambda: defaultdict(Counter))
        for (op, aspect, failed), count in sorted(marks.items()):
            counts[op][rule_name(op, aspect)][failed] += count
        for op, (operations, rules) in self._spec.derived(_operators).items():
            row, wanted = self._spec.operator(op), self._scope.ops
            is_partial = wanted is not None and op not in wanted
            for name in dict.fromkeys([*rules, *counts[op]]):
                score = Score(
                    rule=name,
                    about=_about(row.spelling, rules.get(name, ())),
                    kind="operator",
                    extension=row.library in self._spec.table.extensions,
                    state="not-judged",
                    agreed=counts[op][name][False],
                    disagreed=counts[op][name][True],
                    reason=f"partly {LEFT_OUT} --op" if is_partial else "",
                )
                yield score if counts[op][name] else self._unmet(score, operations, support)

    def _unmet(self, score: Score, operations: Sequence[Operation], support: Support) -> Score:
        """The score of an operator's rule that no case met, with the reason for that."""
        scope, op = self._scope, base_name(operations[0].op)
        if support.excludes(Feature(op=op)):
            return replace(score, state="lacking", reason="")
        if scope.ops is not None and op not in map(base_name, scope.ops):
            return replace(score, reason=f"{LEFT_OUT} --op")
        had = [each for each in operations if not (support.excludes_operation(each) or support.excludes(typed(each)))]
        if score.rule not in _rules_of(had):
            return replace(score, state="lacking", reason=_NEEDS.format("type"))
        suited = [
            form for form in scope.offered if form.name in self._telling_forms and suits(self._spec, had[0], form)
        ]
        forms = [form for form in suited if not support.excludes(Feature(form.name, op))]
        if suited and not forms:
            return replace(score, state="lacking", reason=_NEEDS.format("form"))
        if forms and not any(form in scope.forms for form in forms):
            return replace(score, reason=f"{LEFT_OUT} --form")
        wanted = (each for each in had if scope.types is None or scope.types.issuperset(typed(each).types))
        return score if score.rule in _rules_of(wanted) else replace(score, reason=f"{LEFT_OUT} --type")

    def _of_features(self, counted: Counted, support: Support) -> Iterator[Score]:
        scope, spec, options = self._scope, self._spec, self._scope.options
        answered, wrong = _by_feature(counted.answered), _by_feature(counted.wrong)

        def score(name: str, *, is_lacking: bool, left_out: str = "", narrowed: str = "", **fields: Any) -> Score:
            """A check of some operators tries only a part of any type or form."""
            option = left_out or ("--op" if options.ops else narrowed)
            reason = f"{'partly ' if answered[name] else ''}{LEFT_OUT} {option}" if option and not is_lacking else ""
            fields |= {"agreed": answered[name] - wrong[name], "disagreed": wrong[name]}
            return Score(rule=name, state="lacking" if is_lacking else "not-judged", reason=reason, **fields)

        signatures = [typed(one) for each, _ in spec.derived(_operators).values() for one in each]
        used = {name for each in signatures for name in each.types}
        had = {name for each in signatures if not support.excludes(each) for name in each.types}
        for name in filter(used.__contains__, spec.types):
            yield score(
                named("type", name),
                is_lacking=name not in had,
                left_out="--type" if scope.types is not None and name not in scope.types else "",
                about=_about_type(spec, name),
                kind="type",
                extension=spec.type_rows[name].library in spec.table.extensions,
            )
        narrowed = "--type" if options.types else ""
        if scope.nests:
            is_lacking = all(
                support.excludes(Feature(form.name, NESTED)) for form in scope.offered if form.shares.trees
            )
            about = "an operator takes the results of others"
            yield score(NESTED, is_lacking=is_lacking, narrowed=narrowed, about=about, kind="nested")
        for form in scope.offered:
            yield score(
                named("form", form.name),
                is_lacking=support.excludes(Feature(form.name)),
                left_out="--form" if options.forms and form.name not in options.forms else "",
                narrowed=narrowed,
                about=form.about,
                kind="form",
                extension=form.is_extension,
            )


def rules_broken(spec: Spec, failure: Failure) -> set[str]:
    """The rules that a failure breaks, once it is cut down to the part that fails. Its form is always among them."""
    case, form = failure.case, FORMS[failure.case.form]
    broken = {named("form", form.name)}
    if not _tells_of_operators(spec, form) or case.expression.op == OPERAND:
        return broken
    if not is_single(case):
        return {*broken, NESTED}
    rule = failure.expected.rule or expected(spec, case).rule
    # An assignment can go wrong in the conversion of its result.
    if not rule or rule.op != case.expression.op:
        return broken
    return {*broken, rule_name(rule.op, rule.aspect), *_type_to_blame(spec, case)}


def _tells_of_operators(spec: Spec, form: Form) -> bool:
    """False for a form that is about what surrounds an operator, or that has rules of its own, as `#if` has."""
    is_about_values = form.kind == "expression" and form.runs and not (form.is_statement or form.is_bare)
    return is_about_values and spec.in_form(form.name) is spec


def _type_to_blame(spec: Spec, case: Case) -> list[str]:
    """The case's one type besides the default, if its operator takes the default too."""
    signature, plain = signature_of(case), spec.default_type.name
    others = {*signature.types, signature.target} - {plain, ""}
    operations, _ = spec.derived(_operators).get(base_name(signature.op), ((), None))
    takes_plain = len(others) == 1 and operations and set(typed(operations[0]).types) <= {plain, spec.truth_type.name}
    return [named("type", *others)] if takes_plain else []


def _operators(spec: Spec) -> dict[str, tuple[list[Operation], dict[str, list[Rule]]]]:
    """The operations of each operator, and its rules."""
    return {op: (operations, _rules_of(operations)) for op, operations in Catalogue(spec).by_op.items()}


def _rules_of(operations: Iterable[Operation]) -> dict[str, list[Rule]]:
    """The rules that the operations can meet, by name. One may be worded in several ways, as for each sign."""
    samples: dict[Hashable, Operation] = {}
    for operation in operations:
        samples.setdefault(likeness(operation), operation)
    met = {rule_met(each, row): None for each in samples.values() for row in product(*telling_values(each))}
    rules = defaultdict(list)
    for rule in sorted(filter(None, met), key=lambda rule: (rule.aspect != "exact", rule.aspect)):
        rules[rule_name(rule.op, rule.aspect)].append(rule)
    return dict(rules)


def _by_feature(counts: Counter[Feature]) -> Counter[str]:
    """The same cases by the rules of their types, of their forms and of nesting."""
    found: Counter[str] = Counter()
    for signature, count in counts.items():
        is_nested = signature.op == NESTED and not FORMS[signature.form].is_statement
        types = {named("type", name) for name in (*signature.types, signature.target) if name}
        for name in (named("form", signature.form), *types, *[NESTED] * is_nested):
            found[name] += count
    return found


def _about(spelling: str, rules: Sequence[Rule]) -> str:
    """An operator's rule in words, with its source."""
    if not rules:
        return ""
    text = "; ".join(dict.fromkeys(rule.text for rule in rules))
    # A conversion's own words name one type, and the rule is for all.
    text = "the operands are first converted, which can change them" if rules[0].aspect == "conversion" else text
    return f"for `{spelling}`, {rules[0]._replace(text=text)}"


def _about_type(spec: Spec, name: str) -> str:
    kind, row = spec.types[name], spec.type_rows[name]
    size = f"{'signed' if kind.signed else 'unsigned'}, with {plural(kind.bits, 'bit')}" if kind.bits else "unbounded"
    return f"`{row.spelling or name}` is {'true or false' if kind.boolean else size}"
