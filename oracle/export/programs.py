"""Programs that check themselves, each with the pattern by which its output shows that it passed."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.ladders import with_rung
from oracle.drive.manifests.manifest import LEAST_RESULT
from oracle.drive.programs.harness import Harness
from oracle.errors import OracleError
from oracle.export.layouts import Layout, Stage
from oracle.export.patterns import extended, with_value
from oracle.semantics.machines.bytecode import encode, lines_of
from oracle.spec import Spec
from oracle.spec.document import Fields, Text, as_document
from oracle.values import Outcome, Question, Value
from oracle.values.shapes import shape_of

# A refusal tends to end with a status near 0, and a shell tells of hangs and signals with those from 124.
_TELLING_STATUSES = (*range(LEAST_RESULT, 120), *range(160, 254))
_MOVED_STATUS = 57
_NUMBER_ALONE = "^ *{expected} *$"


class Program(NamedTuple):
    """It has passed if some line `passes` of its output, which is followed by a line such as `exit status 0`."""

    text: bytes
    passes: str


class Writer:
    """Writes each case as the manifest's reproducer. `file` is the name under which a program is built.

    `complaint` finds a program's own word that an answer is wrong.
    """

    is_batched = False

    def __init__(self, spec: Spec, implementation: Implementation, layout: Layout) -> None:
        self._spec, self._implementation, self._layout = spec, implementation, layout
        self._manifest = implementation.manifest
        self._traps = "|".join(filter(None, [layout.traps, *map(extended, self._manifest.traps)]))
        self._harnesses: dict[tuple[Spec, str], Harness] = {}
        self.complaint = "|".join(filter(None, [self._complaint(), self._traps]))
        self.file = self._file()

    def takes(self, question: Question, stage: Stage) -> bool:
        return True

    def program(self, questions: Sequence[Question], stage: Stage, spec: Spec) -> Program:
        """The program for those cases of that table. Only a batched writer takes several."""
        assert self._manifest.reproducer
        templates = self._harness(spec, stage).templates
        text = templates.render(self._manifest.reproducer.template, case=templates.view(0, *questions[0]))
        return Program(text.encode(), self._passes(questions[0].expected, self._manifest.reproducer.passes))

    def trials(self, easy: Sequence[Question], stage: Stage) -> list[tuple[Program, Program]]:
        """Programs that any implementation passes, each with a twin that it must fail."""
        twins = ((each, _falsified(each)) for each in easy)
        return [(self.program([a], stage, self._spec), self.program([b], stage, self._spec)) for a, b in twins]

    def _file(self) -> str:
        if not (self._manifest.reproducer and self._manifest.reproducer.file):
            lack = "has no `reproducer` with a `file`, from which a suite's programs are written"
            raise OracleError(f"{self._manifest.name} {lack}; `intoracle cases --expected` gives rows with answers")
        return self._manifest.reproducer.file

    def _complaint(self) -> str:
        return self._layout.complaint

    def _passes(self, expected: Outcome, own: str) -> str:
        if not expected.values and self._traps:
            return self._traps
        if not own:
            return "^exit status 0$"
        numbers = []
        for name, number in expected.values:
            bits = self._spec.types[name].bits if name in self._spec.types and self._manifest.reinterpret else None
            numbers.append(f"({number % 2**bits}|{number})" if bits and number < 0 else str(number))
        pattern = self._layout.passes or extended(own.replace("{expected}", "\0")).replace("\0", "{expected}")
        return pattern.replace("{expected}", " ".join(numbers))

    def _harness(self, spec: Spec, stage: Stage) -> Harness:
        if (key := (spec, stage.name)) not in self._harnesses:
            self._harnesses[key] = Harness(spec, self._on_stage(stage), Path())
        return self._harnesses[key]

    def _on_stage(self, stage: Stage) -> Implementation:
        return with_rung(self._implementation, as_document({"values": stage.values}))


class ResultWriter(Writer):
    """Writes programs of the `result` protocol. Their status is LEAST_RESULT, plus the cases before a wrong one."""

    is_batched = True

    def takes(self, question: Question, stage: Stage) -> bool:
        # A moved value must not overflow.
        return not stage.is_status or abs(question.expected.values[0].number) < 1 << 14

    def program(self, questions: Sequence[Question], stage: Stage, spec: Spec) -> Program:
        if not (values := questions[0].expected.values):
            if self._traps:
                return super().program(questions, stage, spec)
            questions = [Question(questions[0].case, Outcome("value", (_zero(spec),)))]
            return self.program(questions, stage, spec)._replace(passes="^SIG")
        status, moved_by = LEAST_RESULT + len(questions), 0
        if stage.is_status:
            moved_by = 0 if values[0].number % 256 in _TELLING_STATUSES else _MOVED_STATUS - values[0].number
            status = (values[0].number + moved_by) % 256
        return self._written(questions, stage, spec, status, moved_by)

    def trials(self, easy: Sequence[Question], stage: Stage) -> list[tuple[Program, Program]]:
        if not self._layout.template:
            return super().trials(easy, stage)
        right, other = (self._written([], stage, self._spec, status, 0) for status in (113, 29))
        return [(right, other._replace(passes=right.passes))]

    def _written(self, questions: Sequence[Question], stage: Stage, spec: Spec, status: int, moved_by: int) -> Program:
        harness = self._harness(spec, stage)
        shapes = harness.views(shape_of(each.case) for each in questions)
        text = harness.render(harness.manifest.files[self.file], shapes, questions, status=status, moved_by=moved_by)
        return Program(text.encode(), self._status(status))

    def _complaint(self) -> str:
        return self._status("[1-9][0-9]|1[01][0-9]")

    def _status(self, pattern: int | str) -> str:
        return with_value(self._layout.answer or self._manifest.answer, str(pattern))

    def _on_stage(self, stage: Stage) -> Implementation:
        if not (path := self._layout.template):
            return super()._on_stage(stage)
        # Its place says which macros it can import.
        files = Fields({self.file: Text(path).at(f"{path}:1")})
        return with_rung(super()._on_stage(stage), Fields(files=files))


class ScriptWriter(Writer):
    """Writes scripts that print a number, which `run.sh` compares. Nothing is known of how they show anything else."""

    def takes(self, question: Question, stage: Stage) -> bool:
        kinds = [self._spec.types.get(value.type) for value in question.expected.values]
        return len(kinds) == 1 and all(kind and not kind.boolean for kind in kinds)

    def program(self, questions: Sequence[Question], stage: Stage, spec: Spec) -> Program:
        assert self._manifest.reproducer
        templates = self._harness(spec, stage).templates
        view = templates.view(0, *questions[0])
        source = view.part(self._manifest.values.get("read", "{name}")).source if view.variables else view.source
        text = templates.render(
            self._manifest.reproducer.template, case={"source": source, "variables": view.variables}
        )
        return Program(text.encode(), _NUMBER_ALONE.format(expected=questions[0].expected.values[0].number))

    def _complaint(self) -> str:
        return "^ *-?[0-9][0-9.e+]* *$"


class BytecodeWriter(Writer):
    """Writes a machine's programs that print one number, which `run.sh` compares."""

    def program(self, questions: Sequence[Question], stage: Stage, spec: Spec) -> Program:
        case, expected = questions[0]
        return Program(encode(spec, lines_of(spec, case)), self._passes(expected, _NUMBER_ALONE))

    def _file(self) -> str:
        return re.findall(r"\{dir\}/([\w.-]+)|$", self._manifest.run)[0] or "program"

    def _complaint(self) -> str:
        return "^ *-?[0-9]+ *$"


def writer_for(spec: Spec, implementation: Implementation, layout: Layout) -> Writer:
    writers = {"result": ResultWriter, "script": ScriptWriter, "bytecode": BytecodeWriter}
    protocol = "result" if layout.template else implementation.manifest.protocol
    return writers.get(protocol, Writer)(spec, implementation, layout)


def _zero(spec: Spec) -> Value:
    return Value(spec.default_type.name, 0)


def _falsified(question: Question) -> Question:
    """The question with an answer that is one too high. It must be a small number."""
    first, *others = question.expected.values
    return Question(question.case, question.expected._replace(values=(Value(first.type, first.number + 1), *others)))
