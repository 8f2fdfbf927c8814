"""The `result` protocol, for programs whose only output is one small number, such as an exit status.

A program compares its cases with the values that they should have, and gives the position of the first that differs.
After the last case it makes a comparison that must differ, so one that cannot compare never passes. The value of a case
that differs is then read by further programs, a few bits at a time.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import count, islice, takewhile

from oracle.drive.batching.bisection import Attempt
from oracle.drive.batching.quarantine import SKIPPED, Limits, Quarantine
from oracle.drive.deadline import UNREACHED
from oracle.drive.manifests.manifest import LEAST_RESULT, MOST_RESULT_CASES
from oracle.drive.programs.harness import ShapeViews
from oracle.drive.protocols.command import CommandAdapter, Reply
from oracle.drive.protocols.guesses import Guesses
from oracle.drive.system.process import Finished, plain_text
from oracle.semantics.mistakes import REGISTER_BITS
from oracle.values import IntType, Outcome, Question, Value
from oracle.values.outcomes import UNREAD
from oracle.values.shapes import shape_of

_ENDLESS = 9
_DIGIT_BITS = 6
_BYTE = 256
_MOST_CANDIDATES = 3
# A crash costs several programs, and so does a wrong value that no mistake predicts.
_SURPRISES = Limits(operand=99, value=99, type=99, operator=4, nested=2, many=12)


class _NoResultError(Exception):
    def __init__(self, attempt: Attempt[Outcome]) -> None:
        self.attempt = attempt


def _value(name: str, number: int) -> Outcome:
    return Outcome("value", (Value(name, number),))


def _shown_by(byte: Callable[[int], int], kind: IntType) -> list[int]:
    """The numbers that the bytes at each bit may stand for. Division shows those of a negative number's magnitude."""
    parts = {bit: byte(bit) for bit in range(0, kind.bits or 0, 8)}
    signs = (-1, 1) if kind.signed and parts[max(parts)] >= _BYTE // 2 else (1, -1)
    return [kind.wrap(sign * sum(sign * part % _BYTE << bit for bit, part in parts.items())) for sign in signs]


def _astray(text: str) -> _NoResultError:
    return _NoResultError(Attempt([], Outcome("crash", text=text), transcript=f"\n  ended    {text}"))


