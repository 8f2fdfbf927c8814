"""Telling by a survey whether `unsupported` means that a feature is lacking, or that some values are declined."""

from collections.abc import Iterable, Sequence

from oracle.check.judge.tally import Tally
from oracle.check.model.failures import UNSUPPORTED, Failure
from oracle.check.model.features import NESTED, Feature, Support, implied_by, signature_of, support_shown_by, typed
from oracle.check.model.scope import Scope
from oracle.check.start.subject import Subject
from oracle.check.start.survey import Survey
from oracle.drive.adapter import Adapter
from oracle.generate.catalogue import Catalogue, suits
from oracle.semantics.evaluate import static_type
from oracle.values import FORMS, Case, Question
from oracle.values.cases import base_name, operations

_ROWS_A_SIGNATURE = 3
# An operator may lack its plainest types in a form, and have others.
_TYPES_A_FORM = 12


class Declines:
    def __init__(self, subject: Subject, scope: Scope, adapter: Adapter) -> None:
        self._forms, self._scope, self._survey = subject.forms, scope, Survey(scope, adapter)

    def failures(self, tally: Tally, declined: Sequence[Question]) -> list[Failure]:
        """The declined cases whose operators and types it otherwise answers, as failures."""
        needs = [self._needs(question.case) for question in declined]
        needed = dict.fromkeys((signature for each in needs for signature in each), True)
        had = {each: True for each in needed if each in tally.answered}
        had |= self._survey.verdicts((each for each in needed if each not in had), _ROWS_A_SIGNATURE)
        failures = []
        for question, signatures in zip(declined, needs, strict=True):
            if {had[signature] for signature in signatures if signature in had} == {True}:
                own = signature_of(question.case)
                if own.op != NESTED or own in tally.answered:
                    failures.append(Failure(*question, UNSUPPORTED))
                else:
                    tally.declined[own] += 1
        return failures

    def support(self, tally: Tally, first_questions: Iterable[Question]) -> Support:
        """What it has and lacks of the selection, whatever the seed or shard. It is asked only if it declined."""
        spec, known, answered = self._scope.spec, self._scope.support, implied_by(tally.answered)
        selected = Catalogue(spec, self._scope.ops, types=self._scope.types).operations
        signatures = [typed(each) for each in selected if any(suits(spec, each, form) for form in self._forms)]
        singles = (each for question in first_questions if (each := signature_of(question.case)).op != NESTED)
        uses = [Feature(each.form, base_name(each.op)) for each in singles]
        had = {each: True for each in (*signatures, *uses) if not known.excludes(each)}
        if tally.verdicts["unsupported"]:
            doubtful = [each for each in had if each not in answered]
            had = self._survey.verdicts((each for each in doubtful if each.types), _ROWS_A_SIGNATURE)
            had |= self._survey.verdicts((each for each in doubtful if each.form), _TYPES_A_FORM)
        nested = [each for each in tally.declined if each.op == NESTED]
        found = support_shown_by([*answered, *filter(had.get, had)], [*had, *nested])
        ops = {NESTED, *(base_name(each.op) for each in signatures)}
        wanted = [*signatures, *(Feature(form.name, op) for form in self._forms for op in ops)]
        return found.without(filter(known.excludes, implied_by(filter(known.excludes, wanted))))

    def _needs(self, case: Case) -> list[Feature]:
        """The signatures that it must have, if it is to be a fault to decline the case."""
        if (own := signature_of(case)).op != NESTED:
            return [own]
        spec, form, easy_forms = self._scope.spec.in_form(case.form), FORMS[case.form], self._survey.easy.forms
        # Where literals may stand anywhere, each part may have them on either side.
        alike = [each for each in easy_forms if (each.is_plain if form.is_always_nested else each is form)]
        nodes = operations(case.expression)
        parts = [(node.op, tuple(static_type(spec, arg) for arg in node.args)) for node in nodes]
        return [Feature(each.name, *part) for part in parts for each in [*easy_forms[:1], *alike]]
