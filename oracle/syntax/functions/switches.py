"""Reading a switch or a match as a chain of branches."""

from collections.abc import Container, Iterator
from functools import reduce

from msgspec.structs import replace

from oracle.syntax.functions.nodes import Branch, Breakable, Label, Leave, Maker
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
        if stray := next((each for each in self._arms if each.role != "arm"), None):
            raise stray.refusal()
        if piece.get("value"):
            self._subject = self._kept(without_parens(reader.expression(piece["value"])), before)
        branches = []
        for at, arm in enumerate(self._arms):
            branches.append(self._arm(at))
            # A default comes last wherever it stands, but a pattern that always matches ends the search.
            if branches[-1][0] is None and arm.get("pattern"):
                break
        usual = Leave(piece.at, kind="trap") if self._gives else make.steps()
        chain = next((body for test, body in branches if test is None), usual)
        lasts = (list(self._runs_from(at))[-1:] for at, (test, _) in enumerate(branches) if test)
        if not self._gives and all(runs and _ends_in(runs[0][-1]) in ("return", "trap") for runs in lasts):
            # No arm needs an `else`, so a long switch does not nest.
            ways = (Branch(piece.at, (test, body, make.steps())) for test, body in branches if test)
            chain, branches = make.steps(*ways, chain), []
        for test, body in reversed(branches):
            chain = chain if test is None else Branch(piece.at, (test, body, chain), gives=self._gives)
        breaks = reader.file.rules.breaks_switch
        return make.steps(*before, Breakable(piece.at, (chain,)) if breaks else chain, gives=self._gives)

    def _kept(self, subject: Node, before: list[Node]) -> Node:
        """The subject in variables, whose declarations are added to `before`, unless it is one that stays as it is."""
        if isinstance(subject, OptionalValue):
            call = subject.args[0]
            return replace(subject, args=(replace(call, args=tuple(self._held(each, before) for each in call.args)),))
        tests = (part for arm in self._arms for key in ("label", "labels", "test") for part in arm.all(key))
        is_changed = any(
            "target" in each.marks or each.role == "variable" for part in tests for each in part.descendants()
        )
        return subject if isinstance(subject, Variable) and not is_changed else self._held(subject, before)

    def _held(self, value: Node, before: list[Node]) -> Node:
        before.append(self._make.declare(name := self._reader.names.new("key"), value))
        return self._make.variable(name)

    def _arm(self, at: int) -> tuple[Node | None, Node]:
        """The test of an arm, which the default lacks, and all that runs from there."""
        reader, arm, make = self._reader, self._arms[at], self._make
        labels = [
            [each] for each in (*arm.all("label"), *(label for own in arm.all("labels") for label in own.children))
        ]
        labels = labels or [each.split("if")[0] for each in arm.all("pattern")]
        has_default = any(not each.children for each in arm.all("labels"))
        with reader.scope():
            bound = list[Node]()
            test = None if has_default else self._any([self._matches(label, bound) for label in labels])
            if arm.get("test"):
                guard = make.steps(*bound, reader.expression(arm["test"]), gives=True)
                # What a guard declares is its own where it runs only after a test.
                test, bound = (make.call("land", test, guard), bound) if test else (guard, [])
            runs = list(self._runs_from(at))
            for pieces in runs:
                with reader.scope():
                    bound += [reader.statement(each, gives=self._gives and each is runs[-1][-1]) for each in pieces]
                    self._require_unshared(pieces, reader.scopes[-1])
            return test, make.steps(*bound, gives=self._gives)

    def _require_unshared(self, pieces: list[Piece], declared: Container[str]) -> None:
        """Where arms fall through, they share one scope. Refuses a variable of one arm that another names."""
        for arm in self._arms if self._reader.file.rules.falls_through and declared else ():
            for each in arm.descendants() if pieces[0] not in arm.children else ():
                if each.role == "name" and each.text in declared and not each.is_qualified:
                    raise each.refusal("a variable that another arm declares")

    def _runs_from(self, at: int) -> Iterator[list[Piece]]:
        """The statements of each arm that runs."""
        for arm in self._arms[at:]:
            pieces = []
            for each in arm.all("body") or arm.rest:
                pieces += each.children if each.role == "group" and _ends_in(each) == "fallthrough" else [each]
            last = _ends_in(pieces[-1]) if pieces else ""
            yield from filter(None, [pieces[:-1] if last == "fallthrough" else pieces])
            if last != "fallthrough" and (
                not self._reader.file.rules.falls_through or arm.get("closed") or last in _JUMPS
            ):
                break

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
                if name.text[0].isupper() or self._is_constant(name):
                    raise label.refusal("this kind of pattern")
                bound.append(make.declare(reader.define(name.text), replace(subject, asked="unwrap")))
            return replace(subject, asked="present" if label.role == "present" else "missing")
        match label.role:
            case "binding" if self._is_constant(label):
                raise label.refusal("this kind of pattern")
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
        return Label(label.at, (subject, reader.expression(label)))

    def _is_constant(self, name: Piece) -> bool:
        return any(
            each.piece.get("item") or each.role == "import"
            for each in self._reader.file.definitions.find(name.text, name)
        )


def _ends_in(piece: Piece) -> str:
    """The role of the last statement inside it."""
    while piece.role in ("group", "block") and piece.children:
        piece = piece.children[-1]
    return piece.role