class ResultAdapter(CommandAdapter):
    nests = True
    reads_operands = False
    # Any width that a table can state. A value without bounds has no last bit to read.
    most_bits = 256
    _results = range(LEAST_RESULT, LEAST_RESULT + MOST_RESULT_CASES + 1)
    """What the program that is being run may give."""
    _surprises: Quarantine | None = None
    """The failures of a sample that no guess foresaw."""
    _is_guessing = True

    @cached_property
    def _guesses(self) -> Guesses:
        return Guesses(self.spec)

    def encode(self, questions: Sequence[Question], shapes: ShapeViews) -> bytes:
        return b""

    def decode(self, questions: Sequence[Question], finished: Finished) -> Reply:
        """The program's one number."""
        if (number := self._number(finished)) is not None and number in self._results:
            return Reply([_value("", number)])
        if number == _ENDLESS and "byte" in self.manifest.gives:
            return Reply([], "a loop did not end")
        return Reply([], plain_text(finished.output))

    def has_succeeded(self, finished: Finished) -> bool:
        return self._number(finished) == 0

    def has_ended_oddly(self, finished: Finished) -> bool:
        return len(self._results) < _BYTE and super().has_ended_oddly(finished)

    def _number(self, finished: Finished) -> int | None:
        manifest = self.manifest
        # Where one command compiles and runs, the status that goes with an error message is no result.
        complains = finished.errors.strip() or ("position" not in manifest.gives and finished.output.strip())
        if "byte" in manifest.gives and not manifest.build and complains:
            return None
        found = re.search(manifest.answer, f"{plain_text(finished.output)}\n{finished.ending}", re.MULTILINE)
        return int(found["value"]) if found and re.fullmatch("[0-9]{1,3}", found["value"] or "") else None

    def start(self, questions: Sequence[Question]) -> float:
        # Such a compiler may have no more than one operator yet.
        had = (each for each in questions if self.attempt([each]).answers) if "byte" in self.manifest.gives else ()
        return super().start(list(islice(had, 1)) or questions)

    def sample(self, questions: Sequence[Question]) -> list[Outcome]:
        self._surprises = Quarantine(_SURPRISES._replace(many=0) if self._guesses.is_at_a_loss else _SURPRISES)
        try:
            return self.answer(questions)
        finally:
            self._surprises = None

    def confirm(self, question: Question) -> Outcome:
        # What confirms a finding relies on no guess.
        self._is_guessing = False
        try:
            return super().confirm(question)
        finally:
            self._is_guessing = True

    def attempt(self, questions: Sequence[Question], spare: float | None = 0) -> Attempt[Outcome]:
        answers: dict[int, Outcome] = {}
        attempt = Attempt[Outcome]([])
        while attempt.stop is SKIPPED and len(answers) < len(questions):
            rest = [at for at in range(len(questions)) if at not in answers]
            answers |= {at: foregone for at in rest if (foregone := self._foregone(questions[at], bool(answers)))}
            if rest := [at for at in rest if at not in answers]:
                try:
                    attempt = Attempt(self._first_answers([questions[at] for at in rest], spare))
                except _NoResultError as error:
                    attempt = error.attempt
                    if self._surprises and len(questions) == 1 and attempt.stop.kind == "crash":
                        self._surprises.note(questions[0].case)
                answers |= dict(zip(rest, attempt.answers, strict=False))
        return attempt._replace(answers=[answers[at] for at in takewhile(answers.__contains__, count())])

    def _foregone(self, question: Question, has_begun: bool) -> Outcome | None:
        """What stands for the answer to a case that is not run, if it is not."""
        if has_begun and self.deadline.is_cut_off:
            return UNREACHED
        return UNREAD if self._surprises and self._surprises.shuns(question.case) else None

    def _first_answers(self, questions: Sequence[Question], spare: float | None) -> list[Outcome]:
        """The answers that are as guessed, and the one after them."""
        if "position" not in self.manifest.gives:
            return [self._by_its_low_byte(questions[0], spare)]
        comparable = takewhile(lambda question: question.expected.kind == "value", questions[:MOST_RESULT_CASES])
        guessed = [each._replace(expected=self._guesses.of(each)) if self._is_guessing else each for each in comparable]
        right = self._position(guessed, spare) if guessed else 0
        answers = [question.expected for question in guessed[:right]]
        self._guesses.note(zip(questions, answers, strict=False))
        if guessed and right == len(guessed):
            return answers
        read = self._in_bytes if "byte" in self.manifest.gives else self._in_digits
        try:
            answers.append(read(questions[right], spare))
        except _NoResultError as error:
            # The position counts only with the case that differs, since it may be the status of an error.
            if right and "byte" in self.manifest.gives:
                raise
            raise _NoResultError(error.attempt._replace(answers=answers)) from None
        if not self._guesses.learn(questions[right], answers[-1]) and self._surprises:
            self._surprises.note(questions[right].case)
        return answers

    def _type_of(self, question: Question) -> tuple[str, IntType, bool]:
        """The name of the result's type, the type in which it is read, and whether it is a truth value."""
        (name, *_), kind = (question.expected.values or [Value("", 0)])[0], self.spec.default_type
        is_truth = bool(name) and (name not in self.spec.types or self.spec.types[name].boolean)
        return name, kind if is_truth else self.spec.types.get(name, kind), is_truth

    def _in_digits(self, question: Question, spare: float | None) -> Outcome:
        (name, kind, is_truth), digits = self._type_of(question), range(LEAST_RESULT, LEAST_RESULT + (1 << _DIGIT_BITS))
        lows = range(0, 1 if is_truth else kind.bits or 1, _DIGIT_BITS)
        number = sum(self._result([question], low, digits, spare) - LEAST_RESULT << low for low in lows)
        return _value(name, kind.wrap(number))

    def _in_bytes(self, question: Question, spare: float | None) -> Outcome:
        """The first likely value with which the case compares equal, or else the one that its bytes show."""
        low, (name, kind, _) = self._result([question], 0, range(_BYTE), spare), self._type_of(question)

        @cache
        def is_equal(number: int) -> bool:
            return bool(self._position([question._replace(expected=_value(name, number))], spare))

        right = question.expected.values[0].number if question.expected.values else 0
        likely = [number for number in self._guesses.numbers(question) if number % _BYTE == low][:_MOST_CANDIDATES]
        nearby = [right + by for by in (-1, 1) if (right + by) % _BYTE == low and kind.holds(right + by)]
        if (found := next(filter(is_equal, likely + nearby), None)) is not None:
            return _value(name, found)
        byte = cache(lambda bit: self._result([question], bit, range(_BYTE), spare) if bit else low)
        default = self.spec.default_type
        kind = default if (kind.bits or 0) < (default.bits or 0) else kind
        if (found := next(filter(is_equal, _shown_by(byte, kind)), None)) is not None:
            return _value(name, found)
        # A register may hold more bits than the type, and no literal need be able to say those.
        if right in (shown := _shown_by(byte, IntType(name, max(kind.bits or 0, REGISTER_BITS), kind.signed))):
            raise _astray("its value has the right bytes, and yet compares unequal to the right one")
        return _value(name, shown[0])

    def _by_its_low_byte(self, question: Question, spare: float | None) -> Outcome:
        """The expected value, with the low byte that the program gives."""
        (name, kind, _), low = self._type_of(question), self._result([question], 0, range(_BYTE), spare)
        right = question.expected.values[0].number if question.expected.values else 0
        likely = (number for number in (right, *self._guesses.numbers(question)) if number % _BYTE == low)
        return _value(name, next(likely, kind.wrap(right - right % _BYTE + low)))

    def _position(self, questions: Sequence[Question], spare: float | None) -> int:
        """How many of the first cases have the values that their questions expect."""
        return (
            self._result(questions, None, range(LEAST_RESULT, LEAST_RESULT + len(questions) + 1), spare) - LEAST_RESULT
        )

    def _result(self, questions: Sequence[Question], bit: int | None, possible: range, spare: float | None) -> int:
        """The result of a program that compares the cases, or that shows the bits of one from that `bit` upward."""
        shapes = self.harness.views([shape_of(question.case) for question in questions])
        files = self.harness.files(shapes, questions, bit=bit)
        with self.harness.folder() as folder:
            if failure := self.harness.build(files, folder):
                raise _NoResultError(Attempt([], failure.outcome, built=False, transcript=failure.transcript))
            self._results = possible if len(possible) == _BYTE else ResultAdapter._results
            attempt = self.execute(questions[:1], folder, shapes, spare)
        if not attempt.answers:
            raise _NoResultError(attempt)
        if (number := attempt.answers[0].values[0].number) not in possible:
            raise _astray(f"the result {number}, which the program cannot give")
        return number
