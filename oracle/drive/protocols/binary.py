"""The `binary` protocol: a compiled harness holds the shapes, and each case is a record of one row."""

from collections.abc import Sequence
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.harness import ShapeViews
from oracle.drive.programs.records import TAG, Records, cells_of, observed
from oracle.drive.programs.templates import SheetView
from oracle.drive.protocols.command import CommandAdapter, Reply
from oracle.drive.protocols.streams import PipedStream
from oracle.drive.system.process import Finished
from oracle.spec import Spec
from oracle.values import Outcome, Question
from oracle.values.blocks import is_wide
from oracle.values.shapes import taken_apart

_TAG_BYTES = TAG.to_bytes(8, "little")[4:]


class BinaryAdapter(CommandAdapter):
    nests = streams = reads_operands = True
    most_bits = 64

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation, scratch)
        self.stream = PipedStream(self.harness, self.stalls.patience, self.manifest.files, is_marked=False)
        self._records = Records(spec, implementation, is_marked=False)

    def encode(self, questions: Sequence[Question], shapes: ShapeViews) -> bytes:
        parts = [taken_apart(question.case) for question in questions]
        return b"".join([self._records.of_case(shapes[shape].index, variables) for shape, variables in parts])

    def decode(self, questions: Sequence[Question], finished: Finished) -> Reply:
        answers, output, start = list[Outcome](), finished.output, 0
        for question in questions:
            end = start + 8 * cells_of(self._records.results(question.case)[0])
            if output[end + 4 : end + 8] != _TAG_BYTES:
                break
            number, values = int.from_bytes(output[start:end], "little", signed=True), question.expected.values
            is_right = values and values[0].number == number
            answers.append(question.expected if is_right else observed(self.spec, question, [number]))
            start = end + 8
        # What is left may only be an answer that a crash cut short.
        if len(output) >= (start + 16 if len(answers) == len(questions) else end + 8):
            raise self.broken("built a program that does not answer in the harness's format", finished)
        return Reply(answers)

    def takes_sheets(self) -> bool:
        """Whether the harness has a place for sheets, whose every number is one cell. No library's type is in one."""
        lacking = self.implementation.lacks.types
        has_wide_types = any(is_wide(kind) for name, kind in self.spec.own_types.items() if name not in lacking)
        files, is_wanted = self.harness.files, self.manifest.budget.sheets > 0 and not has_wide_types
        return is_wanted and files({}, sheets=[SheetView(0, [], ["0"])]) != files({})
