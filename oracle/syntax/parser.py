"""A precedence-climbing parser for infix and prefix notations. All that it knows of a language is its phrases."""

from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.grammar import ANY_TYPE
from oracle.syntax.literals import fit, read_numeral, type_literal
from oracle.syntax.phrases import ASSIGNMENT, OPERANDS, SEQUENCE, TYPES, Grammar, Parts, Phrase
from oracle.syntax.source import MAX_NESTING, ReadError, RejectionError, Token
from oracle.syntax.tree import (
    Assignment,
    Call,
    Constant,
    Declaration,
    Group,
    Node,
    Sequence,
    Statement,
    TypeOf,
    Variable,
)
from oracle.values import Rule, Value

_LONGEST_TYPE = 8


def parse(spec: Spec, text: str) -> list[Statement]:
    """Raises ReadError for text that gets no answer, and RejectionError for text that the table calls invalid."""
    return _Parser(spec, text).statements()


class _Parser:
    def __init__(self, spec: Spec, text: str) -> None:
        self.spec, self.text = spec, text
        self.syntax = spec.table.syntax
        self.grammar = spec.derived(Grammar)
        self.tokens = self.grammar.lexer.tokens(text)
        self.next = 0
        self.depth = 0

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.next + ahead, len(self.tokens) - 1)]

    def take(self) -> Token:
        self.next += 1
        return self.peek(-1)

    def accept(self, text: str) -> bool:
        found = self.peek().text == text
        self.next += found
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(f"'{text}'")

    def unexpected(self, wanted: str) -> Exception:
        token = self.peek()
        if token.text in self.syntax.rejected:
            return RejectionError(token.at, self.syntax.rejected[token.text], self.syntax.source)
        return ReadError(token.at, f"expected {wanted}, not {token}")

    def statements(self) -> list[Statement]:
        found: list[Statement] = []
        while self.peek().text:
            if self.accept(";"):
                continue
            found += self.declarations() or [self.step() or self.expression(SEQUENCE)]
            if self.peek().text not in (";", "") and "\n" not in self.text[self.peek(-1).end : self.peek().at]:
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
        first = self.peek()
        for parts in self.grammar.declarations:
            opening, fields, start = parts[: parts.index("{name}")], dict[str, str](), self.next
            if self.match(opening, fields) and self.peek().is_name:
                read_only = any(token.text in self.syntax.read_only for token in self.tokens[start : self.next])
                found: list[Statement] = []
                while each := self.declarator(opening, dict(fields), read_only):
                    found.append(each)
                    if not self.accept(","):
                        return found
                if found:
                    raise self.unexpected("the name of a variable")
            self.next = start
        if any(parts[0] == first.text for parts in self.grammar.declarations):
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

    def is_variable(self, token: Token) -> bool:
        return token.is_name and token.text not in self.grammar.keywords

    def match(self, parts: Parts, fields: dict[str, str]) -> bool:
        """Take these tokens, types and names if they all come next; else take nothing."""
        start = self.next
        for part in parts:
            if part in TYPES and (name := self.type()):
                fields[part] = name
            elif part == "{name}" and self.is_variable(self.peek()):
                fields[part] = self.take().text
            elif not self.accept(part):
                self.next = start
                return False
        return True

    def type(self) -> str:
        """The longest run of words that names a type, in any order; empty where none does."""
        words: list[str] = []
        while len(words) < _LONGEST_TYPE and self.peek(len(words)).text in self.grammar.type_words:
            words.append(self.peek(len(words)).text)
        for count in range(len(words), 0, -1):
            key = tuple(sorted(word for word in words[:count] if word not in self.syntax.qualifiers))
            if key in self.grammar.types:
                self.next += count
                return self.grammar.types[key]
        return ""

    def find(self, index: dict[str, list[Phrase]]) -> Phrase | None:
        """The phrase with the longest head that comes next."""
        start, best, reach = self.next, None, self.next
        text = self.peek().text
        for phrase in (*index.get(text, ()), *(index.get(ANY_TYPE, ()) if text in self.grammar.type_words else ())):
            if self.match(phrase.head, {}) and self.next > reach:
                best, reach = phrase, self.next
            self.next = start
        return best

    def expression(self, least: int) -> Node:
        if self.depth > MAX_NESTING:
            raise ReadError(self.peek().at, f"the expression nests deeper than the limit of {MAX_NESTING} levels")
        self.depth += 1
        left, chained = self.operand(), False
        while (phrase := self.find(self.grammar.following)) and phrase.power >= least:
            alone = any(op in self.syntax.non_associative for op in phrase.names)
            if alone and chained:
                raise ReadError(self.peek().at, f"{self.peek()} cannot be chained here; use parentheses")
            if phrase.role == "assignment" and self.syntax.assignments == "statement" and self.depth > 1:
                raise RejectionError(self.peek().at, "an assignment is a statement, not a value", self.syntax.source)
            left, chained = self.phrase(phrase, left), alone
        self.depth -= 1
        return left

    def operand(self) -> Node:
        token, infix = self.peek(), self.spec.table.notation.style == "infix"
        if infix and (number := self.number("-" if self.syntax.literals.signed else "")):
            return self.literal(number)
        if phrase := self.find(self.grammar.opening):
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

    def number(self, signs: str) -> Token | None:
        """The next number, with a sign that touches it."""
        sign, digits = self.peek(), self.peek(1)
        if sign.text in tuple(signs) and digits.is_number and digits.at == sign.end:
            self.next += 2
            return Token(sign.text + digits.text, sign.at)
        return self.take() if sign.is_number else None

    def literal(self, token: Token) -> Constant:
        literal = type_literal(self.spec, read_numeral(self.spec, token))
        return Constant(token.at, literal.value, literal.rule(), literal)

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
                raise self.unexpected("a type" if part in TYPES else f"'{part}'")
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
            case "literal":
                return args[0]
        kind = self.spec.types[fields.get(ANY_TYPE, phrase.names[0])]
        if kind.bits is None or kind.boolean:
            raise RejectionError(at, f"{kind.name} has no {phrase.role} number")
        value = Value(promote(self.spec, kind).name, int(kind.high if phrase.role == "highest" else kind.low))
        return Constant(at, value, Rule("literal", "exact", f"the {phrase.role} value of {kind.name}"))


def _least_power(phrase: Phrase, at: int) -> int:
    """How loosely the operand in that hole may be bound."""
    if at + 1 < len(phrase.parts):
        return ASSIGNMENT if "," in phrase.parts else SEQUENCE
    groups_right = phrase.role == "assignment" or "{c}" in phrase.parts or phrase.parts[0] not in OPERANDS
    return phrase.power if groups_right else phrase.power + 1
