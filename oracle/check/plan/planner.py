"""The units of one subject's check, and the cases of each."""

from functools import cached_property

from oracle.check.kinds import kind_of
from oracle.check.kinds.protocol import Generate, Kind
from oracle.check.model.units import FIRST, Unit, Work
from oracle.check.plan import schedule
from oracle.check.plan.easy import first_in_form
from oracle.check.start.subject import Subject
from oracle.values import Question


class Planner:
    def __init__(self, subject: Subject) -> None:
        self.scope = subject.scope()
        self._subject = subject
        self._generators: dict[Kind, Generate] = {}

    @cached_property
    def first_questions(self) -> list[Question]:
        """In each form, one for each operator, and for each type or conversion that the user named."""
        return [each for form in self.scope.forms for each in first_in_form(self._subject, self.scope, form)]

    def units(self) -> list[Unit]:
        return schedule.units(self.scope, has_stored_cases=bool(self._stored_questions()))

    def work(self, unit: Unit) -> Work:
        if unit.phase == FIRST:
            return Work(questions=self.first_questions)
        if unit.phase == "corpus":
            return Work(questions=self._stored_questions())
        if (kind := kind_of(unit.form)) not in self._generators:
            self._generators[kind] = kind.generator(self.scope)
        return self._generators[kind](unit)

    def _stored_questions(self) -> list[Question]:
        return [question for case in self._subject.cases if (question := self._subject.question(case))]
