"""Controls: numbers that go through a harness with no operator, so that a wrong one is the harness's fault."""

from collections.abc import Sequence
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.climbing import Discovery
from oracle.drive.programs.faults import FailedStep
from oracle.drive.programs.harness import Harness
from oracle.drive.programs.trials import run_program
from oracle.drive.protocols import open_adapter
from oracle.errors import BrokenImplementationError
from oracle.spec import Spec
from oracle.values import Apply, Leaf, Outcome, Question, Value
from oracle.values.cases import leaves
from oracle.values.shapes import shape_of

_SMALL = (-5, 5)


class Controls:
    """Writes cases like the `easy` one without their operator, so that each gives its first operand."""

    def __init__(
        self, implementation: Implementation, spec: Spec, scratch: Path, easy: Question, discovery: Discovery
    ) -> None:
        self._bare = implementation.with_patterns({easy.case.expression.op: "{a}"})
        self._spec, self._scratch, self._easy, self._discovery = spec, scratch, easy, discovery

    def require_right(self, tables: Sequence[Spec]) -> None:
        """Raises BrokenImplementationError if a number comes back as another. Its type holds it in all the `tables`."""
        names = [
            name for name in self._bare.manifest.controls if name in self._spec.types and self._spec.types[name].bits
        ]
        groups = [self._questions(name, tables) for name in names if name not in self._bare.lacks.types]
        if not groups:
            return
        adapter = open_adapter(self._bare, self._spec, self._scratch)
        everything = [question for group in groups for question in group]
        pairs = list(zip(everything, adapter.at_once(everything), strict=False))
        # One type that it lacks keeps the others from being answered.
        for group in groups if len(pairs) < len(everything) else ():
            pairs += zip(group, adapter.at_once(group), strict=False)
        for question, got in pairs:
            if got.values and (number := question.expected.values[0].number) != got.values[0].number:
                self.note_failure(question)
                told = f"gives {got.values[0].number} where its harness only passes on {number}"
                raise BrokenImplementationError(f"{self._bare.name} {told}")

    def note_failure(self, wrong: Question | None = None) -> None:
        """Keeps the program of a control that is `wrong`, or else of a harness that did not start, as a failed step."""
        manifest = self._bare.manifest
        if not manifest.referees or not manifest.discover or manifest.protocol == "result":
            return
        harness, question = Harness(self._spec, self._bare, self._scratch), wrong or self._easy
        for program in list(harness.files(harness.views([shape_of(question.case)]), [question]).values())[:1]:
            trial = run_program(self._bare, self._spec, program, self._scratch)
            step = " ".join([manifest.protocol, *(value.type for value in question.expected.values if wrong)])
            self._discovery.failed.append(FailedStep(step, self._bare, trial, is_wrong=bool(wrong)))

    def _questions(self, name: str, tables: Sequence[Spec]) -> list[Question]:
        kinds, case = [table.types[name] for table in tables], self._easy.case
        bounds = int(max(kind.low for kind in kinds)) + 1, int(min(kind.high for kind in kinds))
        questions = []
        for number in (each for each in (*_SMALL, *bounds) if all(kind.holds(each) for kind in kinds)):
            operands = (Leaf(name, 0 if at else number, leaf.name) for at, leaf in enumerate(leaves(case.expression)))
            control = case._replace(expression=Apply(case.expression.op, tuple(operands)))
            questions.append(Question(control, Outcome("value", (Value(name, number),))))
        return questions
