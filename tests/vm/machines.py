"""Building the machine in C with switches and edits, and checking it."""

import shutil
import subprocess
from pathlib import Path

import pytest

from oracle.check.checker import run_check
from oracle.check.model.options import Options
from oracle.drive.manifests.lookup import load

SOURCE = Path(__file__).with_name("bci.c").read_text()
needs_cc = pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler on PATH")


def checked(folder, *switches, edits=(), **options):
    source = SOURCE
    for old, new in edits:
        assert old in source
        source = source.replace(old, new)
    command = ["cc", *(f"-D{switch}" for switch in switches), "-xc", "-", "-o", folder / "bci"]
    subprocess.run(command, input=source, text=True, check=True)
    return check(f"bci={folder / 'bci'}", **options)


def check(name, **options):
    return run_check(load(name), Options(**{"seed": 1, "effort": 0.004, "jobs": 1, **options})).report


def rules(report, state):
    return {score.rule: score for score in report.runs[0].scorecard if score.state == state}
