"""One finding for each cause. Without a cause, likely echoes are joined, and past a limit so are the most alike."""

import hashlib
from collections.abc import Callable, Hashable, Iterable, Iterator

from msgspec.structs import replace

from oracle.check.kinds import kind_of
from oracle.check.model.results import DECLINED, Finding, unfold
from oracle.generate.sampling import by_kind, in_turns, interleaved
from oracle.values.forms import FORMS, RANKS, SIMPLEST

MOST_FINDINGS = 60
_FEW_OPERATORS = 3
_SUFFIX_DIGITS = 4
_LIKENESSES: tuple[Callable[[Finding], Hashable], ...] = (
    lambda finding: (finding.form, finding.families[:1], finding.symptom),
    lambda finding: (finding.form, finding.symptom),
    lambda finding: finding.form,
)


def fold(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Known and new findings are never joined."""
    ordered = sorted(_with_distinct_ids(findings), key=_order)
    caused = [finding for finding in ordered if finding.cause]
    heads = [_joined(each, simplicity) for each in by_kind(caused, lambda finding: (finding.known, finding.cause))]
    heads += _by_resemblance([finding for finding in ordered if not finding.cause])
    for likeness in _LIKENESSES:
        heads = _join_alike(heads, likeness)
    return tuple(sorted(heads, key=_order))


def with_suffix(id: str, cause: str) -> str:
    """For a finding whose key is also that of a simpler one, with another cause."""
    return f"{id}-{hashlib.sha256(cause.encode()).hexdigest()[:_SUFFIX_DIGITS]}"


def plain_id(finding: Finding) -> str:
    return finding.id.removesuffix(with_suffix("", finding.cause))


def _with_distinct_ids(findings: Iterable[Finding]) -> Iterator[Finding]:
    """A known finding keeps its id before a new one, and the simplest of a cause before the others."""
    findings = sorted(findings, key=simplicity)
    heads = {finding.cause: finding for finding in reversed(findings)}
    for alike in by_kind(findings, plain_id):
        first, *others = sorted(alike, key=lambda finding: (not finding.known, heads[finding.cause] is not finding))
        yield replace(first, id=plain_id(first))
        yield from (replace(each, id=with_suffix(plain_id(each), each.cause)) for each in others)


def _by_resemblance(ordered: list[Finding]) -> list[Finding]:
    declined = [finding for finding in ordered if finding.symptom == DECLINED]
    ordered = [finding for finding in ordered if finding.symptom != DECLINED]
    statements = [finding for finding in ordered if _is_statement(finding)]
    ordered = [finding for finding in ordered if not _is_statement(finding)]
    simple = [finding for finding in ordered if len(finding.families) <= 1]
    heads = [finding for finding in simple if not kind_of(finding.form).joins_families]
    joined = (finding for finding in simple if kind_of(finding.form).joins_families)
    heads += map(_joined, by_kind(joined, lambda finding: (finding.known, finding.families)))
    for nested in (finding for finding in ordered if len(finding.families) > 1):
        cause = next((at for at, head in enumerate(heads) if _is_echo(nested, head)), None)
        if cause is None:
            heads.append(nested)
        else:
            heads[cause] = _joined([heads[cause], nested])
    heads += map(_joined, by_kind(statements, lambda each: (each.known, each.form, each.symptom)))
    heads += map(_joined, by_kind(declined, lambda each: (each.known, len(each.families) > 1 or each.op)))
    return heads


def most_varied(findings: Iterable[Finding], limit: int) -> list[Finding]:
    """A selection in which forms, and then families of operators, take turns: a common bug does not hide a rare one."""
    by_form = by_kind(findings, lambda finding: finding.form)
    chosen = interleaved(in_turns(each, lambda finding: finding.families[:1]) for each in by_form)
    return sorted(chosen[:limit], key=_order)


def _is_statement(finding: Finding) -> bool:
    return finding.form in FORMS and FORMS[finding.form].is_statement


def _order(finding: Finding) -> tuple[object, ...]:
    return (
        finding.known,
        len(finding.families) > 1 or _is_statement(finding),
        RANKS.get(finding.form, 0),
        finding.rank,
        finding.id,
    )


def simplicity(finding: Finding) -> tuple[object, ...]:
    """By the case as it was shrunk, which hardly depends on the seed."""
    return finding.case.count("("), RANKS.get(finding.form, 0), len(finding.case), plain_id(finding), finding.cause


def _is_echo(nested: Finding, head: Finding) -> bool:
    if head.known != nested.known or head.form != nested.form:
        return False
    if len(head.families) > 1:
        # A bug of one operator shows under any other. One that needs many operators is not the innermost one's alone.
        depth = 2 if min(len(head.families), len(nested.families)) > _FEW_OPERATORS else 1
        return head.families[:depth] == nested.families[:depth] and head.symptom == nested.symptom
    return head.form != SIMPLEST.name and head.families == nested.families[:1]


def _joined(findings: list[Finding], order: Callable[[Finding], tuple[object, ...]] = _order) -> Finding:
    head, *others = sorted(unfold(findings), key=order)
    return replace(head, count=sum(finding.count for finding in findings), similar=tuple(others))


def _join_alike(heads: list[Finding], likeness: Callable[[Finding], Hashable]) -> list[Finding]:
    """The largest groups go first, and no more than are needed."""
    excess, kept = len(heads) - MOST_FINDINGS, []
    for group in sorted(by_kind(heads, lambda finding: (finding.known, likeness(finding))), key=len, reverse=True):
        kept += [_joined(group)] if excess > 0 else group
        excess -= len(group) - 1
    return kept
