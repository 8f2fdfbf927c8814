"""Finding out by experiment which operators, types and forms an implementation has.

Something is lacking only if several easy uses of it are all refused. A wrong answer or a crash shows that it is there.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from msgspec import structs

from oracle.check.model.lacking import lacks_case, lacks_operation
from oracle.drive.adapter import Adapter
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Lacks, Manifest
from oracle.generate.catalogue import Catalogue, grouped, suits
from oracle.generate.ordinary import ordinary_cases
from oracle.generate.sampling import interleaved, spread
from oracle.semantics import expected
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.syntax.write import writer
from oracle.values import FORMS, Form, Outcome, Question
from oracle.values.cases import base_name

Open = Callable[[Implementation], Adapter]
_Uses = Mapping[str, list[Question]]

_SIGNATURES = 3
_TRIES = 4
# Where an unknown word is passed over, only some operands show that a word such as `abs` did something.
_TRIES_IF_SILENT = 8
_OPERATORS_A_FORM = 5


def discovered(implementation: Implementation, spec: Spec, open_adapter: Open) -> Lacks:
    return _Survey(implementation, spec, open_adapter).lacks()


class _Survey:
    def __init__(self, implementation: Implementation, spec: Spec, open_adapter: Open) -> None:
        self._spec, self._manifest, self._lacks = spec, implementation.manifest, implementation.lacks
        self._adapter = open_adapter(implementation)
        self._control = open_adapter(_misspelt(implementation, spec)) if self._manifest.unknown_word else None
        self._misreading = open_adapter(_with_patterns(implementation, self._manifest.misread))
        self._answers: dict[Question, Outcome] = {}
        self._unknown: dict[str, Outcome] = {}
        self._forms = [
            form for name in self._manifest.forms if (form := FORMS[name]).runs and not form.is_always_nested
        ]

    def lacks(self) -> Lacks:
        """Each step leaves out what the steps before it found lacking."""
        steps = {"operators": self._operators, "types": self._types, "literals": self._literals}
        # One program settles it for a full compiler.
        uses = [self._types(), self._literals(), *map(self._in_form, self._forms)]
        firsts = list(dict.fromkeys(each[0] for use in uses for each in use.values() if each))
        self._answers.update(zip(firsts, self._adapter.at_once(firsts), strict=False))
        if not self._control and sum(got.kind == "value" for got in self._answers.values()) == len(firsts):
            return self._lacks
        for key, step in steps.items():
            self._add(key, self._refused(step()))
            if key == "operators":
                self._add(key, self._read_otherwise())
        for form in self._forms[1:]:
            self._survey_form(form)
        return self._lacks

    def _add(self, key: str, names: Sequence[str]) -> None:
        self._lacks = structs.replace(self._lacks, **{key: (*getattr(self._lacks, key), *names)})

    def _read_otherwise(self) -> list[str]:
        """Operators whose text it takes for something else, as it may take `a && b` for `a & &b`.

        Such a one is wrong on its first case. It is refused with literals, or it does just what its misreading does.
        """
        uses = self._operators()
        self._are_refused([each[0] for each in uses.values() if each])
        wrong = [op for op, each in uses.items() if each and self._answers[each[0]].values != each[0].expected.values]
        with_literals = next(map(self._in_form, filter(_has_literals, self._forms[1:])), {})
        refused = self._refused({op: with_literals.get(op, []) for op in wrong})
        for op in set(wrong).intersection(self._manifest.misread):
            tries = uses[op][:_TRIES]
            if _answers(self._adapter, tries) == _answers(self._misreading, tries):
                refused.append(op)
        return [op for op in wrong if op in refused]

    def _survey_form(self, form: Form) -> None:
        """`a <<= b` is an operator of its own, and so is `<<` in a form with its own rules, such as `#if`.

        In any other form, an operator that is refused among many that are not is a fault.
        """
        uses = self._in_form(form)
        sample = {op: uses[op] for op in spread(list(uses), _OPERATORS_A_FORM)}
        refused = self._refused(sample, tries=2)
        has_own_operators = form.assigns or form.name in self._spec.table.forms
        if 2 * len(refused) > len(sample) and not form.assigns:
            self._add("forms", [form.name])
        elif has_own_operators and (refused := self._refused(self._in_form(form), tries=2)):
            if len(refused) == len(uses):
                self._add("forms", [form.name])
            else:
                self._lacks = structs.replace(self._lacks, uses={**self._lacks.uses, form.name: tuple(refused)})

    def _operators(self) -> _Uses:
        """In the simplest form and with literals, or else in the forms that assign."""
        plain = [self._in_form(form) for form in [*self._forms[:1], *filter(_has_literals, self._forms[1:])]]
        assigning = [self._in_form(form) for form in self._forms if form.assigns]
        found: dict[str, list[Question]] = {}
        for forms in (plain, assigning):
            for op in [op for uses in forms for op in uses if op not in found]:
                found[op] = interleaved([uses.get(op, []) for uses in forms])
        return found

    def _types(self) -> _Uses:
        return self._by_type(self._forms[0])

    def _literals(self) -> _Uses:
        return next(map(self._by_type, filter(_has_literals, self._forms)), {})

    def _by_type(self, form: Form) -> _Uses:
        """Each type but the default one, with a few operators."""
        found: dict[str, dict[str, Operation]] = {}
        for operation in self._operations(form):
            others = _other_types(self._spec, operation)
            for name in others if len(others) == 1 and operation.family != "conversion" else ():
                found.setdefault(name, {}).setdefault(operation.op, operation)
        return {
            name: self._questions(list(found[name].values())[:_SIGNATURES], form)
            for name in self._spec.types
            if name in found
        }

    def _in_form(self, form: Form) -> _Uses:
        """Each operator on its plainest types, and on a few others."""
        groups = [[group[0], *spread(group[1:], _SIGNATURES - 1)] for group in grouped(self._operations(form))]
        return {base_name(group[0].op): self._questions(group, form) for group in groups}

    def _operations(self, form: Form) -> list[Operation]:
        spec = self._spec.in_form(form.name)
        suited = (each for each in spec.derived(_plain_operations) if suits(spec, each, form))
        return [each for each in suited if not lacks_operation(self._lacks, each, form.name)]

    def _questions(self, operations: Sequence[Operation], form: Form) -> list[Question]:
        def of(operation: Operation) -> list[Question]:
            cases = (case for case in ordinary_cases(operation, form) if not lacks_case(self._lacks, case))
            asked = (Question(case, expected(self._spec, case)) for case in cases)
            most = _TRIES_IF_SILENT if self._control else 1 + (len(operations) == 1)
            return list(islice((question for question in asked if question.expected.kind == "value"), most))

        return interleaved(list(map(of, operations)))

    def _refused(self, uses: _Uses, tries: int = _TRIES) -> list[str]:
        """The names of which every use was refused. Only those are asked a second time."""
        pending = {name: each for name, each in uses.items() if each}
        for is_first in (True, False):
            is_silent = any(outcome.kind == "value" for outcome in self._unknown.values())
            part = slice(1) if is_first else slice(1, 2 * _TRIES_IF_SILENT if is_silent else tries)
            asked = [question for questions in pending.values() for question in questions[part]]
            verdicts = dict(zip(asked, self._are_refused(asked), strict=True))
            pending = {name: each for name, each in pending.items() if all(map(verdicts.get, each[part]))}
        return list(pending)

    def _are_refused(self, questions: Sequence[Question]) -> list[bool]:
        fresh = [question for question in dict.fromkeys(questions) if question not in self._answers]
        self._answers.update(zip(fresh, _answers(self._adapter, fresh), strict=True))
        controls = self._with_an_unknown_word(questions)
        return [self._is_refusal(self._answers[question], controls.get(question)) for question in questions]

    def _with_an_unknown_word(self, questions: Sequence[Question]) -> dict[Question, Outcome]:
        """One try in each form tells how it refuses one. Where it prints numbers instead, each case needs its own."""
        if not self._control:
            return {}
        for question in questions:
            if question.case.form not in self._unknown:
                self._unknown[question.case.form] = self._control.confirm(question)
        outcomes = {question: self._unknown[question.case.form] for question in questions}
        silent = [question for question, outcome in outcomes.items() if outcome.kind == "value"]
        return outcomes | dict(zip(silent, _answers(self._control, silent), strict=True))

    def _is_refusal(self, got: Outcome, for_an_unknown_word: Outcome | None) -> bool:
        is_alike = for_an_unknown_word is not None and _gist(got) == _gist(for_an_unknown_word)
        return is_refusal(self._manifest, got) or is_alike


def is_refusal(manifest: Manifest, got: Outcome) -> bool:
    # Where one command compiles and runs, an error in the source is an early end that no signal caused.
    is_error = got.kind == "crash" and not manifest.build and not got.text.startswith("SIG")
    return got.kind in ("rejected", "unsupported") or is_error


def _other_types(spec: Spec, operation: Operation) -> set[str]:
    return {kind.name for kind in operation.operands} - {spec.default_type.name}


def _plain_operations(spec: Spec) -> list[Operation]:
    """Those with at most one type besides the default one, or else all that an operator has."""
    groups = Catalogue(spec).by_op.values()
    plain = ([each for each in group if len(_other_types(spec, each)) <= 1] or group for group in groups)
    return [operation for group in plain for operation in group]


def _answers(adapter: Adapter, questions: Sequence[Question]) -> list[Outcome]:
    pairs = zip(questions, adapter.answer(questions), strict=True)
    return [adapter.confirm(question) if got.kind == "skipped" else got for question, got in pairs]


def _gist(outcome: Outcome) -> object:
    return outcome.kind, outcome.values, outcome.text.partition(":")[0]


def _has_literals(form: Form) -> bool:
    return form.is_plain and form.literals == "all"


def _misspelt(implementation: Implementation, spec: Spec) -> Implementation:
    """With an unknown word in the place of every operator."""
    manifest, patterns = implementation.manifest, {}
    for op, row in spec.operators.items():
        pattern = manifest.patterns.get(op) or row.pattern or writer(spec).default_pattern(op, row)
        patterns[op] = pattern.replace("{spelling}", row.spelling).replace(row.spelling, manifest.unknown_word)
    return _with_patterns(implementation, patterns)


def _with_patterns(implementation: Implementation, patterns: Mapping[str, str]) -> Implementation:
    manifest = implementation.manifest
    return replace(implementation, manifest=structs.replace(manifest, patterns={**manifest.patterns, **patterns}))
