"""The part of the parser that reads statements and declarations."""

from abc import ABC, abstractmethod

from oracle.spec.grammar import ANY_TYPE
from oracle.syntax.infix.phrases import ASSIGNMENT, SEQUENCE, Parts, Phrase
from oracle.syntax.infix.reading_literals import LiteralReader
from oracle.syntax.tokens import ReadError, RejectionError, Token
from oracle.syntax.tree import Assignment, Declaration, Node, Span, Statement, Variable


class StatementReader(LiteralReader, ABC):
    depth = 0
    # The depth at which an assignment may stand, where it is a statement.
    assignable = 1
    # How many of the statement's operators have put their left operand inside a node of another kind.
    wrapped = 0

    @abstractmethod
    def expression(self, least: int) -> Node: ...

    @abstractmethod
    def since(self, start: int) -> Span: ...

    def statements(self) -> list[Statement]:
        found: list[Statement] = []
        while self.peek().text:
            if self.accept(";"):
                continue
            self.assignable, self.wrapped = 1, 0
            found += self.declarations() or [self.step() or self.expression(SEQUENCE)]
            closed = self.spec.table.notation.style == "prefix" and isinstance(found[-1], Declaration)
            if self.peek().text not in (";", "") and not closed and not self.starts_a_line():
                raise self.unexpected("an operator")
        return found

    def step(self) -> Node | None:
        """`a++`, in a language where it is a statement."""
        groups = 0
        while self.peek(groups).text == "(":
            groups += 1
        start, name, symbol = self.next, self.peek(groups), self.peek(2 * groups + 1)
        op = self.syntax.steps.get(symbol.text)
        if op not in self.spec.operators or not self.match(("(",) * groups + ("{name}",) + (")",) * groups, {}):
            return None
        self.next += 1
        if self.peek().text not in (";", "") and not (self.syntax.line_ends and self.starts_a_line()):
            self.next = start
            return None
        one = self.literal(Token("1", symbol.at))
        return Assignment(symbol.at, (op,), Variable(name.at, name.text), one, (name.at, symbol.end))

    def declarations(self) -> list[Statement]:
        """One declaration, or several that share what stands before the first name, as in `int a, b = 2`."""
        first, begun = self.peek(), False
        for parts in self.grammar.declarations:
            opening, fields, start = parts[: parts.index("{name}")], dict[str, str](), self.next
            if self.match(opening, fields, declares=True) and self.peek().is_name:
                begun = begun or parts[0] == first.text
                words = {token.text for token in self.tokens[start : self.next]}
                read_only = not words.isdisjoint(self.syntax.read_only) and words.isdisjoint(self.syntax.writable)
                is_single = not {*words, self.peek(1).text}.isdisjoint(self.syntax.declares_one)
                found: list[Statement] = []
                while each := self.declarator(opening, dict(fields), read_only):
                    found.append(each._replace(is_static=not words.isdisjoint(self.syntax.static)))
                    self.declared.add(each.name)
                    if is_single or not self.accept(","):
                        return found
                if found:
                    raise self.unexpected("the name of a variable")
            self.next = start
        if begun or (first.is_name and any(parts[0] == first.text for parts in self.grammar.declarations)):
            forms = " or ".join(self.syntax.declarations[:3] or [self.spec.table.notation.declare])
            raise ReadError(first.at, f"expected a declaration with a known type: {forms}")
        return []

    def declarator(self, opening: Parts, fields: dict[str, str], read_only: bool) -> Declaration | None:
        at = self.peek().at
        for parts in self.grammar.declarations:
            rest, found = parts[len(opening) :], dict(fields)
            cut = rest.index("{value}") if "{value}" in rest else len(rest)
            if parts[: parts.index("{name}")] == opening and self.match(rest[:cut], found):
                self.assignable = 0
                if self.syntax.uninitialised != "zero":
                    self.declared.add(found["{name}"])
                value = self.expression(ASSIGNMENT) if rest[cut:] else None
                for part in rest[cut + 1 :]:
                    self.expect(part)
                return Declaration(at, found["{name}"], found.get(ANY_TYPE, ""), value, read_only, span=self.since(at))
        return None

    def require_statement(self, assignment: Phrase) -> None:
        if self.depth > (min(1, self.assignable) if assignment.names else self.assignable):
            if self.syntax.assignments == "unit":
                raise ReadError(self.peek().at, "the value of an assignment is no integer")
            if self.syntax.assignments == "chain" and self.follows_a_keyword():
                raise ReadError(self.peek(-1).at, "the table has no arguments by name")
            raise RejectionError(self.peek().at, "an assignment is a statement, not a value", self.syntax.source)
        if self.syntax.assignments == "chain" and not assignment.names:
            self.assignable = self.depth + 1

    def follows_a_keyword(self) -> bool:
        """As in `pow(base=2, exp=3)`."""
        mark = self.peek(-2).text
        return self.peek().text == "=" and (mark == "," or (mark == "(" and self.next > 2 and self.peek(-3).is_name))
