"""Listing findings under one another: those of one cause, and those with none that look like one bug."""

import hashlib
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from oracle.check.kinds import kind_of
from oracle.check.model.failures import WRONG_TYPE, WRONG_VALUE
from oracle.check.model.results import DECLINED, HARNESS_FAULT, Finding, unfold
from oracle.generate.sampling import by_kind, in_turns, interleaved
from oracle.values import Apply, Leaf
from oracle.values.cases import OPERAND, base_name, variables
from oracle.values.forms import FORMS, RANKS, SIMPLEST
from oracle.values.sexpr import decode

MOST_FINDINGS = 60
_FEW_OPERATORS = 3
_SUFFIX_DIGITS = 4
# So many words are an implementation's own message, and no mere exit status.
_WORDS_OF_A_MESSAGE = 12
_WORDS_OF_A_TRAP = 2
_MIRRORS = {"lt": "gt", "le": "ge"}
_LIKENESSES: tuple[Callable[[Finding], Hashable], ...] = (
    lambda finding: (finding.form, finding.families[:1], finding.symptom),
    lambda finding: (finding.form, finding.symptom),
    lambda finding: finding.form,
)


def fold(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """One finding for each bug, with the others as `similar`. Known and new findings are never joined."""
    bugs: list[list[Finding]] = []
    findings = sorted(_with_distinct_ids(findings), key=_order)
    of_the_harness = [each for each in findings if each.repeatable == "in-harness"]
    for finding in (each for each in findings if each not in of_the_harness):
        if bug := next((each for each in bugs if _is_of_one_bug(each[0], finding)), None):
            bug.append(finding)
        else:
            bugs.append([finding])
    heads = _join_twins([_joined(bug, simplicity if bug[0].cause else _order) for bug in bugs])
    needless = partial(_needless_trap, [each for each in heads if len(each.families) == 1])
    for trait in (
        _message,
        needless,
        _build,
        _unchecked_operator,
        _unchecked_answer,
        _stray_answer,
        _bound,
        _mirrored,
        _binding,
    ):
        sharing = by_kind(heads, partial(_shared, trait))
        heads = [_joined(alike, simplicity) if alike[1:] else alike[0] for alike in sharing]
    for likeness in _LIKENESSES:
        heads = _join_alike(heads, likeness)
    heads += (_joined(alike, simplicity) for alike in by_kind(of_the_harness, lambda finding: finding.known))
    return tuple(sorted(heads, key=_order))


def _join_twins(heads: list[Finding]) -> list[Finding]:
    """The findings, each under a commoner one that has its very example. That one's headline has more evidence."""
    kept: list[Finding] = []
    for finding in sorted(heads, key=lambda each: -each.count):
        twins = (at for at, each in enumerate(kept) if _example(finding) in map(_example, unfold([each])))
        if finding.case and (at := next(twins, None)) is not None:
            head = kept[at]
            kept[at] = replace(head, count=head.count + finding.count, similar=(*head.similar, *unfold([finding])))
        else:
            kept.append(finding)
    return sorted(kept, key=_order)


def _example(finding: Finding) -> Hashable:
    """Its case and answer. In the plain forms, it does not matter which operands are literals."""
    is_plain = finding.form in FORMS and FORMS[finding.form].is_plain
    case = re.sub(r"\b\w=", "", finding.case) if is_plain else (finding.form, finding.case)
    return finding.known, case, finding.observed


def with_suffix(id: str, cause: str) -> str:
    """The id for a finding whose key is also that of a simpler one, with another cause."""
    return f"{id}-{hashlib.sha256(cause.encode()).hexdigest()[:_SUFFIX_DIGITS]}"


def plain_id(finding: Finding) -> str:
    return finding.id.removesuffix(with_suffix("", finding.cause))


def _with_distinct_ids(findings: Iterable[Finding]) -> Iterator[Finding]:
    """The findings, with suffixes on shared ids. A known one keeps its id first, and then the simplest of a cause."""
    findings = sorted(findings, key=simplicity)
    heads = {finding.cause: finding for finding in reversed(findings)}
    for alike in by_kind(findings, plain_id):
        first, *others = sorted(alike, key=lambda finding: (not finding.known, heads[finding.cause] is not finding))
        yield replace(first, id=plain_id(first))
        yield from (replace(each, id=with_suffix(plain_id(each), each.cause)) for each in others)


def _is_of_one_bug(first: Finding, later: Finding) -> bool:
    """Whether two findings have one cause. Where no experiment found one, they must look alike."""
    if first.known != later.known or first.cause or later.cause:
        return (first.known, first.cause) == (later.known, later.cause)
    mine, its = first.families, later.families
    if DECLINED in (first.symptom, later.symptom):
        return first.symptom == later.symptom and (len(mine) > 1 or first.op) == (len(its) > 1 or later.op)
    if first.form != later.form:
        return False
    if _is_statement(first):
        return first.symptom == later.symptom
    if len(its) <= 1:
        return kind_of(later.form).joins_families and mine == its
    if len(mine) <= 1:
        return first.form != SIMPLEST.name and mine == its[:1]
    # A bug of one operator shows under any other. One that needs many operators is not the innermost one's alone.
    depth = 2 if min(len(mine), len(its)) > _FEW_OPERATORS else 1
    return mine[:depth] == its[:depth] and first.symptom == later.symptom


def _shared(trait: Callable[[Finding], Hashable], finding: Finding) -> Hashable:
    """A trait is what findings of one bug share, though experiments have given each its own cause. Most have none."""
    return (finding.known, its) if (its := trait(finding)) else finding.id


def _message(finding: Finding) -> Hashable:
    words = re.findall(r"[A-Za-z]+", finding.observed)
    is_own = finding.symptom == "crash" and len(words) >= _WORDS_OF_A_MESSAGE and not words[1].startswith("SIG")
    return is_own and tuple(words)


def _needless_trap(singles: Sequence[Finding], finding: Finding) -> Hashable:
    """One family's traps with one message. A nested case has the family of an operator in it that traps so alone."""

    def said(each: Finding) -> list[str]:
        # A message may quote the case.
        message = re.sub(r"^trap:|([\"'`]).*?(?:\1|$)", "", each.observed)
        return re.findall(r"[A-Za-z]{2,}", message) if each.symptom == "unexpected trap" else []

    if len(words := said(finding)) < _WORDS_OF_A_TRAP:
        return None
    inside = re.findall(r"\(([^\s:)]+)", finding.case)
    alike = (each for each in singles if each.op in inside and said(each) == words)
    return next(((*words, each.families) for each in alike), None)


def _binding(finding: Finding) -> Hashable:
    """What fails only without parentheses is the parser's fault, and one operator out of place meets many."""
    return finding.form in FORMS and FORMS[finding.form].is_bare


def _bound(finding: Finding) -> Hashable:
    """A large answer that one operator gives in one form, on whatever operands."""
    is_single = finding.cause and finding.symptom == WRONG_VALUE and len(finding.families) == 1
    return is_single and re.search(r"[0-9]{10}$", finding.observed) and (finding.form, finding.op, finding.observed)


def _mirrored(finding: Finding) -> Hashable:
    """A compiler makes `0 < a` into `a > 0`, so the two go wrong alike."""
    if finding.families != ("comparison",) or not finding.cause or finding.symptom != WRONG_VALUE:
        return None
    op, args = decode(finding.case)
    turned = (_MIRRORS[op], args[::-1]) if op in _MIRRORS else (op, args)
    return FORMS[finding.form].has_one_literal and (*turned, finding.observed)


def _is_unchecked(finding: Finding) -> bool:
    """Whether one operator was to trap, and went on."""
    is_due = finding.expected.startswith("trap") and finding.symptom in ("missing trap", "crash")
    return is_due and bool(finding.cause) and len(finding.families) == 1


def _unchecked_operator(finding: Finding) -> Hashable:
    """Where an operator lacks a check, it may give anything or crash."""
    return _is_unchecked(finding) and (finding.form, finding.rule, base_name(finding.op))


def _unchecked_answer(finding: Finding) -> Hashable:
    """Operators that give one answer where one rule has them trap lack the same check."""
    is_answered = _is_unchecked(finding) and finding.symptom != "crash"
    return is_answered and (finding.form, finding.rule, finding.observed.rpartition(":")[2])


def _stray_answer(finding: Finding) -> Hashable:
    """An answer that two bugs hardly share: a type out of one operator over others, or an odd number for the same."""
    if not finding.cause or finding.symptom not in (WRONG_VALUE, WRONG_TYPE) or _is_statement(finding):
        return None
    kind, _, number = finding.observed.rpartition(":")
    if len(finding.families) > 1:
        return not finding.expected.startswith(kind) and (finding.op, kind)
    size = int(number.lstrip("-")) if re.fullmatch(r"-?[0-9]{2,80}", number) else 0
    is_odd = size & (size - 1) and size & (size + 1) and not any(str(size) in each for each in finding.operands)
    return is_odd and (finding.form, finding.families, finding.expected, number)


def _build(finding: Finding) -> Hashable:
    """What two small examples share if they differ only in their numbers and in kindred outer operators.

    An optimiser that spoils a part or a constant does so under each such operator, and each may get its own cause.
    """
    form, families = FORMS.get(finding.form), list(finding.families)
    is_value = finding.symptom in (WRONG_VALUE, WRONG_TYPE)
    if not (finding.cause and is_value and form and families):
        return None
    args = decode(finding.case).args
    # A comparison is the same test as a value, in a branch and in a selection. Two conversions in a row are as one.
    if families[1:] == ["comparison", "select"] and isinstance(args[0], Apply):
        args, families = args[0].args, families[:-1]
    elif families[:2] == ["conversion"] * 2 and families[2:]:
        families = families[1:]
    if len(families) > 2 or not (form.is_plain or (form.shows == "truth" and families[1:] == ["comparison"])):
        return None
    outer = families[-1].replace("shift", "bitwise")
    if parts := [arg for arg in args if isinstance(arg, Apply)]:
        return outer, frozenset((base_name(part.op), not variables(part)) for part in parts)
    last = args[-1]
    return outer == "bitwise" and len(args) == 2 and isinstance(last, Leaf) and not last.name and (outer, last.type)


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
        finding.symptom != HARNESS_FAULT,
        len(finding.families) > 1 or _is_statement(finding),
        RANKS.get(finding.form, 0),
        finding.rank,
        finding.id,
    )


def simplicity(finding: Finding) -> tuple[object, ...]:
    """A rank by the case as it was shrunk, which hardly depends on the seed."""
    operators = finding.case.count("(") - (finding.op == OPERAND)
    return operators, RANKS.get(finding.form, 0), len(finding.case), plain_id(finding), finding.cause


def _joined(findings: list[Finding], order: Callable[[Finding], tuple[object, ...]] = _order) -> Finding:
    head, *others = sorted(unfold(findings), key=order)
    return replace(head, count=sum(finding.count for finding in findings), similar=tuple(others))


def _join_alike(heads: list[Finding], likeness: Callable[[Finding], Hashable]) -> list[Finding]:
    """The findings, with alike ones joined while there are too many. The largest groups go first."""
    excess, kept = len(heads) - MOST_FINDINGS, []
    for group in sorted(by_kind(heads, lambda finding: (finding.known, likeness(finding))), key=len, reverse=True):
        kept += [_joined(group)] if excess > 0 else group
        excess -= len(group) - 1
    return kept
