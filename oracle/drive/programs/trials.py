"""Building and running one small program, such as that with which a ladder tries each of its rungs."""

import re
from pathlib import Path
from typing import NamedTuple

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Ladder
from oracle.drive.programs.building import build, fresh_folder, last_words, remove
from oracle.drive.programs.templates import Templates
from oracle.drive.system.process import plain_text, run, traceback_message
from oracle.errors import BrokenImplementationError
from oracle.spec import Spec
from oracle.values.text import excerpt

# A usage message in the place of assembly has no such symbol.
_ENTRY = re.compile(rb"main(?!\.\w)")


class Trial(NamedTuple):
    """How a program went. `cause` is why it could not be run at all.

    It was `compiled` if a compiler made something of it, even if that could not be finished. `complaint` is the
    standard error of the last command, and `last_words` are how that ended, with its most telling line.
    """

    program: str
    transcript: str = ""
    output: str = ""
    complaint: str = ""
    ending: str = ""
    last_words: str = ""
    compiled: bool = False
    built: bool = False
    passed: bool = False
    ended_well: bool = False
    hung: bool = False
    cause: str = ""

    @property
    def said(self) -> str:
        """The output of its run, and then how that ended."""
        return f"{self.output}\n{self.ending}" if self.built else ""


def run_trial(implementation: Implementation, spec: Spec, ladder: Ladder, scratch: Path, spare: float = 0) -> Trial:
    """Builds and runs the ladder's trial, with `spare` seconds beyond the usual."""
    program = Templates(spec, implementation).render(ladder.trial)
    trial = run_program(implementation, spec, program, scratch, spare, ladder.passes)
    return trial._replace(passed=trial.built and bool(re.search(ladder.passes, trial.said, re.MULTILINE)))


def run_program(
    implementation: Implementation, spec: Spec, program: str, scratch: Path, spare: float = 0, end: str = ""
) -> Trial:
    """Builds and runs the program in place of the manifest's first file. It is stopped once it prints the `end`."""
    manifest, folder, trial = implementation.manifest, fresh_folder(scratch), Trial(program)
    try:
        files = {**Templates(spec, implementation).helpers, **dict.fromkeys(list(manifest.files)[:1], program)}
        if failure := build(implementation, files, folder):
            wrote = any(each.suffix in (".s", ".o") and _ENTRY.search(each.read_bytes()) for each in folder.iterdir())
            # A compiler that calls the assembler and the linker itself may leave nothing behind.
            is_spoilt = bool(manifest.unassembled and re.search(manifest.unassembled, failure.complaint))
            return trial._replace(
                transcript=failure.transcript,
                complaint=failure.complaint,
                last_words=_message(failure.complaint) or failure.outcome.text,
                hung=failure.outcome.kind == "hang",
                compiled=wrote if failure.line > 1 else is_spoilt,
            )
        command = implementation.command(manifest.run, folder)._replace(end=end)
        data = b"" if manifest.files else program.encode()
        finished = run(command, data, limit=1 << 20, patience=2 * manifest.timeout + spare)
        return trial._replace(
            transcript=finished.transcript(),
            output=plain_text(finished.output),
            complaint=plain_text(finished.errors),
            ending=finished.ending,
            last_words=_message(plain_text(finished.errors)) or last_words(finished, folder),
            built=True,
            compiled=bool(manifest.build),
            ended_well=finished.succeeded,
            hung=finished.cut == "hang",
        )
    except BrokenImplementationError as error:
        is_built = bool(manifest.product) and (folder / (manifest.product or "")).exists()
        return trial._replace(cause=str(error), built=is_built or not manifest.build, compiled=is_built)
    finally:
        remove(implementation, folder)


def _message(errors: str) -> str:
    return excerpt(traceback_message(errors), 160)
