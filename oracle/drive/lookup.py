"""From a name, a path or `NAME=COMMAND` to implementations."""

import re
import shlex
from functools import cache
from pathlib import Path

from msgspec.structs import replace

from oracle.drive.implementation import Implementation
from oracle.drive.manifest import Manifest
from oracle.drive.templates import check_syntax
from oracle.errors import OracleError, located, way_out
from oracle.files import read_text, shipped
from oracle.overwrites import refuse_if_output
from oracle.spec.convert import convert
from oracle.spec.document import MAX_CHARACTERS, Fields, Node, Text, overlay, place, read_document
from oracle.spec.loading import extended, is_path
from oracle.values.forms import PROGRAM, SIMPLEST, form_named


@cache
def _shipped_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("adapters").glob("*/*.yaml"))}


def shipped_manifests() -> list[Manifest]:
    return [convert(_document(name, Path(), 0), Manifest) for name in _shipped_paths()]


def is_generic(manifest: Manifest) -> bool:
    """True for an adapter that is used as `NAME=COMMAND` only."""
    needs_command = any("{command}" in line for line in (*manifest.build, manifest.run))
    return needs_command and not manifest.command and not manifest.function


def is_shipped(reference: str) -> bool:
    """True for a name that runs only what a shipped manifest says: its own, or that of one of its variants."""
    name, variant = _variant(reference)
    if name not in _shipped_paths():
        return False
    return reference == name or variant in convert(_document(name, Path(), 0), Manifest).variants


def is_installable(reference: str) -> bool:
    """True for a name that `installed` gives where its programs are on PATH."""
    return is_shipped(reference) and not is_generic(convert(_document(_variant(reference)[0], Path(), 0), Manifest))


def installed() -> list[Implementation]:
    """Every shipped implementation whose programs are on PATH."""
    found = [each for manifest in shipped_manifests() if not is_generic(manifest) for each in load(manifest.name)]
    return [each for each in found if not each.missing_program()]


def load(reference: str) -> list[Implementation]:
    """One implementation for each variant of the manifest, or for the one that `NAME-VARIANT` picks."""
    head, equals, command = (reference, "", "") if Path(reference[:250]).is_file() else reference.partition("=")
    source, wanted = _variant(head)
    document = _document(source, Path(), 0)
    variants = convert(document, Manifest).variants
    if wanted and wanted not in variants:
        raise OracleError(f"'{wanted}' is not a variant of {source}; {way_out(wanted, variants)}")
    if equals and not command.strip():
        raise OracleError(f"the command after '{head}=' is missing")
    return [
        _implementation(overlay(document, Fields(variants.get(variant, {}))), source, variant, command)
        for variant in ([wanted] if wanted else list(variants) or [""])
    ]


def _variant(reference: str) -> tuple[str, str]:
    base, _, variant = reference.rpartition("-")
    is_manifest = base in _shipped_paths() or base.lower().endswith((".yaml", ".yml"))
    return (base, variant) if is_manifest and reference not in _shipped_paths() else (reference, "")


def _document(reference: str, folder: Path, depth: int) -> Fields:
    if is_path(reference):
        path = folder / reference
        if path.is_file() and path.suffix.lower() not in (".yaml", ".yml") and path.stat().st_mode & 0o111:
            raise OracleError(f"{reference} is a program, not a manifest; name its adapter, as in cc={reference}")
    elif reference in _shipped_paths():
        path = _shipped_paths()[reference]
    else:
        raise OracleError(f"'{reference}' is not an adapter; {way_out(reference, _shipped_paths())}")
    own = read_document(path)
    own.setdefault("name", Text(re.sub(r"[^\w+.-]", "-", path.stem)).at(own.where))
    if "format" not in own:
        convert(own, Manifest)
    return extended(own, lambda parent: _document(parent, path.parent, depth + 1), depth)


def _home(node: Node) -> Path:
    """The folder of the file in which something is written."""
    return Path(node.where.rpartition(":")[0]).parent.absolute()


