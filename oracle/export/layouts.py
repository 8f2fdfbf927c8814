"""What goes into a language's suite, from `layouts.yaml`."""

from pathlib import Path
from typing import Literal

from msgspec import field
from msgspec.structs import replace

from oracle.check.model.scope import Scope
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import MOST_RESULT_CASES
from oracle.files import shipped
from oracle.spec.convert import Model, convert
from oracle.spec.document import read_document
from oracle.spec.model import Overlay
from oracle.values.forms import SIMPLEST

_ROWS_OF_AN_IDIOM = 3


class Stage(Model, frozen=True, kw_only=True):
    """Programs that demand about the same of an implementation.

    `singles` counts the cases of one operator in each form, and `nested` the nested expressions or statements. A stage
    that `fills` makes up the count of its first form with other operands. An idiom is asked on so many `rows` of
    operands. Cases have only the `types`, and no operator that the stage is `without`. A single one has a type or an
    operator that is `new`.

    Up to `batch` cases share a program, if they agree in what it is named `by`. With `is_status`, a program's exit
    status is the value of its one case. Templates see the `values`.

    The last stage with `probes` writes the table's probes. The others write these, by form, for an implementation
    that refuses those.
    """

    name: str = ""
    singles: dict[str, int] = field(default_factory=dict)
    nested: dict[str, int] = field(default_factory=dict)
    rows: int = _ROWS_OF_AN_IDIOM
    types: tuple[str, ...] = ()
    new: tuple[str, ...] = ()
    without: tuple[str, ...] = ()
    by: Literal["rule", "operator", "family", "form"] = "rule"
    batch: int = MOST_RESULT_CASES
    is_status: bool = False
    fills: bool = False
    values: dict[str, str] = field(default_factory=dict)
    probes: dict[str, tuple[str, ...]] = field(default_factory=dict)


class Layout(Model, frozen=True, kw_only=True):
    """How the suite of one folder of `adapters` differs from the usual.

    Without `stages`, about so many `cases` are shared among the manifest's forms. `rungs` names the rung of some
    ladders, and `calls` are further ways to call an implementation. If none works, each is tried again after one of
    the `edits`, which are for sed and have no space. A `template` writes programs of the `result` protocol, with that
    `answer`, in the place of the manifest's own. `example` is a command for the README. A parameter's `open_probes`
    fail with any other number for it; `{high}` in them is the greatest value of the default type.

    The rest are extended regular expressions. `passes` takes the place of the reproducer's, and `traps` adds to the
    manifest's. Each program that gets to its end prints a `report`, and a `complaint` if its answer is wrong. `refusal`
    finds an interpreter's word that it lacks something. `case_line` matches one line for each case of a program.
    """

    stages: tuple[Stage, ...] = ()
    cases: int = 600
    rungs: dict[str, str] = field(default_factory=dict)
    calls: tuple[Overlay, ...] = ()
    edits: tuple[str, ...] = ()
    open_probes: dict[str, tuple[str, ...]] = field(default_factory=dict)
    template: str = ""
    answer: str = ""
    example: str = ""
    passes: str = ""
    traps: str = ""
    report: str = ""
    complaint: str = "^(wrong|expected .*, got )"
    refusal: str = ", got unsupported"
    case_line: str = "return [1-9][0-9]+;"

    def stages_of(self, scope: Scope) -> tuple[Stage, ...]:
        """Its own stages, or else the language's operators, then nested expressions, and then its libraries."""
        if self.stages:
            return self.stages
        forms = [form for form in scope.forms if not form.is_profiled and form.kind == SIMPLEST.kind]
        plain = [form.name for form in forms if not form.is_always_nested]
        idioms = [form.name for form in forms if form.is_always_nested and not form.is_statement]
        statements = [form.name for form in forms if form.is_statement]
        libraries = tuple(op for op, row in scope.spec.operators.items() if row.library)
        singles = self._shared(plain[:1], 0.4) | self._shared(plain[1:], 0.25)
        nested = self._shared(idioms or plain[:1], 0.08) | self._shared(statements, 0.07)
        core = Stage(singles=singles, nested=nested, rows=1, fills=True, without=libraries)
        return (core, Stage(name="library", singles=self._shared(plain[:1], 0.2), new=libraries))[: 1 + bool(libraries)]

    def _shared(self, forms: list[str], share: float) -> dict[str, int]:
        return {form: max(round(self.cases * share / len(forms)), 1) for form in forms}


class _Layouts(Model, frozen=True):
    format: Literal[1]
    layouts: dict[str, Layout]


def layout_of(implementation: Implementation) -> Layout:
    """That of the first shipped manifest that it is or extends."""
    homes = implementation.origin.homes if implementation.origin else ()
    name = next((home.name for home in homes if home.parent == shipped("adapters").absolute()), "")
    layout = convert(read_document(Path(__file__).with_name("layouts.yaml")), _Layouts).layouts.get(name, Layout())
    return replace(layout, template=layout.template and str(shipped("adapters") / name / layout.template))
