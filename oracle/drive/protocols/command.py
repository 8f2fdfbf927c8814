"""What all adapters share that run commands. A protocol adds only how questions go in and answers come out."""

import re
import time
from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from oracle.drive.adapter import Adapter
from oracle.drive.batching.batches import Attempt, Batch, Make
from oracle.drive.batching.patience import Patience
from oracle.drive.batching.quarantine import CRASHES, HANGS, SKIPPED, Quarantine
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.building import BuildFailure, build, fresh_folder, last_words, remove
from oracle.drive.programs.recipes import needed_files, shell_lines
from oracle.drive.programs.room import Room
from oracle.drive.programs.templates import CaseView, Templates
from oracle.drive.system.process import PASSED_ON, Finished, plain_text, run
from oracle.errors import BrokenImplementationError, OracleError
from oracle.spec import Spec
from oracle.syntax.write import fill
from oracle.values import Case, Outcome, Question
from oracle.values.cases import case_in
from oracle.values.forms import SIMPLEST
from oracle.values.shapes import shape_of

_BYTES_A_CASE = 1000
_MANY_CRASHES = 1000
_FEW = 3


class Program(NamedTuple):
    folder: Path
    shapes: dict[Case, CaseView]


class Reply(NamedTuple):
    """`rest` is the output after the last answer."""

    answers: list[Outcome]
    rest: str = ""


