"""The format of the known file: accepted findings, and pins."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from msgspec import field

from oracle.check.model.bugs import Reach
from oracle.check.model.facts import require_fact
from oracle.check.model.failures import SYMPTOMS, Key
from oracle.check.model.patterns import read_pattern
from oracle.errors import OracleError, located, require_among
from oracle.files import write_file
from oracle.spec.convert import Model, convert
from oracle.spec.document import place, read_document
from oracle.spec.writing import to_yaml
from oracle.values import FORMS, Case
from oracle.values.forms import form_named
from oracle.values.sexpr import stored_case


class Entry(Model, frozen=True, kw_only=True):
    """It accepts what its `mistakes` predict, or what has its `pattern` and `needs`, or else what has its key.

    `grid` is how many cases of the boundary grid fail, and `only` the extent of the failures.
    """

    id: str
    about: str = ""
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
    mistakes: tuple[Reach, ...] = ()
    pattern: str = ""
    needs: tuple[str, ...] | None = None
    grid: int | None = None
    only: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def key(self) -> Key:
        return Key(self.form, self.op, self.symptom, self.cause)

    @property
    def has_a_cause(self) -> bool:
        return bool(self.mistakes or self.pattern)

    @property
    def is_wide(self) -> bool:
        """Whether it is of a statement and does not say what the bug needs. A check then finds that out."""
        return FORMS[self.form].is_statement and self.needs is None and bool(self.pattern or not self.mistakes)

    @property
    def witness(self) -> Case:
        return stored_case(self.case, self.form)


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
        findings = sorted(self.findings, key=lambda entry: (_owner(entry), entry.key, entry.id))
        return KnownFile(format=1, findings=tuple(findings), pins=tuple(sorted(self.pins, key=_owner)))


NOTHING_KNOWN = KnownFile(format=1)


def _owner(part: Entry | Pin) -> tuple[str, str]:
    return part.implementation, part.spec


def read_known(path: str | Path) -> KnownFile:
    document = read_document(path)
    known = convert(document, KnownFile)
    for at, entry in enumerate(known.findings):
        with located(place(document, "findings", at, "case")):
            stored_case(entry.case, entry.form)
        if entry.pattern:
            with located(place(document, "findings", at, "pattern")):
                read_pattern(entry.pattern)
        with located(place(document, "findings", at, "symptom")):
            require_among([entry.symptom], "symptom", SYMPTOMS)
        for number, fact in enumerate(entry.needs or ()):
            with located(place(document, "findings", at, "needs", number)):
                require_fact(fact)
        for number, reach in enumerate(entry.mistakes):
            with located(place(document, "findings", at, "mistakes", number)):
                list(map(form_named, reach.forms))
        if entry.id in (each.id for each in known.findings[:at] if each.has_a_cause and _owner(each) == _owner(entry)):
            raise OracleError(f"{place(document, 'findings', at, 'id')}: two entries have the id {entry.id}")
    for at, pin in enumerate(known.pins):
        if _owner(pin) in map(_owner, known.pins[:at]):
            raise OracleError(f"{place(document, 'pins', at)}: {pin.implementation} on {pin.spec} is pinned twice")
    return known.in_order()


def write_known(path: str | Path, known: KnownFile) -> None:
    heading = "# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.\n"
    write_file(path, heading + to_yaml(known))
