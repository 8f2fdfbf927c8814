"""The parser of infix and prefix notations, from statements down. All that it knows of a language is its grammar."""

from collections.abc import Iterable, Mapping

from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE
from oracle.syntax.infix.expression_parser import ExpressionParser
from oracle.syntax.infix.grammar import ASSIGNMENT, SEQUENCE, Parts
from oracle.syntax.infix.tree import Assignment, Declaration, Node, Variable
from oracle.syntax.infix.zero_signs import with_plain_zeros
from oracle.syntax.tokens import ReadError, Token


def parse(spec: Spec, text: str, variables: Iterable[str] = ()) -> list[Node]:
    """The statements of a text. Raises ReadError if it gets no answer, and RejectionError if it is invalid."""
    parser = _Parser(spec, text)
    parser.declared.update(variables)
    statements = parser.statements()
    return [with_plain_zeros(spec, each) for each in statements] if spec.table.syntax.ignore_zero_sign else statements


def parse_tokens(spec: Spec, text: str, tokens: list[Token], given: Mapping[str, Node]) -> Node:
    """One expression from tokens of the text. One that is `given` stands for that node, and no other is a variable."""
    parser = ExpressionParser(spec, "")
    parser.text, parser.tokens, parser.given = text, [*tokens, Token("", tokens[-1].end)], given
    parser.is_closed = True
    parser.declared.update(given)
    node = parser.expression(SEQUENCE)
    if parser.peek().text:
        raise parser.unexpected("an operator")
    return node


class _Parser(ExpressionParser):
    def statements(self) -> list[Node]:
        found: list[Node] = []
        while self.peek().text:
            if self.accept(";"):
                continue
            self.assignable, self.wrapped = 1, 0
            found += self.declarations() or [self.step() or self.expression(SEQUENCE)]
            closed = self.spec.table.notation.style == "prefix" and isinstance(found[-1], Declaration)
            if self.peek().text not in (";", "") and not closed and not self.starts_a_line():
                raise self.unexpected("an operator")
            if self.peek().text == "(" and self.grammar.dynamic and not self.syntax.line_ends:
                raise ReadError(self.peek().at, "this may call the line before it; end that with a semicolon")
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
        return Assignment(symbol.at, (Variable(name.at, name=name.text), one), (name.at, symbol.end), ops=(op,))

    def declarations(self) -> list[Node]:
        """One declaration, or several that share what stands before the first name, as in `int a, b = 2`."""
        first, begun = self.peek(), False
        for parts in self.grammar.declarations:
            opening, fields, start = parts[: parts.index("{name}")], dict[str, str](), self.next
            if self.match(opening, fields, declares=True) and self.peek().is_name:
                begun = begun or parts[0] == first.text
                words = {token.text for token in self.tokens[start : self.next]}
                is_single = not {*words, self.peek(1).text}.isdisjoint(self.syntax.declares_one)
                found: list[Node] = []
                while each := self.declarator(opening, fields, words):
                    found.append(each)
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

    def declarator(self, opening: Parts, fields: dict[str, str], words: set[str]) -> Declaration | None:
        """A name and its value, in a declaration that began with these `words`."""
        at, is_static = self.peek().at, not words.isdisjoint(self.syntax.static)
        read_only = not words.isdisjoint(self.syntax.read_only) and words.isdisjoint(self.syntax.writable)
        for parts in self.grammar.declarations:
            rest, found = parts[len(opening) :], dict(fields)
            cut = rest.index("{value}") if "{value}" in rest else len(rest)
            if parts[: parts.index("{name}")] == opening and self.match(rest[:cut], found):
                self.assignable = 0
                if self.syntax.uninitialised != "zero":
                    self.declared.add(found["{name}"])
                args = (self.expression(ASSIGNMENT),) if rest[cut:] else ()
                for part in rest[cut + 1 :]:
                    self.expect(part)
                name, kind = found["{name}"], found.get(ANY_TYPE, "")
                return Declaration(
                    at, args, self.since(at), name=name, type=kind, read_only=read_only, is_static=is_static
                )
        return None
