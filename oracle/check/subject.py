"""An implementation made ready for a check: it starts, its parameters are probed, and its selection is resolved."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any, TypeVar

from msgspec import structs

from oracle.check.known.entries import Entry, Pin
from oracle.check.options import Options
from oracle.drive.adapter import Adapter
from oracle.drive.implementation import Implementation
from oracle.drive.manifest import Budget
from oracle.drive.protocols import open_adapter
from oracle.drive.timed import TimedAdapter
from oracle.errors import BrokenImplementationError, OracleError
from oracle.generate.catalogue import Catalogue, case_of, suits
from oracle.semantics import expected
from oracle.semantics.machines.tracing import demanded
from oracle.spec import Spec, load_spec
from oracle.values import Case, Outcome, Question
from oracle.values.cases import LITERAL_FORMS, applications, base_name, is_nested, leaves, map_leaves
from oracle.values.programs import PROGRAM, is_program, program_lines
from oracle.values.sexpr import decode

_Kept = TypeVar("_Kept")
_EASY_OPERANDS = (6, 2, 3)


@dataclass(frozen=True)
class Subject:
    """`ops` and `types` are the wanted ones, or None for all.

    `lacks` are operators that the implementation does not have. `cases` are stored ones, to be asked first.
    """

    implementation: Implementation
    spec: Spec
    options: Options
    version: str = ""
    ops: frozenset[str] | None = None
    types: frozenset[str] | None = None
    lacks: frozenset[str] = frozenset()
    cases: tuple[Case, ...] = ()
    known: tuple[Entry, ...] = ()
    pin: Pin | None = None

    @property
    def is_shard(self) -> bool:
        return self.options.shard[1] > 1

    @property
    def forms(self) -> list[str]:
        wanted = self.options.forms
        return [form for form in self.implementation.manifest.forms if not wanted or form in wanted]

    def wants(self, case: Case) -> bool:
        if is_program(case):
            return PROGRAM in self.forms and (self.ops is None or any(e.op in self.ops for e in program_lines(case)))
        ops = [node.op for node in applications(case.expression)]
        return (
            case.form in self.forms
            and (self.ops is None or all(op in self.ops or base_name(op) in self.ops for op in ops))
            and (self.types is None or all(leaf.type in self.types for leaf in leaves(case.expression)))
        )


class Bench:
    """A subject as one process works with it."""

    def __init__(self, subject: Subject, scratch: Path) -> None:
        self.subject, self.spec, self.options = subject, subject.spec, subject.options
        self.manifest = subject.implementation.manifest
        self.adapter = open_adapter(subject.implementation, subject.spec, scratch)
        self._memory: dict[Hashable, Any] = {}

    def remember(self, key: Hashable, make: Callable[[], _Kept]) -> _Kept:
        if key not in self._memory:
            self._memory[key] = make()
        kept: _Kept = self._memory[key]
        return kept

    @cached_property
    def budget(self) -> Budget:
        budget, effort = self.manifest.budget, self.options.effort
        seeded = ("hypothesis", "random", "literals", "trees", "programs")
        scaled = {key: round(getattr(budget, key) * effort) for key in seeded}
        return structs.replace(budget, grid=round(budget.grid * min(effort, 1)), **scaled)

    @cached_property
    def signatures(self) -> int:
        """How many there are without a selection, so that selecting does not change an operator's grid."""
        return len(Catalogue(self.spec, limit=self.budget.signatures).operations)

    @cached_property
    def complete_catalogue(self) -> Catalogue:
        return self._catalogue(self.spec, None)

    def catalogue(self, form: str = "") -> Catalogue:
        spec = self.spec.in_form(form)
        return self.remember(spec, lambda: self._catalogue(spec, self.budget.signatures))

    def _catalogue(self, spec: Spec, limit: int | None) -> Catalogue:
        ops = [op for op in self.subject.ops or spec.operators if base_name(op) not in self.subject.lacks]
        return Catalogue(spec, ops, limit, self.subject.types)

    def question(self, case: Case) -> Question | None:
        """None where the adapter cannot put the case, or the table promises nothing for it."""
        if case.form not in self.manifest.forms or (is_nested(case.expression) and not self.adapter.nests):
            return None
        if self.subject.lacks and any(node.op in self.subject.lacks for node in applications(case.expression)):
            return None
        try:
            outcome = demanded(self.spec, case)
        except OracleError:
            return None
        return Question(case, outcome) if outcome.kind in ("value", "trap") else None


