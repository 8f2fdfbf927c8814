"""The report: one frozen value, which is also the JSON format. `docs/reports.md` explains each field."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

import msgspec
from msgspec import Struct, field
from msgspec.structs import replace

from oracle.errors import OracleError
from oracle.files import read_text
from oracle.release import release
from oracle.released.reports import translated
from oracle.values.text import LOG_COMMAND

Repeatable = Literal["always", "sometimes", "in-batch", "in-harness", "unconfirmed"]
MAX_REPORT_CHARACTERS = 200_000_000
DECLINED = "declined"
HARNESS_FAULT = "harness fault"
NOTHING_JUDGED = "no case was judged"
_WRONGNESS = {
    "wrong value": "A wrong value comes from",
    "wrong type": "A wrong type comes from",
    "compile failure": "The build fails on",
    "crash": "It crashes on",
    "hang": "It hangs on",
    "unexpected trap": "It traps without cause on",
    "missing trap": "It fails to trap on",
    DECLINED: "It declines some values of",
}


class Counts(Struct, frozen=True, kw_only=True):
    """The cases of a run, by verdict.

    `shapes` are the different expressions among the checked cases, apart from the values of their variables.
    Each `planned` case is checked, undefined, unsupported or skipped. It is 0 where the cases were given.
    """

    planned: int = 0
    checked: int = 0
    shapes: int = 0
    agreed: int = 0
    disagreed: int = 0
    undefined: int = 0
    unsupported: int = 0
    skipped: int = 0


class Finding(Struct, frozen=True, kw_only=True):
    """A bug, with its simplest example.

    `count` includes the cases of the `similar` findings. `rank` orders the witnesses that shards found.
    Findings with the same `cause` are one bug, which `about` says in words. Both are empty where none was found.
    `fails_under` and `passes_under` are the variants and targets of the check that its example was put to.
    `breaks` has the names of the rules that its cases fail, where the run has a scorecard.
    """

    id: str
    about: str = ""
    cause: str = ""
    op: str
    form: str
    source: str
    operands: tuple[str, ...]
    expected: str
    observed: str
    rule: str
    count: int
    reproducer: str
    file: str = ""
    command: str = ""
    symptom: str = "wrong value"
    declarations: str = ""
    case: str = ""
    families: tuple[str, ...] = ()
    breaks: tuple[str, ...] = ()
    hint: str = ""
    repeatable: Repeatable = "unconfirmed"
    known: bool = False
    rank: str = ""
    fails_under: tuple[str, ...] = ()
    passes_under: tuple[str, ...] = ()
    same_as: str = ""
    similar: tuple["Finding", ...] = ()

    @property
    def is_replayable(self) -> bool:
        """False for a change from what a known file pins, which only that file can show."""
        return bool(self.case) or self.symptom == HARNESS_FAULT


class Coverage(Struct, frozen=True, kw_only=True):
    """How many of an operator's possible operand rows were judged or are undefined."""

    op: str
    types: tuple[str, ...]
    form: str
    rows: int
    of: int


