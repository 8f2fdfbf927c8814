"""What all adapters share that run commands. A protocol adds only how questions go in and answers come out."""

import time
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from oracle.drive.batching.batches import AskCases, BatchingAdapter
from oracle.drive.batching.bisection import Attempt
from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.harness import Harness, ShapeViews
from oracle.drive.programs.recipes import Recipe
from oracle.drive.system.process import PASSED_ON, Finished
from oracle.errors import BrokenImplementationError, HangingEmulatorError, OracleError
from oracle.spec import Spec
from oracle.spec.convert import FieldError
from oracle.values import FORMS, Case, Outcome, Question
from oracle.values.cases import case_in
from oracle.values.forms import SIMPLEST
from oracle.values.shapes import shape_of

_BYTES_A_CASE = 1000
_FEW = 3


class Reply(NamedTuple):
    """The answers that a run gave, and the `rest` of its output after the last one."""

    answers: list[Outcome]
    rest: str = ""


class CommandAdapter(BatchingAdapter):
    writes_source = True
    has_shapes = True
    """Whether its programs are written for the shapes of their cases."""
    most_bits: int | None = None
    """The width of the widest type that it carries, unless the manifest says. None where a type need have no bounds."""

    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        super().__init__(spec, implementation)
        self.harness = Harness(spec, implementation, scratch)

    @abstractmethod
    def encode(self, questions: Sequence[Question], shapes: ShapeViews) -> bytes:
        """The standard input of a program that has those shapes."""

    @abstractmethod
    def decode(self, questions: Sequence[Question], finished: Finished) -> Reply:
        """The answers to the first questions."""

    @property
    def reads_operands(self) -> bool:
        """True where a program holds only shapes, and so serves for any operands."""
        return bool(self.manifest.input and self.manifest.files) or not self.manifest.files

    def compiled_part(self, question: Question) -> Case:
        return shape_of(question.case) if self.reads_operands else question.case

    def attempt(self, questions: Sequence[Question], spare: float | None = 0) -> Attempt[Outcome]:
        with ExitStack() as folders:
            return _LastProgram(self, folders).attempt(questions, spare)

    @contextmanager
    def attempts(self) -> Iterator[AskCases]:
        with ExitStack() as folders:
            yield _LastProgram(self, folders).attempt if self.reads_operands else self.attempt

    def start(self, questions: Sequence[Question]) -> float:
        few = questions[:_FEW]
        first = self.attempt(asked := few[: self.size.fitting(few)])
        # The first question may be the very one that it cannot bear. Its start-up time is not known yet.
        is_settled = len(first.answers) == len(asked) or (first.stop.kind == "hang" and not first.built)
        last = first if is_settled else self.attempt(few[-1:], spare=self.manifest.timeout)
        if not first.answers and not last.answers:
            raise self._not_started(first)
        # Where a simpler harness may follow, one that bears only a single case has not started.
        must_bear_all = self.manifest.discover and not self.manifest.limited
        if must_bear_all and not is_settled and all(self.attempt([question]).answers for question in asked):
            fault = "answers easy cases alone, but not together"
            raise BrokenImplementationError(f"{self.implementation.name} {fault}{first.transcript}")
        self.first_answers = [*zip(asked, first.answers, strict=False), *zip(few[-1:], last.answers[-1:], strict=False)]
        return min(first.seconds, last.seconds)

    def _not_started(self, first: Attempt[Outcome]) -> BrokenImplementationError:
        implementation, hangs = self.implementation, first.stop.kind == "hang"
        name, target = implementation.name, implementation.choice.target
        told = ("; if it is only slow, raise --timeout" if hangs else "") + first.transcript
        if not first.built:
            advice = implementation.install_advice if target and not hangs else ""
            return BrokenImplementationError(f"{name} builds no program{told}{advice}")
        if target and hangs and implementation.runner:
            return HangingEmulatorError(f"{name} hangs in the emulator {implementation.runner[0]}{told}")
        return BrokenImplementationError(f"{name} answers no case{told}")

    def writes(self, question: Question) -> bool:
        def program(each: Question) -> object:
            files = self.harness.files(shapes := self.harness.views([shape_of(each.case)]), [each])
            # Files that hold the shapes must write the form themselves, whatever an inherited input says about it.
            hold_shapes = files and (not self.manifest.input or files != self.harness.files({}, []))
            return files if hold_shapes else self.encode([each], shapes)

        def texts(each: Question) -> list[object]:
            return [program(each), *([self.reproducer(each)] if self.manifest.reproducer else [])]

        def has_its_tree(write: Callable[[Question], object]) -> bool:
            before = self.harness.templates.modules_written(question.case.form)
            write(question)
            return self.harness.templates.modules_written(question.case.form) > before

        plain = question._replace(case=case_in(SIMPLEST, question.case.expression))
        try:
            # A template that takes cases apart by itself cannot know what a recipe composes.
            if FORMS[question.case.form].recipe:
                return all(map(has_its_tree, [program, *([self.reproducer] if self.manifest.reproducer else [])]))
            return all(own != other for own, other in zip(texts(question), texts(plain), strict=True))
        except OracleError as error:
            # Wrong changes to the notation are a mistake in a template that does mean to write statements.
            if isinstance(error.__context__, FieldError):
                raise
            return False

    def reproducer(self, question: Question) -> str:
        if not (reproducer := self.manifest.reproducer):
            return super().reproducer(question)
        return self.harness.templates.render(reproducer.template, case=self.harness.templates.view(0, *question))

    def reproducer_use(self, question: Question) -> tuple[str, str]:
        return (recipe.file, recipe.shell_lines()) if (recipe := self._recipe(question)) else ("", "")

    def reproducer_fails(self, question: Question) -> bool | None:
        recipe = self._recipe(question)
        return recipe.fails(self.stalls.patience.whole, self.has_succeeded) if recipe else None

    def _recipe(self, question: Question) -> Recipe | None:
        file = self.manifest.reproducer and self.manifest.reproducer.file
        return Recipe(self.harness, question, self.reproducer(question), file) if file else None

    def has_succeeded(self, finished: Finished) -> bool:
        return finished.succeeded

    def has_ended_oddly(self, finished: Finished) -> bool:
        """Whether a run that gave all its answers then died, or did not end. Any exit status may be its habit."""
        return finished.status < 0 or finished.status in PASSED_ON

    def execute(
        self, questions: Sequence[Question], folder: Path, shapes: ShapeViews, spare: float | None
    ) -> Attempt[Outcome]:
        """Runs the program that was built in that folder."""
        count, data, patience = len(questions), self.encode(questions, shapes), self.stalls.patience
        silence, total = patience.limits(count, spare, self.deadline.seconds_left)
        bits = sum(value.number.bit_length() for question in questions for value in question.expected.values)
        limit, began = (1 << 16) + count * _BYTES_A_CASE + 4 * len(data) + bits, time.monotonic()
        form = questions[0].case.form if count else ""
        finished = self.harness.run(folder, data, form, limit=limit, patience=silence, total=total)
        answers, rest = self.decode(questions, finished)
        seconds = time.monotonic() - began
        if len(answers) < count:
            return Attempt(answers, self.harness.stop(finished, folder, rest), True, finished.transcript(), seconds)
        patience.learn(count, seconds)
        if self.has_ended_oddly(finished):
            self.odd_endings |= {finished.ending}
        return Attempt(answers, seconds=seconds)

    def broken(self, fault: str, finished: Finished) -> BrokenImplementationError:
        return BrokenImplementationError(f"{self.implementation.name} {fault}{finished.transcript()}")


