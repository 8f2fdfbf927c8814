"""C's preprocessor, which keeps the origin of each line and what it had to take for granted."""

import io
import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from pcpp import Action, OutputDirective, Preprocessor

from oracle.errors import OracleError
from oracle.files import read_text
from oracle.spec import Spec
from oracle.syntax.functions.definitions import usual_types
from oracle.syntax.functions.source import Defines, Source, SourceError
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.interpret import evaluate_text
from oracle.syntax.tokens import MAX_CHARACTERS
from oracle.values.text import excerpt, listed

_Origin = tuple[str, int]
_MOST_INCLUDES = 200
_MOST_SWITCHES = 3
# Compilers answer these. No is safe, since a program must work without what it asks for.
_QUERIES = frozenset({"__has_attribute", "__has_c_attribute", "__has_extension", "__has_feature", "__has_include"})
_SPECIFIERS = frozenset({"static", "inline", "extern", "const", "__inline", "__inline__", "void", "float", "double"})
_HEAD = re.compile(r"^[ \t]*((?:\w+(?:\(\([^;{}]*?\)\))?\s+){2,8})(\w+)\s*\([^;{}()]*\)\s*\{", re.MULTILINE)
# pcpp ends such a comment too early.
_SPLICED = re.compile(r"(?<![:\"])//(?:[^\n\"]*\\\n)+[^\n]*")
_FALLS_THROUGH = re.compile(r"__attribute__\s*\(\s*\(\s*_*fallthrough_*\s*\)\s*\)|\[\[(\w+::)?fallthrough\]\]")
_TYPEDEF = re.compile(r"\btypedef\b[^;{}]*?(\w+)\s*;|\}\s*(\w+)\s*;")


@dataclass
class _Conditional:
    """The lines from an `#if` to its `#endif`, and the names in its conditions that nothing defines.

    `fault` says why a condition has no value.
    """

    file: str
    first: int
    is_positive: bool
    last: float = float("inf")
    unknown: list[str] = field(default_factory=list)
    fault: str = ""


class _Preprocessor(Preprocessor):  # type: ignore[misc]
    def __init__(self, spec: Spec, settled: Container[str]) -> None:
        """The user has said that the `settled` macros are not defined."""
        self._settled, self._directive, self.last_directive = settled, "", ("", 1)
        self.faults: dict[_Origin, str] = {}
        self.conditionals: list[_Conditional] = []
        self.defined_at: dict[str, list[_Origin]] = defaultdict(list)
        self._spec, self._open, self._includes = spec, list[_Conditional](), 0
        self.restored = set[str]()
        super().__init__()
        self.evaluator = self._evaluated

    def on_error(self, file: str, line: int, message: str) -> None:
        """Keeps the error, which counts only if it touches what is read."""
        if self._open and self._directive in ("if", "elif") and self.last_directive == (file or "", line):
            self._open[-1].fault = self._open[-1].fault or "the preprocessor cannot work out this condition"
        else:
            self.faults[file or "", line] = f"the preprocessor cannot read this: {excerpt(message, 200)}"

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
        file, line, first = directive.source or "", directive.lineno, tokens[0].value if tokens else ""
        self._directive, self.last_directive = directive.value, (file, line)
        if directive.value == "pragma" and first == "pop_macro":
            self.restored.update(re.findall(r'"(\w+)"', "".join(each.value for each in tokens)))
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
        return token.value in _QUERIES or self._limit(token.value) is not None

    def _evaluated(self, tokens: list[Any], **_: object) -> SimpleNamespace:
        """The value of a condition, by the table's rules for it. pcpp's own differ from C's, as in -7 / 2."""
        text = ""
        for token in tokens:
            is_suffix = text[-1:].isalnum() and token.value in ("l", "L")
            text += token.value if is_suffix else f" {token.value}"

        def unknown(found: re.Match[str]) -> str:
            name, arguments = found.groups()
            if arguments and name not in _QUERIES and self._open:
                hint = f"give --define '{name}(...)=1' or =0"
                self._open[-1].fault = f"this condition needs {name}, which no file defines; {hint}"
            return "0" if arguments else self._limit(name) or "0"

        text = re.sub(r"(?<![\w'\\])([A-Za-z_]\w*)(\s*\([^()]*\))?", unknown, text)
        number = evaluate_text(self._spec.in_form("preprocessor"), text).values[0].number
        return SimpleNamespace(value=lambda: number)

    def _limit(self, name: str) -> str | None:
        """The value of a name that the table has, such as UINT_MAX. Any other name is noted as unknown."""
        if name in self._spec.derived(Grammar).opening:
            with suppress(OracleError, ValueError):
                ((kind, number),) = evaluate_text(self._spec, name).values
                return (
                    f"({number + 1} - 1)" if number < 0 else f"{number}{'' if self._spec.types[kind].signed else 'U'}"
                )
        if self._open and name not in self._settled and name != "__cplusplus":
            self._open[-1].unknown.append(name)
        return None


