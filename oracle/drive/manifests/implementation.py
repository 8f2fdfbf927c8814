"""An implementation: a manifest with its command, ready to be sent to a worker."""

import os
import re
import shlex
import shutil
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from msgspec import structs

from oracle.drive.adapter import Adapter
from oracle.drive.manifests.manifest import Lacks, Manifest
from oracle.drive.manifests.packages import has_package, is_python
from oracle.drive.manifests.processors import cpu_features
from oracle.drive.manifests.sources import TemplateText
from oracle.drive.manifests.variants import Choice
from oracle.drive.system.process import Command, plain_text, run
from oracle.errors import BrokenImplementationError
from oracle.files import shipped
from oracle.spec import Spec
from oracle.spec.document import Fields
from oracle.syntax.write import fill
from oracle.values.text import excerpt

_OPTION = re.compile(r"(-[BIL]|--[\w-]+=)(.+)")


@dataclass(frozen=True, kw_only=True)
class Origin:
    """The manifest that `source` names, and the `command` and `runner` that the user gave in `folder`.

    `homes` are the folders of its file and of those that it extends. `changes` are those of its variant and target,
    and `rungs` the overlays that were chosen from its ladders. `document` already has both.
    """

    document: Fields
    homes: tuple[Path, ...]
    source: str
    folder: Path
    choice: Choice = Choice()  # noqa: RUF009
    changes: Fields = field(default_factory=Fields)
    command: str = ""
    runner: str = ""
    rungs: tuple[Fields, ...] = ()


