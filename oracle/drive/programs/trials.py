"""Building and running the small program with which a ladder tries each of its rungs."""

import re
from pathlib import Path
from typing import NamedTuple

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.manifest import Ladder
from oracle.drive.programs.building import build, fresh_folder, remove
from oracle.drive.programs.templates import Templates
from oracle.drive.system.process import plain_text, run
from oracle.errors import BrokenImplementationError
from oracle.spec import Spec

# A usage message in the place of assembly has no such symbol.
_ENTRY = re.compile(rb"main(?!\.\w)")


class Trial(NamedTuple):
    """How a trial went. `said` is its output and then how it ended. `cause` is why it could not be run at all.

    It was `compiled` if a compiler made something of it, even if that could not be finished.
    """

    program: str
    transcript: str = ""
    said: str = ""
    compiled: bool = False
    built: bool = False
    passed: bool = False
    ended_well: bool = False
    hung: bool = False
    cause: str = ""


def run_trial(implementation: Implementation, spec: Spec, ladder: Ladder, scratch: Path, spare: float = 0) -> Trial:
    """Builds and runs the trial in place of the manifest's first file, with `spare` seconds beyond the usual."""
    manifest, templates, folder = implementation.manifest, Templates(spec, implementation), fresh_folder(scratch)
    trial = Trial(templates.render(ladder.trial))
    try:
        files = {**templates.helpers, **dict.fromkeys(list(manifest.files)[:1], trial.program)}
        if failure := build(implementation, files, folder):
            wrote = any(each.suffix in (".s", ".o") and _ENTRY.search(each.read_bytes()) for each in folder.iterdir())
            hung = failure.outcome.kind == "hang"
            return trial._replace(transcript=failure.transcript, hung=hung, compiled=wrote and failure.line > 1)
        trial = trial._replace(built=True, compiled=bool(manifest.build))
        command = implementation.command(manifest.run, folder)._replace(end=ladder.passes)
        data = b"" if manifest.files else trial.program.encode()
        finished = run(command, data, limit=1 << 20, patience=2 * manifest.timeout + spare)
        said = f"{plain_text(finished.output)}\n{finished.ending}"
        return trial._replace(
            transcript=finished.transcript(),
            said=said,
            passed=bool(re.search(ladder.passes, said, re.MULTILINE)),
            ended_well=finished.succeeded,
            hung=finished.cut == "hang",
        )
    except BrokenImplementationError as error:
        return trial._replace(cause=str(error))
    finally:
        remove(implementation, folder)