class _LastProgram:
    """Runs the attempts of one batch. After a crash, it runs its program again if that has the shapes."""

    def __init__(self, adapter: CommandAdapter, folders: ExitStack) -> None:
        self._adapter, self._folders = adapter, folders
        self._folder, self._shapes = Path(), ShapeViews()
        self._is_built = False

    def attempt(self, questions: Sequence[Question], spare: float | None) -> Attempt[Outcome]:
        adapter, harness = self._adapter, self._adapter.harness
        needed = [shape_of(question.case) for question in questions] if adapter.has_shapes else []
        if not self._is_built or any(shape not in self._shapes for shape in needed):
            self._folders.close()
            self._folder, self._shapes = self._folders.enter_context(harness.folder()), harness.views(needed)
            files = harness.files(self._shapes, None if adapter.reads_operands else questions)
            if failure := harness.build(files, self._folder):
                self._is_built = False
                return Attempt([], failure.outcome, built=False, transcript=failure.transcript, refused=failure.refused)
        folder, shapes = self._folder, self._shapes
        attempt = adapter.execute(questions, folder, shapes, spare)
        if not attempt.answers and len(shapes) > 1 and adapter.reads_operands:
            patience = adapter.stalls.patience.to_load(len(shapes))
            if failure := harness.load_failure(folder, adapter.encode([], shapes), patience):
                attempt = Attempt([], failure.outcome, built=False, transcript=failure.transcript)
        self._is_built = attempt.built
        return attempt