@dataclass(frozen=True)
class Implementation:
    """A manifest with its command. `name` finds it again on a command line, and `label` starts its findings' ids.

    Commands run in `folder`, or else in a scratch folder. `in_process` makes an adapter that needs no command.
    `origin` is what it was made from. `takes_turns` and `lacks` are what its manifest says or what was found out.
    `in_survey` is what its templates see as `survey`.
    """

    name: str
    label: str
    manifest: Manifest
    words: tuple[str, ...] = ()
    folder: Path | None = None
    templates: Mapping[str, TemplateText] = field(default_factory=dict)
    in_process: Callable[[Spec], Adapter] | None = None
    start_seconds: float = 0
    origin: Origin | None = None
    runner: tuple[str, ...] = ()
    keeps_files: bool = False
    takes_turns: bool = False
    lacks: Lacks = field(default_factory=Lacks)
    in_survey: bool = False

    @property
    def has_own_templates(self) -> bool:
        """Whether some of its manifests are not shipped ones."""
        return not self.origin or not all(home.is_relative_to(shipped("adapters")) for home in self.origin.homes)

    @property
    def call(self) -> object:
        """What is equal for rungs that call it in the same way."""
        return self.words, self.manifest.build, self.manifest.run

    @property
    def choice(self) -> Choice:
        return self.origin.choice if self.origin else Choice()

    @property
    def install_advice(self) -> str:
        """How to install what it is missing, as a further line of a message, or nothing."""
        is_runner = self.missing_program() in self.runner[:1] and not (self.origin and self.origin.runner)
        how = (self.manifest.runner_install if is_runner else "") or self.manifest.install
        return how and f"\n  install  {how}"

    def with_patterns(self, patterns: Mapping[str, str]) -> "Implementation":
        """The same, with those operators written in another way."""
        return replace(self, manifest=structs.replace(self.manifest, patterns={**self.manifest.patterns, **patterns}))

    def cpu_lacks(self) -> list[str]:
        """The features that its programs need, and that this machine's processor does not have."""
        return [] if self.runner else [each for each in self.manifest.cpu_features if each not in cpu_features()]

    def what_is_missing(self) -> str | None:
        """Why it is not installed, or None if it is."""
        package, words = self.manifest.package, self.words
        if program := self.missing_program():
            is_the_tool = package and program in words[:1] and not (self.origin and self.origin.command)
            return f"'{program}' is not on PATH" + (f", and no Python has the package {package}" if is_the_tool else "")
        if package and len(words) == 1 and is_python(words[0]) and not has_package(words, package):
            return f"{words[0]} does not have the package {package}"
        return None

    def missing_program(self) -> str | None:
        """A program that it would call and that is not on PATH. A rung's command may stand in for its own."""
        manifest = self.manifest
        rungs = [rung for ladder in manifest.ladders.values() for rung in ladder.rungs.values()]
        others = [] if self.origin and self.origin.command else [str(rung.get("command", "")) for rung in rungs]
        has_another = any(shutil.which(word) for other in others for word in other.split()[:1])
        command = self.words[:1] if manifest.calls("{command}") and not has_another else ()
        runner = self.runner[:1] if manifest.calls("{runner}") else ()
        needed = [*command, *self._required(), *runner]
        return next((program for program in needed if "/" not in program and not shutil.which(program)), None)

    def _required(self) -> list[str]:
        """The manifest's `requires`, without its own command or runner where the user's replaces that."""
        manifest, origin = self.manifest, self.origin
        given = [(manifest.command, origin.command), (manifest.runner, origin.runner)] if origin else []
        replaced = {program for own, other in given if other for program in shlex.split(own)[:1]}
        called = {word for line in (*manifest.build, manifest.run) for word in shlex.split(line)}
        return [program for program in manifest.requires if program in called or program not in replaced]

    def command(self, line: str, scratch: Path, form: str = "") -> Command:
        """A manifest's command line. It is split before its fields are filled, so a path stays one word."""
        manifest = self.manifest
        flags = (*shlex.split(manifest.form_flags.get(form, manifest.flags)), *shlex.split(manifest.more_flags))
        several = {"{command}": self.words, "{flags}": flags, "{runner}": self.runner}
        if manifest.in_scratch and self.folder:
            several = {key: anchored(words, self.folder, is_command=key != "{flags}") for key, words in several.items()}
        places = {"dir": scratch, "shared": scratch.parent, "python": Path(sys.executable)}
        if any("{cache}" in text for text in (line, *manifest.environment.values())):
            places["cache"] = _cache_folder() or scratch.parent
        folder = scratch if manifest.in_scratch else self.folder or scratch
        parts, files = shlex.split(line), {}
        while len(parts) > 2 and parts[-2] in ("<", ">"):
            *parts, sign, file = parts
            files[sign] = folder / fill(file, **places)
        words = [word for part in parts for word in several.get(part, [fill(part, **places)])]
        environment = {key: fill(value, **places) for key, value in manifest.environment.items()}
        return Command(
            tuple(words),
            folder,
            {"TMPDIR": os.fspath(scratch), **environment},
            manifest.merge_errors,
            source=files.get("<"),
            sink=files.get(">"),
            end=manifest.end if line == manifest.run else "",
            record=scratch if self.keeps_files else None,
        )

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
        """The first line with a digit that its `version` command prints, or nothing."""
        return self.manifest.version and self._version_line(self.manifest.version, scratch)

    def emulator(self, scratch: Path) -> str:
        """The version of its target's usual emulator, or nothing."""
        if not self.origin or not self.origin.choice.target or self.origin.runner or not self.runner:
            return ""
        return self._version_line("{runner} --version", scratch).partition(" (")[0] or self.runner[0]

    def _version_line(self, line: str, scratch: Path) -> str:
        command = self.command(line, Path(tempfile.mkdtemp(dir=scratch)))._replace(merge_errors=True)
        try:
            finished = run(command, limit=1 << 16, patience=self.manifest.timeout)
        except BrokenImplementationError:
            return ""
        lines = plain_text(finished.output).splitlines() if finished.succeeded else []
        return next((excerpt(line, 100) for line in lines if re.search(r"[0-9]", line)), "")


def _cache_folder() -> Path | None:
    """The user's folder for what may last from one check to the next, or None if it cannot be written."""
    try:
        home = os.environ.get("XDG_CACHE_HOME", "")
        folder = (Path(home) if Path(home).is_absolute() else Path.home() / ".cache") / "intoracle"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return None
    return folder if os.access(folder, os.W_OK | os.X_OK) else None


def anchored(words: Sequence[str], folder: Path, *, is_command: bool = True) -> tuple[str, ...]:
    """The words with the files of that folder named in full, so that they mean the same in any other."""

    def in_full(at: int, word: str) -> str:
        option, path = found.groups() if (found := _OPTION.fullmatch(word)) else ("", word)
        # A bare word that names a folder is more likely a subcommand, such as `build`.
        exists = os.path.exists if option or "/" in path or path in (".", "..") else os.path.isfile
        is_on_path = is_command and not at and "/" not in path
        return option + os.path.join(folder, path) if path and exists(folder / path) and not is_on_path else word  # noqa: PTH118

    return tuple(in_full(at, word) for at, word in enumerate(words))
