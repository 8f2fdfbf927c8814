"""From a group of failures to a finding: shrunk, confirmed alone, and with a reproducer."""

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from oracle.check.causes import Key, diagnose, families, symptom
from oracle.check.groups import Group, classify, run_unit
from oracle.check.machines.blame import broken_requirement, program_symptom, topic
from oracle.check.machines.faults import faults_of
from oracle.check.results import DECLINED, Finding, Repeatable
from oracle.check.shrinking.search import run_searches
from oracle.check.shrinking.shrink import shrink
from oracle.check.subject import Bench
from oracle.check.tally import Failure, fails
from oracle.drive.assembly import listing
from oracle.semantics.machines.symptoms import demand_text
from oracle.spec import Spec
from oracle.syntax.rows import write_operands, write_result
from oracle.syntax.write import writer
from oracle.values import Case, Leaf, Rule
from oracle.values.cases import base_name, map_leaves
from oracle.values.programs import is_program
from oracle.values.sexpr import encode
from oracle.values.text import printable

_TRIES = 4


def finish(bench: Bench, groups: Sequence[Group]) -> list[Finding]:
    """Groups are finished together so that they share batches. No group's finding depends on the others."""
    alone = [group for group in groups if _fails_alone(bench, group.origin)]
    # Every step toward a smaller hang would cost a timeout.
    shrinkable = [group for group in alone if group.origin.observed.kind != "hang"]
    expressions = [group for group in shrinkable if not is_program(group.origin.case)]
    shrunk: dict[Key, Failure] = {}
    for declined in (False, True):
        alike = [group for group in expressions if (group.key.symptom == DECLINED) == declined]
        searches = [shrink(bench.spec, group.origin, _SameKey(bench, group)) for group in alike]
        found = run_searches(bench, searches, declined=declined)
        shrunk.update(zip((group.key for group in alike), found, strict=True))
    faults = faults_of(bench)
    for group in shrinkable:
        if faults and is_program(group.origin.case):
            shrunk[group.key] = faults.shrink(group.origin, _SameKey(bench, group))
    findings = []
    for group in groups:
        if group in alone:
            failure, repeatable = _confirmed(bench, shrunk.get(group.key, group.origin), group.origin)
        else:
            failure, repeatable = group.origin, _how_it_recurs(bench, group)
        finding = finding_of(bench, group, failure, repeatable)
        findings.append(replace(finding, hint=finding.hint or faults.hint(failure)) if faults else finding)
    return findings


class _SameKey:
    def __init__(self, bench: Bench, group: Group) -> None:
        self._subject = bench.subject
        self._key, entry = classify(bench.subject, group.origin)
        self._is_known = bool(entry)
        self._origin = group.origin.case

    def __call__(self, failure: Failure) -> bool:
        # Other types or operators may be lacking altogether, which is no fault.
        if self._key.symptom == DECLINED and not _has_the_same_types(failure.case, self._origin):
            return False
        key, entry = classify(self._subject, failure)
        return key == self._key and bool(entry) == self._is_known


def _has_the_same_types(case: Case, other: Case) -> bool:
    shapes = (map_leaves(each.expression, lambda leaf: Leaf(leaf.type, 0)) for each in (case, other))
    return len(set(shapes)) == 1


def _fails_alone(bench: Bench, failure: Failure) -> bool:
    answer = bench.adapter.confirm(failure.question)
    is_alike = answer.kind == failure.observed.kind
    return is_alike and (answer.kind == "unsupported" or fails(bench.spec, failure.question, answer))


def _confirmed(bench: Bench, shrunk: Failure, origin: Failure) -> tuple[Failure, Repeatable]:
    if origin.observed.kind == "hang":
        return origin, "always"
    # Only the harness can decline a case; a reproducer cannot.
    if origin.observed.kind == "unsupported":
        return shrunk, "always"
    verdict: Repeatable = "sometimes"
    for failure in dict.fromkeys([shrunk, origin]):
        reproduces = bench.adapter.reproducer_fails(failure.question)
        if all(_fails_alone(bench, failure) for _ in range(1 if reproduces else _TRIES)):
            if reproduces is not False:
                return failure, "always"
            verdict = "in-harness"
    return origin, verdict


def _how_it_recurs(bench: Bench, group: Group) -> Repeatable:
    if is_program(group.origin.case) or any(_fails_alone(bench, group.origin) for _ in range(_TRIES)):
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
    if is_program(case):
        requirement = broken_requirement(spec, failure)
        return finding(
            op=requirement.op,
            source=listing(spec, case),
            operands=(),
            expected=demand_text(failure.expected),
            observed=printable(failure.observed.text),
            rule=str(Rule(requirement.op, "form", requirement.text, requirement.source)),
            symptom=program_symptom(failure),
            families=(topic(spec, failure),),
        )
    is_assembly = spec.table.machine is not None
    return finding(
        op=base_name(case.expression.op),
        source=listing(spec, case) if is_assembly else writer(spec).case(case),
        operands=tuple(write_operands(spec, case)),
        expected=write_result(spec, failure.expected),
        observed=printable(write_result(spec, failure.observed)),
        rule=str(failure.expected.rule or ""),
        symptom=symptom(failure),
        declarations="" if is_assembly else writer(spec).declarations(case.expression),
        families=families(spec, case),
        hint=diagnose(spec, failure)[1],
    )


def rank_text(rank: object) -> str:
    """Text that sorts as the rank does, for a report to carry."""
    if isinstance(rank, tuple | list):
        return "".join(map(rank_text, rank)) + " "
    if isinstance(rank, int):
        digits = f"{abs(rank):x}"
        return f"{len(digits):02x}{digits}"
    return f"{rank} "
