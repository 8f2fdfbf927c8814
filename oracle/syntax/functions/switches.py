"""Reading a switch or a match as a chain of branches."""

from functools import reduce

from msgspec.structs import replace

from oracle.syntax.functions.nodes import Branch, Breakable, Leave, Maker
from oracle.syntax.functions.pieces import Piece
from oracle.syntax.functions.variables import VariableReader
from oracle.syntax.infix.tree import Node, OptionalValue, Variable, without_parens

_JUMPS = frozenset({"break", "continue", "return", "trap", "yield"})


def read_switch(reader: VariableReader, piece: Piece, *, gives: bool) -> Node:
    with reader.scope():
        return _Switch(reader, piece, gives).read()


class _Switch:
    def __init__(self, reader: VariableReader, piece: Piece, gives: bool) -> None:
        self._reader, self._piece, self._gives = reader, piece, gives
        self._make = Maker(reader.spec, piece.at)
        self._arms = piece["arms"].children if piece.get("arms") else piece.rest
        self._subject: Node | None = None

    def read(self) -> Node:
        reader, piece, make = self._reader, self._piece, self._make
        before = list(map(reader.statement, piece.all("start")))
        if piece.get("value"):
            self._subject = without_parens(reader.expression(piece["value"]))
            if not isinstance(self._subject, Variable | OptionalValue):
                name = reader.names.new("key")
                before.append(make.declare(name, self._subject))
                self._subject = make.variable(name)
        if stray := next((each for each in self._arms if each.role != "arm"), None):
            raise stray.refusal()
        branches = list(map(self._arm, range(len(self._arms))))
        usual = Leave(piece.at, kind="trap") if self._gives else make.steps()
        chain = next((body for test, body in branches if test is None), usual)
        for test, body in reversed(branches):
            chain = chain if test is None else Branch(piece.at, (test, body, chain), gives=self._gives)
        breaks = reader.file.rules.breaks_switch
        return make.steps(*before, Breakable(piece.at, (chain,)) if breaks else chain, gives=self._gives)

    def _arm(self, at: int) -> tuple[Node | None, Node]:
        """The test of an arm, which the default lacks, and all that runs from there."""
        reader, arm, make = self._reader, self._arms[at], self._make
        labels = [*arm.all("label"), *(label for each in arm.all("labels") for label in each.children)] or arm.all(
            "pattern"
        )
        has_default = any(not each.children for each in arm.all("labels"))
        with reader.scope():
            bound = list[Node]()
            test = None if has_default else self._any([self._matches([label], bound) for label in labels])
            if arm.get("test"):
                guard = make.steps(*bound, reader.expression(arm["test"]), gives=True)
                test, bound = make.call("land", test, guard) if test else guard, []
            pieces = self._run_from(at)
            body = [reader.statement(each, gives=self._gives and each is pieces[-1]) for each in pieces]
            return test, make.steps(*bound, *body, gives=self._gives)

    def _run_from(self, at: int) -> list[Piece]:
        pieces: list[Piece] = []
        for arm in self._arms[at:]:
            for each in arm.all("body") or arm.rest:
                pieces += each.children if each.role == "group" and _ends_in(each) == "fallthrough" else [each]
            if pieces and pieces[-1].role == "fallthrough":
                pieces.pop()
            elif (
                not self._reader.file.rules.falls_through
                or arm.get("closed")
                or (pieces and _ends_in(pieces[-1]) in _JUMPS)
            ):
                break
        return pieces

    def _any(self, tests: list[Node | None]) -> Node | None:
        known = [each for each in tests if each]
        return reduce(lambda *pair: self._make.call("lor", *pair), known) if tests and known == tests else None

    def _matches(self, run: list[Piece], bound: list[Node]) -> Node | None:
        """The test for a label, or None if anything matches. The names that it binds are added to `bound`."""
        reader, make, subject = self._reader, self._make, self._subject
        label = run[0] if len(run) == 1 else None
        if subject is None:
            return reader.expression(*run)
        if label is None:
            return make.call("eq", subject, reader.expression(*run))
        if label.text == "_":
            return None
        if label.role in ("present", "missing"):
            if not isinstance(subject, OptionalValue) or subject.asked != "whole":
                raise label.refusal()
            for name in label.all("name"):
                bound.append(make.declare(reader.define(name.text), replace(subject, asked="unwrap")))
            return replace(subject, asked="present" if label.role == "present" else "missing")
        match label.role:
            case "binding":
                bound.append(make.declare(reader.define(label.text), subject))
                return None
            case "either":
                return self._any([self._matches(each, bound) for each in label.split("|") if each])
            case "between":
                ends = {"ge": label.get("first"), "le" if label.get("inclusive") else "lt": label.get("stop")}
                tests = [make.call(function, subject, reader.expression(end)) for function, end in ends.items() if end]
                return reduce(lambda *pair: make.call("land", *pair), tests)
        if label.role.startswith("refused"):
            raise label.refusal()
        return make.call("eq", subject, reader.expression(label))


def _ends_in(piece: Piece) -> str:
    """The role of the last statement inside it."""
    while piece.role in ("group", "block") and piece.children:
        piece = piece.children[-1]
    return piece.role
