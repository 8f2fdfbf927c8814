"""Running the command as a user does."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from oracle.drive.manifests.lookup import load
from tests.forking import run_forked

COMMAND = [sys.executable, "-m", "oracle"]
SPAWNING = "import multiprocessing; multiprocessing.set_start_method('spawn', force=True)"
REWRITING = Path(__file__).parents[1] / "benchmarks" / "rewriting"
FAULTY = Path(__file__).parent / "check" / "faulty.py"
soak = pytest.mark.soak
# A property that is marked `scaled` multiplies its number of examples by SCALE, which `make soak` raises.
scaled = pytest.mark.scaled
SCALE = int(os.environ.get("INTORACLE_SCALE", "1"))


class Done(NamedTuple):
    status: int
    output: str
    errors: str

    @property
    def report(self):
        return json.loads(self.output)

    @property
    def run(self):
        (only,) = self.report["runs"]
        return only


def intoracle(*args, cwd=None, env=None, spawn=False):
    """A command without `env` is forked, which is quicker. The guides and the released programs start theirs afresh.

    With `spawn`, its workers are started as on macOS.
    """
    words = list(map(str, args))
    if env is None and not spawn:
        done = run_forked(words, cwd)
    else:
        environment = {**os.environ, **(env or {})}
        command = [sys.executable, "-c", f"{SPAWNING}; from oracle.cli import main; main()"] if spawn else COMMAND
        done = subprocess.run([*command, *words], capture_output=True, text=True, cwd=cwd, env=environment)
    assert "Traceback" not in done.stderr and "internal error" not in done.stderr, done.stderr
    return Done(done.returncode, done.stdout, done.stderr)


def check(*args, seed=1, jobs=1, **how):
    """A check whose report is its output."""
    return intoracle("check", *args, "--seed", seed, "--jobs", jobs, "--json", "-", **how)


def faulty(*faults):
    """The arguments for C0 as a pipe program, with those faults planted in it."""
    return [f"pipe={shlex.join([sys.executable, '-S', str(FAULTY), *faults])}", "--spec", "c0"]


def planted(compiler, *edits):
    """That compiler, with those `sed` edits of each program as its further bugs."""
    need(compiler)
    return f"{compiler}={shlex.join([str(REWRITING), ';'.join(edits), compiler])}"


def forms_of(name):
    """Those that a shipped manifest lists, in alphabetical order."""
    return sorted(load(name)[0].manifest.forms)


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            pytest.skip(f"not installed: {program}")
