"""Which known entry accepts a failure."""

from collections.abc import Sequence
from functools import cache
from itertools import chain, product

from oracle.check.explain.likeness import Likeness, has_facts
from oracle.check.explain.reaches import covers, holds_in, slips_in
from oracle.check.group.extent import is_within
from oracle.check.kinds import kind_of
from oracle.check.model.failures import WRONG_TYPE, WRONG_VALUE, Failure, Key, families
from oracle.check.model.known import Entry
from oracle.check.model.patterns import read_pattern
from oracle.check.model.results import DECLINED
from oracle.spec import Spec
from oracle.syntax.rows import write_result
from oracle.values.cases import is_single, operators
from oracle.values.forms import FORMS, SIMPLEST
from oracle.values.sexpr import encode

_read_pattern = cache(read_pattern)


def classify(spec: Spec, entries: Sequence[Entry], failure: Failure) -> tuple[Key, str]:
    """The failure's key, and the id of the entry that accepts it."""
    key = kind_of(failure.case.form).key(spec, failure)
    narrow = sorted((entry for entry in entries if not entry.is_wide), key=lambda entry: not entry.needs)
    if entry := _predicting(entries, spec, failure) or _with_its_pattern(narrow, spec, failure):
        return key._replace(bug=entry.id, known=True), entry.id
    # What these accept has its cause looked for, as a new failure has.
    wide, causeless = [each for each in entries if each.is_wide], [each for each in entries if not each.has_a_cause]
    if entry := _with_its_pattern(wide, spec, failure) or _accounting_for(causeless, spec, key, failure):
        return key._replace(known=True), entry.id
    return key._replace(beyond=any(entry.key == key for entry in entries)), ""


def _predicting(entries: Sequence[Entry], spec: Spec, failure: Failure) -> Entry | None:
    """Two known bugs may meet in one case."""
    near = [entry for entry in entries if any(holds_in(spec, reach, failure.case) for reach in entry.mistakes)]
    near = [
        entry
        for entry in near
        if not entry.needs or entry.form != failure.case.form or has_facts(spec, failure, entry.needs)
    ]
    if alone := next((entry for entry in near if slips_in(spec, entry.mistakes, failure)), None):
        return alone
    slips = slips_in(spec, [reach for entry in near for reach in entry.mistakes], failure) if near[1:] else None
    return next((each for each in near if any(covers(*pair) for pair in product(each.mistakes, slips or ()))), None)


def _with_its_pattern(entries: Sequence[Entry], spec: Spec, failure: Failure) -> Entry | None:
    """Or else one whose pattern gives a part of it the wrong type."""
    likenesses = [
        (entry, Likeness(_read_pattern(entry.pattern), entry.form, entry.symptom, entry.observed, entry.needs))
        for entry in entries
        if entry.pattern and (not is_single(failure.case) or is_within(failure, entry.only))
    ]
    found = chain(
        (entry for entry, likeness in likenesses if likeness.holds_for(spec, failure)),
        (entry for entry, likeness in likenesses if likeness.mistyped_parts(spec, failure)),
        (entry for entry in entries if entry.has_a_cause and _is_witness(entry, spec, failure)),
    )
    return next(found, None)


def _accounting_for(entries: Sequence[Entry], spec: Spec, key: Key, failure: Failure) -> Entry | None:
    """For entries without a cause, which go by resemblance."""
    # A bug with no simple explanation still agrees with one now and then, by chance.
    keys = (key, key._replace(cause="")) if key.symptom == WRONG_VALUE else (key,)
    for wanted in keys:
        for entry in entries:
            if entry.key == wanted and (is_within(failure, entry.only) or _is_witness(entry, spec, failure)):
                return entry
    if key.symptom in ("hang", DECLINED) and (found := _in_any_form(entries, key, failure)):
        return found
    if is_single(failure.case) or key.symptom == DECLINED:
        return None
    involved = families(spec.in_form(key.form), failure.case)
    return next((entry for entry in entries if _echoes_in(entry, spec, key, involved)), None)


def _in_any_form(entries: Sequence[Entry], key: Key, failure: Failure) -> Entry | None:
    """Hangs and declined cases are not cut down to their simplest form and part, so they show wherever they are met."""
    nested, ops = not is_single(failure.case), {key.op, *operators(failure.case.expression)}
    alike = (entry for entry in entries if entry.symptom == key.symptom and entry.op in ops)
    return next((entry for entry in alike if nested or is_within(failure, entry.only)), None)


def _is_witness(entry: Entry, spec: Spec, failure: Failure) -> bool:
    """Shrinking may have taken the witness outside what the check itself saw."""
    case, observed = failure.case, write_result(spec.in_form(failure.case.form), failure.observed)
    return (entry.form, entry.case, entry.observed) == (case.form, encode(case.expression), observed)


def _echoes_in(entry: Entry, spec: Spec, key: Key, involved: Sequence[str]) -> bool:
    """A result that is wrong in its hidden bits or type shows under any operator, and may make that one trap."""
    if entry.symptom not in (key.symptom, WRONG_VALUE, WRONG_TYPE):
        return False
    # What fails only in a statement is a bug of that statement, whatever operators it has.
    if FORMS[key.form].is_statement or (entry.form in FORMS and FORMS[entry.form].is_statement):
        return entry.form == key.form
    if entry.op in spec.operators:
        return entry.form == key.form != SIMPLEST.name and spec.function(entry.op).family in involved
    same_rules = entry.form == key.form or not {entry.form, key.form} & set(spec.table.forms)
    return same_rules and entry.op.partition(" in ")[0] in involved
