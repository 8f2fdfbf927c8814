"""Where an implementation and its table disagree among all 8-bit operands, around a few of its findings."""

import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product

from oracle.check.kinds import fails
from oracle.check.kinds.runner import Runner
from oracle.check.model.options import Options
from oracle.check.model.results import Finding, Report, Run
from oracle.check.run import open_runner
from oracle.check.run.workers import Workers
from oracle.check.start.preparing import prepare
from oracle.check.start.subject import Subject, language_of
from oracle.drive.manifests.implementation import Implementation
from oracle.errors import OracleError
from oracle.generate.sampling import spread
from oracle.spec import Spec
from oracle.values import FORMS, Apply, Case, Outcome, Question
from oracle.values.cases import is_single, leaves
from oracle.values.outcomes import Meaning
from oracle.values.plots import Plot, plot
from oracle.values.sexpr import stored_case

MOST_PICTURES = 4
SECONDS_A_PICTURE = 15
_FIRST_BATCH = 128

_Point = tuple[int, ...]
_Found = tuple[Finding, Case]


@dataclass(frozen=True)
class Picture:
    """The plot's axis is the first operand's. `second` is the other's, or None where there is one operand."""

    run: int
    finding: Finding
    plot: Plot
    second: range | None


def pictures(report: Report, implementations: Sequence[Implementation], options: Options) -> list[Picture]:
    """The report is final by now: an interruption or a broken implementation only means fewer pictures."""
    by_name, drawn = {each.name: each for each in implementations}, list[Picture]()
    with suppress(KeyboardInterrupt), Workers(1) as workers:
        runners: dict[int, Runner] = {}
        for at, spec, (finding, case) in islice(_candidates(report, by_name, options), MOST_PICTURES):
            with suppress(OracleError):
                if at not in runners:
                    subject = Subject(by_name[report.runs[at].implementation], spec, options)
                    runners[at] = open_runner(prepare(subject, workers.scratch), workers.scratch)
                drawn += _draw(runners[at], report.runs[at].implementation, at, finding, case)
    return drawn


def _candidates(
    report: Report, by_name: dict[str, Implementation], options: Options
) -> Iterator[tuple[int, Spec, _Found]]:
    """New findings before known ones, and the runs take turns."""
    ranked = []
    for at, run in enumerate(report.runs):
        if run.findings and not run.error:
            spec = language_of(by_name[run.implementation], replace(options, settings=run.parameters))
            ranked += [((found[0].known, turn, at), spec, found) for turn, found in enumerate(_drawable(run, spec))]
    return ((rank[-1], spec, found) for rank, spec, found in sorted(ranked, key=lambda each: each[0]))


def _drawable(run: Run, spec: Spec) -> list[_Found]:
    """One for each operator and types. In other forms every point would be compiled, and a hang costs a timeout."""
    found: dict[object, _Found] = {}
    for finding in run.findings:
        if finding.form not in FORMS or not FORMS[finding.form].shares.grid or finding.symptom == "hang":
            continue
        with suppress(OracleError):
            case = stored_case(finding.case, finding.form)
            if _axes(spec, case):
                types = [leaf.type for leaf in leaves(case.expression)]
                found.setdefault((case.form, case.expression.op, *types), (finding, case))
    return list(found.values())


def _axes(spec: Spec, case: Case) -> list[range]:
    """The 8-bit values of each operand's type. None at all where the case is not among them."""
    operands, axes = leaves(case.expression), []
    if not is_single(case) or len(operands) > 2 or len({leaf.name for leaf in operands}) < len(operands):
        return []
    for leaf in operands:
        kind = spec.in_form(case.form).type(leaf.type)
        low = -128 if kind.signed else 0
        axes.append(range(kind.clamp(low), kind.clamp(low + 255) + 1))
        if kind.boolean or leaf.value not in axes[-1]:
            return []
    return axes


def _draw(runner: Runner, name: str, run: int, finding: Finding, case: Case) -> list[Picture]:
    axes, witness = _axes(runner.spec, case), leaves(case.expression)[-1].value
    points = [point[::-1] for point in product(*axes[::-1])]
    # If time runs out, the rows nearest to the finding have been drawn.
    meanings = dict(_ask(runner, case, sorted(points, key=lambda point: abs(point[-1] - witness))))
    if all(wanted == got for wanted, got in meanings.values()):
        return []
    labels = (f"the {runner.spec.name} table", name)
    sides = {
        label: [meanings[point][side] if point in meanings else None for point in points]
        for side, label in enumerate(labels)
    }
    return [Picture(run, finding, plot(finding.op, axes[0], sides), axes[1] if len(axes) > 1 else None)]


def _ask(runner: Runner, case: Case, points: list[_Point]) -> Iterator[tuple[_Point, tuple[Meaning, Meaning]]]:
    """For each point that gets an answer, what the table and the implementation mean by it."""
    deadline, size, operands = time.monotonic() + SECONDS_A_PICTURE, _FIRST_BATCH, leaves(case.expression)
    while points and (began := time.monotonic()) < deadline:
        size = min(size, runner.budget.batch)
        batch, points, questions = points[:size], points[size:], dict[_Point, Question]()
        for point in batch:
            args = tuple(leaf._replace(value=number) for leaf, number in zip(operands, point, strict=True))
            if question := runner.question(Case(Apply(case.expression.op, args), case.form)):
                questions[point] = question
        if runner.budget.traps is not None:
            # Each of these costs a new start of the program.
            traps = [point for point, question in questions.items() if question.expected.kind == "trap"]
            for point in set(traps) - set(spread(traps, runner.budget.traps)):
                del questions[point]
        answers = runner.adapter.answer(list(questions.values())) if questions else []
        # A large batch of a slow implementation would run far past the deadline.
        size *= 2 if time.monotonic() - began < 1 else 1
        for (point, question), answer in zip(questions.items(), answers, strict=True):
            if answer.kind not in ("unsupported", "skipped"):
                yield point, (_meaning(question.expected, 0), _meaning(answer, fails(runner.spec, question, answer)))


def _meaning(outcome: Outcome, number: int) -> Meaning:
    """A plot tells only which values are the same, so any two different numbers serve."""
    return int(number) if outcome.kind == "value" else outcome.kind
