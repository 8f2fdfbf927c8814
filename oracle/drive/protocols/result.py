"""The `result` protocol, for programs whose only output is one small number, such as an exit status.

A program compares its cases with their expected values, and gives the position of the first that differs. After the
last case it makes a comparison that must differ, so one that cannot compare never passes. The value of a case that
differs is then read by further programs, six bits at a time.
"""

import re
from collections.abc import Sequence
from itertools import takewhile

from oracle.drive.batching.bisection import Attempt
from oracle.drive.manifests.manifest import MOST_RESULT_CASES
from oracle.drive.programs.harness import ShapeViews
from oracle.drive.protocols.command import CommandAdapter, Reply
from oracle.drive.system.process import Finished, plain_text
from oracle.values import Outcome, Question, Value
from oracle.values.shapes import shape_of

# A program that goes astray tends to end with a lower status, and a shell tells of signals with higher ones.
_LEAST = 10
_DIGIT_BITS = 6


class _NoResultError(Exception):
    def __init__(self, attempt: Attempt[Outcome]) -> None:
        self.attempt = attempt


class ResultAdapter(CommandAdapter):
    nests = True
    reads_operands = False
    # Any width that a table can state. A value without bounds has no last bit to read.
    most_bits = 256

    def encode(self, questions: Sequence[Question], shapes: ShapeViews) -> bytes:
        return b""

    def decode(self, questions: Sequence[Question], finished: Finished) -> Reply:
        """The program's one number."""
        if (number := self._number(finished)) is not None and number >= _LEAST:
            return Reply([Outcome("value", (Value("", number - _LEAST),))])
        return Reply([], plain_text(finished.output))

    def has_succeeded(self, finished: Finished) -> bool:
        return self._number(finished) == 0

    def _number(self, finished: Finished) -> int | None:
        said = f"{plain_text(finished.output)}\n{finished.ending}"
        found = re.search(self.manifest.answer, said, re.MULTILINE)
        is_number = found and re.fullmatch("[0-9]{1,3}", found["value"] or "")
        return (
            int(found["value"]) if found and is_number and int(found["value"]) <= _LEAST + MOST_RESULT_CASES else None
        )

    def attempt(self, questions: Sequence[Question], spare: float | None = 0) -> Attempt[Outcome]:
        answers: list[Outcome] = []
        try:
            while rest := questions[len(answers) :]:
                compared = list(takewhile(lambda question: question.expected.kind == "value", rest))
                right = self._result(compared, None, len(compared), spare) if compared else 0
                answers += [question.expected for question in compared[:right]]
                if not compared or right < len(compared):
                    answers.append(self._read(rest[right], spare))
        except _NoResultError as error:
            return error.attempt._replace(answers=answers)
        return Attempt(answers)

    def _read(self, question: Question, spare: float | None) -> Outcome:
        (name, *_), kind = (question.expected.values or [Value("", 0)])[0], self.spec.default_type
        is_truth = bool(name) and (name not in self.spec.types or self.spec.types[name].boolean)
        kind, number = kind if is_truth else self.spec.types.get(name, kind), 0
        for low in range(0, 1 if is_truth else kind.bits or 1, _DIGIT_BITS):
            number |= self._result([question], low, (1 << _DIGIT_BITS) - 1, spare) << low
        return Outcome("value", (Value(name, kind.wrap(number)),))

    def _result(self, questions: Sequence[Question], bit: int | None, most: int, spare: float | None) -> int:
        """The result of a program that compares the cases, or that shows the bits of one from that `bit` upward."""
        shapes = self.harness.views([shape_of(question.case) for question in questions])
        files = self.harness.files(shapes, questions, bit=bit)
        with self.harness.folder() as folder:
            if failure := self.harness.build(files, folder):
                raise _NoResultError(Attempt([], failure.outcome, built=False, transcript=failure.transcript))
            attempt = self.execute(questions[:1], folder, shapes, spare)
        if not attempt.answers:
            raise _NoResultError(attempt)
        if (number := attempt.answers[0].values[0].number) > most:
            stop = Outcome("crash", text=f"the result {number + _LEAST}, which the program cannot give")
            raise _NoResultError(Attempt([], stop, transcript=f"\n  ended    {stop.text}"))
        return number
