"""Running a reproducer, and the shell lines that do the same in a folder that holds nothing else."""

import os
import re
import shlex
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from oracle.drive.manifests.implementation import Implementation, anchored
from oracle.drive.programs.harness import Harness
from oracle.drive.programs.templates import Templates
from oracle.drive.system.process import Command, Finished, plain_text
from oracle.errors import OracleError
from oracle.syntax.write import fill
from oracle.values import Question
from oracle.values.text import printable

# It stands for `{dir}`, and its parent for `{shared}`, until a word is spelt.
_HERE = Path("/intoracle-shared/intoracle-dir")
_PLACE = re.compile(f"{_HERE}|{_HERE.parent}")
_INPUT = "input.txt"
_END = "END_OF_FILE"


class Recipe:
    """How to run the reproducer of one question: its `file`, the files that it needs, and its input."""

    def __init__(self, harness: Harness, question: Question, program: str, file: str) -> None:
        self._harness, self._question, self._program, self.file = harness, question, program, file
        self._beside = _needed_files(harness.implementation, harness.templates, program)
        manifest, self._input = harness.manifest, ""
        # Without `files`, standard input is where a program goes. With them, it asks no case.
        if manifest.input:
            self._input = harness.render(manifest.input, {}, []) if manifest.files else program

    def shell_lines(self) -> str:
        harness, form = self._harness, self._question.case.form
        beside = {**harness.templates.helpers, **self._beside}
        return shell_lines(harness.implementation, form, self.file, beside, self._input)

    def fails(self, patience: float, has_succeeded: Callable[[Finished], bool]) -> bool:
        """Whether the reproducer shows a fault when it is built and run."""
        harness, (case, expected) = self._harness, self._question
        with harness.folder() as folder:
            if harness.build({**self._beside, self.file: self._program}, folder):
                return True
            finished = harness.run(folder, self._input.encode(), case.form, limit=1 << 16, patience=patience)
        # A trap is judged first: after one, some interpreters exit 0.
        if harness.trap(finished, plain_text(finished.output)):
            return expected.kind != "trap"
        if (reproducer := harness.manifest.reproducer) and reproducer.passes:
            numbers = [value.number for value in expected.values]
            passes = fill(reproducer.passes, expected=" ".join(map(str, numbers)), low=sum(numbers[:1]) % 256)
            said = f"{plain_text(finished.output + finished.errors)}\n{finished.ending}"
            return not re.search(passes, said, re.MULTILINE)
        return not has_succeeded(finished)


def _needed_files(implementation: Implementation, templates: Templates, program: str) -> dict[str, str]:
    """Those of the manifest's `files` that a reproducer or a command line names, as they are without cases.

    The reproducer takes the place of the file of its own name, or else of the first. A shipped one needs no other.
    """
    manifest = implementation.manifest
    if not manifest.reproducer or not implementation.has_own_templates:
        return {}
    replaced = (
        manifest.reproducer.file if manifest.reproducer.file in manifest.files else next(iter(manifest.files), "")
    )
    lines = "\n".join([*manifest.build, manifest.run])

    def is_named(path: Path) -> bool:
        return f"*{path.suffix}" in lines or bool(re.search(rf"\b{re.escape(path.stem)}\b", f"{lines}\n{program}"))

    files = {}
    for name, template in manifest.files.items():
        if name != replaced and is_named(Path(name)):
            # One that cannot be written without cases is a part of the harness.
            with suppress(OracleError):
                files[name] = templates.render(template, shapes=[], cases=[])
    return files


def shell_lines(implementation: Implementation, form: str, file: str, beside: Mapping[str, str], typed: str) -> str:
    """The lines that write the files `beside` the reproducer's `file`, build it, and run it on the input `typed`."""
    manifest = implementation.manifest
    # A line that only loads the program would wait for input.
    builds = [implementation.command(line, _HERE) for line in manifest.build if line != manifest.run]
    run = implementation.command(manifest.run, _HERE, form)
    files, inputs = dict(beside), []
    if manifest.input and not manifest.files:
        inputs = [_HERE / file]
    elif typed:
        files[_INPUT], inputs = typed, [_HERE / _INPUT]
    elif manifest.input and implementation.has_own_templates:
        inputs = [Path(os.devnull)]
    lines = [_writing(name, text) for name, text in files.items()]
    lines += [_line(implementation, command, []) for command in builds]
    is_unfamiliar = manifest.discover or implementation.has_own_templates
    if manifest.product and is_unfamiliar and str(_HERE / manifest.product) in run.words[:1]:
        # Some compilers leave that to their user.
        lines.append(f"chmod +x {manifest.product}")
    return "\n".join([*lines, _line(implementation, run, inputs)])


def _writing(name: str, text: str) -> str:
    """The command that makes a file with exactly that text, in characters that every report leaves as they are."""
    if text.endswith("\n") and printable(text) == text and _END not in text:
        return f"cat > {name} <<'{_END}'\n{text}{_END}"
    escaped = re.sub(rb"[^ -~]|[\\%#'-]", lambda found: b"\\%03o" % found[0][0], text.encode())
    return f"printf '{escaped.decode()}' > {name}"


def _line(implementation: Implementation, command: Command, inputs: list[Path]) -> str:
    """The command as one would type it. Its standard input is the `inputs`, and then its own source."""
    moves = _needs_its_folder(implementation, command)
    here = '"$OLDPWD"' if moves else '"$PWD"'
    # A script of the user's may change its folder before it reads a file.
    has_script = any(Path(word).is_absolute() and not _PLACE.search(word) for word in command.words)
    near = here if moves or has_script or implementation.has_own_templates else "."

    def spelt(word: str | Path, place: str) -> str:
        pieces = _PLACE.split(str(word))
        if len(pieces) == 1 or place == ".":
            return shlex.quote(place.join(pieces))
        return place.join(piece and shlex.quote(piece) for piece in pieces)

    words = [f"{key}={spelt(value, here)}" for key, value in command.environment.items() if key != "TMPDIR"]
    program, *arguments = command.words
    words += [spelt(program, here if moves else "."), *(spelt(word, near) for word in arguments)]
    sources = [spelt(path, near) for path in (*inputs, command.source) if path]
    if len(sources) > 1:
        words = ["cat", *sources, "|", *words]
    elif sources:
        words += ["<", *sources]
    if command.sink:
        words += [">", spelt(command.sink, near)]
    line = " ".join(words)
    return f"(cd {shlex.quote(str(command.folder))} && {line})" if moves else line


def _needs_its_folder(implementation: Implementation, command: Command) -> bool:
    """Whether the command runs in a folder of the user's, and a word of the user's may mean something only there.

    A program on PATH with options does not. A script does, and so may a subcommand, as in `cargo run`.
    """
    folder = command.folder
    if folder == _HERE:
        return False
    programs = (command.words[0], *implementation.words[:1])

    def is_local(word: str) -> bool:
        if _PLACE.search(word):
            # With a space in it, it is a line for a shell.
            return " " in word
        if Path(word).is_absolute():
            return Path(word).is_relative_to(folder)
        if word.startswith("-"):
            return anchored([word], folder, is_command=False) != (word,)
        return "/" in word or word not in programs

    given = (*implementation.words, *implementation.runner)
    words = [word for word in command.words if implementation.has_own_templates or word in given]
    paths = [path for value in command.environment.values() for path in value.split(os.pathsep) if path]
    has_local_path = any(not Path(path).is_absolute() and os.path.exists(folder / path) for path in paths)  # noqa: PTH110
    return has_local_path or any(map(is_local, words))