def _implementation(document: Fields, source: str, variant: str, command: str) -> Implementation:
    manifest = convert(document, Manifest)
    _validate(document, manifest)
    if is_generic(manifest) and not command:
        raise OracleError(f"{source} needs a command: write {source}=COMMAND")
    stated = [document.get("command") or document.get("run") or document, document.get("runner")]
    homes = (home for node in stated if node and not (home := _home(node)).is_relative_to(shipped("adapters")))
    folder = Path.cwd() if command else next(homes, None)
    words = _words(command or manifest.command, folder or Path.cwd())
    if is_path(manifest.spec.partition("@")[0]):
        manifest = replace(manifest, spec=str(_home(document["spec"]) / manifest.spec))
    suffix = f"-{variant}" if variant else ""
    # A path need not be valid UTF-8, but a report must.
    name = (source + suffix + (f"={command}" if command else "")).encode(errors="backslashreplace").decode()
    implementation = Implementation(name, manifest.name + suffix, manifest, words, folder, _templates(document))
    for path in implementation.named_files().values():
        refuse_if_output(path)
    return implementation


def _words(command: str, folder: Path) -> tuple[str, ...]:
    try:
        # A path with spaces needs no second pair of quotes.
        words = [command] if len(command) < 250 and (folder / command).is_file() else shlex.split(command)
    except ValueError as error:
        raise OracleError(f"cannot split the command {command}: {str(error).lower()}") from None
    if words and "/" in words[0]:
        words[0] = str(folder / Path(words[0]).expanduser())
    return tuple(words)


def _templates(document: Fields) -> dict[str, str]:
    """The text of each template by the way that the manifest names it, with the files that they may include."""
    files, reproducer = document.get("files"), document.get("reproducer")
    nodes = [document.get("input"), *(files.values() if isinstance(files, Fields) else ())]
    nodes.append(reproducer.get("template") if isinstance(reproducer, Fields) else None)
    texts: dict[str, str] = {}
    for node in nodes:
        if not isinstance(node, Text) or not node:
            continue
        if not node.endswith(".j2"):
            texts[str(node)] = check_syntax(node, node.where)
            continue
        path = _home(node) / node
        if not path.is_file():
            raise OracleError(f"{node.where}: the template {path} does not exist")
        for name, file in [*((each.name, each) for each in path.parent.glob("_*.j2")), (str(node), path)]:
            texts[name] = check_syntax(read_text(file, limit=MAX_CHARACTERS), str(file))
    return texts


def _validate_bytecode(document: Fields, manifest: Manifest) -> None:
    if manifest.protocol != "bytecode":
        if manifest.function or PROGRAM.name in manifest.forms:
            key = "function" if manifest.function else "forms"
            raise OracleError(f"{place(document, key)}: a function and the program form need protocol: bytecode")
        return
    if manifest.forms != (forms := (SIMPLEST.name, PROGRAM.name)):
        raise OracleError(f"{place(document, 'forms')}: the forms of bytecode are [{', '.join(forms)}]")
    for key in ("build", "files", "input", "reproducer"):
        if getattr(manifest, key):
            raise OracleError(f"{place(document, key)}: the bytecode protocol writes its own programs, and builds none")


def _validate(document: Fields, manifest: Manifest) -> None:
    for form in manifest.forms:
        with located(place(document, "forms")):
            form_named(form)
    if not manifest.forms or (manifest.protocol == "rows" and manifest.forms != (SIMPLEST.name,)):
        raise OracleError(f"{place(document, 'forms')}: name at least one form, and for rows only {SIMPLEST.name}")
    _validate_bytecode(document, manifest)
    lines = {key: [getattr(manifest, key)] for key in ("command", "flags", "runner", "version", "run")}
    for key, texts in {**lines, "build": list(manifest.build)}.items():
        for text in texts:
            try:
                if not shlex.split(text) and key in ("run", "build"):
                    raise ValueError("it is empty")
            except ValueError as error:
                raise OracleError(f"{place(document, key)}: not a command line: {str(error).lower()}") from None
    passes = [manifest.reproducer.passes] if manifest.reproducer else []
    for key, texts in {"answer": [manifest.answer], "traps": list(manifest.traps), "reproducer": passes}.items():
        for text in texts:
            try:
                re.compile(text)
            except re.error as error:
                raise OracleError(f"{place(document, key)}: not a regular expression: {error}") from None
    if "value" not in re.compile(manifest.answer).groupindex:
        raise OracleError(f"{place(document, 'answer')}: the expression needs a group (?P<value>...)")