def preprocessed(spec: Spec, source: Source, defines: Defines, wanted: str = "") -> Source:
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
    spec: Spec, source: Source, defines: Defines, added: Sequence[str]
) -> tuple[Source, list[_Conditional]]:
    rules = spec.table.functions
    assert rules
    defines = {**rules.predefined, **defines}
    preprocessor, lines, origins = _Preprocessor(spec, defines), list[str](), list[_Origin]()
    macros: list[set[str]] = []
    try:
        for name, value in defines.items():
            if value is not None:
                preprocessor.define(f"{name} {value}")
        preprocessor.parse(
            _SPLICED.sub(lambda found: "\n" * found[0].count("\n"), source.text) + "\n", source.name or None
        )
        previous = None
        while token := preprocessor.token():
            origin, expanded = (token.source or "", token.lineno), getattr(token, "expanded_from", [])
            if not origins or (origin != origins[-1] and token.value.strip()):
                lines.append("")
                origins.append(origin)
                macros.append(set())
            # Tokens of different expansions must not run together.
            gap = " " if expanded != previous and lines[-1][-1:].strip() and token.value.strip() else ""
            switched = (words.get(token.value) for name, words in rules.switched.items() if name in preprocessor.macros)
            lines[-1] += gap + next(filter(None, switched), token.value).replace("\n", " ")
            macros[-1].update(expanded)
            previous = list(expanded)
    except OracleError:
        raise
    except Exception:
        # pcpp has no error of its own for a malformed directive.
        place = Source(source.name, "", [preprocessor.last_directive]).place(0)
        raise SourceError(f"{place}: the preprocessor cannot read this directive, or what follows it") from None
    text, blanked = _without_unknown_specifiers(spec, _FALLS_THROUGH.sub("", "\n".join(lines)))

    def remarks(shown: range) -> list[str]:
        at = [each for each in shown if each < len(lines)]
        places = [origins[each] for each in at]
        faults = {(each.file, each.first): each.fault for each in _deciding(preprocessor.conditionals, places)}
        faults |= {place: preprocessor.faults.get(place, "") for place in places if place in preprocessor.faults}
        faults |= {
            origins[each]: "cannot read a macro that a pragma restores"
            for each in at
            if macros[each] & preprocessor.restored
        }
        for (file, line), fault in faults.items():
            if fault:
                raise SourceError(f"{Source('', '', [(_as_given(file, source.name), line)]).place(0)}: {fault}")
        used = [place for each in at for name in macros[each] for place in preprocessor.defined_at[name]]
        deciding = [
            *_deciding(preprocessor.conditionals, places),
            *(each for place in used for each in _deciding(preprocessor.conditionals, [place])),
        ]
        switches = (f"{name} is taken as defined, since the function needs it." for name in added)
        own = (blanked[each] for each in at if each in blanked)
        return [*switches, *_on_conditions(deciding), *own]

    named = [(_as_given(file, source.name), line) for file, line in origins]
    return Source(source.name, text, named, remarks), preprocessor.conditionals


def _as_given(file: str, name: str) -> str:
    return name if not file or (name and Path(file).resolve() == Path(name).resolve()) else file


def _deciding(conditionals: list[_Conditional], places: list[_Origin]) -> list[_Conditional]:
    """Those around the places, or between them."""
    (file, first), (_, last) = places[0], max(each for each in places if each[0] == places[0][0])
    return [each for each in conditionals if each.file == file and each.first <= last and first <= each.last]


def _on_conditions(conditionals: list[_Conditional]) -> Iterator[str]:
    if names := list(dict.fromkeys(name for each in conditionals for name in each.unknown)):
        shown = listed([*names[:5], f"{len(names) - 5} more"] if len(names) > 6 else names)
        yield f"{shown} {'are' if len(names) > 1 else 'is'} taken as not defined; give --define or --undefine to settle that."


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
