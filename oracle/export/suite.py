"""The files of a suite: its programs, the list that `run.sh` reads, and a README."""

import math
import re
import shlex
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from operator import attrgetter, itemgetter
from pathlib import PurePath
from typing import NamedTuple

from oracle.check.model.features import Feature
from oracle.check.start.easy import EasyCases
from oracle.drive.manifests.sources import environment_for
from oracle.errors import OracleError
from oracle.export.choosing import Chooser
from oracle.export.guards import Guard, Probe, guards_of
from oracle.export.layouts import Stage, layout_of
from oracle.export.programs import Program, writer_for
from oracle.export.subjects import adapter_for, dialects_of, subject_of
from oracle.export.ways import on_rungs, ways_of
from oracle.files import shipped
from oracle.generate.sampling import by_kind
from oracle.spec import load_spec
from oracle.values import FORMS, Case, Form, Question
from oracle.values.cases import base_name
from oracle.values.sexpr import encode, probe_case

_Call = tuple[str, ...]
"""The arguments of a function of `run.sh`."""

_TRIALS = 3
_LEAST_SECONDS = 10


class Test(NamedTuple):
    """A program of the suite. The `rule` is the one that decides all its cases, if one does."""

    name: str
    questions: Sequence[Question]
    stage: Stage
    rule: str


class _WrittenGuard(NamedTuple):
    """The first of its `rows` of probes that an implementation builds decides whether the `tests` are skipped."""

    name: str
    advice: str
    rows: list[list[_Call]]
    tests: Collection[str]
    is_open: bool


