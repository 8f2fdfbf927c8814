"""From a name, a path or `NAME=COMMAND` to implementations."""

import math
import re
import shutil
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from msgspec.structs import replace

from oracle.drive.manifests.implementation import Implementation, Origin
from oracle.drive.manifests.ladders import are_programs, yielding
from oracle.drive.manifests.manifest import Manifest
from oracle.drive.manifests.origins import implementation_of, with_statements_listed
from oracle.drive.manifests.processors import usual_name
from oracle.drive.manifests.variants import ALL, DEFAULT, chosen, overlay_of
from oracle.errors import OracleError, require_among, way_out
from oracle.files import shipped
from oracle.spec.convert import convert
from oracle.spec.document import Fields, Text, as_document, overlay, read_document
from oracle.spec.loading import extended, is_path


@cache
def _shipped_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("adapters").glob("*/*.yaml"))}


def shipped_manifests() -> list[Manifest]:
    documents = (_document(name, Path(), []) for name in _shipped_paths())
    return [with_statements_listed(convert(each, Manifest), each, ()) for each in documents]


def is_shipped(reference: str) -> bool:
    """True for a name that runs only what a shipped manifest says: its own, or with its variants and targets."""
    name, suffixes = _split(reference)
    if name not in _shipped_paths():
        return False
    manifest = _manifest(name)
    return all(word in manifest.variants or word in manifest.targets for word in suffixes)


def is_installable(reference: str) -> bool:
    """True for a name that `installed` gives where its programs are on PATH."""
    return is_shipped(reference) and not _manifest(_split(reference)[0]).is_generic


def installed(
    effort: float = math.inf, variants: Sequence[str] = (), targets: Sequence[str] = ()
) -> list[Implementation]:
    """Every shipped implementation whose programs are on PATH, and that has some of those variants and targets."""
    found, manifests = [], {name: _manifest(name) for name in _shipped_paths()}
    for kind, words, known in (("variant", variants, "variants"), ("target", map(usual_name, targets), "targets")):
        names = dict.fromkeys(name for each in manifests.values() for name in getattr(each, known))
        require_among(words, kind, [ALL, DEFAULT, *names] if kind == "variant" else [ALL, *names])
    for name, manifest in manifests.items():
        its_variants = [word for word in variants if word in (ALL, DEFAULT, *manifest.variants)]
        its_targets = [word for word in targets if manifest.targets and usual_name(word) in (ALL, *manifest.targets)]
        if manifest.is_generic or (variants and not its_variants) or (targets and not its_targets):
            continue
        usual = list(filter(is_on_path, load(name, effort=effort)))
        found += load(name, "", effort, "", its_variants, its_targets) if usual and (variants or targets) else usual
    return found


def is_on_path(implementation: Implementation) -> bool:
    """Whether its programs are. A Python package without its program is checked only by name."""
    manifest = implementation.manifest
    return bool(not manifest.package or shutil.which(manifest.command)) and not implementation.what_is_missing()


def load(
    reference: str,
    runner: str = "",
    effort: float = math.inf,
    statement: str = "",
    variants: Sequence[str] = (),
    targets: Sequence[str] = (),
) -> list[Implementation]:
    """One implementation for each of those variants on each of those targets. `NAME-VARIANT-TARGET` names more.

    Where no variant is named, they are the usual ones that are worth the effort. `statement` prints EXPR. It is for a
    script, and other manifests pass it over.
    """
    head, equals, command = (reference, "", "") if Path(reference[:250]).is_file() else reference.partition("=")
    source, suffixes = _split(head)
    homes: list[Path] = []
    document = _document(source, Path(), homes)
    if statement and document.get("protocol") == "script":
        document = _over(document, as_document({"values": {"print": _printing(statement)}}))
    manifest = convert(document, Manifest)
    if suffixes[1:] or (suffixes and manifest.targets and suffixes[0] not in manifest.variants):
        kind = f"target of {source}" if suffixes[1:] else f"variant of {source}, nor a target"
        require_among([usual_name(suffixes[-1])], kind, [*manifest.variants, *manifest.targets])
        targets = [suffixes.pop(), *targets]
    variants = [*suffixes, *variants]
    if command and set(variants) <= {ALL, DEFAULT} and are_programs(manifest.variants):
        manifest = replace(manifest, variants={})
    choices = chosen(source, manifest, variants, targets)
    if equals and not command.strip():
        raise OracleError(f"the command after '{head}=' is missing")
    if runner and len({choice.target for choice in choices}) > 1:
        raise OracleError("--runner is for one target, since each has an emulator of its own")
    origin = partial(Origin, homes=tuple(homes), source=source, folder=Path.cwd(), command=command, runner=runner)
    found = []
    for choice in choices:
        changes = overlay_of(choice, document)
        found.append(implementation_of(origin(document=_over(document, changes), choice=choice, changes=changes)))
    return [each for each in found if each.manifest.least_effort <= effort or set(variants) - {DEFAULT}] or found


def _printing(statement: str) -> str:
    if "EXPR" not in statement:
        raise OracleError("--print needs the word EXPR where the expression goes, as in --print 'print(EXPR)'")
    return statement.encode(errors="backslashreplace").decode().replace("\r\n", "\n")


def _manifest(name: str) -> Manifest:
    return convert(_document(name, Path(), []), Manifest)


def _over(document: Fields, changes: Fields) -> Fields:
    return overlay(yielding(document, changes), changes)


def _split(reference: str) -> tuple[str, list[str]]:
    """The name or path of the manifest, and the words after it, which are a variant, a target or both."""
    for count in range(3):
        base, *suffixes = reference.rsplit("-", count)
        if base in _shipped_paths() or base.lower().endswith((".yaml", ".yml")):
            return base, suffixes
    return reference, []


def _document(reference: str, folder: Path, homes: list[Path]) -> Fields:
    """The manifest over those that it extends. The folder of each file that is read is added to `homes`."""
    if is_path(reference):
        path = folder / reference
        if path.is_file() and path.suffix.lower() not in (".yaml", ".yml") and path.stat().st_mode & 0o111:
            advice = f"name its adapter, as in cc={reference} or script={reference}"
            raise OracleError(f"{reference} is a program, not a manifest; {advice}")
    elif reference in _shipped_paths():
        path = _shipped_paths()[reference]
    else:
        raise OracleError(f"'{reference}' is not an adapter; {way_out(reference, _shipped_paths())}")
    own = read_document(path)
    own.setdefault("name", Text(re.sub(r"[^\w+.-]", "-", path.stem)).at(own.where))
    if "format" not in own:
        convert(own, Manifest)
    homes.append(path.parent.absolute())
    return extended(own, lambda parent: yielding(_document(parent, path.parent, homes), own), len(homes) - 1)