class CommandAdapter(Adapter):
    has_shapes = True
    """Whether its programs are written for the shapes of their cases."""

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec)
        self.implementation = implementation
        self.manifest = manifest = implementation.manifest
        self.scratch = scratch
        self.templates = Templates(spec, implementation)
        self.patience = Patience(manifest.timeout, implementation.start_seconds)
        self.hangs = Quarantine(HANGS)
        self._room = Room(manifest)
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
        """A form with flags of its own needs runs of its own."""
        flags, outcomes = self.manifest.form_flags, dict[int, Outcome]()
        if not flags:
            return self._answer(questions)
        for each in dict.fromkeys(flags.get(question.case.form) for question in questions):
            alike = {at: question for at, question in enumerate(questions) if flags.get(question.case.form) == each}
            outcomes.update(zip(alike, self._answer(list(alike.values())), strict=True))
        return [outcomes[at] for at in range(len(questions))]

    def _answer(self, questions: Sequence[Question]) -> list[Outcome]:
        with self.attempts() as make:
            crashes = Quarantine(CRASHES if self._crashes < _MANY_CRASHES else CRASHES._replace(many=10))
            batch = Batch(
                questions, make, self._compiled_part, crashes, self.hangs, self.patience, self._room, self.deadline
            )
            outcomes = batch.outcomes()
        self._crashes += crashes.failures
        return outcomes

    def at_once(self, questions: Sequence[Question]) -> list[Outcome]:
        answers: list[Outcome] = []
        while rest := questions[len(answers) :]:
            part = rest[: self._room.fitting(rest)]
            answers += (more := self._alone(part).answers)
            if len(more) < len(part):
                break
        return answers

    @contextmanager
    def attempts(self) -> Iterator[Make]:
        """For the runs of one batch."""
        with ExitStack() as folders:
            yield _Attempts(self, folders).make

    def confirm(self, question: Question) -> Outcome:
        attempt = self._alone([question])
        return attempt.answers[0] if attempt.answers else attempt.stop

    def start(self, questions: Sequence[Question]) -> float:
        few = questions[:_FEW]
        first = self._alone(asked := few[: self._room.fitting(few)])
        # The first question may be the very one that it cannot bear. Its start-up time is not known yet.
        is_settled = len(first.answers) == len(asked) or (first.stop.kind == "hang" and not first.built)
        last = first if is_settled else self._alone(few[-1:], spare=self.manifest.timeout)
        if not first.answers and not last.answers:
            fault = "answers no case" if first.built else "builds no program"
            advice = "; if it is only slow, raise --timeout" if first.stop.kind == "hang" else ""
            raise BrokenImplementationError(f"{self.implementation.name} {fault}{advice}{first.transcript}")
        # Where a simpler harness may follow, one that bears only a single case has not started.
        must_bear_all = self.manifest.discover and not self.manifest.limited
        if must_bear_all and not is_settled and all(self._alone([question]).answers for question in asked):
            fault = "answers easy cases alone, but not together"
            raise BrokenImplementationError(f"{self.implementation.name} {fault}{first.transcript}")
        self.first_answers = [*zip(asked, first.answers, strict=False), *zip(few[-1:], last.answers[-1:], strict=False)]
        return min(first.seconds, last.seconds)

    def lacks(self, questions: Sequence[Question]) -> frozenset[str]:
        if not self.manifest.survey:
            return frozenset()
        self._surveying = True
        try:
            pairs = list(zip(questions, self.answer(questions), strict=True))
        finally:
            self._surveying = False
        return frozenset(question.case.expression.op for question, got in pairs if got.kind == "unsupported")

    def writes(self, question: Question) -> bool:
        def texts(each: Question) -> list[object]:
            files = self.files(shapes := self.views([shape_of(each.case)]), [each])
            # Files that hold the shapes must write the form themselves, whatever an inherited input says about it.
            hold_shapes = files and (not self.manifest.input or files != self.files({}, []))
            harness = files if hold_shapes else self.encode([each], Program(Path(), shapes))
            return [harness, *([self.reproducer(each)] if self.manifest.reproducer else [])]

        plain = question._replace(case=case_in(SIMPLEST, question.case.expression))
        try:
            return all(own != other for own, other in zip(texts(question), texts(plain), strict=True))
        except OracleError:
            return False

    def reproducer(self, question: Question) -> str:
        if not self.manifest.reproducer:
            return super().reproducer(question)
        return self.templates.render(self.manifest.reproducer.template, case=self.templates.view(0, *question))

    def reproducer_use(self, question: Question) -> tuple[str, str]:
        manifest = self.manifest
        if not manifest.reproducer or not (file := manifest.reproducer.file):
            return "", ""
        program = self.reproducer(question)
        beside = {**self.templates.helpers, **needed_files(self.implementation, self.templates, program)}
        typed = self._reproducer_input(program).decode()
        return file, shell_lines(self.implementation, question.case.form, file, beside, typed)

    def reproducer_fails(self, question: Question) -> bool | None:
        recipe = self.manifest.reproducer
        if not recipe or not recipe.file:
            return None
        program = self.reproducer(question)
        with self.folder() as folder:
            beside = needed_files(self.implementation, self.templates, program)
            if self.build({**beside, recipe.file: program}, folder):
                return True
            command = self.implementation.command(self.manifest.run, folder, question.case.form)
            finished = run(command, self._reproducer_input(program), limit=1 << 16, patience=self.patience.whole)
        # A trap is judged first: after one, some interpreters exit 0.
        if self._trap(finished, plain_text(finished.output)):
            return question.expected.kind != "trap"
        if recipe.passes:
            passes = fill(recipe.passes, expected=" ".join(str(value.number) for value in question.expected.values))
            return not re.search(passes, plain_text(finished.output + finished.errors), re.MULTILINE)
        return not self.has_succeeded(finished)

    def has_succeeded(self, finished: Finished) -> bool:
        return finished.succeeded

    def has_ended_oddly(self, finished: Finished) -> bool:
        """Whether a run that gave all its answers then died, or did not end. Any exit status may be its habit."""
        return finished.status < 0 or finished.status in PASSED_ON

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
            remove(self.implementation, folder)

    def build(self, files: Mapping[str, str], folder: Path) -> BuildFailure | None:
        return build(self.implementation, {**self.templates.helpers, **files}, folder)

    def load_failure(self, program: Program) -> BuildFailure | None:
        """Where one command compiles and runs, a program that fails without any case to answer did not compile.

        It must be one that reads its operands.
        """
        if self.manifest.build or not self.manifest.files:
            return None
        command = self.implementation.command(self.manifest.run, program.folder)
        patience = self.patience.whole + self.patience.total(len(program.shapes))
        finished = run(command, self.encode([], program), limit=1 << 20, patience=patience)
        if finished.succeeded or finished.cut:
            return None
        return BuildFailure(self._stop(finished, program.folder, plain_text(finished.output)), finished.transcript())

    def views(self, shapes: Sequence[Case]) -> dict[Case, CaseView]:
        return {shape: self.templates.view(at, shape) for at, shape in enumerate(dict.fromkeys(shapes))}

    def render(
        self, template: str, shapes: dict[Case, CaseView], questions: Sequence[Question] | None, **names: object
    ) -> str:
        cases = {} if questions is None else {"cases": self.templates.cases(questions, shapes)}
        return self.templates.render(template, shapes=list(shapes.values()), survey=self._surveying, **cases, **names)

    def files(
        self, shapes: dict[Case, CaseView], questions: Sequence[Question] | None = None, **names: object
    ) -> dict[str, str]:
        return {name: self.render(each, shapes, questions, **names) for name, each in self.manifest.files.items()}

    def execute(self, questions: Sequence[Question], program: Program, spare: float | None) -> Attempt:
        """`spare` is the time beyond the timeout. Without it, several questions get a brief try."""
        count = len(questions)
        command = self.implementation.command(
            self.manifest.run, program.folder, questions[0].case.form if count else ""
        )
        data, began = self.encode(questions, program), time.monotonic()
        if count == 1:
            silence = total = self.patience.whole + (spare or 0)
        elif spare is None:
            # Only a brief try may be cut off, since no case is accused for it.
            silence = self.patience.silence(count)
            total = min(self.patience.total(count), max(self.deadline.seconds_left, self.patience.reply(1)))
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
            if self.has_ended_oddly(finished):
                self.odd_endings |= {finished.ending}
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
        with self.attempts() as make:
            return make(questions, spare)


class _Attempts:
    """The runs of one batch. After a crash, a program that reads its operands is run again and not built again."""

    def __init__(self, adapter: CommandAdapter, folders: ExitStack) -> None:
        self._adapter, self._folders = adapter, folders
        self._program: Program | None = None

    def make(self, questions: Sequence[Question], spare: float | None) -> Attempt:
        adapter = self._adapter
        needed = [shape_of(question.case) for question in questions] if adapter.has_shapes else []
        program = self._program
        if program is None or not adapter.reads_operands or any(shape not in program.shapes for shape in needed):
            self._folders.close()
            self._program = None
            program = Program(self._folders.enter_context(adapter.folder()), adapter.views(needed))
            files = adapter.files(program.shapes, None if adapter.reads_operands else questions)
            if failure := adapter.build(files, program.folder):
                return Attempt([], failure.outcome, built=False, transcript=failure.transcript)
            self._program = program
        attempt = adapter.execute(questions, program, spare)
        is_doubtful = not attempt.answers and len(program.shapes) > 1 and adapter.reads_operands
        if is_doubtful and (failure := adapter.load_failure(program)):
            self._program = None
            return Attempt([], failure.outcome, built=False, transcript=failure.transcript)
        return attempt
