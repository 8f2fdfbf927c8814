"""Judging rows that were answered elsewhere. Memory stays flat: of each kind of failure, one row is kept."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import TypeVar

from msgspec.structs import replace

from oracle.check.conclude.coverage import concluded
from oracle.check.conclude.summary import tallied
from oracle.check.judge.tally import Tally
from oracle.check.kinds import fails, kind_of
from oracle.check.model.failures import Failure, Key
from oracle.check.model.features import Feature, signature_of, support_shown_by
from oracle.check.model.known import KnownFile
from oracle.check.model.results import Report, Run, report_of
from oracle.check.recorded.recording import Known, Recording
from oracle.check.recorded.rowfile import Row, read_rows
from oracle.check.recorded.shortcut import Shortcut
from oracle.errors import OracleError
from oracle.files import open_text
from oracle.semantics import expected
from oracle.spec import Spec, load_spec
from oracle.syntax.rows import read_case, read_result, write_case, write_result
from oracle.values import Outcome, Question
from oracle.values.cases import leaves
from oracle.values.outcomes import OPEN
from oracle.values.text import printable

_Kind = TypeVar("_Kind")
_SAMPLES_A_KIND = 4


def verify(language: str, path: str, settings: Mapping[str, str]) -> Report:
    """Raises OracleError for a bad row. Rows without a result leave the report incomplete."""
    return verify_against(language, path, settings, Known())[0]


def verify_against(language: str, path: str, settings: Mapping[str, str], known: Known) -> tuple[Report, KnownFile]:
    """The report, and the known file as it must be after an update."""
    spec = load_spec(language).with_settings(settings)
    name = "standard input" if path == "-" else printable(path)
    verifier = _Verifier(spec, name, Recording(spec, known))
    with open_text(path) as stream:
        for row in read_rows(spec, stream, name, verifier.shortcut):
            verifier.judge(row)
    run, accepting = verifier.run(language)
    return report_of([concluded(run)]), accepting


@dataclass
class _Witness:
    rank: tuple[object, ...]
    failure: Failure
    line: int
    count: int = 1


def _keep(witnesses: dict[_Kind, _Witness], kind: _Kind, new: _Witness) -> None:
    """The simplest stands for all of its kind."""
    if (old := witnesses.setdefault(kind, new)) is not new:
        witnesses[kind] = min(old, new, key=lambda each: (each.rank, each.line))
        witnesses[kind].count = old.count + new.count


class _Verifier:
    def __init__(self, spec: Spec, name: str, recording: Recording) -> None:
        self._spec, self._name, self._recording = spec, name, recording
        self._tally = Tally()
        self._witnesses: dict[Key, _Witness] = {}
        self._declined: dict[Feature, _Witness] = {}
        self._unanswered = self._first_unanswered = 0
        self._samples: dict[object, list[Row]] = defaultdict(list)
        self.shortcut = Shortcut(spec, _SAMPLES_A_KIND if spec.parameters else 0)

    def judge(self, row: Row) -> None:
        try:
            question, observed = _read(self._spec, row)
        except OracleError as error:
            fitting = (words for words, other in _alternatives(self._spec) if _agrees(other, row) is not None)
            hint = next((f"; the row is valid with {words}" for words in fitting), "")
            raise OracleError(f"{self._name}:{row.line}: {error}{hint}") from None
        if question.expected.kind in OPEN:
            self._tally.verdicts["undefined"] += 1
        elif observed is None:
            self._unanswered += 1
            self._first_unanswered = self._first_unanswered or row.line
        else:
            self._recording.note(question, observed)
            is_watched = question.case.expression.op in self._recording.watched
            if failure := self._tally.judge(self._spec, question, observed):
                self._fail(failure, row)
            elif observed.kind == "unsupported":
                _keep(self._declined, signature_of(question.case), self._witness(Failure(*question, observed), row))
            elif row.text and observed.kind in ("value", "trap") and not is_watched:
                self.shortcut.learn(row.text, question, observed)
            if self._spec.parameters and observed.kind != "unsupported":
                self._sample(row, question, failed=bool(failure))

    def _fail(self, failure: Failure, row: Row) -> None:
        if self._recording.needs_every_failure:
            self._recording.add(failure, row.line)
        else:
            _keep(self._witnesses, kind_of(failure.case.form).key(self._spec, failure), self._witness(failure, row))

    def _witness(self, failure: Failure, row: Row) -> _Witness:
        return _Witness(kind_of(failure.case.form).complexity(self._spec, failure.case), failure, row.line)

    def _sample(self, row: Row, question: Question, *, failed: bool) -> None:
        expression, rule = question.case.expression, question.expected.rule
        kept = self._samples[failed, expression.op, rule and rule.aspect, *(leaf.type for leaf in leaves(expression))]
        if len(kept) < _SAMPLES_A_KIND:
            kept.append(row)

    def run(self, language: str) -> tuple[Run, KnownFile]:
        spec, tally = self._spec, self._tally
        self.shortcut.count(tally)
        if not tally.checked:
            raise OracleError(f"{self._name} has no row to judge{self._left_out()}")
        tally.phases["verify"] = tally.checked
        words = _better_settings(spec, self._sampled_rows()) if tally.verdicts["disagreed"] else ""
        advice = [f"some wrong rows are right with {words}; give that to `cases` and `verify`"] if words else []
        declined = (witness for signature, witness in self._declined.items() if signature in tally.answered)
        for witness in (*self._witnesses.values(), *declined):
            self._recording.add(witness.failure._replace(weight=witness.count), witness.line)
        support = support_shown_by(tally.answered, tally.declined)
        held = self._recording.held(tally, support)
        run = tallied(self._name, spec, language, tally, held.findings, support)
        return replace(run, fixed=held.fixed, notes=(*advice, *held.notes), error=self._missing()), held.accepting

    def _sampled_rows(self) -> list[Row]:
        spec = self._spec
        for case in self.shortcut.samples():
            question = Question(case, expected(spec, case))
            op, operands = write_case(spec, case).split("\t")
            self._sample(Row(0, op, operands, write_result(spec, question.expected)), question, failed=False)
        return list(chain(*self._samples.values()))

    def _missing(self) -> str:
        if self._unanswered == 1:
            return f"the row on line {self._first_unanswered} has no result"
        if self._unanswered:
            return f"{self._unanswered:,} rows have no result, the first on line {self._first_unanswered}"
        return ""

    def _left_out(self) -> str:
        reasons = [self._missing(), *(f"{count:,} {kind}" for kind, count in self._tally.verdicts.items())]
        return ": " + "; ".join(filter(None, reasons)) if any(reasons) else ""


def _read(spec: Spec, row: Row) -> tuple[Question, Outcome | None]:
    case = read_case(spec, row.op, row.operands)
    return Question(case, expected(spec, case)), read_result(spec, row.result) if row.result else None


def _agrees(spec: Spec, row: Row) -> bool | None:
    """Whether the row contradicts nothing, as an undefined or unanswered one does. None if it is not valid."""
    try:
        question, observed = _read(spec, row)
    except OracleError:
        return None
    return observed is None or question.expected.kind in OPEN or not fails(spec, question, observed)


def _alternatives(spec: Spec, settled: Iterable[str] = ()) -> Iterator[tuple[str, Spec]]:
    """The language with one parameter changed, and the option that says so."""
    for key, parameter in spec.table.parameters.items():
        for choice in parameter.choices:
            if choice != spec.parameters[key] and key not in settled:
                yield f"--set {key}={choice}", spec.with_settings({key: choice})


def _better_settings(spec: Spec, rows: list[Row]) -> str:
    """A choice must mend a row and break none, so that a bug does not pass for a parameter."""
    chosen: dict[str, str] = {}
    while True:
        verdicts = [(row, _agrees(spec, row)) for row in rows]
        wrong, right = ([row for row, verdict in verdicts if verdict is wanted] for wanted in (False, True))
        options = [
            (mended, other)
            for _, other in _alternatives(spec, chosen)
            if (mended := sum(_is_explained(other, row) for row in wrong))
            and all(_agrees(other, row) is not False for row in right)
        ]
        if not options:
            return " ".join(f"--set {key}={choice}" for key, choice in chosen.items())
        best = max(options, key=lambda option: option[0])[1]
        chosen.update(best.parameters.items() - spec.parameters.items())
        spec = best


def _is_explained(spec: Spec, row: Row) -> bool:
    return bool(_agrees(spec, row)) and _read(spec, row)[0].expected.kind not in OPEN
