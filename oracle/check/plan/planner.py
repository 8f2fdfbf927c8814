"""The units of one subject's check, and the cases of each."""

from dataclasses import replace
from functools import cached_property

from oracle.check.kinds import kind_of
from oracle.check.kinds.protocol import Generate, Kind
from oracle.check.model.features import Feature
from oracle.check.model.units import FIRST, Unit, Work
from oracle.check.plan import schedule
from oracle.check.start.easy import EasyCases
from oracle.check.start.subject import Subject
from oracle.values import Case, Question
from oracle.values.cases import base_name
from oracle.values.sheets import Sheet

_FIRST_STATEMENTS = 2


class Planner:
    def __init__(self, subject: Subject) -> None:
        self.scope = subject.scope()
        self._subject = subject
        self._generators: dict[tuple[Kind, str], Generate] = {}

    @cached_property
    def first_questions(self) -> list[Question]:
        """An easy case in each form for each operator, and for each type or conversion that the user named."""
        easy, found = EasyCases(self.scope), []
        conversions = sorted(op for op in self.scope.ops or () if op != base_name(op))
        plainest = next(iter(self.scope.topics.values()))
        statements = easy if plainest is self.scope else EasyCases(plainest)
        for form in self.scope.forms:
            if form.is_statement:
                found += statements.of(Feature(form.name), _FIRST_STATEMENTS) if form in plainest.forms else []
                continue
            features = [*easy.uses(form), *(Feature(form.name, op) for op in conversions)]
            features += [Feature(form.name, types=(name,)) for name in sorted(self.scope.types or ())]
            found += [question for feature in features for question in easy.of(feature)]
        return list(dict.fromkeys(found))

    def units(self) -> list[Unit]:
        return schedule.units(self.scope, has_stored_cases=bool(self._stored_questions()))

    def work(self, unit: Unit) -> Work:
        if unit.phase == FIRST:
            return Work(questions=self.first_questions)
        if unit.phase == "corpus":
            return Work(questions=self._stored_questions())
        if (key := (kind_of(unit.form), unit.topic)) not in self._generators:
            self._generators[key] = kind_of(unit.form).generator(self.scope.topics[unit.topic])
        work = self._generators[key](unit)
        if not self.scope.support.lacking:
            return work
        # The catalogue has left out whole operations. What remains are such things as a type's literals.
        return replace(
            work,
            cases=list(filter(self._is_had, work.cases)),
            questions=[question for question in work.questions if self._is_had(question.case)],
            shapes=list(filter(self._is_had, work.shapes)),
            blocks=(block for block in work.blocks if self._is_had(block.shape)),
            sheets=[sheet for sheet in map(self._had_of, work.sheets) if sheet.shapes],
        )

    def _is_had(self, case: Case) -> bool:
        return not self.scope.support.excludes_case(case)

    def _had_of(self, sheet: Sheet) -> Sheet:
        had = [at for at, shape in enumerate(sheet.shapes) if self._is_had(shape)]
        return sheet if len(had) == len(sheet.shapes) else sheet.only(had)

    def _stored_questions(self) -> list[Question]:
        return [question for case in self._subject.cases if (question := self._subject.question(case))]