class Suite:
    """The suite for a language. `files` has the content of each file, by its path."""

    def __init__(self, language: str, *, adapter: str = "", seed: int = 0, settings: Mapping[str, str]) -> None:
        self._adapter = adapter_for(load_spec(language).with_settings(settings), adapter)
        self._layout = layout_of(self._adapter)
        self._subject = subject = subject_of(language, self._adapter, self._layout, seed, settings)
        self.spec, self._manifest, self._scope = subject.spec, subject.implementation.manifest, subject.scope()
        self._writer = writer_for(self.spec, subject.implementation, self._layout)
        self._extension, self._stages = PurePath(self._writer.file).suffix, self._layout.stages_of(self._scope)
        self._easy, self._chooser = list(islice(self._easy_cases(), _TRIALS)), Chooser(self._scope)
        found = [test for stage in self._stages for test in self._tests_of(stage)]
        if not found or not self._easy:
            raise OracleError(f"{self.spec.name} has no case that the programs of {self._manifest.name} can check")
        digits = len(str(len(found)))
        self.tests = [test._replace(name=f"{at:0{digits}}-{test.name}") for at, test in enumerate(found, 1)]
        self.cases = sum(len(test.questions) for test in found)
        self.example = self._layout.example or self._manifest.command or f"./my{self._manifest.name}"
        self.files: dict[str, bytes] = {}
        self._probes: dict[bytes, str] = {}
        self._write()

    def _easy_cases(self) -> Iterator[Question]:
        """A case on small numbers for each operator that gives a number."""
        easy = EasyCases(self._scope)
        for op in self.spec.operators:
            for question in easy.of(Feature(op=op)):
                kind = self.spec.types.get(question.expected.values[0].type) if question.expected.values else None
                if kind and not kind.boolean and kind.holds(question.expected.values[0].number + 1):
                    yield question

    def _tests_of(self, stage: Stage) -> Iterator[Test]:
        most = stage.batch if self._writer.is_batched else 1
        for nested, questions in self._chooser.of_stage(stage):
            named = [(self._name(each, stage, nested), each) for each in questions if self._writer.takes(each, stage)]
            if not nested:
                named.sort(key=lambda pair: self._place(pair[1], stage))
            for group in by_kind(named, itemgetter(0)):
                name, alike = group[0][0], [question for _, question in group]
                # A program ends at a trap.
                size = math.ceil(len(alike) / math.ceil(len(alike) / most)) if alike[0].expected.values else 1
                for batch in (alike[at : at + size] for at in range(0, len(alike), size)):
                    rules = {None if nested else each.expected.rule for each in batch}
                    yield Test(name, batch, stage, str(rules.pop() or "") if len(rules) == 1 else "")

    def _place(self, question: Question, stage: Stage) -> tuple[int, int]:
        """Where the stage lists the case's form, and the table its operator. Both have the plainest first."""
        case = question.case
        return list(stage.singles).index(case.form), list(self.spec.operators).index(base_name(case.expression.op))

    def _name(self, question: Question, stage: Stage, nested: Form | None) -> str:
        """The stage, and then the rule and the form, as far as the stage tells those apart."""
        case, expected = question
        op, form = base_name(case.expression.op), "" if case.form == next(iter(stage.singles), "") else case.form
        if nested:
            words = ["" if nested.is_statement else "idioms", nested.name]
        elif stage.by == "rule" or not expected.values:
            words = [op, expected.rule.aspect if expected.rule and expected.rule.aspect != "exact" else "", form]
        elif stage.by == "operator":
            words = [op, form]
        elif stage.by == "family":
            words = ["assignment" if FORMS[case.form].assigns else self.spec.function(op).family]
        else:
            words = [case.form]
        return _slug("-".join([stage.name, *words, "" if expected.values else "traps"]))

    def _add(self, folder: str, name: str, program: Program) -> str:
        """Stores the program, and gives its pattern."""
        self.files[f"{folder}/{name}{self._extension}"] = program.text
        return program.passes

    def _write(self) -> None:
        spec, writer, layout = self.spec, self._writer, self._layout
        guards = guards_of(spec, self._manifest, layout, dialects_of(self._adapter, spec))
        # The choice that differs most comes first, since its implementations also answer as with the nearer ones.
        written = sorted(
            filter(None, map(self._write_guard, guards)), key=lambda each: (each.is_open, -len(each.tests))
        )
        ways = ways_of(list(on_rungs(self._adapter, spec, layout)), spec, writer.file, layout)
        helpers = {files: f"helpers/{at}" for at, files in enumerate(dict.fromkeys(way.helpers for way in ways), 1)}
        self.files |= {f"{folder}/{name}": text.encode() for files, folder in helpers.items() for name, text in files}
        names = {
            "suite": self,
            "seed": self._subject.options.seed,
            "settings": self._settings(),
            "ways": ways,
            "helpers": helpers,
            "trials": list(self._write_trials()),
            "guards": written,
            "programs": [self._write_test(test, written) for test in self.tests],
            "words": _words,
        }
        folder = shipped("adapters") / "suites"
        texts = tuple((name, (folder / f"{name}.j2").read_text(encoding="utf-8")) for name in ("suite.sh", "README"))
        self.files |= {name: environment_for(texts).get_template(name).render(names).encode() for name, _ in texts}
        self.files["run.sh"] = (folder / "run.sh").read_bytes()
        # No shell reads a script that git has given CRLF.
        self.files[".gitattributes"] = b"/run.sh eol=lf\n/suite.sh eol=lf\n"

    def _settings(self) -> dict[str, object]:
        """The variables that `run.sh` reads."""
        return {
            "source": self._writer.file,
            "extension": self._extension,
            "example": self.example,
            "edits": " ".join(self._layout.edits),
            "runner": shlex.join(self._subject.implementation.runner),
            "build_seconds": math.ceil(self._manifest.build_timeout),
            "run_seconds": max(math.ceil(self._manifest.timeout), _LEAST_SECONDS),
            "complaint": self._writer.complaint,
            "refusal": self._layout.refusal,
            "report": "" if self._adapter.has_own_templates else self._layout.report,
            "case_line": self._layout.case_line if self._writer.is_batched else "",
        }

    def _write_trials(self) -> Iterator[_Call]:
        for at, (right, wrong) in enumerate(self._writer.trials(self._easy, self._stages[0]), 1):
            names = f"{at}-right", f"{at}-wrong"
            yield *names, self._add("trials", names[0], right), self._add("trials", names[1], wrong)

    def _write_test(self, test: Test, guards: Sequence[_WrittenGuard]) -> _Call:
        passes = self._add("tests", test.name, self._writer.program(test.questions, test.stage, self.spec))
        bearing = " ".join(guard.name for guard in guards if test.name in guard.tests)
        # In TAP, a # would start a directive.
        return test.name, str(len(test.questions)), passes, bearing, " ".join(test.rule.replace("#", r"\#").split())

    def _write_guard(self, guard: Guard) -> _WrittenGuard | None:
        tests = {test.name: test for test in self.tests if any(map(guard.bears_on, test.questions))}
        stages = [stage for stage in self._stages if stage.probes] or self._stages[:1]
        rows: list[list[_Call]] = []
        # The most demanding programs measure best.
        for stage in reversed(stages) if tests else ():
            own = [probe_case(text, FORMS[form]) for form, texts in stage.probes.items() for text in texts]
            borne = [each for test in tests.values() if test.stage is stage for each in test.questions]
            probes = guard.probes_for(guard.probes if stage is stages[-1] else own, borne)
            # An answer that must be right tells more than one that may be anything but the suite's.
            for alike in by_kind(sorted(probes, key=attrgetter("must_be")), attrgetter("must_be")):
                rows.append(list(self._write_probes(guard, alike, stage)))
        return _WrittenGuard(guard.name, guard.advice, rows, tests.keys(), guard.is_open) if rows else None

    def _write_probes(self, guard: Guard, probes: list[Probe], stage: Stage) -> Iterator[_Call]:
        """Probes that must fail come after a control, since all programs of a broken implementation fail."""
        if probes[0].must_be == "wrong":
            control = self._easy[0]._replace(case=_in_form_of(self._easy[0], probes[0].question))
            probes = [Probe(control, self.spec, "control"), *probes]
        for question, spec, must_be in probes:
            program, name = self._writer.program([question], stage, spec), re.sub("[^A-Za-z0-9]+", "-", guard.name)
            name = self._probes.setdefault(program.text, f"{len(self._probes) + 1}-{name}")
            yield must_be, name, self._add("guards", name, program)


def _in_form_of(question: Question, other: Question) -> Case:
    return probe_case(encode(question.case.expression), FORMS[other.case.form])


def _words(values: Sequence[object]) -> str:
    return shlex.join(map(str, values))


def _slug(text: str) -> str:
    """The text for a file's name. A sign, as in Forth's `*/`, is spelt as the first word of its name in Unicode."""
    spelt = re.sub(r"[^A-Za-z0-9_-]", lambda sign: f"-{unicodedata.name(sign[0], 'sign').split()[0].lower()}-", text)
    return re.sub("-+", "-", spelt).strip("-")
