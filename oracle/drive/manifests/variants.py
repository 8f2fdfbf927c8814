"""Choosing among a manifest's variants and targets, and the overlay that each choice makes."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from oracle.drive.manifests.manifest import Manifest
from oracle.drive.manifests.processors import host, processor_overlay, usual_name
from oracle.errors import OracleError, require_among
from oracle.spec.convert import TRUTH
from oracle.spec.document import Fields, Text, part

ALL = "all"
DEFAULT = "default"
_MORE_FLAGS = "more-flags"


class Choice(NamedTuple):
    """A variant and a target, either of which may be empty. One that `all` has brought `is_optional`."""

    variant: str = ""
    target: str = ""
    is_optional: bool = False

    @property
    def name(self) -> str:
        return "-".join(filter(None, [self.variant, self.target]))

    @property
    def suffix(self) -> str:
        """What follows the manifest's name, as in `clang-O2-arm64`."""
        return self.name and f"-{self.name}"


def chosen(source: str, manifest: Manifest, variants: Sequence[str], targets: Sequence[str]) -> list[Choice]:
    """What the words of `--variant` and `--target` ask of a manifest. Its targets come in the order given."""
    named = [word if word in manifest.targets else usual_name(word) for word in targets if word != ALL]
    if targets and not manifest.targets:
        raise OracleError(f"{source} has no targets; give it a cross compiler as its command, and --runner EMULATOR")
    require_among(named, f"target of {source}", [*manifest.targets, ALL])
    require_among((word for word in variants if word not in (ALL, DEFAULT)), f"variant of {source}", manifest.variants)
    found = [
        Choice(variant, target, is_optional or (bool(target) and target not in named))
        for target in dict.fromkeys([*named, *(manifest.targets if ALL in targets else ())]) or [""]
        for variant, is_optional in _variants_on(target, manifest, variants).items()
    ]
    for word in sorted(set(variants) - {ALL, DEFAULT} - {each.variant for each in found}):
        raise OracleError(f"the variant {word} of {source} needs --target {manifest.variants[word]['only-on']}")
    return found


def _variants_on(target: str, manifest: Manifest, words: Sequence[str]) -> dict[str, bool]:
    """The wanted variants that suit the target, each with whether it is optional."""
    suitable = {
        name: keys
        for name, keys in manifest.variants.items()
        if usual_name(str(keys.get("only-on", ""))) in ("", target or host())
    }
    usual = [name for name, keys in suitable.items() if not TRUTH.get(str(keys.get("on-request")).lower())]
    usual = [name for name in suitable if target and name in manifest.target_variants] or usual or [""]
    found: dict[str, bool] = {}
    for word in words or [DEFAULT]:
        if word in suitable:
            found[word] = False
        elif word in (ALL, DEFAULT):
            found |= dict.fromkeys(usual, False)
    return found | {name: True for name in suitable if ALL in words and name not in found}


def overlay_of(choice: Choice, document: Fields) -> Fields:
    """The changes that make a manifest into that choice. The `more-flags` of all its parts add up."""
    own = part(document, "targets", choice.target)
    for_target = [processor_overlay(choice.target, own.where), part(document, "cross"), own] if choice.target else []
    layers = [*for_target, part(document, "variants", choice.variant)]
    changes = reduce(stacked, layers)
    if any(_MORE_FLAGS in layer for layer in layers):
        flags = [more for each in (document, *layers) if isinstance(more := each.get(_MORE_FLAGS), Text)]
        changes = stacked(changes, Fields({_MORE_FLAGS: Text(" ".join(flags)).at(flags[-1].where)} if flags else {}))
    return changes


def stacked(first: Fields, second: Fields) -> Fields:
    """One overlay that does what the two do in turn. Unlike `overlay`, it keeps the word `absent`."""
    both = Fields(first).at(second.where or first.where)
    for key, node in second.items():
        old = both.get(key)
        both[key] = stacked(old, node) if isinstance(old, Fields) and isinstance(node, Fields) else node
    return both
