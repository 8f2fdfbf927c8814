"""Writing suites, and running them as a user without Python does."""

import re
import shutil
import subprocess
from typing import NamedTuple

from msgspec.structs import replace

from oracle.export import suite as suites
from oracle.export.layouts import layout_of
from oracle.export.saving import save

TOOLS = ["cat", "chmod", "cp", "grep", "mkdir", "od", "ps", "rm", "sed", "sh", "sleep", "tr", "true"]
_LINE = re.compile(r"TAP version 13|1\.\.\d+|(not )?ok \d+ - [ -~]+|#[ -~]*|Bail out! [ -~]+")


class Tap(NamedTuple):
    status: int
    text: str
    errors: str

    def names(self, pattern):
        """Those of the programs whose lines match."""
        lines = (line for line in self.text.splitlines() if re.match("(not )?ok ", line) and re.search(pattern, line))
        return [re.search(r" - \d+-([\w-]+)", line)[1] for line in lines]

    @property
    def failed(self):
        return self.names("^not ok(?!.*# TODO)")

    @property
    def passed(self):
        return self.names("^ok(?!.*# SKIP)")


def early_c_suite(folder, monkeypatch, stages, **how):
    """The first stages of the C suite, which take little time."""
    with monkeypatch.context() as patch:
        patch.setattr(suites, "layout_of", lambda each: replace(own := layout_of(each), stages=own.stages[:stages]))
        save(suites.Suite("c", **{"settings": {}, **how}).files, folder)
    return folder


def bare_path(folder, *more):
    """A PATH with only the tools that `run.sh` may use, and those."""
    folder.mkdir(exist_ok=True)
    for name in [*TOOLS, *more]:
        if (found := shutil.which(name)) and not (folder / name).exists():
            (folder / name).symlink_to(found)
    return str(folder)


def run(suite, *words, cwd=None, env=None):
    """The result of `run.sh`, whose output must be valid TAP."""
    command = [shutil.which("dash") or shutil.which("sh"), f"{suite}/run.sh", *map(str, words)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=env, stdin=subprocess.DEVNULL)
    assert [line for line in done.stdout.splitlines() if not _LINE.fullmatch(line)] == []
    if done.stdout and "Bail out!" not in done.stdout:
        numbers = re.findall(r"^(?:not )?ok (\d+)", done.stdout, re.MULTILINE)
        (plan,) = re.findall(r"^1\.\.(\d+)$", done.stdout, re.MULTILINE)
        assert list(map(int, numbers)) == list(range(1, int(plan) + 1)) and not done.stderr
    return Tap(done.returncode, done.stdout, done.stderr)


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path
