"""The nodes of tree-sitter's tree, each with the role and the parts that the language's queries give it."""

import importlib
import re
from collections.abc import Collection, Iterator
from functools import cache, cached_property
from itertools import chain
from pathlib import Path

from tree_sitter import Language, Node, Parser, Query, QueryCursor

from oracle.syntax.tokens import SIZED, ReadError, Span
from oracle.values.text import excerpt

REFUSED = "refused."
_FORBIDDEN = "forbidden."
_MARKS = ("target", "shared", "indexed", "exported")
_QUALIFIERS = (".", "?.", "::")
_CONSTRUCTS = {
    "float": "floating point",
    "goto": "a goto",
    "assembly": "inline assembly",
    "condition": "conditional compilation",
    "keyword": "an argument by name",
    "attribute": "a type that an attribute changes",
    "escape": "a comment with an escape that may end it",
    "range": "this kind of range",
    "key": "an element with a key",
    "hole": "a list with a hole",
    "import": "an import of all names",
    "this": "an arrow function that uses this",
    "pattern": "this kind of pattern",
    "capture": "a pattern that binds a name",
}


@cache
def _grammar(name: str) -> tuple[Language, Query]:
    language = Language(importlib.import_module(f"tree_sitter_{name}").language())
    return language, Query(language, (Path(__file__).parent / "queries" / f"{name}.scm").read_text())


@cache
def _comments(language: Language) -> Query:
    kinds = {language.node_kind_for_id(at) for at in range(language.node_kind_count) if language.node_kind_is_named(at)}
    return Query(language, " ".join(f"({kind}) @comment" for kind in kinds if kind and kind.endswith("comment")))


def _without_comments(language: Language, text: str) -> str:
    """The text with spaces for its comments, which a query would take for operands.

    A comment with a Unicode escape stays, since the escape may end it.
    """
    data = text.encode(errors="replace")
    comments = QueryCursor(_comments(language)).captures(Parser(language).parse(data).root_node).get("comment", [])
    kept, done = [], 0
    for start, end in sorted(each.byte_range for each in comments):
        if start >= done and rb"\u" not in data[start:end]:
            kept += [data[done:start].decode(), re.sub(r"[^\r\n]", " ", data[start:end].decode())]
            done = end
    return "".join([*kept, data[done:].decode()])


class Tree:
    """A parsed text. `with_roles` has the pieces that a query names.

    Each of the `sized` words is parsed as one name with the width after it, since the grammar lacks `_BitInt(7)`.
    """

    def __init__(self, grammar: str, text: str, sized: Collection[str] = ()) -> None:
        language, query = _grammar(grammar)
        self.text, self._pieces = _without_comments(language, text), dict[int, Piece]()
        joined = (
            SIZED.sub(lambda found: re.sub(r"\W", "_", found[0]) if found[1] in sized else found[0], self.text)
            if sized
            else self.text
        )
        self._data = joined.encode()
        self._tree = Parser(language).parse(self._data)
        self.root = self.piece(self._tree.root_node)
        matches = [found for _, found in sorted(QueryCursor(query).matches(self.root.node), key=lambda each: each[0])]
        for captures in matches:
            self._take(captures, is_addition=False)
        for captures in matches:
            self._take(captures, is_addition=True)
        self.with_roles = sorted(
            (each for each in self._pieces.values() if each.role), key=lambda each: each.node.start_byte
        )

    def _take(self, captures: dict[str, list[Node]], *, is_addition: bool) -> None:
        """The first pattern that names a node gives its role. All patterns with that role give it parts."""
        for name, nodes in captures.items():
            if name.startswith("_") or name.endswith(".also") != is_addition:
                continue
            role = name.removesuffix(".also")
            for piece in map(self.piece, nodes):
                if role in _MARKS or role.startswith(_FORBIDDEN):
                    piece.marks.add(role)
                    continue
                piece.role = piece.role or ("" if is_addition else role)
                for key, parts in captures.items() if piece.role == role else ():
                    for part in map(self.piece, parts if key.startswith("_") else ()):
                        piece.add(key[1:], part)

    def piece(self, node: Node) -> "Piece":
        if node.id not in self._pieces:
            self._pieces[node.id] = Piece(self, node)
        return self._pieces[node.id]

    def occurrences(self, name: str) -> Iterator["Piece"]:
        """The pieces that are that word."""
        for found in re.finditer(rb"(?<![\w$])%b(?![\w$])" % re.escape(name.encode(errors="replace")), self._data):
            node = self.root.node.descendant_for_byte_range(*found.span())
            if node and node.byte_range == found.span():
                yield self.piece(node)

    def errors(self) -> Iterator["Piece"]:
        """The pieces that the parser could not read."""
        if self.root.node.has_error:
            yield from (each for each in self.root.descendants() if each.node.is_error)

    def offset(self, byte: int) -> int:
        return byte if len(self._data) == len(self.text) else self._offsets[byte]

    @cached_property
    def _offsets(self) -> list[int]:
        """For each byte, the character that it belongs to."""
        return [*(at for at, each in enumerate(self.text) for _ in each.encode()), len(self.text)]


