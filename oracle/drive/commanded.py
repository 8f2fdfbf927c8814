"""What all adapters share that run commands. A protocol adds only how questions go in and answers come out."""

import re
import time
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from oracle.drive.adapter import Adapter
from oracle.drive.batches import Attempt, Batch
from oracle.drive.building import BuildFailure, build, fresh_folder, last_words, remove
from oracle.drive.implementation import Implementation, plain_text
from oracle.drive.patience import Patience
from oracle.drive.process import Finished, run
from oracle.drive.quarantine import CRASHES, HANGS, SKIPPED, Quarantine
from oracle.drive.templates import CaseView, Templates, shape_of
from oracle.errors import BrokenImplementationError
from oracle.spec import Spec
from oracle.syntax.write import fill
from oracle.values import Case, Outcome, Question

_BYTES_A_CASE = 1000
_MANY_CRASHES = 1000


class Program(NamedTuple):
    folder: Path
    shapes: dict[Case, CaseView]


class Reply(NamedTuple):
    """`rest` is the output after the last answer."""

    answers: list[Outcome]
    rest: str = ""


class CommandAdapter(Adapter):
    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec)
        self.implementation = implementation
        self.manifest = manifest = implementation.manifest
        self.scratch = scratch
        self.templates = Templates(spec, implementation.templates, manifest.patterns)
        self.patience = Patience(manifest.timeout, implementation.start_seconds)
        self.hangs = Quarantine(HANGS)
        self._crashes = 0
        self._surveying = False

    @abstractmethod
    def encode(self, questions: Sequence[Question], program: Program) -> bytes:
        """The program's standard input."""

    @abstractmethod
    def decode(self, questions: Sequence[Question], program: Program, finished: Finished) -> Reply:
        """The answers to the first questions."""

    @property
    def reads_operands(self) -> bool:
        """True where a program holds only shapes, and so serves for any operands."""
        return bool(self.manifest.input and self.manifest.files) or not self.manifest.files

    def answer(self, questions: Sequence[Question]) -> list[Outcome]:
        with self._attempts() as attempts:
            crashes = Quarantine(CRASHES if self._crashes < _MANY_CRASHES else CRASHES._replace(many=10))
            outcomes = Batch(
                questions, attempts.make, self._compiled_part, crashes, self.hangs, self.patience
            ).outcomes()
        self._crashes += crashes.failures
        return outcomes

    def confirm(self, question: Question) -> Outcome:
        attempt = self._alone([question])
        return attempt.answers[0] if attempt.answers else attempt.stop

    def start(self, questions: Sequence[Question]) -> float:
        first = self._alone(questions)
        # The first question may be the very one that it cannot bear. Its start-up time is not known yet.
        is_settled = len(first.answers) == len(questions) or (first.stop.kind == "hang" and not first.built)
        last = first if is_settled else self._alone(questions[-1:], spare=self.manifest.timeout)
        if first.answers or last.answers:
            return min(first.seconds, last.seconds)
        fault = "answers no case" if first.built else "builds no program"
        advice = "; if it is only slow, raise --timeout" if first.stop.kind == "hang" else ""
        raise BrokenImplementationError(f"{self.implementation.name} {fault}{advice}{first.transcript}")

    def lacks(self, questions: Sequence[Question]) -> frozenset[str]:
        if not self.manifest.survey:
            return frozenset()
        self._surveying = True
        try:
            pairs = list(zip(questions, self.answer(questions), strict=True))
        finally:
            self._surveying = False
        return frozenset(question.case.expression.op for question, got in pairs if got.kind == "unsupported")

    def reproducer(self, question: Question) -> str:
        if not self.manifest.reproducer:
            return super().reproducer(question)
        return self.templates.render(self.manifest.reproducer.template, case=self.templates.view(0, *question))

    def reproducer_fails(self, question: Question) -> bool | None:
        recipe = self.manifest.reproducer
        if not recipe or not recipe.file:
            return None
        program = self.reproducer(question)
        with self.folder() as folder:
            if build(self.implementation, {recipe.file: program}, folder):
                return True
            command = self.implementation.command(self.manifest.run, folder)
            finished = run(command, self._reproducer_input(program), limit=1 << 16, patience=self.patience.whole)
        # A trap is judged first: after one, some interpreters exit 0.
        if self._trap(finished, plain_text(finished.output)):
            return question.expected.kind != "trap"
        if recipe.passes:
            passes = fill(recipe.passes, expected=" ".join(str(value.number) for value in question.expected.values))
            return not re.search(passes, plain_text(finished.output + finished.errors), re.MULTILINE)
        return not finished.succeeded

    def _reproducer_input(self, program: str) -> bytes:
        """Without `files`, standard input is where a program goes. With them, it asks no case."""
        if not self.manifest.input:
            return b""
        return (self.render(self.manifest.input, {}, []) if self.manifest.files else program).encode()

    @contextmanager
    def folder(self) -> Iterator[Path]:
        folder = fresh_folder(self.scratch)
        try:
            yield folder
        finally:
            remove(folder)

    def views(self, shapes: Sequence[Case]) -> dict[Case, CaseView]:
        return {shape: self.templates.view(at, shape) for at, shape in enumerate(dict.fromkeys(shapes))}

    def render(self, template: str, shapes: dict[Case, CaseView], questions: Sequence[Question] | None) -> str:
        cases = {} if questions is None else {"cases": self.templates.cases(questions, shapes)}
        return self.templates.render(template, shapes=list(shapes.values()), survey=self._surveying, **cases)

    def files(self, shapes: dict[Case, CaseView], questions: Sequence[Question] | None = None) -> dict[str, str]:
        return {name: self.render(template, shapes, questions) for name, template in self.manifest.files.items()}

    def execute(self, questions: Sequence[Question], program: Program, spare: float | None) -> Attempt:
        """`spare` is the time beyond the timeout. Without it, several questions get a brief try."""
        command, count = self.implementation.command(self.manifest.run, program.folder), len(questions)
        data, began = self.encode(questions, program), time.monotonic()
        if count == 1:
            silence = total = self.patience.whole + (spare or 0)
        elif spare is None:
            silence, total = self.patience.silence(count), self.patience.total(count)
        else:
            silence = self.patience.whole + spare
            total = silence + self.patience.total(count)
        bits = sum(value.number.bit_length() for question in questions for value in question.expected.values)
        limit = (1 << 16) + count * _BYTES_A_CASE + 4 * len(data) + bits
        finished = run(command, data, limit=limit, patience=silence, total=total)
        answers, rest = self.decode(questions, program, finished)
        seconds = time.monotonic() - began
        if len(answers) == count:
            self.patience.learn(count, seconds)
            return Attempt(answers, SKIPPED, seconds=seconds)
        return Attempt(answers, self._stop(finished, program.folder, rest), True, finished.transcript(), seconds)

    def broken(self, fault: str, finished: Finished) -> BrokenImplementationError:
        return BrokenImplementationError(f"{self.implementation.name} {fault}{finished.transcript()}")

    def _stop(self, finished: Finished, folder: Path, rest: str) -> Outcome:
        if finished.cut == "hang":
            return Outcome("hang", text=finished.ending)
        return self._trap(finished, rest) or Outcome("crash", text=last_words(finished, folder, rest))

    def _trap(self, finished: Finished, output: str) -> Outcome | None:
        said = f"{finished.ending}\n{plain_text(finished.errors)}\n{output}"
        for pattern in self.manifest.traps:
            if found := re.search(pattern, said, re.MULTILINE):
                return Outcome("trap", text=found[0])
        return None

    def _compiled_part(self, question: Question) -> Case:
        return shape_of(question.case) if self.reads_operands else question.case

    def _alone(self, questions: Sequence[Question], spare: float = 0) -> Attempt:
        with self._attempts() as attempts:
            return attempts.make(questions, spare)

    @contextmanager
    def _attempts(self) -> Iterator["_Attempts"]:
        with ExitStack() as folders:
            yield _Attempts(self, folders)


class _Attempts:
    """The runs of one batch. After a crash, a program that reads its operands is run again and not built again."""

    def __init__(self, adapter: CommandAdapter, folders: ExitStack) -> None:
        self._adapter, self._folders = adapter, folders
        self._program: Program | None = None

    def make(self, questions: Sequence[Question], spare: float | None) -> Attempt:
        adapter = self._adapter
        needed = [shape_of(question.case) for question in questions] if adapter.nests else []
        program = self._program
        if program is None or not adapter.reads_operands or any(shape not in program.shapes for shape in needed):
            self._folders.close()
            self._program = None
            program = Program(self._folders.enter_context(adapter.folder()), adapter.views(needed))
            files = adapter.files(program.shapes, None if adapter.reads_operands else questions)
            failure: BuildFailure | None = build(adapter.implementation, files, program.folder)
            if failure:
                return Attempt([], failure.outcome, built=False, transcript=failure.transcript)
            self._program = program
        return adapter.execute(questions, program, spare)
