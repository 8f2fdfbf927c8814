"""From a group of failures to a finding: shrunk, confirmed alone, and with a reproducer."""

from collections.abc import Sequence

from oracle.check.causes import diagnose, families, symptom
from oracle.check.groups import Group, classify, run_unit
from oracle.check.results import Finding, Repeatable
from oracle.check.search import run_searches
from oracle.check.shrink import shrink
from oracle.check.subject import Bench
from oracle.check.tally import Failure, fails
from oracle.spec import Spec
from oracle.syntax.rows import write_operands, write_result
from oracle.syntax.write import writer
from oracle.values.cases import base_name
from oracle.values.encoding import encode
from oracle.values.text import printable

_TRIES = 4


def finish(bench: Bench, groups: Sequence[Group]) -> list[Finding]:
    """Groups are finished together so that they share batches. No group's finding depends on the others."""
    alone = [group for group in groups if _fails_alone(bench, group.origin)]
    # Every step toward a smaller hang would cost a timeout.
    shrinkable = [group for group in alone if group.origin.observed.kind != "hang"]
    searches = [shrink(bench.spec, group.origin, _SameKey(bench, group)) for group in shrinkable]
    shrunk = dict(zip((group.key for group in shrinkable), run_searches(bench, searches), strict=True))
    findings = []
    for group in groups:
        if group in alone:
            failure, repeatable = _confirmed(bench, shrunk.get(group.key, group.origin), group.origin)
        else:
            failure, repeatable = group.origin, _how_it_recurs(bench, group)
        findings.append(finding_of(bench, group, failure, repeatable))
    return findings


class _SameKey:
    def __init__(self, bench: Bench, group: Group) -> None:
        self._subject = bench.subject
        self._key, entry = classify(bench.subject, group.origin)
        self._is_known = bool(entry)

    def __call__(self, failure: Failure) -> bool:
        key, entry = classify(self._subject, failure)
        return key == self._key and bool(entry) == self._is_known


def _fails_alone(bench: Bench, failure: Failure) -> bool:
    answer = bench.adapter.confirm(failure.question)
    return answer.kind == failure.observed.kind and fails(bench.spec, failure.question, answer)


def _confirmed(bench: Bench, shrunk: Failure, origin: Failure) -> tuple[Failure, Repeatable]:
    if origin.observed.kind == "hang":
        return origin, "always"
    verdict: Repeatable = "sometimes"
    for failure in dict.fromkeys([shrunk, origin]):
        reproduces = bench.adapter.reproducer_fails(failure.question)
        if all(_fails_alone(bench, failure) for _ in range(1 if reproduces else _TRIES)):
            if reproduces is not False:
                return failure, "always"
            verdict = "in-harness"
    return origin, verdict


def _how_it_recurs(bench: Bench, group: Group) -> Repeatable:
    if any(_fails_alone(bench, group.origin) for _ in range(_TRIES)):
        return "sometimes"
    again = bench.remember(("again", group.unit), lambda: run_unit(bench, group.unit)).groups.get(group.key)
    return "in-batch" if again and again.origin.case == group.origin.case else "sometimes"


def finding_of(bench: Bench, group: Group, failure: Failure, repeatable: Repeatable) -> Finding:
    return describe(
        bench.spec,
        failure,
        id=group.key.identify(bench.subject.implementation.label, bench.spec),
        count=group.count,
        reproducer=bench.adapter.reproducer(failure.question),
        repeatable=repeatable,
        known=bool(group.entries),
        rank=rank_text(group.rank),
    )


def describe(
    spec: Spec,
    failure: Failure,
    *,
    id: str,
    count: int,
    reproducer: str,
    repeatable: Repeatable,
    known: bool = False,
    rank: str = "",
) -> Finding:
    case, spec = failure.case, spec.in_form(failure.case.form)
    return Finding(
        id=id,
        op=base_name(case.expression.op),
        form=case.form,
        source=writer(spec).case(case),
        operands=tuple(write_operands(spec, case)),
        expected=write_result(spec, failure.expected),
        observed=printable(write_result(spec, failure.observed)),
        rule=str(failure.expected.rule or ""),
        count=count,
        reproducer=reproducer,
        symptom=symptom(failure),
        declarations=writer(spec).declarations(case.expression),
        case=encode(case.expression),
        families=families(spec, case),
        hint=diagnose(spec, failure)[1],
        repeatable=repeatable,
        known=known,
        rank=rank,
    )


def rank_text(rank: object) -> str:
    """Text that sorts as the rank does, for a report to carry."""
    if isinstance(rank, tuple | list):
        return "".join(map(rank_text, rank)) + " "
    if isinstance(rank, int):
        digits = f"{abs(rank):x}"
        return f"{len(digits):02x}{digits}"
    return f"{rank} "
