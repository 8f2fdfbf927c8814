"""Which known entry accepts a failure."""

from collections.abc import Sequence

from oracle.check.group.extent import is_within
from oracle.check.kinds import kind_of
from oracle.check.model.failures import WRONG_TYPE, WRONG_VALUE, Failure, Key, families
from oracle.check.model.known import Entry
from oracle.check.model.results import DECLINED
from oracle.spec import Spec
from oracle.syntax.rows import write_result
from oracle.values.cases import is_single, operators
from oracle.values.forms import FORMS, SIMPLEST
from oracle.values.sexpr import encode


def classify(spec: Spec, entries: Sequence[Entry], failure: Failure) -> tuple[Key, str]:
    """The failure's key, and the id of the entry that accepts it."""
    key = kind_of(failure.case.form).key(spec, failure)
    if entry := _accounting_for(entries, spec, key, failure):
        return key, entry.id
    # Accepted and new failures must never share a group.
    return key._replace(beyond=any(entry.key == key for entry in entries)), ""


def _accounting_for(entries: Sequence[Entry], spec: Spec, key: Key, failure: Failure) -> Entry | None:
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
    return entry.case == encode(failure.case.expression) and entry.observed == write_result(spec, failure.observed)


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
