"""Controls: numbers that go through a harness with no operator, so that a wrong one is the harness's fault."""

from dataclasses import replace
from pathlib import Path

from msgspec import structs

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.climbing import Discovery
from oracle.drive.programs.faults import FailedStep
from oracle.drive.programs.harness import Harness
from oracle.drive.programs.trials import run_program
from oracle.drive.protocols import open_adapter
from oracle.errors import BrokenImplementationError
from oracle.spec import Spec
from oracle.values import Outcome, Question, Value
from oracle.values.blocks import with_values
from oracle.values.cases import variables
from oracle.values.shapes import shape_of


class Controls:
    """Puts each of the manifest's `controls` in the place of the `easy` case's first operand, and writes only that."""

    def __init__(
        self, implementation: Implementation, spec: Spec, scratch: Path, easy: Question, discovery: Discovery
    ) -> None:
        manifest = implementation.manifest
        patterns = {**manifest.patterns, easy.case.expression.op: "{a}"}
        self._bare = replace(implementation, manifest=structs.replace(manifest, patterns=patterns))
        self._spec, self._scratch, self._easy, self._discovery = spec, scratch, easy, discovery

    def require_right(self) -> None:
        """Raises BrokenImplementationError if one comes back as another number."""
        if not (questions := self._questions()):
            return
        adapter = open_adapter(self._bare, self._spec, self._scratch)
        answers = adapter.at_once(questions)
        for at, question in enumerate(questions):
            got = answers[at] if at < len(answers) else adapter.confirm(question)
            if got.kind != "rejected" and [each.number for each in got.values] != [question.expected.values[0].number]:
                self.note_failure(question)
                shown = f"gives back {got.values[0].number}" if got.values else f"gives no answer ({got.text})"
                told = f"is handed {question.expected.values[0].number} by its harness, and {shown}"
                raise BrokenImplementationError(f"{self._bare.name} {told}")

    def note_failure(self, wrong: Question | None = None) -> None:
        """Keeps the program of a control that is `wrong`, or else of a harness that did not start, as a failed step."""
        manifest = self._bare.manifest
        if not manifest.referee or not manifest.discover or manifest.protocol == "result":
            return
        harness, question = Harness(self._spec, self._bare, self._scratch), wrong or self._easy
        for program in list(harness.files(harness.views([shape_of(question.case)]), [question]).values())[:1]:
            trial = run_program(self._bare, self._spec, program, self._scratch)
            self._discovery.failed.append(FailedStep(manifest.protocol, self._bare, trial, is_wrong=bool(wrong)))

    def _questions(self) -> list[Question]:
        case = self._easy.case
        others = {leaf.name: leaf.value for leaf in variables(case.expression)}
        return [
            Question(with_values(case, others | {first.name: number}), Outcome("value", (Value(first.type, number),)))
            for first in variables(case.expression)[:1]
            for number in self._bare.manifest.controls
            if self._spec.types[first.type].holds(number)
        ]
