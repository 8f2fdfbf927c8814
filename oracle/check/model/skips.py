"""Skipped cases, and which of them a finding accounts for."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from oracle.check.model.results import Finding, unfold
from oracle.values import FORMS, Case
from oracle.values.cases import is_single, operators, outer_operator

UNANSWERED = ("crash", "hang", "rejected")
"""The kinds of outcome after many of which alike cases are skipped."""

_AS_WRITTEN = ("crash:", "hang:", "reject:", "trap:")


class Skip(NamedTuple):
    """Cases that were not run. They count under `op`, and have the `operators`.

    Unless it `is_caused`, they were given up though no case failed alone. If it `is_unread`, costly failures did.
    """

    form: str
    op: str
    operators: frozenset[str]
    is_single: bool
    is_caused: bool = True
    is_unread: bool = False

    @property
    def parts(self) -> list[tuple[str, str]]:
        """The kind and name of each `Part` under which they count."""
        return [("form", self.form), ("operator", self.op)] if self.op else [("form", self.form)]


def skip_of(case: Case) -> Skip:
    return Skip(case.form, outer_operator(case.expression), frozenset(operators(case.expression)), is_single(case))


class Stop(NamedTuple):
    """A finding that got no answer. `statement` is its form, if that is a statement."""

    statement: str
    operators: frozenset[str]
    is_nested: bool

    def causes(self, skip: Skip) -> bool:
        """Whether they were skipped for its sake: the cases of its statement, or else those with its operators."""
        if not skip.is_caused or (self.is_nested and skip.is_single):
            return False
        return skip.form == self.statement if self.statement else not self.operators.isdisjoint(skip.operators)


def stops_among(findings: Iterable[Finding]) -> list[Stop]:
    return [_stop(each) for each in unfold(findings) if each.observed.startswith(_AS_WRITTEN) or each.symptom == "hang"]


def _stop(finding: Finding) -> Stop:
    form, inside = FORMS.get(finding.form), re.findall(r"\(([^\s:)]+)", finding.case)
    is_nested = len(inside) > 1 and form is not None and form.kind == "expression"
    return Stop(finding.form if form and form.is_statement else "", frozenset([finding.op, *inside]), is_nested)