class Part(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """An operator, type, form or saved finding that was to be judged. `reason` is why it was not, if that is known.

    Of the `skipped` cases, those that a finding accounts for are `excused`. Older reports do not tell them.
    """

    kind: str
    name: str
    named: bool = False
    judged: int = 0
    skipped: int = 0
    excused: int | None = None
    lacking: bool = False
    reason: str = ""


class Gap(Struct, frozen=True):
    """A part, or the whole `run`, of which too little was judged for a pass."""

    kind: str
    name: str
    reason: str


class Score(Struct, frozen=True, kw_only=True):
    """One rule of a table or a machine. An `extension` is no part of the language's standard.

    Where cases of a machine's rule failed for another rule's sake, `relies_on` has the rules that they use.
    """

    rule: str
    about: str = ""
    kind: Literal[
        "operator", "type", "form", "nested", "instruction", "arithmetic", "limit", "error", "output", "other"
    ]
    extension: bool = False
    state: Literal["passed", "failed", "lacking", "not-judged"]
    agreed: int = 0
    disagreed: int = 0
    findings: tuple[str, ...] = ()
    reason: str = ""
    relies_on: tuple[str, ...] = ()


class Run(Struct, frozen=True, kw_only=True):
    """The check of one implementation.

    `error` says why the check broke off, or else tells the `gaps`. A shard has `fingerprints` of its shapes.
    Where `--time` cut the check short, `in_time` counts the judged cases beyond those that every check asks.
    A `shared` bug shows here too, but counts as the finding of another run, which its `same_as` names.
    """

    implementation: str
    variant: str = ""
    target: str = ""
    emulator: str = ""
    runner: str = ""
    against: str = ""
    statement: str = ""
    version: str = ""
    found: tuple[str, ...] = ()
    spec: str
    parameters: dict[str, str] = field(default_factory=dict)
    counts: Counts = Counts()
    in_time: int | None = None
    findings: tuple[Finding, ...] = ()
    shared: tuple[Finding, ...] = ()
    phases: dict[str, int] = field(default_factory=dict)
    forms: dict[str, int] = field(default_factory=dict)
    operators: dict[str, int] = field(default_factory=dict)
    lacks: tuple[str, ...] = ()
    lacks_uses: tuple[str, ...] = ()
    spellings: dict[str, str] = field(default_factory=dict)
    parts: tuple[Part, ...] = ()
    gaps: tuple[Gap, ...] = ()
    exhaustive: tuple[Coverage, ...] = ()
    scorecard: tuple[Score, ...] = ()
    fixed: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    error: str = ""
    table: str = ""
    seal: str = ""
    setup: str = ""
    executables: dict[str, str] = field(default_factory=dict)
    commits: tuple[str, ...] = ()
    fingerprints: str = ""

    @property
    def is_empty(self) -> bool:
        """Whether nothing was judged or found. A declined case is not judged, but can be a finding."""
        return not self.counts.checked and not self.new_findings and not self.new_shared

    @property
    def broke_off(self) -> bool:
        return self.error not in ("", NOTHING_JUDGED) and not self.gaps

    @property
    def bugs(self) -> tuple[Finding, ...]:
        """Its own findings and the shared ones."""
        return (*self.findings, *self.shared)

    @property
    def new_findings(self) -> list[Finding]:
        return [finding for finding in self.findings if not finding.known]

    @property
    def new_shared(self) -> list[Finding]:
        return [finding for finding in self.shared if not finding.known]


class Skipped(Struct, frozen=True):
    implementation: str
    reason: str


class Report(Struct, frozen=True, kw_only=True):
    """The runs of a check. `selection` has the options that decide its cases; its shards agree on that."""

    format: Literal[1]
    seed: str = "0"
    runs: tuple[Run, ...]
    skipped: tuple[Skipped, ...] = ()
    complete: bool = True
    shard: str = "1/1"
    selection: str = ""
    release: str = ""

    @property
    def findings(self) -> list[Finding]:
        """Those of all runs that are not known."""
        return [finding for run in self.runs for finding in run.new_findings]

    @property
    def exit_status(self) -> int:
        """0 nothing wrong, 1 findings, 2 the check could not be made."""
        if not self.complete or not self.runs or any(run.error or run.is_empty for run in self.runs):
            return 2
        return 1 if self.findings else 0

    def to_json(self) -> str:
        text = msgspec.json.format(msgspec.json.encode(self, enc_hook=str), indent=2).decode()
        return LOG_COMMAND.sub(r"\\u0023", text) + "\n"


def wrongness(symptom: str) -> str:
    """How a sentence about a finding starts, where no mistake explains it."""
    return _WRONGNESS.get(symptom) or f"{symptom[:1].upper()}{symptom[1:]} in"


def one_line_source(finding: Finding) -> str:
    """Its declarations and then its expression, as files store them."""
    return f"{finding.declarations} {finding.source}".strip()


def unfold(findings: Iterable[Finding]) -> list[Finding]:
    """Each finding, and after it those that are listed under it, all with their own counts."""
    return [
        each
        for head in findings
        for each in (replace(head, count=head.count - sum(s.count for s in head.similar), similar=()), *head.similar)
    ]


def report_of(runs: Sequence[Run], **fields: Any) -> Report:
    is_complete = fields.pop("complete", True) and not any(run.error for run in runs)
    return Report(format=1, runs=tuple(runs), complete=is_complete, release=release(), **fields)


def read_report(path: str) -> Report:
    try:
        report = msgspec.json.decode(read_text(path, limit=MAX_REPORT_CHARACTERS), type=Report)
        return msgspec.convert(translated(msgspec.to_builtins(report)), Report)
    except (msgspec.DecodeError, RecursionError) as error:
        raise OracleError(f"{path}: not a report of format 1: {error}") from None