class Piece:
    """A node of the tree. It `is_part` if a query makes it a part of another. Unlike a role, `marks` may be several."""

    def __init__(self, tree: Tree, node: Node) -> None:
        self.tree, self.node, self.role, self.is_part = tree, node, "", False
        self.marks = set[str]()
        self._parts: dict[str, list[Piece]] = {}

    def add(self, key: str, part: "Piece") -> None:
        part.is_part = True
        if part not in self._parts.setdefault(key, []):
            self._parts[key].append(part)

    def get(self, key: str) -> "Piece | None":
        return self._parts[key][0] if key in self._parts else None

    def __getitem__(self, key: str) -> "Piece":
        return self._parts[key][0]

    def all(self, key: str) -> list["Piece"]:
        return sorted(self._parts.get(key, ()), key=lambda each: each.at)

    @property
    def at(self) -> int:
        return self.tree.offset(self.node.start_byte)

    @property
    def span(self) -> Span:
        return self.at, self.tree.offset(self.node.end_byte)

    @property
    def text(self) -> str:
        return self.tree.text[slice(*self.span)]

    @property
    def inner(self) -> list["Piece"]:
        """What it is made of, with signs, keywords and comments."""
        return list(map(self.tree.piece, self.node.children))

    @property
    def children(self) -> list["Piece"]:
        """What it is made of, without signs, keywords and comments."""
        return [self.tree.piece(each) for each in self.node.named_children if not each.is_extra]

    @property
    def rest(self) -> list["Piece"]:
        """The children that neither are nor hold a part of it."""
        parts = [part.span for parts in self._parts.values() for part in parts]
        return [each for each in self.children if not any(each.at <= at and end <= each.span[1] for at, end in parts)]

    def ancestors(self) -> Iterator["Piece"]:
        node = self.node
        while parent := node.parent:
            yield self.tree.piece(node := parent)

    def descendants(self) -> Iterator["Piece"]:
        """Itself and all inside it, in the order of the text."""
        waiting = [self]
        while waiting:
            yield (piece := waiting.pop())
            waiting += reversed(piece.inner)

    def split(self, sign: str) -> list[list["Piece"]]:
        """Its `inner` pieces, in runs between that sign."""
        runs: list[list[Piece]] = [[]]
        for each in self.inner:
            if each.text == sign:
                runs.append([])
            else:
                runs[-1].append(each)
        return runs

    @property
    def is_qualified(self) -> bool:
        """Whether it is a name that follows a dot or the like."""
        for each in chain([self], self.ancestors()):
            before = each.node.prev_sibling
            while before and before.is_extra:
                before = before.prev_sibling
            if before:
                return self.tree.piece(before).text in _QUALIFIERS
        return False

    def refusal(self, what: str = "") -> ReadError:
        """The error for a construct that cannot be read. By default it is named by its role, or else its kind."""
        roles = [each for each in (*sorted(self.marks), self.role) if each.startswith((REFUSED, _FORBIDDEN))]
        name = roles[0].partition(".")[2] if roles else self.node.type.replace("_", " ")
        what = what or _CONSTRUCTS.get(name) or f"{'an' if name[0] in 'aeiou' else 'a'} {name}"
        return ReadError(self.at, f"cannot read {what}: {excerpt(' '.join(self.text.split()), 60)}")

    def require_well_formed(self) -> None:
        for each in self.descendants() if self.node.has_error else ():
            if each.node.is_error or each.node.is_missing:
                raise ReadError(each.at, "the parser cannot read this; is it valid, and in this language?")

    def require_readable(self) -> None:
        """Refuses a syntax error inside it, or what is forbidden even where it would never run."""
        self.require_well_formed()
        for each in self.descendants():
            if any(mark.startswith(_FORBIDDEN) for mark in each.marks):
                raise each.refusal()
