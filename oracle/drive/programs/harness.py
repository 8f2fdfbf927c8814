"""Writing, building and running the programs that a manifest describes."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.programs.building import BuildFailure, build, fresh_folder, last_words, remove
from oracle.drive.programs.templates import CaseView, Templates
from oracle.drive.system.process import Finished, plain_text, run
from oracle.spec import Spec
from oracle.values import Case, Outcome, Question

ShapeViews = dict[Case, CaseView]
"""The shapes of one program, each as its templates see it."""


class Harness:
    def __init__(self, spec: Spec, implementation: Implementation, scratch: Path) -> None:
        self.spec, self.implementation, self.manifest = spec, implementation, implementation.manifest
        self.scratch, self.templates = scratch, Templates(spec, implementation)

    def views(self, shapes: Iterable[Case]) -> ShapeViews:
        return {shape: self.templates.view(at, shape) for at, shape in enumerate(dict.fromkeys(shapes))}

    def render(self, template: str, shapes: ShapeViews, questions: Sequence[Question] | None, **names: object) -> str:
        cases = {} if questions is None else {"cases": self.templates.cases(questions, shapes)}
        return self.templates.render(template, shapes=list(shapes.values()), **cases, **names)

    def files(
        self,
        shapes: ShapeViews,
        questions: Sequence[Question] | None = None,
        templates: Mapping[str, str] | None = None,
        **names: object,
    ) -> dict[str, str]:
        """The text of each file of a program. By default the `templates` are the manifest's `files`."""
        templates = self.manifest.files if templates is None else templates
        return {name: self.render(each, shapes, questions, **names) for name, each in templates.items()}

    @contextmanager
    def folder(self) -> Iterator[Path]:
        folder = fresh_folder(self.scratch)
        try:
            yield folder
        finally:
            remove(self.implementation, folder)

    def build(self, files: Mapping[str, str], folder: Path) -> BuildFailure | None:
        return build(self.implementation, {**self.templates.helpers, **files}, folder)

    def run(self, folder: Path, data: bytes, form: str, *, limit: int, patience: float, total: float = 0) -> Finished:
        command = self.implementation.command(self.manifest.run, folder, form)
        return run(command, data, limit=limit, patience=patience, total=total)

    def load_failure(self, folder: Path, no_cases: bytes, patience: float) -> BuildFailure | None:
        """Where one command compiles and runs, why the program fails on an input of `no_cases`, if it does."""
        if self.manifest.build or not self.manifest.files:
            return None
        finished = self.run(folder, no_cases, "", limit=1 << 20, patience=patience)
        if finished.succeeded or finished.cut:
            return None
        return BuildFailure(self.stop(finished, folder, plain_text(finished.output)), finished.transcript())

    def stop(self, finished: Finished, folder: Path, output: str) -> Outcome:
        """The hang, trap or crash of a program that ended early, with that `output` after its last answer."""
        if finished.cut == "hang":
            return Outcome("hang", text=finished.ending)
        return self.trap(finished, output) or Outcome("crash", text=last_words(finished, folder, output))

    def trap(self, finished: Finished, output: str) -> Outcome | None:
        said = f"{finished.ending}\n{plain_text(finished.errors)}\n{output}"
        for pattern in self.manifest.traps:
            if found := re.search(pattern, said, re.MULTILINE):
                return Outcome("trap", text=found[0])
        return None
