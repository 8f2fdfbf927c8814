"""The ways to call an implementation: a manifest's rungs, and their command lines as `run.sh` evaluates them."""

import re
import shlex
from collections.abc import Iterator
from typing import NamedTuple

from oracle.drive.manifests.implementation import Implementation
from oracle.drive.manifests.ladders import with_rung
from oracle.drive.programs.templates import Templates
from oracle.export.layouts import Layout
from oracle.spec import Spec
from oracle.spec.document import Fields, as_document

_OF_A_CALL = {"build", "run", "product", "in-scratch", "helpers"}
_OF_A_PROGRAM = {"protocol", "files", "input", "reproducer"}
_PLACE = re.compile(r"\{(dir|shared|cache)\}")
_PLACES = {"dir": '"$dir"', "shared": '"$scratch"', "cache": '"$cache"'}


class Way(NamedTuple):
    """Shell lines that `build` a `product` and `run` it.

    One that `interprets` calls the implementation only to run a program. With `starts_product`, the system runs it.
    """

    about: str
    environment: tuple[str, ...]
    build: tuple[str, ...]
    product: str
    run: str
    helpers: tuple[tuple[str, str], ...]
    in_scratch: bool
    interprets: bool
    starts_product: bool


def on_rungs(implementation: Implementation, spec: Spec, layout: Layout) -> Iterator[Implementation]:
    """The implementation on the rungs for which programs are written, and then on those that only call it otherwise."""
    if not (ladders := implementation.manifest.ladders):
        yield implementation
        return
    name, ladder = next(iter(ladders.items()))
    rungs = [rung for key, rung in ladder.rungs.items() if layout.rungs.get(name, key) == key]
    first, *others = [rung for rung in rungs if is_built_for(rung.get("built-for", {}), spec)] or rungs
    for rung in [first, *(each for each in others if _OF_A_CALL & each.keys() and not _OF_A_PROGRAM & each.keys())]:
        yield from on_rungs(with_rung(implementation, Fields(rung), name), spec, layout)


def is_built_for(choices: dict[str, str], spec: Spec) -> bool:
    return all(spec.parameters.get(key, choice) == choice for key, choice in choices.items())


def ways_of(implementations: list[Implementation], spec: Spec, file: str, layout: Layout) -> list[Way]:
    """Each different way once. `file` is the name under which a program is built."""
    found: dict[Way, Way] = {}
    further = [with_rung(implementations[0], as_document(call)) for call in layout.calls]
    for implementation in [*implementations, *further]:
        manifest, origin = implementation.manifest, implementation.origin
        if any("{python}" in line for line in (*manifest.build, manifest.run)):
            continue
        rungs = [rung for rung in origin.rungs if _OF_A_CALL & rung.keys()] if origin else []
        # A variant's flags would override the user's own.
        flags = "" if origin and "flags" in origin.changes else manifest.flags
        typed = f" < {{dir}}/{file}" if manifest.input and not manifest.files else ""
        # A line that only loads the program would run it.
        build = [line for line in manifest.build if line != manifest.run]
        way = Way(
            about="; ".join(" ".join(str(rung["about"]).split()) for rung in rungs if rung.get("about")),
            environment=tuple(f"{key}={_word(value)}" for key, value in manifest.environment.items()),
            build=tuple(_line(line, flags) for line in build),
            product=(manifest.product or "") if build else "",
            run=_line(manifest.run + typed, flags),
            helpers=tuple(Templates(spec, implementation).helpers.items()),
            in_scratch=manifest.in_scratch,
            interprets=not any("{command}" in line for line in build),
            starts_product=manifest.run == f"{{runner}} {{dir}}/{manifest.product}",
        )
        found.setdefault(way._replace(about=""), way)
    return list(found.values())


def _line(line: str, flags: str) -> str:
    """The arguments of the shell function `step`: the input, the output and the words. They go to `eval` in quotes."""
    words, files = shlex.split(line), {"<": "/dev/null", ">": "''"}
    while len(words) > 2 and words[-2] in files:
        *words, sign, file = words
        files[sign] = _word(file)
    several = {"{command}": "$command", "{runner}": "$runner", "{flags}": _escaped(shlex.join(shlex.split(flags)))}
    spelt = [*map(_escaped, files.values()), *(several.get(word, _escaped(_word(word))) for word in words)]
    return " ".join(filter(None, spelt))


def _word(text: str) -> str:
    pieces = enumerate(_PLACE.split(text))
    return "".join(_PLACES[piece] if at % 2 else piece and shlex.quote(piece) for at, piece in pieces) or "''"


def _escaped(text: str) -> str:
    """The text as it stands between double quotes."""
    return re.sub(r'["$`\\]', r"\\\g<0>", text)
