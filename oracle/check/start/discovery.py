"""Which features a survey asks about before a check, and in what order. No later case needs one that is lacking."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from oracle.check.model.features import LITERALS, Feature
from oracle.check.model.scope import Scope
from oracle.check.start.subject import Subject
from oracle.check.start.survey import StrictSurvey, Survey
from oracle.drive.adapter import Adapter
from oracle.drive.protocols import open_adapter
from oracle.generate.sampling import spread
from oracle.semantics import expected
from oracle.semantics.statements.lowering import lower
from oracle.spec import Spec
from oracle.syntax.write import writer
from oracle.values import Case, Form, Question
from oracle.values.blocks import with_values
from oracle.values.cases import variables
from oracle.values.constructs import CHECKED, COUNTED, GUARD, LOOP, SWITCH
from oracle.values.forms import statements_with
from oracle.values.sexpr import decode
from oracle.values.statements import Function, kinds_in

_TRIES, _TRIES_IN_A_FORM, _TRIES_A_STATEMENT = 4, 2, 3
_OPERATORS_A_FORM = 5
_MOST_COMPOSED = 40
# By a form's construct. Between them they need every word that a template has for it. T is the default type.
_PLAINEST = {
    "": ("(add a=T:2 b=T:3)",),
    SWITCH: ("(@switch a=T:5 T:3 T:5 T:7)", "(@switch a=T:4 T:3 T:5 T:7)"),
    GUARD: ("(@if (lt a=T:2 b=T:3) T:5 T:7)", "(@if (lt a=T:3 b=T:2) T:5 T:7)"),
    LOOP: ("(@loop T:2 (lt (@i:T) a=T:6) (add (@i:T) T:1) T:7 (add (@s:T) (@i:T)))",),
    COUNTED: ("(@do T:2 a=T:6 T:1 T:7 (add (@s:T) (@i:T)))", "(@do T:2 a=T:8 T:2 T:7 (add (@s:T) (@i:T)))"),
}
# By a form's construct: what small implementations that have the construct often leave out. The form needs all of it.
# N is the narrowest type.
_HARDER = {
    SWITCH: ("(@switch a=T:5 T:-3 T:5)", "(@switch a=T:5 (add T:2 T:3))"),
    CHECKED: ("(@checked:N (add a=T:2 b=T:3))", "(@checked:T (add a=N:2 b=T:3))"),
}


def with_expressions_surveyed(
    subject: Subject, scratch: Path, tell: Callable[[str], None] = lambda step: None
) -> Subject:
    """The subject without the operators, types and forms that it lacks, as far as its manifest asks for a survey.

    What belongs to a library is always surveyed, since each version has more of it.
    """
    manifest, operators = subject.implementation.manifest, [Feature(op=op) for op in subject.spec.operators]
    tell("which operators it has")
    if manifest.survey:
        adapter = open_adapter(replace(subject.implementation, in_survey=True), subject.spec, scratch)
        subject = subject.without(Survey(_whole_scope(subject), adapter).lacking(operators, tries=1))
    if not manifest.unknown_word:
        subject = _with_libraries_surveyed(subject, scratch)
    if not manifest.discover:
        return subject
    unknown = _with_patterns(subject, _misspelt(subject), scratch) if manifest.unknown_word else None
    adapter, misread = (_with_patterns(subject, patterns, scratch) for patterns in ({}, manifest.misread))
    survey = StrictSurvey(_whole_scope(subject), adapter, manifest, unknown, misread)
    types = [Feature(types=(name,)) for name in subject.spec.types if name != subject.spec.default_type.name]
    literals = [each._replace(op=LITERALS) for each in types]
    uses = [use for form in survey.easy.forms for use in survey.easy.uses(form)]
    survey.try_at_once(case for feature in (*types, *literals, *uses) for case in survey.easy.of(feature))
    survey.rule_out(survey.lacking(operators, _TRIES))
    survey.rule_out(_taken_for_others(survey, operators))
    tell("which types it has")
    survey.rule_out(survey.lacking(types, _TRIES))
    survey.rule_out(survey.lacking(literals, _TRIES))
    tell("which forms it has")
    for form in survey.easy.forms[1:]:
        survey.rule_out(_lacking_in(survey, form, has_own_rules=form.name in subject.spec.table.forms))
    return subject.without(survey.easy.support.lacking)


def _with_libraries_surveyed(subject: Subject, scratch: Path) -> Subject:
    """The subject without the types and operators of libraries that it lacks. A few programs show that."""
    spec, manifest = subject.spec, subject.implementation.manifest
    operators = [Feature(op=op) for op, row in spec.operators.items() if row.library and not manifest.survey]
    types = [Feature(types=(name,)) for name in spec.types if name not in spec.own_types]
    if not operators and not types:
        return subject
    adapter = open_adapter(replace(subject.implementation, in_survey=True), spec, scratch)
    survey = StrictSurvey(_whole_scope(subject), adapter, manifest)
    survey.rule_out(survey.lacking(types, tries=1))
    # A compiler may know a type, and yet not find the functions that compute in it.
    ops = [op for op, row in spec.operators.items() if row.computes in ("mul", "div", "rem") and not row.library]
    uses = [Feature("", op, each.types * 2) for each in types if not survey.easy.support.excludes(each) for op in ops]
    survey.rule_out([Feature(types=each.types[:1]) for each in survey.lacking(uses, tries=1)])
    survey.rule_out(survey.lacking(operators, tries=1))
    return subject.without(survey.easy.support.lacking)


def with_statements_surveyed(subject: Subject, adapter: Adapter) -> Subject:
    """The subject without the wanted forms of statements that it lacks.

    Its templates must write a form. Then a small implementation, or any for an extension, must accept it. One that may
    lack any word must get the plainest cases right, since a missing word gives any number or a crash, and no refusal.
    """
    manifest, spec = subject.implementation.manifest, subject.spec
    may_lack_words = manifest.survey or bool(manifest.unknown_word)
    doubts_all = subject.implementation.has_own_templates or manifest.discover or may_lack_words
    notation = spec.table.statements.notation
    usual = [] if doubts_all or not notation else statements_with(notation.kinds)
    forms = [form for form in subject.scope().forms if form.is_statement and (form.is_extension or form not in usual)]
    survey = StrictSurvey(_whole_scope(subject), adapter, manifest)
    firsts = {form: cases[0] for form in forms if (cases := survey.easy.of(Feature(form.name)))}
    written = [form for form, first in firsts.items() if adapter.writes(first)]

    def samples(form: Form, by_construct: Mapping[str, Sequence[str]]) -> list[Question]:
        if not form.recipe:
            return _fixed(subject, form, by_construct)
        # A composed case can come out right by chance, so the forms that test its nodes alone are asked too.
        own = _with_every_node(subject, survey, form)
        kinds = kinds_in(tuple(lower(spec, each.case) for each in own))
        alone = (each for each in statements_with(frozenset(kinds)) if not each.recipe and each.shows == "kept")
        return [*own, *(case for each in alone for case in _fixed(subject, each, by_construct))]

    plainest = {form: cases for form in written if may_lack_words and (cases := samples(form, _PLAINEST))}
    # Templates of a user's own may know nothing of a form that is newer than they are.
    may_refuse = manifest.discover or subject.implementation.has_own_templates
    asked = [form for form in written if form not in plainest and (may_refuse or form.is_extension)]
    harder = {form: samples(form, _HARDER) for form in asked}
    survey.try_at_once([*map(firsts.__getitem__, asked), *(case for cases in plainest.values() for case in cases)])
    refused = survey.lacking([Feature(form.name) for form in asked], _TRIES_A_STATEMENT, enough=2)
    lacking = [form for form in forms if form not in written]
    lacking += [form for form in asked if Feature(form.name) in refused or _refuses_any(survey, harder[form])]
    lacking += [form for form, cases in plainest.items() if not _are_right(spec, survey, cases)]
    return subject.without(Feature(form.name) for form in lacking)


def _whole_scope(subject: Subject) -> Scope:
    """What it lacks does not depend on what the user selected."""
    return replace(subject, ops=None, types=None).scope()


def _taken_for_others(survey: Survey, operators: Sequence[Feature]) -> list[Feature]:
    """Operators that are wrong on variables and refused with literals, as `a && b` is where it is read as `a & &b`."""
    firsts = {feature: cases[0] for feature in operators if (cases := survey.easy.of(feature))}
    answers = survey.answers(list(firsts.values()))
    wrong = [feature for feature, first in firsts.items() if answers[first].values != first.expected.values]
    with_literals = [Feature(form.name, each.op) for form in survey.easy.literal_forms for each in wrong]
    return [Feature(op=each.op) for each in survey.lacking(with_literals, _TRIES)]


def _lacking_in(survey: Survey, form: Form, *, has_own_rules: bool) -> list[Feature]:
    """The form, or some of its operators: `a <<= b` is one of its own, and so is `<<` under the rules of `#if`.

    In any other form, an operator that is refused among many that are not is a fault.
    """
    uses = survey.easy.uses(form)
    sample = survey.verdicts(spread(uses, _OPERATORS_A_FORM), _TRIES_IN_A_FORM)
    if 2 * sum(sample.values()) < len(sample) and not form.assigns:
        return [Feature(form.name)]
    refused = survey.lacking(uses, _TRIES_IN_A_FORM) if form.assigns or has_own_rules else []
    return [Feature(form.name)] if refused and refused == uses else refused


def _fixed(subject: Subject, form: Form, by_construct: Mapping[str, Sequence[str]]) -> list[Question]:
    """Those of the cases listed for the form that have a value, and need nothing that is lacking."""
    spec = subject.spec
    texts = by_construct.get(form.construct, ()) if spec.operators.keys() >= {"add", "lt"} else ()
    narrowest = min(
        (kind for kind in spec.own_types.values() if not kind.boolean), key=lambda kind: kind.bits or math.inf
    )
    names = str.maketrans({"T": spec.default_type.name, "N": narrowest.name})
    questions = (subject.question(Case(decode(text.translate(names)), form.name)) for text in texts)
    return [question for question in questions if question and question.expected.values]


def _with_every_node(subject: Subject, survey: Survey, form: Form) -> list[Question]:
    """A few easy cases which between them have each kind of node, and of parameter, that the composed form may have.

    A rare piece may be in none of its own easy cases, so those of the other forms with that piece stand in.
    """
    pieces, found, seen = set(re.findall(r"\w+", form.recipe)), [], set[str]()
    others = [each for each in subject.offered if each != form and pieces.issuperset(_pieces_of(each))]
    for question in (case for each in (form, *others) for case in survey.easy.of(Feature(each.name), _MOST_COMPOSED)):
        module = lower(subject.spec, question.case)
        functions = [each for each in module.outside if isinstance(each, Function)]
        kinds = kinds_in(module) | {f"{kind} parameter" for each in functions for kind in kinds_in(each.parameters)}
        if not kinds <= seen:
            found.append(question)
            seen |= kinds
    return found


def _pieces_of(form: Form) -> list[str]:
    """The words of its recipe. A form without one is the piece of its own name."""
    return re.findall(r"\w+", form.recipe) or [form.name]


def _refuses_any(survey: Survey, questions: Sequence[Question]) -> bool:
    """Whether one of the harder cases is refused. It has the construct by now, so a hang is a bug."""
    answers = survey.answers(questions)
    return any(answers[question].kind != "hang" for question in survey.refused(questions))


def _are_right(spec: Spec, survey: Survey, questions: Sequence[Question]) -> bool:
    """Whether all are answered rightly. A counted loop with a turn too many or too few has its words, and a bug."""
    for (case, wanted), got in survey.answers(questions).items():
        limits = variables(case.expression) if case.expression.op == COUNTED else []
        nearby = [with_values(case, {limit.name: limit.value + by}) for limit in limits for by in range(-2, 3)]
        if not got.values or got.values not in [wanted.values, *(expected(spec, each).values for each in nearby)]:
            return False
    return True


def _misspelt(subject: Subject) -> dict[str, str]:
    """A pattern for each operator, with an unknown word in its place."""
    spec, manifest, patterns = subject.spec, subject.implementation.manifest, {}
    for op, row in spec.operators.items():
        own = (manifest.patterns.get(op) or row.pattern).replace("{spelling}", row.spelling)
        # A pattern that does without the operator's word would be its own control.
        pattern = own if own and row.spelling in own else writer(spec).default_pattern(op, row)
        patterns[op] = pattern.replace("{spelling}", row.spelling).replace(row.spelling, manifest.unknown_word)
    return patterns


def _with_patterns(subject: Subject, patterns: Mapping[str, str], scratch: Path) -> Adapter:
    return open_adapter(subject.implementation.with_patterns(patterns), subject.spec, scratch)
