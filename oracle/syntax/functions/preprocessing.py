"""A C file with its macros expanded. It keeps the origin of each line, and what had to be taken for granted."""

import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.syntax.functions.definitions import usual_types
from oracle.syntax.functions.directives import Conditional, Directives, Origin, plain
from oracle.syntax.functions.source import Defines, Remarks, Source, SourceError
from oracle.syntax.infix.grammar import Grammar
from oracle.values.text import excerpt, listed

_MOST_TRIES = 6
_SPECIFIERS = frozenset({"static", "inline", "extern", "const", "__inline", "__inline__", "void", "float", "double"})
_HEAD = re.compile(r"^[ \t]*((?:\w+(?:\(\([^;{}]*?\)\))?\s+){2,8})(\w+)\s*\([^;{}()]*\)\s*\{", re.MULTILINE)
_FALLS_THROUGH = re.compile(r"__attribute__\s*\(\s*\(\s*_*fallthrough_*\s*\)\s*\)|\[\[(\w+::)?fallthrough\]\]")
_TYPEDEF = re.compile(r"\btypedef\b[^;{}]*?(\w+)\s*;|\}\s*(\w+)\s*;")


def preprocessed(spec: Spec, source: Source, defines: Defines, wanted: str = "") -> Source:
    """The source with its macros expanded, and with the headers that lie beside it.

    If the function that is `wanted` stands inside an `#ifdef`, as in a library of one header, that macro is defined.
    """
    head = re.compile(rf"\b{re.escape(wanted)}\s*\([^;{{}}]*\)\s*\{{")
    first, raw = _Expansion(spec, source, defines, []), head.search(source.text) if wanted else None
    if not raw or head.search(first.source.text):
        return first.source
    line = source.line(raw.start()) + 1
    tries = first.switches_at(line)
    for added in islice(tries, _MOST_TRIES):
        with suppress(SourceError):
            if head.search((made := _Expansion(spec, source, defines, added)).source.text):
                return made.source
            tries += made.switches_at(line)
    return first.source


class _Expansion:
    """One run of the preprocessor, with the macros that are `added` defined too."""

    def __init__(self, spec: Spec, given: Source, defines: Defines, added: list[str]) -> None:
        assert spec.table.functions
        self._name, self._added, self._rules = given.name, added, spec.table.functions
        defines = {**self._rules.predefined, **defines, **dict.fromkeys(added, "1")}
        self._directives = directives = Directives(spec, defines)
        self._lines, self._origins, self._macros = list[str](), list[Origin](), list[set[str]]()
        try:
            self._expand(given.text, defines)
        except OracleError:
            raise
        except Exception:
            # pcpp has no error of its own for a malformed directive.
            cause = "the preprocessor cannot read this directive, or what follows it"
            raise self._error(directives.last_directive, cause) from None
        # An error that unknown macros lead to mostly says that a header is not there.
        if place := next((place for place, unknown in directives.errors if not unknown), None):
            raise self._error(place, "an #error stops the compiler here")
        text, self._blanked = _without_unknown_specifiers(spec, _FALLS_THROUGH.sub("", "\n".join(self._lines)))
        names = {file: self._as_given((file, 0))[0] for file in dict(self._origins)}
        self.source = Source(given.name, text, [(names[file], line) for file, line in self._origins], self._remarks)

    def _expand(self, text: str, defines: Defines) -> None:
        directives, lines, previous = self._directives, self._lines, list[str]()
        for name, value in defines.items():
            if value is not None:
                directives.define(f"{name} {value}")
        directives.parse(plain(text), self._name or None)
        while token := directives.token():
            origin, expanded = (token.source or "", token.lineno), getattr(token, "expanded_from", [])
            if not lines or (origin != self._origins[-1] and token.value.strip()):
                lines.append("")
                self._origins.append(origin)
                self._macros.append(set())
            # Tokens of different expansions must not run together.
            gap = " " if expanded != previous and lines[-1][-1:].strip() and token.value.strip() else ""
            switched = (
                words.get(token.value) for name, words in self._rules.switched.items() if name in directives.macros
            )
            lines[-1] += gap + next(filter(None, switched), token.value).replace("\n", " ")
            self._macros[-1].update(expanded)
            previous = list(expanded)

    def switches_at(self, line: int) -> list[list[str]]:
        """The lists of macros to add that may turn that line on."""
        around = (
            each for each in self._directives.conditionals if each.is_positive and each.first <= line <= each.last
        )
        own = (each for each in around if self._as_given((each.file, line))[0] == self._name)
        return [[*self._added, name] for each in own for name in reversed(each.unknown)]

    def _as_given(self, origin: Origin) -> Origin:
        """The origin, with the file under the user's name for it."""
        file, line = origin
        return self._name if not file or (self._name and _is_same(file, self._name)) else file, line

    def _error(self, origin: Origin, cause: str) -> SourceError:
        return SourceError(f"{Source('', '', [self._as_given(origin)]).place(0)}: {cause}")

    def _deciding(self, places: list[Origin]) -> list[Conditional]:
        """The conditionals around the places, or between them."""
        (file, first), (_, last) = places[0], max(each for each in places if each[0] == places[0][0])
        return [
            each
            for each in self._directives.conditionals
            if each.file == file and each.first <= last and first <= each.last
        ]

    def _remarks(self, shown: range) -> Remarks:
        """What was taken for granted in these lines. Raises SourceError where that would be too much."""
        directives, lines = self._directives, [each for each in shown if each < len(self._lines)]
        deciding = self._deciding([self._origins[each] for each in lines])
        for each in deciding:
            if each.fault:
                raise self._error((each.file, each.first), each.fault)
        for line in lines:
            if self._macros[line] & directives.restored:
                raise self._error(self._origins[line], "cannot read a macro that a pragma restores")
            if fault := directives.faults.get(self._origins[line]):
                raise self._error(self._origins[line], fault)
        used = {place for each in lines for name in self._macros[each] for place in directives.defined_at[name]}
        deciding += [each for place in sorted(used) for each in self._deciding([place])]
        notes = [f"{name} is taken as defined, since the function needs it." for name in self._added]
        notes += [
            f"The #error at line {line} is passed over, as unknown macros lead to it."
            for (_, line), _ in directives.errors[:1]
        ]
        if absent := list(dict.fromkeys(directives.absent)):
            notes.append(f"The file includes {excerpt(listed(absent), 100)}, which could not be found beside it.")
        notes += [self._blanked[each] for each in lines if each in self._blanked]
        return Remarks(notes, [name for each in deciding for name in each.unknown])


def _is_same(first: str, second: str) -> bool:
    return Path(first).resolve() == Path(second).resolve()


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
