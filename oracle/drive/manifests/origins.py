"""Making an implementation from a manifest's document."""

import shlex
from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import replace

from oracle.drive.manifests.implementation import Implementation, Origin, anchored
from oracle.drive.manifests.manifest import Manifest
from oracle.drive.manifests.packages import command_with
from oracle.drive.manifests.processors import cross_tool, host
from oracle.drive.manifests.sources import TemplateText, macro_key, well_formed
from oracle.drive.manifests.validating import validate
from oracle.errors import OracleError
from oracle.files import read_text, shipped
from oracle.overwrites import refuse_if_output
from oracle.released.macros import RELEASED_MACROS, released_macros
from oracle.spec import Spec, load_spec
from oracle.spec.convert import convert
from oracle.spec.document import MAX_CHARACTERS, Fields, Node, Text, place
from oracle.spec.loading import is_path, language_names
from oracle.values.forms import STATEMENTS, statements_with


def implementation_of(origin: Origin) -> Implementation:
    document, source, command = origin.document, origin.source, origin.command
    manifest = convert(document, Manifest)
    if is_path(manifest.spec.partition("@")[0]):
        manifest = replace(manifest, spec=str(_home(document["spec"]) / manifest.spec))
    manifest = with_statements_listed(manifest, document, origin.homes)
    validate(document, manifest)
    if manifest.is_generic and not command:
        raise OracleError(f"{source} needs a command: write {source}=COMMAND")
    if origin.runner and (not manifest.calls("{runner}") or manifest.function):
        raise OracleError(f"{source} takes no --runner: none of its command lines has {{runner}}")
    stated = [document.get("command") or document.get("run") or document, document.get("runner")]
    homes = (home for node in stated if node and not (home := _home(node)).is_relative_to(shipped("adapters")))
    folder = origin.folder if command else next(homes, None)
    suffix, words = origin.choice.suffix, _words(command or manifest.command, folder or origin.folder)
    is_given = bool(command) or not _home(document.get("command") or document).is_relative_to(shipped("adapters"))
    if manifest.prefix and words and origin.choice.target != host():
        words = (cross_tool(manifest.prefix, words[0], is_given=is_given), *words[1:])
    implementation = Implementation(
        # A path need not be valid UTF-8, but a report must.
        name=(source + suffix + (f"={command}" if command else "")).encode(errors="backslashreplace").decode(),
        label=manifest.name + suffix,
        manifest=manifest,
        words=command_with(manifest.package, words, is_given=is_given) if manifest.package else words,
        folder=folder,
        templates=_templates(origin),
        origin=origin,
        runner=anchored(_words(origin.runner, origin.folder), origin.folder) or tuple(shlex.split(manifest.runner)),
        takes_turns=manifest.take_turns,
        lacks=manifest.lacks,
    )
    for path in implementation.named_files().values():
        refuse_if_output(path)
    return implementation


def with_notation(spec: Spec, homes: Iterable[Path]) -> Spec:
    """The table. One that does not say how statements are written is given the notation that shipped templates need."""
    language = _shipped_language(homes)
    if spec.table.statements.notation or language not in language_names():
        return spec
    return spec.with_notation_of(load_spec(language))


def _shipped_language(homes: Iterable[Path]) -> str:
    """The language of the first shipped manifest in those folders."""
    return next((home.name for home in homes if home.parent == shipped("adapters").absolute()), "")


def with_statements_listed(manifest: Manifest, document: Fields, homes: Iterable[Path]) -> Manifest:
    """The manifest with the word `statements` among its forms replaced by those that its table can write."""
    if STATEMENTS not in manifest.forms:
        return manifest
    notation = manifest.spec and with_notation(load_spec(manifest.spec), homes).table.statements.notation
    if not notation:
        raise OracleError(f"{place(document, 'forms')}: '{STATEMENTS}' needs a `spec` with a notation for them")
    names = {name for name in manifest.forms if name != STATEMENTS}
    forms = (form for form in statements_with(notation.kinds) if manifest.budget.composed or not form.recipe)
    written = [form.name for form in forms if form.name not in names]
    return replace(
        manifest, forms=tuple(each for name in manifest.forms for each in ([name] if name in names else written))
    )


def _home(node: Node) -> Path:
    """The folder of the file in which something is written."""
    return Path(node.where.rpartition(":")[0]).parent.absolute()


def _words(command: str, folder: Path) -> tuple[str, ...]:
    try:
        # A path with spaces needs no second pair of quotes.
        words = [command] if len(command) < 250 and (folder / command).is_file() else shlex.split(command)
    except ValueError as error:
        raise OracleError(f"cannot split the command {command}: {str(error).lower()}") from None
    if words and "/" in words[0]:
        words[0] = str(folder / Path(words[0]).expanduser())
    return tuple(words)


def _templates(origin: Origin) -> dict[str, TemplateText]:
    """The text of each template by the way that the manifest names it, with the files that it may import."""

    def under(node: Node | None) -> Fields:
        return node if isinstance(node, Fields) else Fields()

    document = origin.document
    nodes = [document.get("input"), under(document.get("reproducer")).get("template")]
    nodes += [*under(document.get("files")).values(), *under(document.get("helpers")).values()]
    nodes += under(under(document.get("stream")).get("files")).values()
    nodes += [under(ladder).get("trial") for ladder in under(document.get("ladders")).values()]
    measures = (each for each in under(document.get("measures")).values() if isinstance(each, list))
    nodes += [under(measure).get("trial") for each in measures for measure in each]
    texts: dict[str, TemplateText] = {}
    for node in nodes:
        if not isinstance(node, Text) or not node:
            continue
        home = _home(node)
        folders = list(dict.fromkeys(origin.homes[origin.homes.index(home) :] if home in origin.homes else [home]))
        if not node.endswith(".j2"):
            texts[str(node)] = well_formed(TemplateText.in_manifest(node))
        elif path := next((folder / node for folder in folders if (folder / node).is_file()), None):
            texts[str(node)], folders = _text(path), [path.parent, *folders]
        else:
            raise OracleError(f"{node.where}: the template {home / node} does not exist")
        if path := released_macros(_shipped_language(folders)):
            texts[macro_key(node, RELEASED_MACROS)] = _text(path)
        for folder in reversed(folders):
            texts.update((macro_key(node, file.name), _text(file)) for file in folder.glob("_*.j2"))
    return texts


def _text(path: Path) -> TemplateText:
    return well_formed(TemplateText.of_file(read_text(path, limit=MAX_CHARACTERS), str(path)))
