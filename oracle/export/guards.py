"""Guards, by which a suite does not accuse an implementation that has rightly made another choice than its table."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import Literal, NamedTuple

from oracle.check.kinds import kind_of
from oracle.drive.manifests.manifest import Manifest
from oracle.errors import OracleError
from oracle.export.choosing import gist
from oracle.export.layouts import Layout
from oracle.spec import Spec, load_spec
from oracle.values import FORMS, Case, Outcome, Question, Value
from oracle.values.cases import is_single, leaves, operators
from oracle.values.forms import STORED
from oracle.values.sexpr import encode, probe_case

_PROBES = 3
_ANSWERS = ("value", "trap")


class Probe(NamedTuple):
    """A case of that table. It speaks for a guard if the implementation gets it as `must_be` says."""

    question: Question
    spec: Spec
    must_be: Literal["right", "wrong", "control"]


class Guard(NamedTuple):
    """The `other` table that an implementation may follow, or an operator that it may have `misread`.

    It holds if each of its `probes` that is built speaks for it. Without any, the suite's own cases serve.
    One that `is_open` stands for any number that the table allows and does not list.
    """

    name: str
    advice: str
    own: Spec
    other: Spec
    probes: Sequence[Case] = ()
    is_open: bool = False
    misread: str = ""

    def bears_on(self, question: Question) -> bool:
        """Whether the case may have another answer, or none, for an implementation for which the guard holds."""
        if self.misread:
            return self.misread in operators(question.case.expression)
        if FORMS[question.case.form].is_statement:
            # The statements around an expression are written for the widths of its types.
            words = {self.own.default_type.name, *re.findall(r"\w+", encode(question.case.expression))}
            if any(self.own.types.get(word) != self.other.types.get(word) for word in words):
                return True
        return gist(_answer(self.other, question.case)) != gist(question.expected)

    def _telling(self, cases: Sequence[Case]) -> list[Probe]:
        """Those of the cases that tell the guard's table from the suite's."""
        if self.misread:
            # The text that it is taken for assigns nothing.
            stored = islice((case for case in cases if case.form == STORED.name and is_single(case)), 1)
            unchanged = ((case, Value(*leaves(case.expression)[0][:2])) for case in stored)
            return [Probe(Question(case, Outcome("value", (value,))), self.own, "right") for case, value in unchanged]
        found = []
        for case in cases:
            own, other = _answer(self.own, case), _answer(self.other, case)
            if gist(own) == gist(other):
                continue
            if other.kind in _ANSWERS and not self.is_open:
                found.append(Probe(Question(case, other), self.other, "right"))
            elif own.kind in _ANSWERS:
                found.append(Probe(Question(case, own), self.own, "wrong"))
        return found

    def probes_for(self, preferred: Sequence[Case], questions: Sequence[Question]) -> list[Probe]:
        """Those that the preferred cases give, or else a few from the suite's own questions."""
        singles = (each for each in questions if is_single(each.case) and FORMS[each.case.form].runs)
        return (
            self._telling(preferred) or self._telling([each.case for each in singles if self.bears_on(each)])[:_PROBES]
        )


def guards_of(spec: Spec, manifest: Manifest, layout: Layout, dialects: Sequence[str]) -> Iterator[Guard]:
    form = FORMS[manifest.forms[0]]
    for key, parameter in spec.table.parameters.items():
        probes = [probe_case(text, form) for text in parameter.probes + parameter.further_probes]
        # A nested probe's long answer would wrap to the right one in a narrower type.
        singles = list(filter(is_single, probes))
        for choice in parameter.choices:
            if choice != spec.parameters[key]:
                name, other = f"{key}={choice}", spec.with_settings({key: choice})
                is_wider = (other.default_type.bits or 0) > (spec.default_type.bits or 0)
                yield Guard(name, f"export with --set {name}", spec, other, singles if is_wider else probes)
        if ends := [str(number) for number in parameter.numbers if str(number) != spec.parameters[key]]:
            texts = [text.format(high=spec.default_type.high) for text in layout.open_probes.get(key, ())]
            probes = [*singles, *(probe_case(text, form) for text in texts)]
            advice, other = f"export with --set {key}=NUMBER", spec.with_settings({key: ends[0]})
            yield Guard(f"{key}=another", advice, spec, other, probes, is_open=True)
    for name in dialects:
        other = load_spec(name).with_libraries(spec.libraries).with_settings(spec.settings)
        yield Guard(name, f"export {name}", spec, other)
    for op in manifest.misread:
        if op in spec.operators and spec.operator(op).assigns:
            yield Guard(f"no-{op}", f"it takes {spec.operator(op).spelling} for two signs", spec, spec, misread=op)


def _answer(spec: Spec, case: Case) -> Outcome:
    with suppress(OracleError):
        types = spec.in_form(case.form).types
        if all(types[leaf.type].holds(leaf.value) for leaf in leaves(case.expression) if leaf.type in types):
            return kind_of(case.form).expected(spec, case)
    return Outcome("undefined")
