"""A run cut up by operator or by form, for the views that give each part a verdict of its own."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from oracle.check.model.results import HARNESS_FAULT, Finding, Report, Run, unfold
from oracle.check.model.scores import HARNESS
from oracle.report.checks.sentences import finding_text, gist
from oracle.values.cases import base_name
from oracle.values.forms import PROGRAM
from oracle.values.text import plural

State = Literal["wrong", "incomplete", "known", "unjudged", "right"]

_MOST_TOLD = 10


@dataclass(frozen=True)
class PartVerdict:
    """How one operator or form fared. `findings` are the new ones if there are any, and else the known ones."""

    name: str
    state: State
    judged: int
    findings: tuple[Finding, ...]

    @property
    def wrong(self) -> int:
        return sum(finding.count for finding in self.findings)

    def message(self) -> str:
        """The verdict in one line."""
        if not self.findings:
            return f"{plural(self.judged, 'case')} judged" if self.judged else "the implementation answered no case"
        first, more = self.findings[0], len(self.findings) - 1
        return f"{'known: ' if first.known else ''}{gist(first)}" + (f", and {more} more" if more else "")

    def text(self, run: Run) -> str:
        """The findings in full, with the reproducer of the simplest."""
        told = [finding_text(run, each, reproducer=not at) for at, each in enumerate(self.findings[:_MOST_TOLD])]
        more = len(self.findings) - len(told)
        return "\n\n".join(told + ([plural(more, "more finding")] if more else []))


def is_whole(report: Report, run: Run) -> bool:
    """Whether the run was made in full. None was, in a report that was interrupted between its runs."""
    is_explained = report.complete or any(each.error for each in report.runs)
    return is_explained and not run.error and not run.is_empty


def by_operator(report: Report, run: Run, also: Iterable[str] = ()) -> dict[str, PartVerdict]:
    """The verdict on each operator of the run, and on those in `also`."""
    gaps = [base_name(gap.name) for gap in run.gaps if gap.kind == "operator"]
    judged = {**dict.fromkeys([*also, *run.lacks, *gaps], 0), **_inner(run), **run.operators}
    return _verdicts(report, run, dict(sorted(judged.items())), lambda finding: operator_of(run, finding))


def _inner(run: Run) -> dict[str, int]:
    """How many cases judged each operator that the user named, also inside others. Empty for whole programs."""
    named = [part for part in run.parts if part.kind == "operator" and part.named]
    return {} if PROGRAM.name in run.forms else {base_name(part.name): part.judged for part in named}


def operator_of(run: Run, finding: Finding) -> str:
    """The operator that a finding counts under. For a program, or a statement without one, that is its form."""
    if finding.symptom == HARNESS_FAULT:
        return HARNESS
    return finding.form if finding.form in run.operators else finding.op


def by_form(report: Report, run: Run) -> dict[str, PartVerdict]:
    verdicts = _verdicts(report, run, run.forms, lambda finding: finding.form)
    return {form: verdict for form, verdict in verdicts.items() if form}


def run_names(report: Report) -> list[str]:
    """A different name for each run. A replay can have one implementation under several tables."""
    names = [run.implementation for run in report.runs]
    return [
        name if names.count(name) == 1 else f"{name} ({names[:at].count(name) + 1}: {report.runs[at].spec})"
        for at, name in enumerate(names)
    ]


def _is_covered(report: Report, run: Run, name: str) -> bool:
    """Whether enough was judged of this operator or form. A gap in another operator does not count."""
    if run.gaps:
        return all(gap.kind == "operator" and base_name(gap.name) != name for gap in run.gaps)
    return is_whole(report, run)


def _verdicts(
    report: Report, run: Run, judged: Mapping[str, int], part_of: Callable[[Finding], str]
) -> dict[str, PartVerdict]:
    found: dict[str, list[Finding]] = defaultdict(list, {name: [] for name in judged})
    # A finding that is listed under another still fails its own operator.
    for finding in unfold(run.bugs):
        found[part_of(finding)].append(finding)
    verdicts = {}
    for name, findings in found.items():
        new, count = [finding for finding in findings if not finding.known], judged.get(name, 0)
        settled: State = "known" if findings else "right" if count else "unjudged"
        state: State = "wrong" if new else settled if _is_covered(report, run, name) else "incomplete"
        verdicts[name] = PartVerdict(name, state, count, tuple(new or findings))
    return verdicts
