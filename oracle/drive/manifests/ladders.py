"""A manifest's ladders: laying a rung over it, and writing down the rungs that were chosen."""

import os
import shlex
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce
from pathlib import Path
from typing import Any

import msgspec

from oracle.drive.manifests.implementation import Implementation, anchored
from oracle.drive.manifests.manifest import Lacks
from oracle.drive.manifests.origins import implementation_of
from oracle.drive.manifests.variants import stacked
from oracle.spec.document import ABSENT, Fields, Text, as_document, overlay
from oracle.spec.loading import is_path
from oracle.spec.writing import to_yaml

_ABOUT = "about"
_ON_REQUEST = "on-request"
_CHOOSING = (_ON_REQUEST, "only-on")
_HARNESS_KEYS = ("protocol", "files", "input")
_TEMPLATE_KEYS = (*_HARNESS_KEYS, "reproducer")
_TIED_TO = {
    # It would pass by another harness.
    "stream": _HARNESS_KEYS,
    # They are no cases that another harness need know.
    "controls": _HARNESS_KEYS,
    # Other templates may import none.
    "libraries": _TEMPLATE_KEYS,
    # Another harness may carry more.
    "most-bits": _HARNESS_KEYS,
    # Other lines call other programs.
    "requires": ("build",),
    # Their flags are for these lines.
    "targets": ("build", "run"),
}


def yielding(parent: Fields, child: Fields) -> Fields:
    """The parent, with rungs that leave alone whatever the child says itself."""

    def each_of(node: Any) -> dict[str, Fields]:
        return {key: each for key, each in node.items() if isinstance(each, Fields)} if isinstance(node, Fields) else {}

    def changed(rung: Fields) -> Fields:
        said = Fields({key: node for key, node in child.items() if key in rung and key not in (_ABOUT, "ladders")})
        return overlay(yielding(rung, child), said)

    result = _for_harness_of(parent, child)
    if "command" in child and "format" in child and are_programs(each_of(parent.get("variants"))):
        del result["variants"]
    elif "format" in child and "variants" in result:
        # A variant that it lists is its own, though one on request has that name.
        own = {name for name, keys in each_of(child.get("variants")).items() if _ON_REQUEST not in keys}
        taken = [name for name, keys in each_of(result["variants"]).items() if name in own and _ON_REQUEST in keys]
        result = overlay(result, Fields(variants=Fields(dict.fromkeys(taken, Text(ABSENT))))) if taken else result
    if ladders := each_of(parent.get("ladders")):
        result["ladders"] = copies = Fields().at(parent["ladders"].where)
        for name, ladder in ladders.items():
            rungs = Fields({key: changed(rung) for key, rung in each_of(ladder.get("rungs")).items()})
            copies[name] = Fields({**ladder, "rungs": rungs.at(ladder.where)}).at(ladder.where)
    return result


def are_programs(variants: Mapping[str, Mapping[str, Any]]) -> bool:
    """Whether each is a command for one machine. Such variants say nothing about a program that takes their place."""
    return bool(variants) and all({"command", "built-for"} <= variant.keys() for variant in variants.values())


def _for_harness_of(parent: Fields, child: Fields) -> Fields:
    """A copy of the parent. It lacks what goes with the templates or lines that the child replaces."""
    if isinstance(less := parent.get("other-templates"), Fields) and any(key in child for key in _TEMPLATE_KEYS):
        parent = overlay(parent, Fields({**less, "other-templates": Text(ABSENT)}))
    outdated = {key for key, tied in _TIED_TO.items() if key not in child and any(each in child for each in tied)}
    return Fields({key: node for key, node in parent.items() if key not in outdated}).at(parent.where)


def rungs_of(implementation: Implementation) -> Iterator[Implementation]:
    """The implementation on each rung of its first ladder. A rung may bring more ladders, which come last."""
    name, ladder = next(iter(implementation.manifest.ladders.items()))
    return (with_rung(implementation, Fields(rung), name) for rung in ladder.rungs.values())


def with_rung(implementation: Implementation, rung: Fields, ladder: str = "") -> Implementation:
    """The implementation with that overlay, and without the ladder that it is from."""
    origin = implementation.origin
    assert origin
    document = overlay(
        _for_harness_of(origin.document, rung), Fields(ladders=Fields({ladder: Text(ABSENT)})) if ladder else Fields()
    )
    document = overlay(document, Fields({key: node for key, node in rung.items() if key != _ABOUT}))
    made = implementation_of(replace(origin, document=document, rungs=(*origin.rungs, rung)))
    # The ladder's trial is among the templates that it had before.
    return replace(made, label=implementation.label, templates={**implementation.templates, **made.templates})


def on_top(implementation: Implementation) -> Implementation:
    """The implementation on the best rung of every ladder."""
    while implementation.manifest.ladders:
        implementation = next(rungs_of(implementation))
    return implementation


def found_lines(implementation: Implementation) -> tuple[str, ...]:
    """What the chosen rungs say about it. The best rungs of the shipped ladders say nothing."""
    rungs = implementation.origin.rungs if implementation.origin else ()
    turns = ["two builds at once disturb each other, so they take turns"] if implementation.takes_turns else []
    return (*(str(rung[_ABOUT]) for rung in rungs if rung.get(_ABOUT)), *turns)


def manifest_text(implementation: Implementation, path: Path, keys: Mapping[str, Any] | None = None) -> str:
    """A manifest, to be saved under that path, that checks it in the same way with no experiment.

    It has the `keys` too.
    """
    origin = implementation.origin
    assert origin
    folder = path.parent.absolute()
    parent = os.path.relpath(origin.folder / origin.source, folder) if is_path(origin.source) else origin.source
    own: dict[str, Any] = {"format": 1, "name": implementation.label, "extends": parent}
    given = ["runner"] if origin.runner else []
    if origin.command:
        words = shlex.join(anchored(implementation.words, origin.folder))
        own["command"] = origin.command if folder == origin.folder else words
    if origin.runner:
        own["runner"] = origin.runner if folder == origin.folder else shlex.join(implementation.runner)
    chosen = reduce(stacked, (*origin.rungs, as_document(keys or {})), origin.changes)
    own |= {key: node for key, node in chosen.items() if key not in (_ABOUT, *_CHOOSING) and key not in given}
    own |= {"ladders": ABSENT, "discover": False, **({"variants": ABSENT} if origin.choice.suffix else {})}
    if implementation.manifest.libraries and not implementation.has_own_templates:
        # It would inherit no extension.
        own.setdefault("libraries", implementation.manifest.libraries)
    if implementation.takes_turns:
        own["take-turns"] = True
    if implementation.lacks != Lacks():
        own["lacks"] = implementation.lacks
    remarks = "".join(f"# {' '.join(line.split())}\n" for line in found_lines(implementation))
    return remarks + to_yaml(msgspec.to_builtins(own, enc_hook=str))
