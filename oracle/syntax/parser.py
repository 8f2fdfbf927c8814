"""A precedence-climbing parser for infix and prefix notations. All that it knows of a language is its phrases."""

from contextlib import suppress

from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE
from oracle.syntax.cursor import Cursor
from oracle.syntax.literals import fit, read_numeral, type_literal
from oracle.syntax.phrases import ASSIGNMENT, OPERANDS, PREFIX, SEQUENCE, TYPES, Parts, Phrase
from oracle.syntax.tokens import MAX_NESTING, ReadError, RejectionError, Token
from oracle.syntax.tree import (
    Assignment,
    Call,
    Constant,
    Declaration,
    Group,
    Hidden,
    Node,
    Power,
    Sequence,
    Statement,
    TypeCell,
    TypeOf,
    Untyped,
    Variable,
)
from oracle.values import Rule, Value


def parse(spec: Spec, text: str) -> list[Statement]:
    """Raises ReadError for text that gets no answer, and RejectionError for text that the table calls invalid."""
    return _Parser(spec, text).statements()


class _Parser(Cursor):
    depth = 0
    # The depth at which an assignment may stand, where it is a statement.
    assignable = 1

    def statements(self) -> list[Statement]:
        found: list[Statement] = []
        while self.peek().text:
            if self.accept(";"):
                continue
            self.assignable = 1
            found += self.declarations() or [self.step() or self.expression(SEQUENCE)]
            closed = self.spec.table.notation.style == "prefix" and isinstance(found[-1], Declaration)
            if self.peek().text not in (";", "") and not closed and not self.starts_a_line():
                raise self.unexpected("an operator")
        return found

    def step(self) -> Node | None:
        """`a++`, in a language where it is a statement."""
        name, symbol = self.peek(), self.peek(1)
        op = self.syntax.steps.get(symbol.text)
        if op not in self.spec.operators or not self.is_variable(name) or self.peek(2).text not in (";", ""):
            return None
        self.next += 2
        one = self.literal(Token("1", symbol.at))
        return Assignment(symbol.at, (op,), Variable(name.at, name.text), one)

    def declarations(self) -> list[Statement]:
        """One declaration, or several that share what stands before the first name, as in `int a, b = 2`."""
        first, begun = self.peek(), False
        for parts in self.grammar.declarations:
            opening, fields, start = parts[: parts.index("{name}")], dict[str, str](), self.next
            if self.match(opening, fields) and self.peek().is_name:
                begun = begun or parts[0] == first.text
                words = {token.text for token in self.tokens[start : self.next]}
                read_only = not words.isdisjoint(self.syntax.read_only) and words.isdisjoint(self.syntax.writable)
                found: list[Statement] = []
                while each := self.declarator(opening, dict(fields), read_only):
                    found.append(each)
                    if not self.accept(","):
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
                value = self.expression(ASSIGNMENT) if rest[cut:] else None
                for part in rest[cut + 1 :]:
                    self.expect(part)
                return Declaration(at, found["{name}"], found.get(ANY_TYPE, ""), value, read_only)
        return None

    def expression(self, least: int) -> Node:
        if self.depth > MAX_NESTING:
            raise ReadError(self.peek().at, f"the expression nests deeper than the limit of {MAX_NESTING} levels")
        self.depth += 1
        left, chained = self.operand(least), False
        while (phrase := self.find(self.grammar.following)) and phrase.power >= least:
            if self.syntax.line_ends and self.starts_a_line():
                break
            alone = any(op in self.syntax.non_associative for op in phrase.names)
            if alone and chained:
                raise ReadError(self.peek().at, f"{self.peek()} cannot be chained here; use parentheses")
            if phrase.role == "assignment" and self.syntax.assignments != "expression":
                self.require_statement(phrase)
            left, chained = self.phrase(phrase, left), alone
        self.depth -= 1
        return left

    def require_statement(self, assignment: Phrase) -> None:
        if self.depth > (1 if assignment.names else self.assignable):
            raise RejectionError(self.peek().at, "an assignment is a statement, not a value", self.syntax.source)
        if self.syntax.assignments == "chain" and not assignment.names:
            self.assignable = self.depth + 1

    def operand(self, least: int) -> Node:
        token, infix = self.peek(), self.spec.table.notation.style == "infix"
        if infix and (number := self.number("-" if self.syntax.literals.signed else "")):
            return self.literal(number)
        if infix and self.syntax.literals.negated != "never" and (negated := self.negated_literal()):
            return negated
        if phrase := self.find(self.grammar.opening):
            if phrase.power < least and any(op in self.syntax.non_associative for op in phrase.names):
                raise ReadError(token.at, f"{token} needs parentheses around it here")
            return self.phrase(phrase, None)
        if infix and self.accept("("):
            inner = self.expression(SEQUENCE)
            self.expect(")")
            return Group(token.at, inner)
        if token.text in self.grammar.truth_words:
            value = Value(self.spec.truth_type.name, self.grammar.truth_words.index(self.take().text))
            return Constant(token.at, value, Rule("literal", "exact", f"{token} is a truth value"))
        if self.is_variable(token):
            return Variable(token.at, self.take().text)
        if not infix and self.accept("("):
            word = Token((self.text[self.peek().at :].split(maxsplit=1) or [""])[0], self.peek().at)
            raise ReadError(word.at, f"expected an operator of {self.spec.name}, not {word}")
        raise self.unexpected("an operand")

    def negated_literal(self) -> Node | None:
        """A minus and a number as one literal, where that lets the number be one past the highest."""
        start, minus, groups = self.next, self.peek(), 0
        if self.accept("-"):
            while self.syntax.literals.negated == "grouped" and groups < MAX_NESTING and self.accept("("):
                groups += 1
            digits = self.number("")
            if digits and self.match((")",) * groups, {}) and read_numeral(self.spec, digits).number:
                after = self.find(self.grammar.following)
                if not after or after.power < PREFIX:
                    # A bit pattern that does not fit with the sign may still fit without.
                    with suppress(RejectionError):
                        return self.literal(Token(f"-{digits.text}", minus.at))
        self.next = start
        return None

    def literal(self, token: Token) -> Constant | Untyped:
        numeral = read_numeral(self.spec, token)
        if self.syntax.literals.inferred and not numeral.suffix:
            return self.untyped(token.at, numeral.number, "the literal takes its type from its surroundings")
        literal = type_literal(self.spec, numeral)
        return Constant(token.at, literal.value, literal.rule(), literal)

    def untyped(self, at: int, number: int, meaning: str) -> Untyped:
        return Untyped(at, number, Rule("literal", "exact", meaning), TypeCell())

    def phrase(self, phrase: Phrase, left: Node | None) -> Node:
        token, fields = self.peek(), dict[str, str]()
        args = {} if left is None else {phrase.parts[0]: left}
        if self.syntax.spaced and not token.is_name and token.text != "(":
            self.require_space(token)
        for at in range(len(args), len(phrase.parts)):
            part = phrase.parts[at]
            if part in OPERANDS:
                args[part] = self.expression(_least_power(phrase, at))
            elif part == "{value}" and phrase.role == "literal":
                args["{a}"] = self.literal_of(phrase.names[0])
            elif not self.match((part,), fields):
                raise self.unexpected("a type" if part in TYPES else "a name" if part == "{name}" else f"'{part}'")
        if phrase.parts[-1] in TYPES and (cause := self.syntax.not_after_type.get(self.peek().text)):
            raise RejectionError(self.peek().at, cause, self.syntax.source)
        return self.node(phrase, token.at, tuple(args[hole] for hole in sorted(args)), fields)

    def require_space(self, operator: Token) -> None:
        after = self.peek(1)
        if after.at == operator.end and after.text not in ("(", ""):
            raise ReadError(operator.at, f"put a space after {operator}: {self.spec.name} reads it otherwise without")

    def literal_of(self, name: str) -> Constant:
        """The number inside a literal that names its type. It may be a bit pattern."""
        token = self.number("+-")
        if token is None:
            raise self.unexpected("a number")
        numeral = read_numeral(self.spec, token)
        if numeral.suffix:
            raise ReadError(token.at, f"{token} is not an integer literal of {self.spec.name}")
        number = fit(numeral, self.spec.types[name], "pattern")
        if number is None:
            raise RejectionError(token.at, f"{token} does not fit {name}", self.syntax.source)
        return Constant(token.at, Value(name, number), Rule("literal", "exact", f"the literal has type {name}"))

    def node(self, phrase: Phrase, at: int, args: tuple[Node, ...], fields: dict[str, str]) -> Node:
        match phrase.role:
            case "operator":
                ops = tuple(f"{op}:{fields['{to}']}" if "{to}" in fields else op for op in phrase.names)
                return Call(at, ops, args, fields.get(ANY_TYPE, ""))
            case "assignment":
                return Assignment(at, phrase.names, *args)
            case "sequence":
                return Sequence(at, *args)
            case "type-of":
                return TypeOf(at, *args)
            case "power":
                return Power(at, *args)
            case "hidden":
                return Hidden(at, fields[ANY_TYPE], *args)
            case "variable":
                return Variable(at, fields["{name}"])
            case "literal":
                return args[0]
        kind = self.spec.types[fields.get(ANY_TYPE, phrase.names[0])]
        if kind.bits is None or kind.boolean:
            raise RejectionError(at, f"{kind.name} has no {phrase.role} number")
        number = int(kind.high if phrase.role == "highest" else kind.low)
        meaning = f"the {phrase.role} value of {kind.name}"
        if self.spec.table.constants.rule == "exact" and self.syntax.literals.inferred:
            return self.untyped(at, number, meaning)
        name = (promote(self.spec, kind) if self.syntax.promoted_bounds else kind).name
        return Constant(at, Value(name, number), Rule("literal", "exact", meaning))


def _least_power(phrase: Phrase, at: int) -> int:
    """How loosely the operand in that hole may be bound."""
    if at + 1 < len(phrase.parts):
        if phrase.parts[0] == "{b}":
            # A condition between its two choices cannot be such a choice itself.
            return phrase.power + 1
        return ASSIGNMENT if "," in phrase.parts else SEQUENCE
    groups_right = phrase.role in ("assignment", "power") or "{c}" in phrase.parts or phrase.parts[0] not in OPERANDS
    return phrase.power if groups_right else phrase.power + 1
