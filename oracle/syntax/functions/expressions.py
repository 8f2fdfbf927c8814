"""Handing an expression of a file to the table's parser, with nodes in the place of what the file itself defines."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import reduce
from typing import Protocol

from oracle.semantics.typing import twin
from oracle.spec import Spec
from oracle.spec.functions import Functions
from oracle.syntax.functions.definitions import OWN, Definition, Definitions, usual_types
from oracle.syntax.functions.nodes import Conversion, Element, Invocation, Maker
from oracle.syntax.functions.pieces import REFUSED, Piece
from oracle.syntax.infix.cursor import Cursor
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.nodes import constant
from oracle.syntax.infix.parser import parse_tokens
from oracle.syntax.infix.tree import Call, Constant, Node, TypeCell, Variable
from oracle.syntax.tokens import ReadError, RejectionError, Token
from oracle.values.statements import Declare

_STATEMENTS = frozenset({"block", "group", "if", "choice", "variable", "valued", "return", "trap", "break", "continue"})
_MOST_ALIASES = 20


class File(Protocol):
    """What an expression needs of the file that it stands in."""

    spec: Spec
    rules: Functions
    definitions: Definitions
    in_one_line: str

    def note(self, remark: str, /) -> None: ...
    def uses(self, piece: Piece, /) -> None: ...
    def constant(self, definition: Definition, /) -> Node: ...
    def table(self, definition: Definition | Piece, row: int | None = None, /) -> Declare: ...
    def declared_types(self, function: Definition, /) -> tuple[str, ...]: ...


class ExpressionReader(ABC):
    """Reads the expressions and types inside one function's `code`, or outside any.

    Each of the `scopes` has the variables in it under names that are unique in the function, and its constants.
    """

    def __init__(self, file: File, code: Piece | None) -> None:
        self.file, self.spec, self.code = file, file.spec, code
        self.scopes: list[dict[str, str | Definition]] = [{}]
        self.ordinal: int | None = None
        """The place of the constant that is being read, among those of its declaration."""
        self._lexer, self._aliases = file.spec.derived(Grammar).lexer, 0

    @abstractmethod
    def statement(self, piece: Piece, *, gives: bool = False) -> Node: ...

    def local(self, name: str) -> str | Definition | None:
        return next((scope[name] for scope in reversed(self.scopes) if name in scope), None)

    def expression(self, *pieces: Piece) -> Node:
        """The node for a piece, or for a run of them."""
        if len(pieces) == 1 and pieces[0].role == "tuple" and len(pieces[0].children) == 1:
            return self.expression(*pieces[0].children)
        given = dict[str, Node]()
        try:
            tokens = self._tokens(pieces, given)
            is_given = len(tokens) == 1 and tokens[0].text in given
            return given[tokens[0].text] if is_given else parse_tokens(self.spec, self.file.in_one_line, tokens, given)
        except (ReadError, RejectionError) as error:
            raise _blaming(pieces, error) from None

    def type(self, piece: Piece) -> str:
        """The table's name of the type, or nothing for `void`."""
        if piece.text == "void":
            return ""
        if tag := piece.get("tag"):
            tagged = [
                each
                for each in piece.tree.with_roles
                if each.get("enumerators") and each.get("tag") and each["tag"].text == tag.text
            ]
            piece = tagged[0] if len(tagged) == 1 else piece
        if listed := piece.get("enumerators"):
            return self._enumeration(listed)
        cursor = Cursor(self.spec, "")
        cursor.tokens = [*self._tokens([piece], {}), Token("", piece.span[1])]
        if (name := cursor.type(declares=True)) and not cursor.peek().text:
            return name
        cause = "it is no integer type of the table, and the file does not define it as one"
        raise _blaming(
            [piece], ReadError(piece.at, f"cannot read the type {' '.join(piece.text.split())[:60]}: {cause}")
        )

    def _enumeration(self, listed: Piece) -> str:
        own = (
            each for each in self.file.definitions.all if each.role == "enumerator" and each.piece in listed.children
        )
        numbers = [node.value.number for node in map(self.file.constant, own) if isinstance(node, Constant)]
        kind = twin(self.spec, self.spec.default_type, signed=min(numbers, default=0) < 0)
        if kind is None or not all(map(kind.holds, numbers)):
            raise listed.refusal("an enumeration with such large numbers")
        self.file.note(f"An enum is taken as {self.spec.type_rows[kind.name].spelling}, as gcc and clang have it.")
        return kind.name

    def table(self, given: Piece) -> Declare:
        if (piece := _bare(given)).role == "list":
            return self.file.table(piece)
        row, whole = (piece["subscript"].text, piece["table"]) if piece.role == "element" else ("", piece)
        if not (found := self.defined(whole)) or (row and not row.isdecimal()):
            raise piece.refusal("an array that is no constant table of the file, nor a fixed row of one")
        return self.file.table(_only(found, whole), int(row) if row else None)

    def _tokens(self, pieces: Sequence[Piece], given: dict[str, Node]) -> list[Token]:
        text, tokens, at = pieces[0].tree.text, list[Token](), pieces[0].at
        waiting = list(reversed(pieces))

        def lex(end: int) -> None:
            tokens.extend(Token(each.text, each.at + at) for each in self._lexer.tokens(text[at:end])[:-1])

        while waiting:
            piece = waiting.pop()
            earlier = given.get(piece.text) if piece.role not in ("", "name") else None
            found = "" if piece.node.is_extra else earlier or self._meaning(piece)
            if found is None:
                waiting += reversed(piece.inner)
                continue
            lex(piece.at)
            if isinstance(found, str):
                words = self._lexer.tokens(found)[:-1]
                tokens += [Token(each.text, max(piece.span[1] - len(found) + each.at, 0)) for each in words]
            else:
                given[piece.text] = found
                tokens.append(Token(piece.text, piece.at))
            at = piece.span[1]
        lex(pieces[-1].span[1])
        return tokens

    def _meaning(self, piece: Piece) -> Node | str | None:
        """The node or the other text that the piece stands for. None leaves it to the table."""
        make = Maker(self.spec, piece.at)
        self.require_built_in(piece)
        match piece.role:
            case "name" | "member":
                return self._name(piece)
            case "invocation":
                return self._call(piece)
            case "element":
                return Element(
                    piece.at, (self.expression(piece["subscript"]),), piece.span, table=self.table(piece["table"])
                )
            case "length":
                return self._counted(piece, self.table(piece["table"]).variable.size)
            case "size" if self._is_table(piece["table"]):
                table = self.table(piece["table"]).variable
                return self._counted(piece, table.size * -(-(self.spec.types[table.type].bits or 0) // 8))
            case "ones":
                ops = tuple(op for op, row in self.spec.operators.items() if row.computes == "bitcount")
                return Call(piece.at, (self.expression(piece["value"]),), piece.span, ops=ops) if ops else None
            case "ordinal" if self.ordinal is not None:
                return str(self.ordinal)
            case "conversion":
                value, is_tried = self.expression(piece["value"]), bool(piece.get("tried"))
                return Conversion(piece.at, (value,), piece.span, cell=TypeCell(), is_tried=is_tried)
            case "as.unwrap":
                return "unwrap"
            case "as.nothing":
                return "()"
            case "among":
                tests = [
                    make.call("eq", *map(self.expression, (piece["value"], each))) for each in piece["items"].children
                ]
                is_plain = all(re.fullmatch(r"-?[\w.]+", each.text) for each in piece["items"].children)
                if not tests or piece["value"].role != "name" or not is_plain:
                    raise piece.refusal("a test for membership, other than of a variable among names and numbers")
                found = reduce(lambda left, right: make.call("lor", left, right), tests)
                return make.call("lnot", found) if piece.get("negated") else found
            case "instance" if isinstance(self.local(piece["value"].text), str):
                if self.spec.default_type.name in re.findall(r"\w+", piece["hint"].text):
                    return make.truth(True)
        return self.statement(piece, gives=True) if piece.role in _STATEMENTS else None

    def _counted(self, piece: Piece, number: int) -> Node:
        name = self.file.rules.length_type
        return constant(piece.at, (self.spec.type(name) if name else self.spec.default_type).name, number, "a size")

    def _is_table(self, piece: Piece) -> bool:
        found = self.defined(_bare(piece)) if _bare(piece).role == "name" else []
        return bool(found) and (value := found[0].piece.get("value")) is not None and value.role == "list"

    def defined(self, piece: Piece) -> list[Definition]:
        """The file's definitions of a name, a member or what a call calls."""
        definitions, name, owner = self.file.definitions, (piece.get("name") or piece).text, piece.get("owner")
        if owner:
            found = definitions.member(owner.text, name, piece)
            is_hidden = owner.text not in OWN and self.local(owner.text)
            # A type's own method comes before one that a file adds to it.
            is_own = (
                found
                and found[0].owner in self.spec.types
                and any(row.spelling == name for row in self.spec.operators.values())
            )
            return [] if is_hidden or is_own else found
        local, found = self.local(name), definitions.find(name, piece)
        if piece.role == "invocation" and self.file.rules.overloads:
            return [each for each in definitions.find(name, self.code or piece) if each.role in ("function", "import")]
        if local:
            return [] if isinstance(local, str) else [local]
        if (
            self.code
            and found
            and found[0].scope is self.code
            and found[0].role == "variable"
            and not found[0].piece.get("item")
        ):
            raise piece.refusal("a name before its declaration in the same block")
        return found

    def require_built_in(self, piece: Piece) -> None:
        """Refuses a construct such as `len(a)` where the file gives its word another meaning."""
        for word in piece.all("word"):
            found = [] if word.is_qualified else self.file.definitions.find(word.text, piece)
            if any(not each.piece.get("owner") for each in found):
                raise word.refusal("a built-in name to which the file gives another meaning")

    def _name(self, piece: Piece) -> Node | str | None:
        if piece.role == "name" and piece.is_qualified:
            return None
        if isinstance(local := self.local(piece.text), str):
            return Variable(piece.at, span=piece.span, name=local)
        if not (found := self.defined(piece)):
            return self._undefined(piece)
        first = found[0]
        if first.role == "import":
            return self._imported(piece, _only(found, piece))
        if first.role == "alias":
            return self._alias(found)
        if first.role == "parameter":
            whole = next(piece.ancestors()) if piece.text in OWN else piece
            raise whole.refusal("a parameter that is no integer, or that belongs to another function")
        if first.role == "function":
            return None
        return self.file.constant(_only(found, piece))

    def _imported(self, use: Piece, definition: Definition) -> str:
        """The name as the table writes it, with its owner."""
        owner = definition.piece.get("owner")
        for phrase in self.spec.derived(Grammar).opening.get(owner.text, ()) if owner else ():
            if phrase.parts[2:3] == (definition.name,):
                return "".join(phrase.parts[:3])
        raise use.refusal("a name from another file")

    def _alias(self, found: list[Definition]) -> str:
        self._aliases += 1
        if self._aliases > _MOST_ALIASES:
            raise found[0].piece.refusal("a type that is defined by itself")
        self.file.uses(
            next(
                each
                for each in (found[0].piece, *found[0].piece.ancestors())
                if each.span[0] <= found[0].piece["type"].at
            )
        )
        names = {self.type(each.piece["type"]) for each in found}
        self._aliases -= 1
        if len(names) > 1:
            raise ReadError(found[1].piece.at, f"{found[0].name} is defined twice, as different types")
        return self.spec.type_rows[name].spelling if (name := names.pop()) else "void"

    def _undefined(self, piece: Piece) -> str | None:
        if piece.text in OWN and (owner := self.file.definitions.owner_at(piece)) in self.spec.types:
            return owner if piece.text.istitle() else None
        if usual := self.spec.derived(usual_types).get(piece.text):
            self.file.note(f"{piece.text} is not defined in the file, and is taken as {usual}.")
        return usual

    def _call(self, piece: Piece) -> Node | None:
        found = self.defined(piece)
        if all(each.role == "alias" or (each.role == "import" and each.piece.get("owner")) for each in found):
            if isinstance(self.local(piece["name"].text), str) and not piece.get("owner"):
                raise piece.refusal("a call of a variable")
            return None
        if any(each.role != "function" for each in found):
            raise piece.refusal(f"a call of {found[0].name}, which is not one function of this file")
        if len(found) > 1 and not self.file.rules.overloads:
            raise piece.refusal(f"a call of {found[0].name}, which is defined more than once")
        receiver = piece.get("receiver")
        own = [receiver] if receiver and isinstance(self.local(receiver.text), str) else []
        args = tuple(map(self.expression, [*own, *piece["arguments"].children]))
        types = self.file.declared_types(found[0]) if self.spec.table.syntax.literals.inferred else ()
        return Invocation(piece.at, args, piece.span, overloads=tuple(found), types=types)


def _bare(piece: Piece) -> Piece:
    return _bare(piece["inner"]) if piece.role == "parentheses" else piece


def _only(found: list[Definition], use: Piece) -> Definition:
    if len(found) > 1:
        raise ReadError(use.at, f"{found[0].name} is given a value in several places, so it is no constant")
    return found[0]


def _blaming(pieces: Sequence[Piece], error: ReadError | RejectionError) -> Exception:
    """The error, or better the refusal of a construct among the pieces.

    Only the table's parser knows which words are types, so what looks like a pointer counts only once that has failed.
    """
    if pieces[0].at <= error.at <= pieces[-1].span[1] and not str(error).startswith("cannot read a"):
        for piece in (inner for each in pieces for inner in each.descendants()):
            if piece.role.startswith(REFUSED) and (piece.at <= error.at or piece.role == "refused.float"):
                return piece.refusal()
    return error
