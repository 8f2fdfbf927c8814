"""What the names of a file stand for."""

from collections import defaultdict
from collections.abc import Iterator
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


class Definitions:
    def __init__(self, tree: Tree) -> None:
        self._tree, self._named = tree, defaultdict[str, list[Definition]](list)
        self.all: list[Definition] = []
        for piece in tree.with_roles:
            if piece.role in _DEFINING:
                self._add(piece)

    def _add(self, piece: Piece) -> None:
        scope, owner = next(scopes_of(piece), None), piece.get("owner") if piece.role == "function" else None
        for position, name in enumerate(piece.all("name")):
            # A function that is assigned to a property has no scope in which its bare name is known.
            where = piece if owner else scope
            made = Definition(name.text, piece, position, where, owner.text if owner else _name_of(scope))
            if not any(each.piece is piece and each.role == "function" for each in self._named[name.text]):
                self.all.append(made)
                self._named[name.text].append(made)

    def find(self, name: str, use: Piece) -> list[Definition]:
        """The definitions of the innermost scope around that use which has any."""
        if name not in self._named:
            return []
        for depth, scope in enumerate([*scopes_of(use), None]):
            is_visible = scope is None or scope.role != "namespace" or not depth
            if is_visible and (found := [each for each in self._named[name] if each.scope is scope]):
                return found
        return []

    def outside(self, name: str, use: Piece, code: Piece | None) -> list[Definition]:
        """As `find`, but without the variables of the function `code`, whose reader knows those that are in scope."""
        found = self.find(name, use)
        if code and found and found[0].scope is code and found[0].role in ("variable", "parameter"):
            return self.find(name, code)
        return found

    def member(self, owner: str, name: str, use: Piece) -> list[Definition]:
        owner = self.owner_at(use) if owner in OWN else owner
        return [each for each in self._named.get(name, ()) if owner and each.owner == owner]

    def owner_at(self, use: Piece) -> str:
        """What `self` and its like stand for there."""
        names = (owner.text if (owner := each.get("owner")) else _name_of(each) for each in scopes_of(use))
        return next(filter(None, names), "")

    def require_unchanged(self, definition: Definition, *, is_table: bool) -> None:
        """Refuses a variable that the file assigns to, or a table that it hands to something which may."""
        marked = self._tree.marked
        uses = [*marked["written", definition.name], *(marked["passed", definition.name] if is_table else ())]
        for use in uses:
            is_measured = any(each.role == "length" for each in list(use.ancestors())[:2])
            found = self.find(definition.name, use)
            is_another = found and definition not in found and not found[0].piece.get("hoisted")
            if not is_measured and not is_another:
                raise ReadError(use.at, f"{definition.name} may be changed here, so it cannot be read as a constant")