def language_of(implementation: Implementation, options: Options) -> Spec:
    """The table, with those of the settings that are its own."""
    reference = options.spec or implementation.manifest.spec
    if not reference:
        raise OracleError(f"{implementation.name} needs --spec LANG, to say which language it implements")
    spec = load_spec(reference)
    return spec.with_settings({key: value for key, value in options.settings.items() if key in spec.parameters})


def prepare(subject: Subject, scratch: Path) -> Subject:
    implementation, spec = subject.implementation, subject.spec
    if subject.options.timeout:
        manifest, timeout = implementation.manifest, subject.options.timeout
        for_builds = manifest.build_timeout * max(timeout / manifest.timeout, 1)
        manifest = structs.replace(manifest, timeout=timeout, build_timeout=for_builds)
        timed = implementation.in_process and partial(TimedAdapter, implementation.in_process, timeout)
        implementation = replace(implementation, manifest=manifest, in_process=timed)
    if program := implementation.missing_program():
        raise BrokenImplementationError(f"{implementation.name} is not installed: '{program}' is not on PATH")
    form = implementation.manifest.forms[0]
    adapter, easy = open_adapter(implementation, spec, scratch), _easy_questions(spec, form)
    if not easy:
        raise OracleError(f"{spec.name} has no operator to check in the {form} form")
    implementation = replace(implementation, start_seconds=adapter.start(easy[:3]))
    lacks = open_adapter(implementation, spec, scratch).lacks(easy)
    for key in spec.table.parameters:
        if key not in spec.settings:
            spec = _probe(open_adapter(implementation, spec, scratch), key, implementation.manifest.forms, lacks)
    version = implementation.version(scratch)
    return replace(subject, implementation=implementation, spec=spec, version=version, lacks=lacks)


def _easy_questions(spec: Spec, form: str) -> list[Question]:
    """One for each operator."""
    questions = []
    for operations in Catalogue(spec).by_op.values():
        first = operations[0]
        numbers = [kind.clamp(number) for kind, number in zip(first.operands, _EASY_OPERANDS, strict=False)]
        case = case_of(first, numbers, form)
        if suits(spec, first, form) and (outcome := expected(spec, case)).kind == "value":
            questions.append(Question(case, outcome))
    return questions


def _probe(adapter: Adapter, key: str, forms: Sequence[str], lacks: Collection[str]) -> Spec:
    """The choice that explains the most answers, so that one bug does not pass for a parameter.

    Where the answers tell nothing, the parameter stays unset.
    """
    spec = adapter.spec
    parameter = spec.table.parameters[key]
    cases = [_probe_case(text, forms[0]) for text in parameter.probes]
    cases = [case for case in cases if case.form in forms and (adapter.nests or not is_nested(case.expression))]
    questions = [Question(case, demanded(spec, case)) for case in cases if case.expression.op not in lacks]
    answers = adapter.answer(questions) if questions else []
    seen = [(q.case, got) for q, got in zip(questions, answers, strict=True) if got.kind in ("value", "trap")]
    if not seen:
        return spec
    choices = sorted(parameter.choices, key=lambda choice: choice != parameter.default)
    variants = [spec.with_settings({key: choice}) for choice in choices]
    scores = [_score(variant, seen) for variant in variants]
    return variants[scores.index(max(scores))] if len(set(scores)) > 1 else spec


def _probe_case(text: str, form: str) -> Case:
    expression = decode(text)
    if expression.op == PROGRAM:
        return Case(expression, PROGRAM)
    return Case(
        map_leaves(expression, lambda leaf: leaf._replace(name="")) if form in LITERAL_FORMS else expression, form
    )


def _score(spec: Spec, seen: Sequence[tuple[Case, Outcome]]) -> int:
    pairs = [(demanded(spec, case), got) for case, got in seen]
    return sum(
        want.kind == got.kind and [value.number for value in want.values] == [value.number for value in got.values]
        for want, got in pairs
    )
