"""JSON Schemas of the file formats, generated from their models.

Our YAML reader takes every scalar as text and converts it by its key. A validator sees what another reader made of it:
a number for `-3`, null for `~`, text for `yes`. So the schema of a YAML format allows each of those readings.
"""

from typing import Any

import msgspec

from oracle.check.model.known import Entry, KnownFile
from oracle.check.model.results import Report
from oracle.check.model.saved import Saved
from oracle.drive.manifests.manifest import Manifest
from oracle.spec.document import ABSENT
from oracle.spec.functions import Porting
from oracle.spec.model import Parameter, Table
from oracle.spec.notation import StatementNotation
from oracle.values import FORMS
from oracle.values.forms import STATEMENTS

Schema = dict[str, Any]

MODELS: dict[str, type] = {"table": Table, "manifest": Manifest, "report": Report, "known": KnownFile, "finding": Saved}

_DIALECT = "https://json-schema.org/draft/2020-12/schema"
_DEFINITIONS = "#/$defs/"
_OVERLAY = "Overlay"
_READINGS: dict[str, Schema] = {
    "string": {"type": ["string", "number", "boolean", "null"]},
    "integer": {"type": ["integer", "string"], "pattern": "^[-+]?[0-9][0-9_]*$"},
    "number": {"type": ["number", "string"], "pattern": r"^[0-9]+(\.[0-9]+)?$"},
    "boolean": {"type": ["boolean", "string"], "pattern": "^([Tt]rue|TRUE|[Ff]alse|FALSE|[Yy]es|YES|[Nn]o|NO)$"},
    "array": {"type": ["array", "null"]},
    "object": {"type": ["object", "null"]},
}
# The models have these as text, and their readers look them up.
_FORM = {"enum": list(FORMS)}
_NARROWER: dict[tuple[type, str], Schema] = {
    (Manifest, "forms"): {"items": {"enum": [*FORMS, STATEMENTS]}, "minItems": 1},
    (Table, "forms"): {"propertyNames": _FORM},
    # It has placeholders where numbers belong.
    (Parameter, "each"): {"additionalProperties": True},
    # Its values are checked once they are laid over the table's own.
    (Porting, "notation"): {
        "additionalProperties": True,
        "propertyNames": {"enum": [each.encode_name for each in msgspec.structs.fields(StatementNotation)]},
    },
    (Entry, "form"): _FORM,
    (Saved, "form"): _FORM,
}


def schema(kind: str) -> Schema:
    model = MODELS[kind]
    definitions: dict[str, Schema] = msgspec.json.schema(model)["$defs"]
    for definition in definitions.values():
        # A docstring is written for readers of the source.
        definition.pop("description", None)
    head = {"$schema": _DIALECT, "title": f"intoracle {kind}, format 1", "type": "object"}
    if model is Report:
        return {**head, **_reference(model.__name__), "$defs": definitions}
    for (owner, key), narrower in _NARROWER.items():
        if owner.__name__ in definitions:
            definitions[owner.__name__]["properties"][key] |= narrower
    return {**head, **_Yaml(definitions, model.__name__).root()}


def _reference(name: str) -> Schema:
    return {"$ref": _DEFINITIONS + name}


class _Yaml:
    """Rewrites a model's schema. In an overlay no key is required, and `absent` removes one."""

    def __init__(self, definitions: dict[str, Schema], root: str) -> None:
        self._given, self._root = definitions, root
        self._written: dict[str, Schema] = {}

    def root(self) -> Schema:
        given = self._given[self._root]
        if "extends" not in given["properties"]:
            return {**self._named(self._root, overlay=False), "$defs": self._written}
        # The file's name stands in for it.
        given["required"].remove("name")
        return {
            "required": ["format"],
            "if": {"required": ["extends"]},
            "then": self._named(self._root, overlay=True),
            "else": self._named(self._root, overlay=False),
            "$defs": self._written,
        }

    def _named(self, name: str, *, overlay: bool) -> Schema:
        key = name + _OVERLAY if overlay else name
        if key not in self._written:
            self._written[key] = {}
            self._written[key] = self._rewritten(self._given[name], overlay=overlay)
        return _reference(key)

    def _rewritten(self, given: Schema, *, overlay: bool) -> Schema:
        schema = {key: value for key, value in given.items() if not (overlay and key in ("required", "default"))}
        if "$ref" in given:
            return {**schema, **self._named(given["$ref"].removeprefix(_DEFINITIONS), overlay=overlay)}
        if "anyOf" in given:
            members = [self._rewritten(each, overlay=overlay) for each in given["anyOf"] if each != {"type": "null"}]
            rest = {key: value for key, value in schema.items() if key != "anyOf" and value is not None}
            return {**rest, **(members[0] if len(members) == 1 else {"anyOf": members})}
        if "enum" in given:
            return {**schema, "enum": [*given["enum"], *(str(each) for each in given["enum"] if isinstance(each, int))]}
        if given["type"] == "object" and not {"properties", "additionalProperties"} & set(given):
            # The models leave an overlay untyped: it is checked once it is laid over the whole.
            return self._named(self._root, overlay=True)
        if not schema.get("required"):
            schema |= _READINGS[given["type"]]
        if "items" in given:
            # A list replaces the one under it, so its items are whole.
            schema["items"] = self._rewritten(given["items"], overlay=False)
        if "properties" in given:
            schema["properties"] = {key: self._value(each, overlay) for key, each in given["properties"].items()}
        if isinstance(given.get("additionalProperties"), dict):
            schema["additionalProperties"] = self._value(given["additionalProperties"], overlay)
        return schema

    def _value(self, given: Schema, overlay: bool) -> Schema:
        schema = self._rewritten(given, overlay=overlay)
        is_any_text = given.get("type") == "string" and "pattern" not in given
        return {"anyOf": [schema, {"const": ABSENT}]} if overlay and not is_any_text else schema
