"""The format of the known file: accepted findings, and pins."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal, get_args

import msgspec
from msgspec import field
from msgspec.structs import replace

from oracle.check.model.causes import Cause, ScopedMistake
from oracle.check.model.facts import require_fact
from oracle.check.model.failures import SYMPTOMS, Key
from oracle.check.model.patterns import OperatorPattern, read_pattern
from oracle.errors import OracleError, located, require_among
from oracle.files import write_file
from oracle.released.known import translated
from oracle.semantics.mistakes import vocabulary
from oracle.semantics.predictions import LITERALS, VARIABLES
from oracle.spec import Spec
from oracle.spec.convert import Model, convert
from oracle.spec.document import place, read_document
from oracle.spec.vocabulary import Family
from oracle.spec.writing import to_yaml
from oracle.values import Case
from oracle.values.forms import form_named
from oracle.values.sexpr import stored_case


class Entry(Model, frozen=True, kw_only=True):
    """A `Cause` as it is stored. It accepts the failures that the cause explains.

    `form`, `op`, `symptom` and `detail` are the `Key` of its example. `grid` counts the boundary cases that fail.
    """

    id: str
    about: str = ""
    implementation: str
    spec: str
    form: str
    op: str
    symptom: str
    detail: str = field(default="", name="cause")
    source: str = ""
    case: str
    expected: str = ""
    observed: str = ""
    note: str = ""
    mistakes: tuple[ScopedMistake, ...] = ()
    pattern: str = ""
    needs: tuple[str, ...] | None = None
    wide: bool = False
    grid: int | None = None
    only: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def key(self) -> Key:
        return Key(self.form, self.op, self.symptom, self.detail)

    @property
    def is_presumed(self) -> bool:
        return self.wide or not (self.mistakes or self.pattern)

    @property
    def witness(self) -> Case:
        return stored_case(self.case, self.form)

    def as_cause(self) -> Cause:
        return Cause(
            name=self.id,
            about=self.about,
            example=self.witness,
            key=self.key,
            observed=self.observed,
            mistakes=self.mistakes,
            pattern=read_pattern(self.pattern) if self.pattern else None,
            needs=self.needs,
            only=self.only,
            is_presumed=self.is_presumed,
        )

    def stating(self, cause: Cause) -> "Entry":
        """The entry with that cause. Mistakes predict each answer, and so need no `only`."""
        pattern, only = str(cause.pattern or ""), {} if cause.mistakes else self.only
        return replace(self, about=cause.about, mistakes=cause.mistakes, pattern=pattern, needs=cause.needs, only=only)

    def require_names(self, spec: Spec) -> None:
        """Raises OracleError for a name that the table lacks, with which a limit would just accept nothing."""
        for scope in self.mistakes:
            require_among([scope.name], "mistake", spec.derived(vocabulary))
            require_among(scope.operands, "kind of operand", (LITERALS, VARIABLES, *get_args(Family)))
            list(map(spec.operator, scope.operators))
            list(map(spec.type, scope.types))
        for fact in self.needs or ():
            require_fact(fact, spec)
        if isinstance(pattern := self.as_cause().pattern, OperatorPattern):
            list(map(spec.operator, pattern.all_operators))


class Answers(Model, frozen=True, kw_only=True):
    """The operators were answered in the `forms`, and on every combination of the `types` but those of `without`."""

    operators: tuple[str, ...]
    forms: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    targets: tuple[str, ...] = ()
    without: tuple[str, ...] = ()


class Pin(Model, frozen=True, kw_only=True):
    """What an implementation was like.

    `nested` are the forms in which nested expressions were answered. `faults` are the ids of those that a harness met.
    """

    implementation: str
    spec: str
    parameters: dict[str, str] = field(default_factory=dict)
    answers: tuple[Answers, ...] = ()
    nested: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()


class KnownFile(Model, frozen=True, kw_only=True):
    format: Literal[1]
    findings: tuple[Entry, ...] = ()
    pins: tuple[Pin, ...] = ()

    def of(self, implementation: str, spec: str) -> tuple[tuple[Entry, ...], Pin | None]:
        owner = (implementation, spec)
        entries = tuple(entry for entry in self.findings if _owner(entry) == owner)
        return entries, next((pin for pin in self.pins if _owner(pin) == owner), None)

    def replacing(self, entries: Iterable[Entry], pin: Pin) -> "KnownFile":
        """The file with those in place of what it has for the pin's implementation and table."""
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
        for number, scope in enumerate(entry.mistakes):
            with located(place(document, "findings", at, "mistakes", number)):
                list(map(form_named, scope.forms))
        if entry.id in (
            each.id for each in known.findings[:at] if not each.is_presumed and _owner(each) == _owner(entry)
        ):
            raise OracleError(f"{place(document, 'findings', at, 'id')}: two entries have the id {entry.id}")
    for at, pin in enumerate(known.pins):
        if _owner(pin) in map(_owner, known.pins[:at]):
            raise OracleError(f"{place(document, 'pins', at)}: {pin.implementation} on {pin.spec} is pinned twice")
    entries = (msgspec.convert(translated(msgspec.to_builtins(entry)), Entry) for entry in known.findings)
    return replace(known, findings=tuple(entries)).in_order()


def write_known(path: str | Path, known: KnownFile) -> None:
    heading = "# Accepted findings, kept by `intoracle check --update-known`. Put remarks in an entry's `note`.\n"
    write_file(path, heading + to_yaml(known))
