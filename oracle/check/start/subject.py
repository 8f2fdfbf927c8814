"""An implementation under check, with its table and what the user wants of it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from msgspec import structs

from oracle.check.kinds import kind_of
from oracle.check.model.features import Feature, Support, support_stated_by
from oracle.check.model.known import Entry, Pin
from oracle.check.model.options import Options
from oracle.check.model.scope import Scope
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Budget
from oracle.drive.manifests.origins import with_notation
from oracle.drive.programs.faults import HarnessFault
from oracle.errors import OracleError
from oracle.files import shipped
from oracle.spec import Spec, language_names, load_spec
from oracle.values import FORMS, Case, Form, Question
from oracle.values.cases import is_single

_LEAST_UNIT = 500


@dataclass(frozen=True)
class Subject:
    """An implementation under check. `ops` and `types` are the wanted ones, or None for all.

    `cases` are stored ones, to be asked first. `known` and `pin` are its part of the known file.
    `prepare` finds out the `version` and `emulator`, and whether its adapter `nests`, `streams` and `takes_sheets`.
    It also keeps the `faults` that a harness met, or else the words of `refusal` for which a better one was given up.
    `with_stream` finds out whether its manifest's second harness works, if the check has a use for it.
    `with_reference` adds the one that `--against` names.
    """

    implementation: Implementation
    spec: Spec
    options: Options
    version: str = ""
    emulator: str = ""
    ops: frozenset[str] | None = None
    types: frozenset[str] | None = None
    cases: tuple[Case, ...] = ()
    known: tuple[Entry, ...] = ()
    pin: Pin | None = None
    nests: bool = False
    streams: bool = False
    takes_sheets: bool = False
    has_stream: bool | None = None
    reference: "Subject | None" = None
    faults: tuple[HarnessFault, ...] = ()
    refusal: str = ""

    @property
    def is_shard(self) -> bool:
        return self.options.shard[1] > 1

    @property
    def offered(self) -> list[Form]:
        """The forms that the adapter has, the simplest first."""
        return [FORMS[name] for name in self.implementation.manifest.forms]

    @property
    def forms(self) -> list[Form]:
        """The offered forms that the user wants."""
        return [form for form in self.offered if not self.options.forms or form.name in self.options.forms]

    @property
    def budget(self) -> Budget:
        """The manifest's budget at the user's effort. `batch` is the size of a unit, and not of a program."""
        budget, effort = self.implementation.manifest.budget, self.options.effort
        seeded = ("hypothesis", "random", "literals", "trees", "sheets", "idioms", "composed", "powers", "programs")
        scaled = {key: round(getattr(budget, key) * effort) for key in seeded}
        batch = max(budget.batch, _LEAST_UNIT)
        return structs.replace(budget, grid=round(budget.grid * min(effort, 1)), batch=batch, **scaled)

    @cached_property
    def support(self) -> Support:
        """What its manifest says that it lacks, and what was found before the check."""
        return support_stated_by(self.implementation.lacks)

    def without(self, features: Iterable[Feature]) -> "Subject":
        """The same subject, with those features lacking too."""
        lacks = self.support.without(features).listed
        return replace(self, implementation=replace(self.implementation, lacks=lacks))

    def scope(self) -> Scope:
        stream = self.implementation.manifest.stream if self.has_stream else None
        return Scope(
            spec=self.spec,
            options=self.options,
            budget=self.budget,
            offered=self.offered,
            forms=[form for form in self.forms if not self.support.excludes(Feature(form.name))],
            ops=self.ops,
            types=self.types,
            support=self.support,
            nests=self.nests,
            streams=self.streams,
            takes_sheets=self.takes_sheets,
            stream_factor=stream.factor if stream else 0,
            stream_takes_all=bool(stream and not stream.answer),
            interprets=self.implementation.manifest.protocol == "script",
            variant=self.implementation.choice.name,
        )

    def wants(self, case: Case) -> bool:
        return FORMS[case.form] in self.forms and kind_of(case.form).is_selected(case, self.ops, self.types)

    def question(self, case: Case) -> Question | None:
        """The case with its expected outcome. None where it cannot be put, or the table promises nothing for it."""
        if case.form not in self.implementation.manifest.forms or not (is_single(case) or self.nests):
            return None
        if self.support.excludes_case(case):
            return None
        try:
            outcome = kind_of(case.form).expected(self.spec, case)
        except OracleError:
            return None
        return Question(case, outcome) if self.options.asks(outcome) else None


def language_of(implementation: Implementation, options: Options) -> Spec:
    """The table, with those of the settings that are its own, and the libraries that it has or is asked for."""
    reference = options.spec or implementation.manifest.spec
    if not reference and not options.learnt:
        other = ", or --against COMMAND to hold it to another" if implementation.manifest.protocol == "script" else ""
        raise OracleError(f"{implementation.name} needs --spec LANG, to say which language it implements{other}")
    spec = options.learnt[0] if options.learnt else load_spec(reference)
    spec = with_notation(spec, implementation.origin.homes if implementation.origin else ())
    spec = spec.with_libraries(_libraries_of(implementation, spec), options.ops, options.types)
    return spec.with_settings({key: value for key, value in options.settings.items() if key in spec.parameters})


def _libraries_of(implementation: Implementation, spec: Spec) -> list[str]:
    """Those of its manifest. A user's own table or manifest may not suit an extension, and so inherits none."""
    origin, listed = implementation.origin, implementation.manifest.libraries
    is_own = implementation.has_own_templates or not spec.family.issubset(language_names())
    node = origin.document.get("libraries") if origin and is_own else None
    is_inherited = node is not None and Path(node.where.rpartition(":")[0]).is_relative_to(shipped("adapters"))
    return [name for name in listed if not (is_inherited and name in spec.table.extensions)]


def conflicting_choice(implementation: Implementation, options: Options) -> str:
    """Why its programs cannot be held to the user's settings, or nothing."""
    for key, choice in implementation.manifest.built_for.items():
        if str(options.settings.get(key, choice)) != choice:
            return f"is built for {key}={choice}, not {options.settings[key]}"
    return ""
