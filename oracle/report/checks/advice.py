"""The commands that take a user on from a check with findings."""

import shlex
from collections.abc import Sequence
from pathlib import Path

from oracle.check.model.results import Report

_FOLDER = Path("findings")
_KNOWN = "known.yaml"


def next_steps(report: Report, arguments: Sequence[str], saved_in: Path | None, known: str | None) -> dict[str, str]:
    """Each purpose with its command. `arguments` say what was checked."""
    check = shlex.join(["intoracle", "check", *arguments])
    steps, folder = {}, saved_in or _FOLDER
    if first := next((finding for finding in report.findings if finding.case), None):
        if not saved_in:
            shard = f" --shard {report.shard}" * (report.shard != "1/1")
            accepting = f" --known {shlex.quote(known)}" if known else ""
            steps["save the findings"] = f"{check} --seed {report.seed}{shard}{accepting} --save {folder}"
        steps["see a reproducer, in a bug report"] = f"intoracle show {shlex.quote(str(folder / f'{first.id}.yaml'))}"
        steps["test a fix"] = f"intoracle replay {shlex.quote(str(folder))}"
    accept = f"--seed {report.seed} --known {shlex.quote(known or _KNOWN)} --update-known"
    return steps | {"accept today's bugs": f"{check} {accept}"}
