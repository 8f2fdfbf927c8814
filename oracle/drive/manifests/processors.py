"""The processors that a compiler can build for, and what this machine's own can do."""

import glob
import os
import platform
import re
import shutil
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Literal

from msgspec import field

from oracle.spec.convert import Model, convert
from oracle.spec.document import Fields, as_document, read_document


class Processor(Model, frozen=True):
    emulator: str
    aliases: tuple[str, ...] = ()
    runs_on: tuple[str, ...] = ()
    built_for: dict[str, str] = field(default_factory=dict)
    linux: dict[str, str] = field(default_factory=dict)


class _Processors(Model, frozen=True):
    format: Literal[1]
    install: str
    processors: dict[str, Processor]


@cache
def _shipped() -> _Processors:
    return convert(read_document(Path(__file__).with_suffix(".yaml")), _Processors)


def usual_name(word: str) -> str:
    """The name under which manifests list the target, such as `arm64` for `aarch64`."""
    return next((name for name, each in _shipped().processors.items() if word in each.aliases), word)


def host() -> str:
    return usual_name(platform.machine())


def processor_overlay(target: str, where: str) -> Fields:
    """What any manifest gets for that target: its emulator, its data model, and the `values` of its system calls."""
    if not (processor := _shipped().processors.get(target)):
        return Fields()
    keys = {"built-for": processor.built_for, "values": {"target": target, **processor.linux}}
    if host() in (target, *processor.runs_on):
        return as_document(keys, where)
    # Debian has each emulator in two packages.
    emulator = next(filter(shutil.which, [processor.emulator, f"{processor.emulator}-static"]), processor.emulator)
    return as_document({**keys, "runner": emulator, "runner-install": _shipped().install}, where)


def cross_tool(prefix: str, program: str, *, is_given: bool) -> str:
    """The program's counterpart for a target, such as `aarch64-linux-gnu-gcc`.

    One that the user gave may be the cross tool already. For any other, the newest with a version in its name serves.
    """
    folder, slash, name = program.rpartition("/")
    if shutil.which(tool := folder + slash + prefix + name):
        return tool
    if is_given:
        return program
    versioned = (path.name for each in os.get_exec_path() for path in Path(each).glob(f"{glob.escape(tool)}-[0-9]*"))
    return max(versioned, key=lambda each: (len(each), each), default=tool)


@cache
def cpu_features() -> frozenset[str]:
    """Those of this machine's processor, as Linux names them. Elsewhere none is known."""
    with suppress(OSError):
        if found := re.search(r"^(?:flags|[Ff]eatures)\s*:(.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE):
            return frozenset(found[1].split())
    return frozenset()
