import json
import os
import subprocess
import sys

import pytest


@pytest.fixture
def run(tmp_path):
    """The command as a user runs it, on an 80-column screen, in an empty folder."""

    def run(*args):
        done = subprocess.run(
            [sys.executable, "-m", "oracle", *args],
            capture_output=True,
            timeout=120,
            cwd=tmp_path,
            env={**os.environ, "COLUMNS": "80", "PYTHONUTF8": "1", "TTY_COMPATIBLE": "0"},
        )
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    return run


@pytest.fixture
def own_table(tmp_path):
    """Writes a table of the user's own, and gives its path."""

    def write(name="mine", **fields):
        path = tmp_path / f"{name}.yaml"
        path.write_text(json.dumps({"format": 1, **fields}))
        return str(path)

    return write
