"""C's preprocessor, which keeps the origin of each line and what it had to take for granted."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pcpp import Action, OutputDirective, Preprocessor

from oracle.errors import OracleError
from oracle.files import read_text
from oracle.spec import Spec
from oracle.syntax.functions.definitions import usual_types
from oracle.syntax.functions.source import Source, SourceError
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.interpret import evaluate_text
from oracle.syntax.tokens import MAX_CHARACTERS
from oracle.values.text import excerpt, listed

_Origin = tuple[str, int]
_MOST_INCLUDES = 200
_MOST_SWITCHES = 3
_SPECIFIERS = frozenset({"static", "inline", "extern", "const", "__inline", "__inline__", "void", "float", "double"})
_HEAD = re.compile(r"^[ \t]*((?:\w+(?:\(\([^;{}]*?\)\))?\s+){2,8})(\w+)\s*\([^;{}()]*\)\s*\{", re.MULTILINE)
_TYPEDEF = re.compile(r"\btypedef\b[^;{}]*?(\w+)\s*;|\}\s*(\w+)\s*;")


@dataclass
class _Conditional:
    """The lines from an `#if` to its `#endif`, and the names in its conditions that nothing defines."""

    file: str
    first: int
    is_positive: bool
    last: float = float("inf")
    unknown: list[str] = field(default_factory=list)


class _Preprocessor(Preprocessor):  # type: ignore[misc]
    def __init__(self, spec: Spec) -> None:
        self.conditionals: list[_Conditional] = []
        self.defined_at: dict[str, list[_Origin]] = defaultdict(list)
        self.failure = ""
        self._spec, self._open, self._includes = spec, list[_Conditional](), 0
        super().__init__()

    def on_error(self, file: str, line: int, message: str) -> None:
        self.failure = self.failure or f"{file or 'line '}{':' * bool(file)}{line}: {excerpt(message, 200)}"

    def on_file_open(self, is_system_include: bool, path: str) -> io.StringIO:
        self._includes += 1
        if is_system_include or self._includes > _MOST_INCLUDES or not Path(path).is_file():
            raise OSError
        return io.StringIO(read_text(path, limit=MAX_CHARACTERS))

    def on_include_not_found(self, *_: object) -> None:
        raise OutputDirective(Action.IgnoreAndRemove)

    def on_directive_unknown(self, *_: object) -> bool:
        return True

    def on_directive_handle(self, directive: Any, tokens: list[Any], *_: object) -> bool:
        file, line, first = directive.source, directive.lineno, tokens[0].value if tokens else ""
        if directive.value in ("if", "ifdef", "ifndef"):
            self._open.append(_Conditional(file, line, directive.value != "ifndef" and first != "!"))
            self.conditionals.append(self._open[-1])
        elif directive.value == "endif" and self._open:
            self._open.pop().last = line
        elif directive.value == "define":
            self.defined_at[first].append((file, line))
            is_guard = self._open and self._open[-1].unknown == [first] and line - self._open[-1].first < 3
            if is_guard and "".join(each.value for each in tokens[1:]).strip() in ("", "1") and len(self._open) < 3:
                self._open[-1].unknown.clear()
        return True

    def on_unknown_macro_in_defined_expr(self, token: Any) -> bool:
        return self._limit(token.value) is not None

    def on_unknown_macro_in_expr(self, name: str) -> int:
        return self._limit(name) or 0

    def on_unknown_macro_function_in_expr(self, name: str) -> Any:
        self._limit(name)
        return lambda _: 0

    def _limit(self, name: str) -> int | None:
        """The value of a name that the table has, such as UINT_MAX. Any other name is noted as unknown."""
        if name in self._spec.derived(Grammar).opening:
            with suppress(OracleError, IndexError):
                return evaluate_text(self._spec, name).values[0].number
        if self._open and name != "__cplusplus":
            self._open[-1].unknown.append(name)
        return None


def preprocessed(spec: Spec, source: Source, defines: Mapping[str, str], wanted: str = "") -> Source:
    """The source with its macros expanded, and with the headers that lie beside it.

    If the function that is `wanted` stands inside an `#ifdef`, as in a library of one header, that macro is defined.
    """
    head = re.compile(rf"\b{re.escape(wanted)}\s*\([^;{{}}]*\)\s*\{{")
    first, conditionals = _preprocessed(spec, source, defines, ())
    found, added = first, list[str]()
    if not wanted or not (raw := head.search(source.text)):
        return first
    while not head.search(found.text):
        line = source.line(raw.start()) + 1
        around = (each for each in conditionals if each.is_positive and each.first <= line <= each.last)
        names = [name for each in around if _as_given(each.file, source.name) == source.name for name in each.unknown]
        if not names or len(added) > _MOST_SWITCHES:
            return first
        added.append(names[0])
        found, conditionals = _preprocessed(spec, source, {**defines, **dict.fromkeys(added, "1")}, added)
    return found


def _preprocessed(
    spec: Spec, source: Source, defines: Mapping[str, str], added: Sequence[str]
) -> tuple[Source, list[_Conditional]]:
    preprocessor, lines, origins = _Preprocessor(spec), list[str](), list[_Origin]()
    macros: list[set[str]] = []
    try:
        for name, value in defines.items():
            preprocessor.define(f"{name} {value}")
        preprocessor.parse(source.text + "\n", source.name or None)
        previous = None
        while token := preprocessor.token():
            origin, expanded = (token.source or "", token.lineno), getattr(token, "expanded_from", [])
            if not origins or (origin != origins[-1] and token.value.strip()):
                lines.append("")
                origins.append(origin)
                macros.append(set())
            # Tokens of different expansions must not run together.
            gap = " " if expanded != previous and lines[-1][-1:].strip() and token.value.strip() else ""
            lines[-1] += gap + token.value.replace("\n", " ")
            macros[-1].update(expanded)
            previous = list(expanded)
    except OracleError:
        raise
    except Exception as error:
        # pcpp has no error of its own for a malformed directive.
        preprocessor.failure = preprocessor.failure or f"{source.name or 'the text'}: {type(error).__name__}"
    if preprocessor.failure:
        raise SourceError(f"{preprocessor.failure}; the preprocessor cannot read this")
    text, blanked = _without_unknown_specifiers(spec, "\n".join(lines))

    def remarks(shown: range) -> list[str]:
        at = [each for each in shown if each < len(lines)]
        places = [origins[each] for each in at]
        places += [place for each in at for name in macros[each] for place in preprocessor.defined_at[name]]
        switches = (f"{name} is taken as defined, since the function needs it." for name in added)
        own = (blanked[each] for each in at if each in blanked)
        return [*switches, *_on_conditions(preprocessor.conditionals, places), *own]

    named = [(_as_given(file, source.name), line) for file, line in origins]
    return Source(source.name, text, named, remarks), preprocessor.conditionals


def _as_given(file: str, name: str) -> str:
    return name if not file or (name and Path(file).resolve() == Path(name).resolve()) else file


def _on_conditions(conditionals: list[_Conditional], places: list[_Origin]) -> Iterator[str]:
    """Names the macros that decide what stands at those places, or between them."""
    first, last = places[0], max(each for each in places if each[0] == places[0][0])
    names = [
        name
        for each in conditionals
        if any(file == each.file and each.first <= line <= each.last for file, line in places)
        or (each.file == first[0] and first[1] <= each.first <= last[1])
        for name in each.unknown
    ]
    if names := list(dict.fromkeys(names)):
        shown = listed([*names[:5], f"{len(names) - 5} more"] if len(names) > 6 else names)
        yield f"{shown} {'are' if len(names) > 1 else 'is'} taken as not defined; --define NAME defines a macro."


def _without_unknown_specifiers(spec: Spec, text: str) -> tuple[str, dict[int, str]]:
    """The text with blanks for the macros of other headers before a function's type, and a remark by line."""
    grammar = spec.derived(Grammar)
    types = {*grammar.type_words, *(name for found in _TYPEDEF.findall(text) for name in found), "void"}
    types = (types | usual_types(spec).keys()) - set(spec.table.syntax.qualifiers)
    remarks = {}

    def blanked(head: re.Match[str]) -> str:
        words = re.findall(r"\w+", re.sub(r"\w+\(\(.*?\)\)", "", head[1], flags=re.DOTALL))
        unknown = [word for word in words if word not in types and word not in _SPECIFIERS | grammar.keywords]
        if not unknown or types.isdisjoint(words):
            return head[0]
        remark = f"{listed(unknown)} before {head[2]} is not defined in the file, and is taken to change no result."
        remarks[text.count("\n", 0, head.start(2))] = remark
        return re.sub(rf"\b({'|'.join(unknown)})\b", lambda word: " " * len(word[0]), head[0], count=len(unknown))

    return _HEAD.sub(blanked, text), remarks
