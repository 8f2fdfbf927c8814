"""From a group of failures to a finding: shrunk, confirmed alone, and with a reproducer."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from msgspec.structs import replace

from oracle.check.explain.explaining import has_same_cause
from oracle.check.group.groups import Classify, Group, Totals
from oracle.check.kinds import kind_of
from oracle.check.kinds.runner import Runner
from oracle.check.model.causes import Cause
from oracle.check.model.failures import Failure, Sieve
from oracle.check.model.features import named
from oracle.check.model.results import Finding, Repeatable
from oracle.check.model.units import Unit
from oracle.check.shrink.confirm import confirmed, fails_alone, sometimes_fails_alone
from oracle.check.shrink.minimise import minimise
from oracle.drive.adapter import Adapter
from oracle.spec import Spec
from oracle.values import FORMS
from oracle.values.sexpr import encode
from oracle.values.text import excerpt

_IN_HARNESS = "Cases go wrong in the check's harness but pass in a program of their own, so no operator is blamed"


def findings_of(
    runner: Runner,
    groups: Sequence[Group],
    causes: Sequence[Cause],
    classify: Classify,
    run_again: Callable[[Unit], Totals],
    sieve: Sieve,
) -> list[Finding]:
    """A finding for each group. `causes` are all those of the check.

    `run_again` is for a failure that shows only among the cases of its unit.
    """

    def keeps_its_bug(group: Group) -> Callable[[Failure], bool]:
        # With the key, a new failure never shrinks to a known one.
        key, has_cause = classify(group.origin)[0], has_same_cause(runner.spec, group.cause, causes, group.origin)
        return lambda failure: classify(failure)[0] == key and has_cause(failure)

    def has_time_for(group: Group) -> bool:
        deadline = runner.adapter.deadline
        return not deadline.is_cut_off and not (deadline.is_due and group.origin.observed.kind == "hang")

    alone = [group for group in groups if has_time_for(group) and fails_alone(runner, group.origin)]
    shrunk = minimise(runner, {group.origin: keeps_its_bug(group) for group in alone}, sieve)
    findings = []
    repeatable: Repeatable
    for group in groups:
        if not has_time_for(group):
            failure, repeatable = shrunk.get(group.origin, group.origin), "unconfirmed"
        elif group.origin in shrunk:
            failure, repeatable = confirmed(runner, shrunk[group.origin], group.origin, group.spares)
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
    return describe(runner.spec, group.origin, id=group.key.identify(runner.label, runner.spec), count=group.count)


def finding_of(runner: Runner, group: Group, failure: Failure, repeatable: Repeatable) -> Finding:
    """The group's finding, with that failure as its example. A cause gives it its headline and its hint."""
    id, rank = group.key.identify(runner.label, runner.spec), rank_text(group.rank)
    finding = describe(runner.spec, failure, id=id, count=group.count, known=group.key.known, rank=rank)
    breaks = runner.scorecard.broken_by(group.origin, failure, group.breaks)
    finding = with_reproducer(runner.adapter, failure, replace(finding, repeatable=repeatable, breaks=breaks))
    if cause := group.cause:
        hint = f"it was seen only where {', and '.join(cause.needs)}" if cause.needs else ""
        finding = replace(finding, cause=cause.name, about=cause.about or finding.about, hint=hint)
    form = FORMS[failure.case.form]
    if repeatable == "in-harness":
        hint = finding.hint if form.is_statement else ""
        return replace(finding, about=_IN_HARNESS, hint=hint, rule="", breaks=(named("form", form.name),))
    if form.is_bare:
        # It passes with parentheses, so no operator is to blame, whatever mistake would give the same answers.
        about = f"Without parentheses, `{excerpt(finding.source, 80)}` is grouped in another way"
        return replace(finding, about=about, hint="", rule="")
    return finding


def describe(spec: Spec, failure: Failure, **fields: Any) -> Finding:
    """A finding that shows the failure. The `fields` are those of its id and its count, and any others."""
    fields = {"form": failure.case.form, "case": encode(failure.case.expression), "reproducer": "", **fields}
    return kind_of(failure.case.form).show(spec, failure, partial(Finding, **fields))


def with_reproducer(adapter: Adapter, failure: Failure, finding: Finding) -> Finding:
    file, command = adapter.reproducer_use(failure.question)
    return replace(finding, reproducer=adapter.reproducer(failure.question), file=file, command=command)


def rank_text(rank: object) -> str:
    """Text that sorts as the rank does, for a report to carry."""
    if isinstance(rank, tuple | list):
        return "".join(map(rank_text, rank)) + " "
    if isinstance(rank, int):
        digits = f"{abs(rank):x}"
        return f"{len(digits):02x}{digits}"
    return f"{rank} "
