"""The files of a suite: its programs, the list that `run.sh` reads, and a README."""

import math
import re
import shlex
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from operator import itemgetter
from pathlib import PurePath
from typing import NamedTuple

from oracle.check.model.features import Feature
from oracle.check.start.easy import EasyCases
from oracle.drive.manifests.sources import environment_for
from oracle.errors import OracleError
from oracle.export.choosing import Chooser
from oracle.export.guards import Probe, guards_of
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

_TRIALS = 3
_LEAST_SECONDS = 10


class Test(NamedTuple):
    """A program of the suite. The `rule` is the one that decides all its cases, if one does."""

    name: str
    questions: Sequence[Question]
    stage: Stage
    rule: str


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
        spec, writer, manifest = self.spec, self._writer, self._manifest
        trials = [
            (f"{at}-right", f"{at}-wrong", self._add("trials", f"{at}-right", a), self._add("trials", f"{at}-wrong", b))
            for at, (a, b) in enumerate(writer.trials(self._easy, self._stages[0]), 1)
        ]
        guards, borne = self._guards()
        programs = [
            (
                test.name,
                len(test.questions),
                self._add("tests", test.name, writer.program(test.questions, test.stage, spec)),
                " ".join(borne[test.name]),
                # In TAP, a # would start a directive.
                " ".join(test.rule.replace("#", r"\#").split()),
            )
            for test in self.tests
        ]
        ways = ways_of(list(on_rungs(self._adapter, spec, self._layout)), spec, writer.file, self._layout)
        helpers = {files: f"helpers/{at}" for at, files in enumerate(dict.fromkeys(way.helpers for way in ways), 1)}
        self.files |= {f"{folder}/{name}": text.encode() for files, folder in helpers.items() for name, text in files}
        settings = {
            "source": writer.file,
            "extension": self._extension,
            "example": self.example,
            "runner": shlex.join(self._subject.implementation.runner),
            "build_seconds": math.ceil(manifest.build_timeout),
            "run_seconds": max(math.ceil(manifest.timeout), _LEAST_SECONDS),
            "complaint": writer.complaint,
            "refusal": self._layout.refusal,
            "report": "" if self._adapter.has_own_templates else self._layout.report,
            "case_line": self._layout.case_line if writer.is_batched else "",
        }
        names = {"settings": settings, "ways": ways, "helpers": helpers, "trials": trials, "guards": guards}
        names |= {"programs": programs, "suite": self, "seed": self._subject.options.seed, "words": _words}
        folder = shipped("adapters") / "suites"
        texts = tuple((name, (folder / f"{name}.j2").read_text(encoding="utf-8")) for name in ("suite.sh", "README"))
        self.files |= {name: environment_for(texts).get_template(name).render(names).encode() for name, _ in texts}
        self.files["run.sh"] = (folder / "run.sh").read_bytes()

    def _guards(self) -> tuple[list[tuple[str, str, list[list[tuple[str, str, str]]]]], dict[str, list[str]]]:
        """Each guard with its advice and its rows of probes, and the guards that bear on each test."""
        guards, borne = [], {test.name: list[str]() for test in self.tests}
        stages = [stage for stage in self._stages if stage.probes] or self._stages[:1]
        for guard in guards_of(self.spec, self._manifest, dialects_of(self._adapter, self.spec)):
            cases = {test.name: list(filter(guard.bears_on, test.questions)) for test in self.tests}
            questions, rows = [each for found in cases.values() for each in found], []
            # The most demanding programs measure best.
            for stage in reversed(stages) if questions else ():
                own = [probe_case(text, FORMS[form]) for form, texts in stage.probes.items() for text in texts]
                probes = guard.probes_for(questions) if stage is stages[-1] else guard.probes_among(own)
                if any(probe.must_be == "wrong" for probe in probes):
                    control = self._easy[0]._replace(case=_in_form_of(self._easy[0], probes[0].question))
                    probes.insert(0, Probe(control, self.spec, "control"))
                row = []
                for at, (question, spec, must_be) in enumerate(probes, 1):
                    name = _slug(f"{guard.name.replace('=', '-').replace('@', '-')}-{len(rows) + 1}-{at}")
                    row.append(
                        (must_be, name, self._add("guards", name, self._writer.program([question], stage, spec)))
                    )
                rows += [row] if row else []
            if rows:
                guards.append((guard.name, guard.advice, rows))
                for name in filter(cases.get, cases):
                    borne[name].append(guard.name)
        return guards, borne


def _in_form_of(question: Question, other: Question) -> Case:
    return probe_case(encode(question.case.expression), FORMS[other.case.form])


def _words(values: Sequence[object]) -> str:
    return shlex.join(map(str, values))


def _slug(text: str) -> str:
    """The text for a file's name. A sign, as in Forth's `*/`, is spelt as the first word of its name in Unicode."""
    spelt = re.sub(r"[^A-Za-z0-9_-]", lambda sign: f"-{unicodedata.name(sign[0], 'sign').split()[0].lower()}-", text)
    return re.sub("-+", "-", spelt).strip("-")
