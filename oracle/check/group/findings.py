"""From a group of failures to a finding: shrunk, confirmed alone, and with a reproducer."""

from collections.abc import Callable, Sequence
from functools import partial

from msgspec.structs import replace

from oracle.check.explain.explaining import has_same_cause
from oracle.check.group.groups import Group, Totals
from oracle.check.kinds import kind_of
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Classify, Failure
from oracle.check.model.results import Finding, Repeatable
from oracle.check.model.units import Unit
from oracle.check.run.runner import Runner
from oracle.check.shrink.confirm import confirmed, fails_alone, sometimes_fails_alone
from oracle.check.shrink.minimise import minimise
from oracle.spec import Spec
from oracle.values.sexpr import encode


def findings_of(
    runner: Runner,
    groups: Sequence[Group],
    causes: Sequence[Cause],
    classify: Classify,
    run_again: Callable[[Unit], Totals],
) -> list[Finding]:
    """A finding for each group. `causes` are all those of the check.

    `run_again` is for a failure that shows only among the cases of its unit.
    """
    tests = {group.origin: has_same_cause(runner.spec, group.cause, causes, group.origin) for group in groups}

    def has_time_for(group: Group) -> bool:
        deadline = runner.adapter.deadline
        return not deadline.is_cut_off and not (deadline.is_due and group.origin.observed.kind == "hang")

    alone = {group.key: group.origin for group in groups if has_time_for(group) and fails_alone(runner, group.origin)}
    shrunk = dict(
        zip(
            alone,
            minimise(runner, list(alone.values()), classify, lambda origin, each: tests[origin](each)),
            strict=True,
        )
    )
    findings = []
    repeatable: Repeatable
    for group in groups:
        if not has_time_for(group):
            failure, repeatable = shrunk.get(group.key, group.origin), "unconfirmed"
        elif group.key in shrunk:
            failure, repeatable = confirmed(runner, shrunk[group.key], group.origin)
        else:
            failure, repeatable = group.origin, _how_it_recurs(runner, group, run_again)
        finding = finding_of(runner, group, failure, repeatable)
        findings.append(replace(finding, hint=finding.hint or runner.hint(failure)))
    return findings


def _how_it_recurs(runner: Runner, group: Group, run_again: Callable[[Unit], Totals]) -> Repeatable:
    if sometimes_fails_alone(runner, group.origin):
        return "sometimes"
    if runner.adapter.deadline.is_due:
        return "unconfirmed"
    again = (each for key, each in run_again(group.unit).groups.items() if key.plain == group.key.plain)
    return "in-batch" if any(group.origin.case in (each.origin.case, *each.samples) for each in again) else "sometimes"


def provisional(runner: Runner, group: Group) -> Finding:
    """The group's simplest failure as it is, with no reproducer. Nothing is run for it."""
    id = group.key.identify(runner.label, runner.spec)
    return describe(runner.spec, group.origin, id=id, count=group.count, reproducer="", repeatable="unconfirmed")


def finding_of(runner: Runner, group: Group, failure: Failure, repeatable: Repeatable) -> Finding:
    finding = describe(
        runner.spec,
        failure,
        id=group.key.identify(runner.label, runner.spec),
        count=group.count,
        reproducer=runner.adapter.reproducer(failure.question),
        repeatable=repeatable,
        known=group.key.known,
        rank=rank_text(group.rank),
    )
    file, command = runner.adapter.reproducer_use(failure.question)
    finding = replace(finding, file=file, command=command)
    if not (cause := group.cause):
        return finding
    hint = f"it was seen only where {', and '.join(cause.needs)}" if cause.needs else ""
    return replace(finding, cause=cause.name, about=cause.about, hint=hint)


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
    case = failure.case
    finding = partial(
        Finding,
        id=id,
        form=case.form,
        count=count,
        reproducer=reproducer,
        case=encode(case.expression),
        repeatable=repeatable,
        known=known,
        rank=rank,
    )
    return kind_of(case.form).show(spec, failure, finding)


def rank_text(rank: object) -> str:
    """Text that sorts as the rank does, for a report to carry."""
    if isinstance(rank, tuple | list):
        return "".join(map(rank_text, rank)) + " "
    if isinstance(rank, int):
        digits = f"{abs(rank):x}"
        return f"{len(digits):02x}{digits}"
    return f"{rank} "
