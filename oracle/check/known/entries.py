"""The known file: accepted findings, and which failures each accounts for."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Literal

from msgspec import field

from oracle.check.causes import WRONG_VALUE, Key, families
from oracle.check.known.extent import is_within
from oracle.check.results import DECLINED
from oracle.check.tally import Failure
from oracle.errors import OracleError, way_out
from oracle.files import write_file
from oracle.spec import Spec
from oracle.spec.convert import Model, convert
from oracle.spec.document import place, read_document
from oracle.spec.writing import to_yaml
from oracle.syntax.rows import write_result
from oracle.values import FORMS, Case
from oracle.values.cases import is_nested, operators
from oracle.values.sexpr import decode, encode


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


class Answers(Model, frozen=True, kw_only=True):
    """The operators were answered in the `forms`, and on every combination of the `types` but those of `without`."""

    operators: tuple[str, ...]
    forms: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    targets: tuple[str, ...] = ()
    without: tuple[str, ...] = ()


class Pin(Model, frozen=True, kw_only=True):
    """`nested` are the forms in which nested expressions were answered."""

    implementation: str
    spec: str
    parameters: dict[str, str] = field(default_factory=dict)
    answers: tuple[Answers, ...] = ()
    nested: tuple[str, ...] = ()


class KnownFile(Model, frozen=True, kw_only=True):
    format: Literal[1]
    findings: tuple[Entry, ...] = ()
    pins: tuple[Pin, ...] = ()

    def of(self, implementation: str, spec: str) -> tuple[tuple[Entry, ...], Pin | None]:
        owner = (implementation, spec)
        entries = tuple(entry for entry in self.findings if _owner(entry) == owner)
        return entries, next((pin for pin in self.pins if _owner(pin) == owner), None)

    def replacing(self, entries: Iterable[Entry], pin: Pin) -> "KnownFile":
        """With those in place of what it has for the pin's implementation and table."""
        findings = [*(entry for entry in self.findings if _owner(entry) != _owner(pin)), *entries]
        pins = [*(each for each in self.pins if _owner(each) != _owner(pin)), pin]
        return KnownFile(format=1, findings=tuple(findings), pins=tuple(pins)).in_order()

    def in_order(self) -> "KnownFile":
        findings = sorted(self.findings, key=lambda entry: (_owner(entry), entry.key))
        return KnownFile(format=1, findings=tuple(findings), pins=tuple(sorted(self.pins, key=_owner)))


NOTHING_KNOWN = KnownFile(format=1)


def _owner(part: Entry | Pin) -> tuple[str, str]:
    return part.implementation, part.spec


def read_known(path: str | Path) -> KnownFile:
    document = read_document(path)
    known = convert(document, KnownFile)
    for at, entry in enumerate(known.findings):
        try:
            witness(entry)
        except OracleError as error:
            raise OracleError(f"{place(document, 'findings', at, 'case')}: {error}") from None
    for at, pin in enumerate(known.pins):
        if _owner(pin) in map(_owner, known.pins[:at]):
            raise OracleError(f"{place(document, 'pins', at)}: {pin.implementation} on {pin.spec} is pinned twice")
    return known.in_order()


def write_known(path: str | Path, known: KnownFile) -> None:
    heading = "# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.\n"
    write_file(path, heading + to_yaml(known))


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
    if key.symptom in ("hang", DECLINED) and (found := _in_any_form(entries, key, failure)):
        return found
    if not is_nested(failure.case.expression) or key.symptom == DECLINED:
        return None
    involved = families(spec.in_form(key.form), failure.case)
    return next((entry for entry in entries if _echoes_in(entry, spec, key, involved)), None)


def _in_any_form(entries: Sequence[Entry], key: Key, failure: Failure) -> Entry | None:
    """Hangs and declined cases are not cut down to their simplest form and part, so they show wherever they are met."""
    nested, ops = is_nested(failure.case.expression), {key.op, *operators(failure.case.expression)}
    alike = (entry for entry in entries if entry.symptom == key.symptom and entry.op in ops)
    return next((entry for entry in alike if nested or is_within(failure, entry.only)), None)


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
