"""An implementation: a manifest with its command, ready to be sent to a worker."""

import os
import re
import shlex
import shutil
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from oracle.drive.adapter import Adapter
from oracle.drive.manifest import Manifest
from oracle.drive.process import Command, run
from oracle.errors import BrokenImplementationError
from oracle.spec import Spec
from oracle.syntax.write import fill
from oracle.values.text import excerpt

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


@dataclass(frozen=True)
class Implementation:
    """`name` finds it again on a command line, and `label` starts its findings' ids.

    Commands run in `folder`, or else in a scratch folder. `in_process` makes an adapter that needs no command.
    """

    name: str
    label: str
    manifest: Manifest
    words: tuple[str, ...] = ()
    folder: Path | None = None
    templates: Mapping[str, str] = field(default_factory=dict)
    in_process: Callable[[Spec], Adapter] | None = None
    start_seconds: float = 0

    def missing_program(self) -> str | None:
        needed = [*self.words[:1], *self.manifest.requires, *shlex.split(self.manifest.runner)[:1]]
        return next((program for program in needed if "/" not in program and not shutil.which(program)), None)

    def command(self, line: str, scratch: Path) -> Command:
        """A manifest's command line. It is split before its fields are filled, so a path stays one word."""
        manifest = self.manifest
        several = {
            "{command}": self.words,
            "{flags}": shlex.split(manifest.flags),
            "{runner}": shlex.split(manifest.runner),
        }
        places = {"dir": scratch, "shared": scratch.parent}
        words = [word for part in shlex.split(line) for word in several.get(part, [fill(part, **places)])]
        environment = {key: fill(value, **places) for key, value in manifest.environment.items()}
        folder = scratch if manifest.in_scratch else self.folder or scratch
        return Command(tuple(words), folder, {"TMPDIR": os.fspath(scratch), **environment}, manifest.merge_errors)

    def named_files(self) -> dict[str, Path]:
        """The programs and other files that its command lines name, by the word that names each."""
        found = {}
        for line in () if self.in_process else (*self.manifest.build, self.manifest.run):
            command = self.command(line, Path(os.devnull, "scratch"))
            for at, word in enumerate(command.words):
                # A program may also be the argument of a runner, and a file the value of an option.
                places = [command.folder / word, command.folder / word.partition("=")[2]]
                if program := shutil.which(word) if "/" not in word else None:
                    places.insert(len(places) if at else 0, Path(program))
                if path := next((place for place in places if os.path.isfile(place)), None):  # noqa: PTH113
                    found[Path(word).name] = path
        return found

    def version(self, scratch: Path) -> str:
        """The first line that has a digit, or nothing."""
        if not self.manifest.version:
            return ""
        command = self.command(self.manifest.version, Path(tempfile.mkdtemp(dir=scratch)))._replace(merge_errors=True)
        try:
            finished = run(command, limit=1 << 16, patience=self.manifest.timeout)
        except BrokenImplementationError:
            return ""
        lines = plain_text(finished.output).splitlines() if finished.succeeded else []
        return next((excerpt(line, 100) for line in lines if re.search(r"[0-9]", line)), "")


def plain_text(data: bytes) -> str:
    """Output as text, without the colours that some programs write even to a pipe."""
    return _COLOUR.sub("", data.decode(errors="backslashreplace")).replace("\r\n", "\n")
