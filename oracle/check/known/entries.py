"""The known file: accepted findings, and which failures each accounts for."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal

from msgspec import field

from oracle.check.causes import WRONG_VALUE, Key, families
from oracle.check.known.extent import is_within
from oracle.check.tally import Failure
from oracle.errors import OracleError, way_out
from oracle.files import write_file
from oracle.spec import Spec
from oracle.spec.convert import Model, convert
from oracle.spec.document import place, read_document
from oracle.spec.writing import to_yaml
from oracle.syntax.rows import write_result
from oracle.values import FORMS, Case
from oracle.values.cases import is_nested
from oracle.values.encoding import decode, encode


class Entry(Model, frozen=True, kw_only=True):
    """`grid` is how many cases of the boundary grid fail, and `only` the extent of the failures."""

    id: str
    implementation: str
    spec: str
    form: str
    op: str
    symptom: str
    cause: str = ""
    source: str = ""
    case: str
    expected: str = ""
    observed: str = ""
    note: str = ""
    grid: int | None = None
    only: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def key(self) -> Key:
        return Key(self.form, self.op, self.symptom, self.cause)


class KnownFile(Model, frozen=True, kw_only=True):
    format: Literal[1]
    findings: tuple[Entry, ...] = ()


def read_known(path: str | Path) -> tuple[Entry, ...]:
    document = read_document(path)
    entries = convert(document, KnownFile).findings
    for at, entry in enumerate(entries):
        try:
            witness(entry)
        except OracleError as error:
            raise OracleError(f"{place(document, 'findings', at, 'case')}: {error}") from None
    return entries


def write_known(path: str | Path, entries: Iterable[Entry]) -> None:
    ordered = sorted(entries, key=lambda entry: (entry.implementation, entry.spec, entry.key))
    heading = "# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.\n"
    write_file(path, heading + to_yaml(KnownFile(format=1, findings=tuple(ordered))))


def witness(entry: Entry) -> Case:
    if entry.form not in FORMS:
        raise OracleError(f"'{entry.form}' is not a form; {way_out(entry.form, FORMS)}")
    return Case(decode(entry.case), entry.form)


def accounting_for(entries: Sequence[Entry], spec: Spec, key: Key, failure: Failure) -> Entry | None:
    """The entry that accepts the failure, if one does."""
    # A bug with no simple explanation still agrees with one now and then, by chance.
    keys = (key, key._replace(cause="")) if key.symptom == WRONG_VALUE else (key,)
    for wanted in keys:
        for entry in entries:
            if entry.key == wanted and (is_within(failure, entry.only) or _is_witness(entry, spec, failure)):
                return entry
    if not is_nested(failure.case.expression):
        return None
    involved = families(spec.in_form(key.form), failure.case)
    return next((entry for entry in entries if _echoes_in(entry, spec, key, involved)), None)


def _is_witness(entry: Entry, spec: Spec, failure: Failure) -> bool:
    """Shrinking may have taken the witness outside what the check itself saw."""
    return entry.case == encode(failure.case.expression) and entry.observed == write_result(spec, failure.observed)


def _echoes_in(entry: Entry, spec: Spec, key: Key, involved: Sequence[str]) -> bool:
    """A result that is wrong in its hidden bits or type shows under any operator, and may make that one trap."""
    if entry.symptom not in (key.symptom, WRONG_VALUE, "wrong type"):
        return False
    if entry.op in spec.operators:
        return entry.form == key.form != "runtime" and spec.function(entry.op).family in involved
    same_rules = entry.form == key.form or not {entry.form, key.form} & set(spec.table.forms)
    return same_rules and entry.op.partition(" in ")[0] in involved
