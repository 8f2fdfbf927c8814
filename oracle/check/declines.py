"""Telling by experiment whether `unsupported` means that something is lacking, or that some values are declined."""

from collections.abc import Iterable, Sequence
from itertools import islice

from oracle.check.easy import easy_questions, first_questions
from oracle.check.signatures import NESTED, Abilities, Signature, abilities_of, signature_of, typed
from oracle.check.subject import Bench
from oracle.check.tally import UNSUPPORTED, Failure, Tally
from oracle.generate.catalogue import Catalogue, suits
from oracle.generate.sampling import spread
from oracle.semantics.evaluate import static_type
from oracle.values import Case, Question
from oracle.values.cases import PLAIN_FORMS, applications, base_name
from oracle.values.programs import PROGRAM

_EASY_TRIES = 3
_TYPES_A_FORM = 12


def declined_values(bench: Bench, tally: Tally, declined: Sequence[Question]) -> list[Failure]:
    """Those whose operator and types are otherwise answered. A nested one must also have no part that is lacking."""
    needs = [_needs(bench, question.case) for question in declined]
    had = _ask(bench, tally, (signature for each in needs for signature in each))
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


def survey(bench: Bench, tally: Tally) -> Abilities:
    """What it answers of all that was selected, whatever the seed or shard. If it declined nothing, it is not asked."""
    subject, spec = bench.subject, bench.spec
    forms, single = [form for form in subject.forms if form != PROGRAM], _single_forms(bench)
    wanted = [
        typed(operation, form)
        for operation in Catalogue(spec, subject.ops, types=subject.types).operations
        if any(suits(spec, operation, form) for form in forms)
        for form in islice((form for form in single if suits(spec, operation, form)), 1)
    ]
    absent = [signature for signature in wanted if base_name(signature.op) in subject.lacks]
    wanted = [signature for signature in wanted if base_name(signature.op) not in subject.lacks]
    wanted += [each for question in first_questions(bench) if (each := signature_of(question.case)).op != NESTED]
    if not tally.verdicts["unsupported"]:
        return abilities_of([*wanted, *tally.answered], absent)
    had = _ask(bench, tally, wanted)
    # An operator may lack its plainest types in a form, and have others.
    doubtful = abilities_of([*tally.answered, *filter(had.get, had)], had).declined
    had |= _ask(bench, tally, (each for half in sorted(doubtful) if half.form for each in _of_any_types(bench, half)))
    nested = [signature for signature in tally.declined if signature.op == NESTED]
    return abilities_of([*tally.answered, *filter(had.get, had)], [*had, *absent, *nested])


def _single_forms(bench: Bench) -> list[str]:
    return [form for form in bench.manifest.forms if form not in (PROGRAM, "mixed", "dead")]


def _of_any_types(bench: Bench, half: Signature) -> list[Signature]:
    operations = [each for each in bench.catalogue(half.form).in_form(half.form) if base_name(each.op) == half.op]
    return [typed(operation, half.form) for operation in spread(operations, _TYPES_A_FORM)]


def _needs(bench: Bench, case: Case) -> list[Signature]:
    """What must not be lacking, if it is to be a fault to decline the case."""
    if (own := signature_of(case)).op != NESTED:
        return [own]
    spec, single = bench.spec.in_form(case.form), _single_forms(bench)
    # Each part of a mixed expression may have literals on either side.
    forms = [*single[:1], *(form for form in single if form in (PLAIN_FORMS if case.form == "mixed" else [case.form]))]
    parts = [(node.op, tuple(static_type(spec, arg) for arg in node.args)) for node in applications(case.expression)]
    return [Signature(form, *part) for part in parts for form in forms]


def _ask(bench: Bench, tally: Tally, signatures: Iterable[Signature]) -> dict[Signature, bool]:
    """Whether each is answered, in the tally or on easy operands. One that has no easy case is left out."""
    memory = bench.remember("answered", dict[Signature, bool | None])
    wanted = list(dict.fromkeys(signatures))
    pending = {
        each: easy_questions(bench, each) for each in wanted if each not in tally.answered and each not in memory
    }
    found: dict[Signature, bool | None] = dict.fromkeys(pending)
    for _ in range(_EASY_TRIES):
        asked = [(each, question) for each in pending if not found[each] and (question := next(pending[each], None))]
        for start in range(0, len(asked), bench.budget.batch):
            batch = asked[start : start + bench.budget.batch]
            answers = bench.adapter.answer([question for _, question in batch])
            found.update((each, got.kind != "unsupported") for (each, _), got in zip(batch, answers, strict=True))
    memory.update(found)
    verdicts = ((each, each in tally.answered or memory[each]) for each in wanted)
    return {each: verdict for each, verdict in verdicts if verdict is not None}
