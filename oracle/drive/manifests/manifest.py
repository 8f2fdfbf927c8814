"""The format of a manifest. `docs/adapters.md` explains each key."""

from typing import Annotated, Literal

from msgspec import Meta, field

from oracle.spec.convert import Model
from oracle.spec.model import Overlay, Width
from oracle.values.forms import SIMPLEST

CaseCount = Annotated[int, Meta(ge=0, le=10**12)]
Seconds = Annotated[float, Meta(ge=0.01, le=86_400)]
KeyName = Annotated[str, Meta(pattern=r"^\w[\w-]*$")]
Suffix = Annotated[str, Meta(pattern=r"^\w+$")]
FileName = Annotated[str, Meta(pattern=r"^\w[\w.-]*$")]

# A program that goes astray tends to end with a lower status, and a shell tells of signals with higher ones.
LEAST_RESULT = 10
"""What a program of the `result` protocol gives if its first case differs."""
MOST_RESULT_CASES = 100
"""The most cases in one program of the `result` protocol."""


class Budget(Model, frozen=True):
    """How many cases a default check spends on each phase."""

    signatures: Annotated[int, Meta(ge=1)] = 4000
    grid: CaseCount = 40_000
    hypothesis: CaseCount = 500
    random: CaseCount = 20_000
    literals: CaseCount = 2000
    trees: CaseCount = 6000
    tree_rows: CaseCount = 0
    sheets: CaseCount = 0
    idioms: CaseCount = 3000
    idiom_rows: Annotated[int, Meta(ge=1, le=8192)] = 4
    composed: CaseCount = 300
    turns: Annotated[int, Meta(ge=2, le=2000)] = 1100
    powers: CaseCount = 2000
    hot_share: Annotated[float, Meta(ge=0, le=1)] = 0
    programs: CaseCount = 600
    traps: CaseCount | None = None
    rounds: CaseCount | None = None
    batch: Annotated[int, Meta(ge=1, le=100_000)] = 2000
    shapes: Annotated[int, Meta(ge=1)] | None = None


class Reproducer(Model, frozen=True):
    """The template of a standalone program. With a `file`, it is built and run under that name to confirm it."""

    template: str
    file: FileName | None = None
    passes: str = ""


class Streaming(Model, frozen=True):
    """A second harness, for blocks. The simplest form then gets `factor` times the budgets `grid` and `random`.

    With an `answer`, each block is built into a program, and does not come through a pipe.
    """

    files: dict[FileName, str]
    factor: Annotated[int, Meta(ge=1, le=10**6)] = 100
    answer: str = ""


class Lacks(Model, frozen=True):
    """What is never asked. `literals` are types that only a variable can have. `uses` are operators, by form."""

    operators: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    literals: tuple[str, ...] = ()
    forms: tuple[str, ...] = ()
    uses: dict[str, tuple[str, ...]] = field(default_factory=dict)


class Ladder(Model, frozen=True):
    """Overlays to choose from by experiment, the best first.

    If no rung passes the trial, the cause is the first of `causes` whose pattern some trial matches, or else `cause`.
    `step` says what it finds out. `blames` is what counts as the implementation's fault where a trial fails.
    """

    rungs: dict[KeyName, Overlay]
    trial: str = ""
    passes: str = ""
    lenient: bool = False
    cause: str = ""
    causes: dict[str, str] = field(default_factory=dict)
    step: str = ""
    blames: Literal["nothing", "breakage", "output"] = "nothing"


class Measure(Model, frozen=True):
    """A program that tells of a parameter, and the choices that are left where it says what a pattern matches."""

    trial: str
    choices: dict[str, tuple[str, ...]]


class Manifest(Model, frozen=True, kw_only=True):
    format: Literal[1]
    name: Annotated[str, Meta(pattern=r"^[\w+.-]+$")]
    about: str = ""
    extends: str = ""
    spec: str = ""
    built_for: dict[str, str] = field(default_factory=dict)
    protocol: Literal["rows", "lines", "binary", "result", "script", "bytecode"] = "rows"
    forms: tuple[str, ...] = (SIMPLEST.name,)
    libraries: tuple[str, ...] = ()
    most_bits: Width | None = None

    command: str = ""
    function: Annotated[str, Meta(pattern=r"^([\w.]+:[\w.]+)?$")] = ""
    flags: str = ""
    form_flags: dict[str, str] = field(default_factory=dict)
    more_flags: str = ""
    prefix: str = ""
    runner: str = ""
    runner_install: str = ""
    package: Annotated[str, Meta(pattern=r"^(\w+)?$")] = ""
    install: str = ""
    requires: tuple[str, ...] = ()
    cpu_features: tuple[str, ...] = ()
    version: str = ""
    build: tuple[str, ...] = ()
    product: FileName | None = None
    unlinked: str = ""
    run: str = "{runner} {command} {flags}"
    environment: dict[str, str] = field(default_factory=dict)
    in_scratch: bool = False
    take_turns: bool = False
    timeout: Seconds = 4
    build_timeout: Seconds = 60

    files: dict[FileName, str] = field(default_factory=dict)
    helpers: dict[FileName, str] = field(default_factory=dict)
    input: str = ""
    values: dict[str, str] = field(default_factory=dict)
    patterns: dict[str, str] = field(default_factory=dict)
    reproducer: Reproducer | None = None
    other_templates: Overlay = field(default_factory=dict)

    answer: str = r"^=(?P<index>\d+) (?:(?P<trap>trap.*)|(?P<unsupported>unsupported)|(?P<value>.*))$"
    gives: tuple[Literal["position", "digit", "byte"], ...] = ("position", "digit")
    end: str = ""
    merge_errors: bool = False
    traps: tuple[str, ...] = ()
    reinterpret: bool = False
    nests: bool = True
    survey: bool = False
    limited: bool = False
    stream: Streaming | None = None

    ladders: dict[KeyName, Ladder] = field(default_factory=dict)
    proofs: tuple[str, ...] = ()
    controls: tuple[str, ...] = ()
    referees: tuple[Overlay, ...] = ()
    unassembled: str = ""
    measures: dict[str, tuple[Measure, ...]] = field(default_factory=dict)
    discover: bool = False
    unknown_word: str = ""
    misread: dict[str, str] = field(default_factory=dict)
    lacks: Lacks = Lacks()

    budget: Budget = Budget()
    least_effort: Annotated[float, Meta(ge=0)] = 0
    on_request: bool = False
    only_on: str = ""
    variants: dict[Suffix, Overlay] = field(default_factory=dict)
    targets: dict[Suffix, Overlay] = field(default_factory=dict)
    cross: Overlay = field(default_factory=dict)
    target_variants: tuple[str, ...] = ()

    def calls(self, placeholder: str) -> bool:
        """Whether a line that builds or runs has `{command}` or `{runner}`, whichever is given."""
        return any(placeholder in line for line in (*self.build, self.run))

    @property
    def may_be_small(self) -> bool:
        """Whether it is for an implementation that may be unfinished, so that nothing about it is taken for granted."""
        return self.discover or self.limited

    @property
    def is_generic(self) -> bool:
        """True for an adapter that is used as `NAME=COMMAND` only."""
        return self.calls("{command}") and not self.command and not self.function
