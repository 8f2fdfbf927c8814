"""The texts of templates: compiling them, and telling a mistake in one by its file and line."""

import hashlib
import traceback
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any, Self

import jinja2

from oracle.drive.manifests.filters import escaped, fold, in_lines
from oracle.errors import OracleError
from oracle.spec.document import Text
from oracle.values.text import excerpt


class TemplateText(str):
    """A template's text, which starts on the line `first` of `file`. Unless it `keeps_lines`, YAML has moved them."""

    file: str
    first: int
    keeps_lines: bool

    @classmethod
    def of_file(cls, text: str, file: str) -> Self:
        source = cls(text)
        source.file, source.first, source.keeps_lines = file, 1, True
        return source

    @classmethod
    def in_manifest(cls, node: Text) -> Self:
        source, (file, _, line) = cls(node), node.where.rpartition(":")
        source.file, source.keeps_lines = file, node.is_block
        source.first = int(line) + 1 if node.is_block else int(line)
        return source

    def mistake(self, line: int | None, message: str) -> OracleError:
        """The error for that line of the template, or for the whole."""
        if line and self.keeps_lines:
            return OracleError(f"{self.file}:{self.first + line - 1}: {message}")
        within = f" (line {line} of the template)" if line and "\n" in self.strip() else ""
        return OracleError(f"{self.file}:{self.first}: {message}{within}")


def macro_key(template: str, name: str) -> str:
    """The key of a template's own macro file, so that a child's files do not replace its parent's."""
    return f"{template.partition(chr(0))[0]}\0{name}"


def _code_name(key: str) -> str:
    """A safe name for a template. Jinja pastes it into Python code unescaped, and an inline one's key is its text."""
    return f"template-{hashlib.sha256(key.encode(errors='backslashreplace')).hexdigest()[:16]}"


class _Environment(jinja2.Environment):
    def __init__(self, texts: Mapping[str, str]) -> None:
        super().__init__(
            loader=jinja2.DictLoader(texts),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        self.filters.update(escaped=escaped, fold=fold, in_lines=in_lines)
        self._texts, self._keys = texts, {_code_name(key): key for key in texts}

    def compile(self, source: Any, name: str | None = None, filename: str | None = None, *rest: Any, **how: Any) -> Any:
        return super().compile(source, _code_name(name or ""), _code_name(name or ""), *rest, **how)

    def join_path(self, template: str, parent: str) -> str:
        return key if (key := macro_key(self._keys[parent], template)) in self._texts else template


@lru_cache(maxsize=32)
def environment_for(texts: tuple[tuple[str, str], ...]) -> jinja2.Environment:
    """The environment for those templates. It is shared, since compiling one takes longer than a small compiler."""
    return _Environment(dict(texts))


@cache
def _parse(text: str) -> None:
    environment_for(()).parse(text)


def well_formed(source: TemplateText) -> TemplateText:
    """The same source. Raises OracleError if it does not parse."""
    try:
        _parse(source)
    except jinja2.TemplateSyntaxError as error:
        raise source.mistake(error.lineno, _told(error)) from None
    except RecursionError as error:
        raise source.mistake(None, _told(error)) from None
    return source


def failure_in(sources: Mapping[str, TemplateText], key: str, error: Exception) -> OracleError:
    """The error for an exception from rendering the template `key`, at the innermost line of a template."""
    named = {_code_name(each): source for each, source in sources.items()}
    places = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    inside = [(named[name], line) for name, line in places if name in named]
    source, line = inside[-1] if inside else (sources[key], None)
    return source.mistake(line, _told(error))


def _told(error: Exception) -> str:
    match error:
        case jinja2.TemplateSyntaxError():
            return f"not a valid template: {error.message}"
        case SyntaxError():
            return f"not a valid template: {error.msg}"
        case jinja2.TemplateNotFound():
            return f"the template fails: there is no '{error.name}' to import; its name must be _*.j2, beside this file"
        case RecursionError():
            return "the template fails: it nests too deeply, or calls itself without end"
        case _:
            return f"the template fails: {excerpt(str(error)) or type(error).__name__}"
