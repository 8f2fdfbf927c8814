"""Following C's directives with pcpp, and keeping what decided each of them."""

import io
import re
from collections import defaultdict
from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from pcpp import Action, OutputDirective, Preprocessor

from oracle.errors import OracleError
from oracle.files import read_text
from oracle.spec import Spec
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.interpret import evaluate_text
from oracle.syntax.tokens import MAX_CHARACTERS
from oracle.values.text import excerpt

Origin = tuple[str, int]
"""A file and a line."""

_GUARD = re.compile(r"\w+|\w*(_H|_H_|_H__|INCLUDED_*)\s+1")
_MOST_INCLUDES = 200
# Compilers answer these. No is safe, since a program must work without what it asks for.
_QUERIES = frozenset({"__has_attribute", "__has_c_attribute", "__has_extension", "__has_feature", "__has_include"})
_SPLICED = re.compile(r"(?<![:\"])//(?:[^\n\"]*\\\n)+[^\n]*")


@dataclass
class Conditional:
    """The lines from an `#if` to its `#endif`, and the names in its conditions that nothing defines.

    `fault` says why a condition has no value.
    """

    file: str
    first: int
    is_positive: bool
    last: float = float("inf")
    unknown: list[str] = field(default_factory=list)
    fault: str = ""


class Directives(Preprocessor):  # type: ignore[misc]
    def __init__(self, spec: Spec, settled: Container[str]) -> None:
        """The user has said that the `settled` macros are not defined."""
        self._settled, self._directive, self.last_directive = settled, "", ("", 1)
        self.faults: dict[Origin, str] = {}
        self.conditionals: list[Conditional] = []
        self.defined_at: dict[str, list[Origin]] = defaultdict(list)
        self._spec, self._open, self._includes = spec, list[Conditional](), 0
        self.absent = list[str]()
        self.restored, self.errors = set[str](), list[tuple[Origin, list[str]]]()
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
        return io.StringIO(plain(read_text(path, limit=MAX_CHARACTERS)))

    def on_include_not_found(self, is_malformed: bool, is_system_include: bool, folder: str, path: str) -> None:
        self.absent += [] if is_system_include else [path]
        raise OutputDirective(Action.IgnoreAndRemove)

    def on_directive_unknown(self, directive: Any, tokens: list[Any], *_: object) -> bool:
        if directive.value == "error":
            self.errors.append((self.last_directive, [name for each in self._open for name in each.unknown]))
        return True

    def on_directive_handle(self, directive: Any, tokens: list[Any], *_: object) -> bool:
        file, line, first = directive.source or "", directive.lineno, tokens[0].value if tokens else ""
        self._directive, self.last_directive = directive.value, (file, line)
        if directive.value == "pragma" and first == "pop_macro":
            self.restored.update(re.findall(r'"(\w+)"', "".join(each.value for each in tokens)))
        if directive.value in ("if", "ifdef", "ifndef"):
            self._open.append(Conditional(file, line, directive.value != "ifndef" and first != "!"))
            self.conditionals.append(self._open[-1])
        elif directive.value == "endif" and self._open:
            self._open.pop().last = line
        elif directive.value == "define":
            self.defined_at[first].append((file, line))
            is_tested = self._open and self._open[-1].unknown == [first] and line - self._open[-1].first < 3
            if is_tested and _GUARD.fullmatch("".join(each.value for each in tokens).strip()):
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


def plain(text: str) -> str:
    """The text without what pcpp misreads: a comment that is carried on, and other breaks of lines than the usual."""
    text = _SPLICED.sub(lambda found: "\n" * found[0].count("\n"), text)
    return re.sub("[\v\f\x1c-\x1e\x85\u2028\u2029]", " ", text) + "\n"
