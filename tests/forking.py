"""`python -m oracle`, in a fork of a process that has imported it. Importing takes as long as a small check."""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from oracle.cli import main

_SERVER = multiprocessing.get_context("forkserver")
_SERVER.set_forkserver_preload(["tests.warming", __name__])


def run_forked(words, cwd):
    with tempfile.TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("output", "errors")]
        process = _SERVER.Process(
            target=_become_command, args=(words, Path(cwd or ".").resolve(), {**os.environ}, streams)
        )
        process.start()
        process.join()
        return subprocess.CompletedProcess(words, process.exitcode, *(path.read_text() for path in streams))


def _become_command(words, cwd, environment, streams):
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor, path in enumerate(streams, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    sys.path.insert(0, str(cwd))
    sys.argv[1:] = words
    main()
