"""Saved findings, which are also the format of the corpus."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from msgspec import field

from oracle.check.model.results import Finding, Report, Run, one_line_source, read_report, unfold
from oracle.errors import located
from oracle.files import shipped
from oracle.spec import Spec
from oracle.spec.convert import Model, convert
from oracle.spec.document import place, read_document
from oracle.spec.writing import to_yaml
from oracle.values import Case
from oracle.values.sexpr import stored_case


class Saved(Model, frozen=True, kw_only=True):
    format: Literal[1]
    id: str
    about: str = ""
    implementation: str = ""
    runner: str = ""
    against: str = ""
    statement: str = ""
    version: str = ""
    seal: str = ""
    spec: str
    table: str = ""
    parameters: dict[str, str] = field(default_factory=dict)
    form: str
    case: str
    source: str = ""
    expected: str = ""
    observed: str = ""
    rule: str = ""
    breaks: tuple[str, ...] = ()
    repeatable: str = "always"
    fails_under: tuple[str, ...] = ()
    passes_under: tuple[str, ...] = ()
    emulator: str = ""
    file: str = ""
    command: str = ""
    reproducer: str = ""

    @property
    def is_of_harness(self) -> bool:
        """Whether it is a whole program that a harness met, and no case."""
        return bool(self.reproducer) and not self.case and not self.form

    @property
    def witness(self) -> Case:
        return stored_case(self.case, self.form)


def saved_from(run: Run, finding: Finding) -> Saved:
    return Saved(
        format=1,
        id=finding.id,
        about=finding.about,
        implementation=run.implementation,
        runner=run.runner,
        against=run.against,
        statement=run.statement,
        version=run.version,
        seal=run.seal,
        spec=run.spec,
        table=run.table,
        parameters=run.parameters,
        form=finding.form,
        case=finding.case,
        source=one_line_source(finding),
        expected=finding.expected,
        observed=finding.observed,
        rule=finding.rule,
        breaks=finding.breaks,
        repeatable=finding.repeatable,
        fails_under=finding.fails_under,
        passes_under=finding.passes_under,
        emulator=run.emulator,
        file=finding.file,
        command=finding.command,
        reproducer=finding.reproducer,
    )


def saved_files(report: Report, folder: Path) -> dict[Path, str]:
    """The text of each file. A changed parameter has no case to save."""
    found = ((run, finding) for run in report.runs for finding in run.bugs if finding.is_replayable)
    return {folder / f"{finding.id}.yaml": to_yaml(saved_from(run, finding)) for run, finding in found}


def read_saved(path: Path, *, with_similar: bool = True) -> Iterator[Saved]:
    """The findings in a saved file, a report, or all such files below a folder."""
    if path.is_dir():
        for file in sorted(path.rglob("*")):
            if file.suffix.lower() in (".yaml", ".yml") and not file.name.startswith(".") and file.is_file():
                yield from read_saved(file)
    elif path.suffix.lower() == ".json":
        for run in read_report(str(path)).runs:
            yield from (saved_from(run, each) for each in (unfold(run.bugs) if with_similar else run.findings))
    else:
        document = read_document(path)
        saved = convert(document, Saved)
        if not saved.is_of_harness:
            with located(place(document, "case")):
                stored_case(saved.case, saved.form)
        yield saved


def corpus(spec: Spec) -> list[Case]:
    """The shipped cases of the language, and of those that its table extends."""
    folders = [folder for folder in sorted(shipped("corpus").iterdir()) if folder.name in spec.family]
    return [saved.witness for folder in folders for saved in read_saved(folder) if saved.case]
