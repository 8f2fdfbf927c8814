"""The commands that take a user on from a check with findings."""

import shlex
from collections.abc import Mapping, Sequence
from pathlib import Path

from oracle.check.model.results import Report

_FOLDER = Path("findings")
_KNOWN = "known.yaml"
_SEE, _TEST = "see a reproducer, in a bug report", "test a fix"


def steps_from_files(reports: Mapping[str, Report]) -> dict[str, str]:
    """The commands that show and replay the first new finding of these reports, which go by their files' names."""
    for name, report in reports.items():
        if first := next((finding for finding in report.findings if finding.is_replayable), None):
            show, replay = ["intoracle", "show", name, "--id", first.id], ["intoracle", "replay", name]
            return {_SEE: shlex.join(show), _TEST: shlex.join(replay)}
    return {}


def next_steps(report: Report, arguments: Sequence[str], saved_in: Path | None, known: str | None) -> dict[str, str]:
    """The commands that may follow a check, by their purposes. `arguments` say what was checked."""
    check = shlex.join(["intoracle", "check", *arguments])
    steps, folder = {}, saved_in or _FOLDER
    if first := next((finding for finding in report.findings if finding.is_replayable), None):
        if not saved_in:
            shard = f" --shard {report.shard}" if report.shard != "1/1" else ""
            accepting = f" --known {shlex.quote(known)}" if known else ""
            steps["save the findings"] = f"{check} --seed {report.seed}{shard}{accepting} --save {folder}"
        file = folder / f"{first.id}.yaml"
        steps[_SEE] = shlex.join(["intoracle", "show", str(file)])
        # The folder has the known findings too, and those go on failing.
        steps[_TEST] = shlex.join(["intoracle", "replay", str(file if known else folder)])
    accept = f"--seed {report.seed} --known {shlex.quote(known or _KNOWN)} --update-known"
    return steps | {"accept today's bugs": f"{check} {accept}"}
