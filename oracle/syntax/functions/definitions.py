"""What the names of a file stand for."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from oracle.spec import Spec
from oracle.spec.grammar import ANY_WIDTH
from oracle.syntax.functions.pieces import Piece, Tree
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.tokens import ReadError

OWN = frozenset({"self", "cls", "this", "Self"})
_DEFINING = frozenset({"function", "variable", "enumerator", "alias", "import", "parameter"})
_SCOPES = frozenset({"function", "scope", "namespace"})


class Definition(NamedTuple):
    """A `name` that the `piece` defines, as the one at that `position` among several.

    `owner` is what qualifies it, such as its class. Outside its `scope`, it can be reached only through that.
    """

    name: str
    piece: Piece
    position: int
    scope: Piece | None
    owner: str

    @property
    def role(self) -> str:
        return self.piece.role

    @property
    def code(self) -> Piece:
        """The piece that has a function's parameters and body."""
        return self.piece.get("definition") or self.piece

    @property
    def title(self) -> str:
        return f"{self.owner}.{self.name}" if self.owner.replace(".", "").isidentifier() else self.name


def usual_types(spec: Spec) -> dict[str, str]:
    """The types that names such as `u32` are taken for where no file defines them."""
    named, patterns = spec.derived(Grammar).named, spec.table.functions.usual_types if spec.table.functions else {}
    pairs = ((key, name, str(bits)) for key, name in patterns.items() for bits in (8, 16, 32, 64))
    filled = ((key.replace(ANY_WIDTH, bits), name.replace(ANY_WIDTH, bits)) for key, name, bits in pairs)
    return {key: name for key, name in filled if name in named}


def scopes_of(piece: Piece) -> Iterator[Piece]:
    """The functions, classes and modules around a piece, innermost first."""
    return (each for each in piece.ancestors() if each.role in _SCOPES)


def _name_of(scope: Piece | None) -> str:
    if scope is None or scope.role == "function" or scope.get("body") or scope.get("value"):
        return ""
    name = scope.get("name")
    return name.text if name else f"#{scope.at}"


def _block_of(definition: Definition) -> Piece | None:
    """The block inside its scope to which a definition is confined, if any."""
    inside = takewhile(lambda each: each is not definition.scope, definition.piece.ancestors())
    return None if definition.piece.get("hoisted") else next((each for each in inside if each.role == "block"), None)


def is_written(use: Piece) -> bool:
    """Whether the name stands in the target of an assignment, other than as an index."""
    for each in (use, *use.ancestors()):
        if "target" in each.marks:
            return True
        parent = next(each.ancestors(), None)
        if each.role in (*_SCOPES, "block") or (parent and parent.role == "element" and parent["subscript"] is each):
            break
    return False


def _is_looked_into(use: Piece) -> bool:
    """Whether a table is named there only to get at its elements, or to count them."""
    around = [use, *islice(use.ancestors(), 4)]
    if any(each.get("table") is use for each in around):
        return True
    for inner, outer in pairwise(around):
        if outer.get("table") is inner:
            return True
        if outer.role not in ("member", "parentheses"):
            break
    return "exported" in use.marks or any(each.role == "length" for each in around[:3])


class Definitions:
    def __init__(self, tree: Tree) -> None:
        self._tree, self._named = tree, defaultdict[str, list[Definition]](list)
        self.all: list[Definition] = []
        for piece in tree.with_roles:
            if piece.role in _DEFINING:
                self._add(piece)

    def _add(self, piece: Piece) -> None:
        scope, owner = next(scopes_of(piece), None), piece.get("owner") if piece.role == "function" else None
        if path := piece.get("path"):
            last = re.split(r"\W", path.text[:-1])[-1]
            self._named[last].append(Definition(last, piece, 0, scope, ""))
        for position, name in enumerate(piece.all("name")):
            # A function that is assigned to a property has no scope in which its bare name is known.
            where = piece if owner else scope
            made = Definition(name.text, piece, position, where, owner.text if owner else _name_of(scope))
            if not any(each.piece is piece and each.role == "function" for each in self._named[name.text]):
                self.all.append(made)
                self._named[name.text].append(made)

    def find(self, name: str, use: Piece) -> list[Definition]:
        """The definitions of the innermost scope around that use which has any, and any that this may inherit."""
        if name not in self._named:
            return []
        around, named, inherited = list(use.ancestors()), self._named[name], list[Definition]()
        scopes = [each for each in around if each.role in _SCOPES]
        for depth, scope in enumerate([*scopes, None]):
            if scope and scope.get("base"):
                inherited = [each for each in named if each.owner and each.scope not in scopes]
            is_visible = scope is None or scope.role != "namespace" or not depth
            if is_visible and (
                found := [each for each in named if each.scope is scope and _block_of(each) in (None, *around)]
            ):
                return found + [
                    each for each in inherited if each.role == "function" or not (scope and scope.get("base"))
                ]
        return inherited

    def require_distinct(self, code: Piece) -> None:
        """Refuses a function in which a type, a function or the like hides another name, or may not be defined."""
        for each in self.all:
            if each.scope is code and (each.role not in ("variable", "parameter") or each.piece.get("item")):
                others = [other for other in self._named[each.name] if other.scope is code and other is not each]
                if others or self.find(each.name, code):
                    raise each.piece.refusal(f"a second meaning for {each.name} inside a function")

    def member(self, owner: str, name: str, use: Piece) -> list[Definition]:
        owner = self.owner_at(use) if owner in OWN else owner
        return [each for each in self._named.get(name, ()) if owner and each.owner == owner]

    def owner_at(self, use: Piece) -> str:
        """What `self` and its like stand for there."""
        names = (owner.text if (owner := each.get("owner")) else _name_of(each) for each in scopes_of(use))
        return next(filter(None, names), "")

    def require_unchanged(self, definition: Definition, *, is_table: bool = False) -> None:
        """Refuses what the file may assign to. The elements of a table may change wherever it is used as a whole."""
        name, scope = definition.name, definition.scope
        doubts = [*scope.all("open")] if scope else []
        wildcards = (each for each in self._tree.with_roles if each.role == "wildcard")
        doubts += [each for each in wildcards if not scope and each.at > definition.piece.at]
        if scope and scope.role == "namespace":
            doubts += [each for each in self._tree.occurrences(definition.owner) if "indexed" in each.marks]
        for use in self._tree.occurrences(name):
            is_member = use.is_qualified or use.role != "name"
            if use in definition.piece.all("name") or (
                use.is_qualified
                and definition.role == "function"
                and use.at < definition.code.at
                and definition.piece in use.ancestors()
            ):
                continue
            if "shared" in use.marks:
                doubts.append(use)
            elif bool(definition.owner) if is_member else definition in self.find(name, use):
                doubts += [use] if is_written(use) or (is_table and not _is_looked_into(use)) else []
        if doubts:
            raise ReadError(doubts[0].at, f"{name} may be changed here, so it cannot be read as a constant")
