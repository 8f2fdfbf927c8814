"""Turning a document into a typed model, with errors that name file, line and cause."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import msgspec
from msgspec import inspect as shapes

from oracle.errors import OracleError, way_out
from oracle.spec.document import Fields, Items, Node, Text
from oracle.values.text import excerpt

FORMAT = 1

_Model = TypeVar("_Model")
_INTEGER = re.compile(r"[-+]?[0-9][0-9_]{0,200}")
_shape: Callable[[type], shapes.Type] = cache(shapes.type_info)
TRUTH = {"true": True, "yes": True, "false": False, "no": False}


class Model(msgspec.Struct, frozen=True, kw_only=True, rename="kebab", forbid_unknown_fields=True, omit_defaults=True):
    """The base of everything that is read from YAML."""


def convert(document: Fields, model: type[_Model]) -> _Model:
    """The model that a whole file describes."""
    version = document.get("format")
    if version is None:
        raise OracleError(f"{document.where}: 'format: {FORMAT}' is missing")
    if version != str(FORMAT):
        raise OracleError(f"{version.where}: format: this release of intoracle reads format {FORMAT} only")
    result: _Model = _convert(document, _shape(model), ())
    return result


class FieldError(ValueError):
    """What a model finds wrong with one of its own keys, which may be a path with dots."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(f"{key}: {cause}")
        self.key, self.cause = key, cause


def _fail(node: Node, path: tuple[str, ...], cause: str) -> OracleError:
    return OracleError(f"{node.where}: {'.'.join(path)}{': ' if path else ''}{cause}")


def _convert(node: Node, shape: shapes.Type, path: tuple[str, ...]) -> Any:
    match shape:
        case shapes.Metadata():
            return _convert(node, shape.type, path)
        case shapes.AnyType():
            return node
        case shapes.UnionType():
            return _either(node, shape, path)
        case shapes.StructType() | shapes.DictType() if not isinstance(node, Fields):
            if node != "":
                raise _fail(node, path, "expected a mapping of names to values")
            return _convert(Fields().at(node.where), shape, path)
        case shapes.StructType() if isinstance(node, Fields):
            return _struct(node, shape, path)
        case shapes.DictType() if isinstance(node, Fields):
            return {
                _convert(_key(key, value), shape.key_type, path): _convert(value, shape.value_type, (*path, key))
                for key, value in node.items()
            }
        case shapes.VarTupleType():
            if isinstance(node, Items) or node == "":
                items = node if isinstance(node, Items) else []
                return tuple(_convert(item, shape.item_type, (*path, str(at))) for at, item in enumerate(items))
            raise _fail(node, path, "expected a list, such as [one, two]")
    if not isinstance(node, Text):
        raise _fail(node, path, "expected a single value; text that starts with [ or { needs quotes")
    return _scalar(node, shape, path)


def _key(key: str, value: Node) -> Text:
    return key if isinstance(key, Text) else Text(key).at(value.where)


def _either(node: Node, shape: shapes.UnionType, path: tuple[str, ...]) -> Any:
    *others, last = (member for member in shape.types if not isinstance(member, shapes.NoneType))
    for member in others:
        try:
            return _convert(node, member, path)
        except OracleError:
            continue
    return _convert(node, last, path)


def _struct(node: Fields, shape: shapes.StructType, path: tuple[str, ...]) -> Any:
    known = {field.encode_name: field for field in shape.fields}
    arguments = {}
    for key, value in node.items():
        if key not in known:
            raise _fail(_key(key, value), path, f"'{excerpt(key, 60)}' is not a known key; {way_out(key, known)}")
        arguments[known[key].name] = _convert(value, known[key].type, (*path, key))
    for field in shape.fields:
        if field.required and field.name not in arguments:
            raise _fail(node, path, f"'{field.encode_name}' is missing")
    try:
        return shape.cls(**arguments)
    except FieldError as error:
        inner: Node = node
        for key in error.key.split("."):
            inner = inner.get(key, inner) if isinstance(inner, Fields) else inner
        raise _fail(inner, (*path, error.key), error.cause) from None


def _scalar(text: Text, shape: shapes.Type, path: tuple[str, ...]) -> Any:
    def fail(cause: str) -> OracleError:
        return _fail(text, path, f"'{excerpt(text, 60)}' {cause}")

    match shape:
        case shapes.LiteralType():
            choices = {str(choice): choice for choice in shape.values}
            if text not in choices:
                raise fail(f"is not allowed here; {way_out(text, choices)}")
            return choices[text]
        case shapes.BoolType():
            if text.lower() not in TRUTH:
                raise fail("is neither true nor false")
            return TRUTH[text.lower()]
        case shapes.IntType():
            if not _INTEGER.fullmatch(text):
                raise fail("is not a decimal whole number")
            return _bounded(int(text.replace("_", "")), shape, text, path)
        case shapes.FloatType():
            if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,9})?", text):
                raise fail("is not a number")
            return _bounded(float(text), shape, text, path)
        case shapes.StrType() if shape.pattern and not re.search(shape.pattern, text):
            raise fail(f"does not match {shape.pattern}")
    return str(text)


def _bounded(number: float, shape: shapes.IntType | shapes.FloatType, text: Text, path: tuple[str, ...]) -> float:
    if shape.ge is not None and number < shape.ge:
        raise _fail(text, path, f"{number} is less than {shape.ge}")
    if shape.le is not None and number > shape.le:
        raise _fail(text, path, f"{number} is more than {shape.le}")
    return number
