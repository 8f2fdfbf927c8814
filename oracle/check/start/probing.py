"""Finding out an implementation's parameters from its answers."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from msgspec import structs

from oracle.check.kinds import fails, kind_of
from oracle.check.start.easy import EasyCases
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.protocols import open_adapter
from oracle.drive.protocols.lines import reinterpreted
from oracle.errors import BrokenImplementationError
from oracle.generate.catalogue import Catalogue
from oracle.semantics import expected
from oracle.spec import Spec
from oracle.spec.model import Parameter
from oracle.spec.parameters import numbers_of, way_to_choose
from oracle.syntax.contrast import one_line, result_text
from oracle.values import FORMS, Case, Leaf, Outcome, Question
from oracle.values.cases import base_name, is_nested, leaves, map_leaves, operators
from oracle.values.sexpr import probe_case

_Seen = list[tuple[Case, Outcome]]
_SHOWN = 4


def probed(subject: Subject, key: str, left: Sequence[str], scratch: Path) -> Spec:
    """The table with the choice that explains the most answers, so that one bug does not pass for a parameter.

    It is one of those that measures have `left`. Where the answers tell nothing, the parameter stays unset.
    """
    implementation, spec, parameter = subject.implementation, subject.spec, subject.spec.table.parameters[key]
    if len(left) == 1 < len(parameter.choices):
        return spec.with_settings({key: left[0]})
    # To reinterpret a number is to take its width for granted.
    as_printed = structs.replace(implementation.manifest, reinterpret=False)
    adapter = open_adapter(replace(implementation, manifest=as_printed), spec, scratch)
    variants = [spec.with_settings({key: each}) for each in sorted(left, key=parameter.default.__ne__)]

    def scores(seen: _Seen) -> list[int]:
        return [sum(_explains(implementation, variant, *pair) for pair in seen) for variant in variants]

    seen = _answers(subject, adapter, parameter.probes)
    # A literal that is too large for its type may get a wider one, so it cannot show what a measure can.
    has_only_literals = FORMS[implementation.manifest.forms[0]].literals == "all"
    further = () if has_only_literals and key in implementation.manifest.measures else parameter.further_probes
    # A few answers of one kind may be a bug that looks like a rare choice.
    if scores(seen)[0] < len(parameter.probes):
        seen += _answers(subject, adapter, further)
    if max(scores(seen)) < len(seen):
        variants += [spec.with_settings({key: each}) for each in numbers_of(parameter)]
    right = scores(seen)
    best = variants[right.index(max(right))]
    odd = [(case, got) for case, got in seen if not _explains(implementation, best, case, got)]
    if not _fits(seen, odd) and not parameter.complete and _bears_on(parameter, subject.ops):
        # An operator that is wrong on small numbers too has a bug, and tells nothing of the parameter.
        broken = _broken_operators(subject, adapter, variants, [case for case, _ in odd])
        seen, odd = (
            [pair for pair in pairs if broken.isdisjoint(operators(pair[0].expression))] for pairs in (seen, odd)
        )
        if not _fits(seen, odd):
            raise BrokenImplementationError(_misfit(implementation, spec, key, odd))
    # Where it has none of what tells two choices apart, to name one would be a guess. The default stays unset.
    is_open = (
        implementation.manifest.may_be_small and key in implementation.manifest.measures and right.count(max(right)) > 1
    )
    is_default = best.parameters[key] == parameter.default
    is_told = len(set(right)) > 1 or len(left) < len(parameter.choices)
    return best if is_told and not (is_open and is_default) else spec


def _fits(seen: _Seen, odd: _Seen) -> bool:
    """Whether the answers that a choice does not explain are few, or could all be one operator's bug."""
    is_one_bug = len({case.expression.op for case, _ in odd}) == 1 < len({case.expression.op for case, _ in seen})
    return not odd or (len(odd) < len(seen) and (is_one_bug or len(odd) <= max(len(seen) // 6, 1)))


def _bears_on(parameter: Parameter, ops: Collection[str] | None) -> bool:
    overlays = [*parameter.choices.values(), parameter.each]
    if ops is None or any(set(overlay) - {"operators"} for overlay in overlays):
        return True
    return any(base_name(op) in overlay.get("operators", ()) for op in ops for overlay in overlays)


def _broken_operators(subject: Subject, adapter: Adapter, variants: Sequence[Spec], cases: Sequence[Case]) -> set[str]:
    """Those operators of the cases that get an easy case wrong, of the kind on which all choices agree."""
    spec, easy = subject.spec, EasyCases(subject.scope())
    alike = Catalogue(spec, {op for case in cases for op in operators(case.expression)}).by_op.values()
    firsts = (first for each in alike for first in islice(easy.of_operation(each[0], FORMS[cases[0].form]), 1))
    questions = [first for first in firsts if len({expected(each, first.case).values for each in variants}) == 1]
    pairs = zip(questions, adapter.answer(questions) if questions else [], strict=True)
    return {base_name(question.case.expression.op) for question, got in pairs if fails(spec, question, got)}


def _answers(subject: Subject, adapter: Adapter, probes: Sequence[str]) -> _Seen:
    spec, forms = subject.spec, subject.implementation.manifest.forms
    cases = [probe_case(text, FORMS[forms[0]]) for text in probes]
    cases = [case for case in cases if case.form in forms and (adapter.nests or not is_nested(case.expression))]
    cases = [case for case in cases if not subject.support.excludes_case(case)]
    # An operand may be too large for its type, and an adapter still needs to know the result's type.
    questions = [Question(case, kind_of(case.form).expected(spec, _clamped(spec, case))) for case in cases]
    answers = adapter.answer(questions) if questions else []
    # A program that does not compile tells nothing. One that crashes, or prints no number, fits no choice.
    return [(case, got) for case, got in zip(cases, answers, strict=True) if got.kind in ("value", "trap", "crash")]


def _clamped(spec: Spec, case: Case) -> Case:
    """The case with each operand inside its type."""

    def clamp(leaf: Leaf) -> Leaf:
        return leaf._replace(value=spec.types[leaf.type].clamp(leaf.value)) if leaf.type in spec.types else leaf

    return Case(map_leaves(case.expression, clamp), case.form)


def _explains(implementation: Implementation, spec: Spec, case: Case, got: Outcome) -> bool:
    numbers = [value.number for value in got.values]
    if _clamped(spec, case) != case:
        # An operand that is too large for its type cannot come back whole.
        return numbers != [leaves(case.expression)[0].value]
    want = kind_of(case.form).expected(spec, case)
    if want.kind == "unmodelled":
        # An answer that is no number counts as a crash.
        return got.kind == "crash"
    if implementation.manifest.reinterpret and len(numbers) == len(want.values):
        numbers = [reinterpreted(spec.types[each.type], n) for each, n in zip(want.values, numbers, strict=True)]
    return want.kind == got.kind and [value.number for value in want.values] == numbers


def _misfit(implementation: Implementation, spec: Spec, key: str, odd: _Seen) -> str:
    parameter = spec.table.parameters[key]
    about = f" ({parameter.about})" if parameter.about else ""
    lines = [f"{implementation.name} gives answers that fit no choice of the parameter {key}{about}"]
    for case, got in sorted(odd, key=lambda pair: len(one_line(spec, pair[0])))[:_SHOWN]:
        lines += [f"case     {one_line(spec, case)}", f"got      {result_text(spec, got)}"]
    lines.append(f"cause    its integers are not those of {spec.table.title or spec.name}, or these answers are bugs")
    lines.append(f"way out  --set {key}=CHOICE holds it to one choice: {way_to_choose('', parameter)}")
    return "\n  ".join(lines)
