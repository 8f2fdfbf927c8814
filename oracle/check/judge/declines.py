"""Telling by experiment whether `unsupported` means that something is lacking, or that some values are declined."""

from collections.abc import Iterable, Sequence

from oracle.check.judge.tally import Tally
from oracle.check.model.failures import UNSUPPORTED, Failure
from oracle.check.model.lacking import NOTHING, lacks_operation
from oracle.check.model.scope import Scope
from oracle.check.model.signatures import NESTED, Abilities, Kind, Signature, abilities_of, signature_of, typed
from oracle.check.plan.easy import easy_questions
from oracle.check.start.subject import Subject
from oracle.drive.adapter import Adapter
from oracle.generate.catalogue import Catalogue, suits
from oracle.generate.sampling import spread
from oracle.semantics.evaluate import static_type
from oracle.semantics.operation import Operation
from oracle.values import FORMS, Case, Question
from oracle.values.cases import base_name, operations

_EASY_TRIES = 3
_TYPES_A_FORM = 12


class Declines:
    """It remembers what was asked, so that no unit asks it again."""

    def __init__(self, subject: Subject, scope: Scope, adapter: Adapter) -> None:
        self._subject, self._scope, self._adapter = subject, scope, adapter
        self._easy_forms = [form for form in scope.offered if form.runs and not form.is_always_nested]
        self._is_answered: dict[Signature, bool | None] = {}

    def failures(self, tally: Tally, declined: Sequence[Question]) -> list[Failure]:
        """Those whose operator and types are otherwise answered. A nested one must have no part that is lacking."""
        needs = [self._needs(question.case) for question in declined]
        had = self._ask(tally, (signature for each in needs for signature in each))
        failures = []
        for question, signatures in zip(declined, needs, strict=True):
            verdicts = [had[signature] for signature in signatures if signature in had]
            if verdicts and all(verdicts):
                own = signature_of(question.case)
                if own.op != NESTED or own in tally.answered:
                    failures.append(Failure(*question, UNSUPPORTED))
                else:
                    tally.declined[own] += 1
        return failures

    def abilities(self, tally: Tally, first_questions: Iterable[Question]) -> Abilities:
        """What it answers of all that was selected, whatever the seed or shard. It is asked only if it declined."""
        scope, spec = self._scope, self._scope.spec
        selected = Catalogue(spec, scope.ops, types=scope.types).operations
        wanted, absent = list[Signature](), self._lacking_forms(selected)
        for operation in selected:
            if any(suits(spec, operation, form) for form in self._subject.forms):
                forms = [form.name for form in self._easy_forms if suits(spec, operation, form)]
                had = [form for form in forms if not lacks_operation(scope.lacks, operation, form)]
                (wanted if had else absent).extend(typed(operation, form) for form in (had or forms)[:1])
        wanted += [each for question in first_questions if (each := signature_of(question.case)).op != NESTED]
        if not tally.verdicts["unsupported"]:
            return abilities_of([*wanted, *tally.answered], absent)._replace(surveyed=self._surveyed())
        verdicts = self._ask(tally, wanted)
        # An operator may lack its plainest types in a form, and have others.
        doubtful = abilities_of([*tally.answered, *filter(verdicts.get, verdicts)], verdicts).declined
        verdicts |= self._ask(
            tally, (each for half in sorted(doubtful) if half.form for each in self._of_any_types(half))
        )
        nested = [signature for signature in tally.declined if signature.op == NESTED]
        return abilities_of([*tally.answered, *filter(verdicts.get, verdicts)], [*verdicts, *absent, *nested])

    def _surveyed(self) -> frozenset[tuple[Kind, str]]:
        lacks, spec, manifest = self._scope.lacks, self._scope.spec, self._subject.implementation.manifest
        if not manifest.discover and manifest.lacks == NOTHING:
            return frozenset()
        had: dict[Kind, set[str]] = {
            "type": set(spec.types) - set(lacks.types),
            "form": set(manifest.forms) - set(lacks.forms),
            "operator": set(spec.operators) - set(lacks.operators),
        }
        return frozenset((kind, name) for kind, names in had.items() for name in names)

    def _lacking_forms(self, selected: Sequence[Operation]) -> list[Signature]:
        """The operators that it has, in each wanted form in which it lacks them."""
        lacks, spec = self._scope.lacks, self._scope.spec
        whole = [
            Signature(each.name, NESTED)
            for each in self._subject.forms
            if each.is_statement and each.name in lacks.forms
        ]
        return whole + [
            Signature(form.name, op)
            for form in self._subject.forms
            if (form.name in lacks.forms or form.name in lacks.uses) and not form.is_statement
            for op in {base_name(each.op) for each in selected if suits(spec, each, form)}.difference(lacks.operators)
            if form.name in lacks.forms or op in lacks.uses[form.name]
        ]

    def _of_any_types(self, half: Signature) -> list[Signature]:
        alike = [each for each in self._scope.operations(FORMS[half.form]) if base_name(each.op) == half.op]
        return [typed(operation, half.form) for operation in spread(alike, _TYPES_A_FORM)]

    def _needs(self, case: Case) -> list[Signature]:
        """What must not be lacking, if it is to be a fault to decline the case."""
        if (own := signature_of(case)).op != NESTED:
            return [own]
        spec, form = self._scope.spec.in_form(case.form), FORMS[case.form]
        # Where literals may stand anywhere, each part may have them on either side.
        alike = [each for each in self._easy_forms if (each.is_plain if form.is_always_nested else each is form)]
        nodes = operations(case.expression)
        parts = [(node.op, tuple(static_type(spec, arg) for arg in node.args)) for node in nodes]
        return [Signature(each.name, *part) for part in parts for each in [*self._easy_forms[:1], *alike]]

    def _ask(self, tally: Tally, signatures: Iterable[Signature]) -> dict[Signature, bool]:
        """Whether each is answered, in the tally or on easy operands. One that has no easy case is left out."""
        wanted, size = list(dict.fromkeys(signatures)), self._scope.budget.batch
        unknown = (each for each in wanted if each not in tally.answered and each not in self._is_answered)
        pending = {each: easy_questions(self._subject, each) for each in unknown}
        found: dict[Signature, bool | None] = dict.fromkeys(pending)
        for _ in range(_EASY_TRIES):
            asked = [(each, easy) for each in pending if not found[each] and (easy := next(pending[each], None))]
            for start in range(0, len(asked), size):
                batch = asked[start : start + size]
                answers = self._adapter.answer([question for _, question in batch])
                found.update((each, got.kind != "unsupported") for (each, _), got in zip(batch, answers, strict=True))
        self._is_answered.update(found)
        verdicts = ((each, each in tally.answered or self._is_answered[each]) for each in wanted)
        return {each: verdict for each, verdict in verdicts if verdict is not None}
