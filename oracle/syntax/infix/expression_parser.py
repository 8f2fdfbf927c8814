"""The part of the parser that reads expressions, by precedence climbing."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from oracle.spec.language import EXACT_POWER
from oracle.syntax.infix.grammar import ASSIGNMENT, OPERANDS, SEQUENCE, TYPES, Phrase
from oracle.syntax.infix.literal_parser import LiteralParser
from oracle.syntax.infix.nodes import constant, fused_operands, node_of
from oracle.syntax.infix.tree import (
    Assignment,
    Call,
    Chain,
    Comma,
    MultipleResults,
    Node,
    Parens,
    Variable,
    without_parens,
)
from oracle.syntax.tokens import MAX_NESTING, ReadError, RejectionError, Span, Token
from oracle.syntax.write import fill


class ExpressionParser(LiteralParser):
    depth = 0
    # The depth at which an assignment may stand, where it is a statement.
    assignable = 1
    # How many of the statement's operators have put their left operand inside a node of another kind.
    wrapped = 0
    # Inside the meaning of a phrase: where that phrase stands, and its operands.
    whole: Span | None = None
    given: Mapping[str, Node] = {}
    # Whether all names that are not `given` are unknown.
    is_closed = False
    # Where the last group of several results begins.
    several = -1

    def expression(self, least: int) -> Node:
        if self.depth > MAX_NESTING:
            raise ReadError(self.peek().at, f"the expression nests deeper than the limit of {MAX_NESTING} levels")
        self.depth += 1
        start, links = self.peek().at, list[Call]()
        left, chained, previous = self.operand(least), False, 0
        while (phrases := self.find(self.grammar.following)) and (phrase := phrases[0]).power >= least:
            is_step = phrase.role == "operator" and self.grammar.dynamic and self.spec.operator(phrase.names[0]).assigns
            if (self.syntax.line_ends or is_step) and self.starts_a_line():
                break
            if phrase.role == "assignment" and self.is_selection(left) and self.spec.table.assignment == "replaces":
                raise ReadError(self.peek().at, "put this assignment in parentheses")
            is_link = phrase.role == "operator" and phrase.names[0] in self.syntax.chains
            alone = not is_link and any(op in self.syntax.non_associative for op in phrase.names)
            if chained and (phrase.power > previous or (alone and phrase.power == previous)):
                raise ReadError(self.peek().at, f"{self.peek()} cannot be chained here; use parentheses")
            if phrase.role == "operator" and isinstance(left, Call):
                self.require_allowed_before(phrase, left)
            if phrase.role == "assignment" and self.syntax.assignments != "expression":
                self.require_statement(phrase)
            left, chained, previous = self.phrase(phrases, left, start), alone, phrase.power
            if isinstance(left, Assignment) and isinstance(left.args[0], Variable):
                self.declared.add(left.args[0].name)
            links = [*links, left] if is_link and isinstance(left, Call) else []
            if len(links) > 1:
                left = Chain(left.at, (links[0].args[0], *(link.args[1] for link in links)), links=tuple(links))
            # Only plain operators are evaluated without recursion, however many follow each other.
            self.wrapped += not isinstance(left, Call | Comma | Assignment)
            if self.wrapped > MAX_NESTING:
                raise ReadError(left.at, f"the statement has more than the limit of {MAX_NESTING} such operators")
        self.depth -= 1
        return left

    def operand(self, least: int) -> Node:
        token, infix = self.peek(), self.spec.table.notation.style == "infix"
        if token.text in self.given:
            return Parens(token.at, (self.given[self.take().text],))
        if character := self.character(least):
            return character
        if infix and (number := self.number("-" if self.syntax.literals.signed else "")):
            return self.literal(number)
        if infix and self.syntax.literals.negated != "never" and (negated := self.negated_literal()):
            return negated
        if phrases := self.find(self.grammar.opening):
            if phrases[0].power < least and any(op in self.syntax.non_associative for op in phrases[0].names):
                raise ReadError(token.at, f"{token} needs parentheses around it here")
            self.require_unshadowed(token)
            return self.phrase(phrases, None, token.at)
        if infix and self.accept("("):
            inner = self.expression(SEQUENCE)
            self.expect(")")
            return Parens(token.at, (inner,))
        if token.text in self.grammar.truth_words:
            truth = self.grammar.truth_words.index(self.take().text)
            return constant(token.at, self.spec.truth_type.name, truth, f"{token} is a truth value")
        if infix and self.starts_a_call():
            raise self.unknown(each for found in self.grammar.opening.values() for each in found)
        if self.is_variable(token) and self.is_closed:
            raise ReadError(token.at, f"{token} is neither defined in the file nor in the table")
        if self.is_variable(token):
            return Variable(token.at, name=self.take().text)
        if not infix and self.accept("("):
            word = Token((self.text[self.peek().at :].split(maxsplit=1) or [""])[0], self.peek().at)
            raise ReadError(word.at, f"expected an operator of {self.spec.name}, not {word}")
        raise self.unexpected("an operand")

    def starts_a_call(self) -> bool:
        """Whether a call comes next, or a qualified name such as `Math.pow`, or an unknown word before an operand."""
        name, mark = self.peek(), self.peek(1)
        marks = {"(", *(part for each in self.grammar.opening.get(name.text, ()) for part in each.head[1:2])}
        marks |= {"::"} - self.grammar.following.keys()
        is_mnemonic = (mark.is_number or self.is_variable(mark)) and "\n" not in self.text[name.end : mark.at]
        is_unknown = self.is_variable(name) and name.text not in self.declared
        return (name.is_name and mark.at == name.end and mark.text in marks) or (is_unknown and is_mnemonic)

    def phrase(self, phrases: list[Phrase], left: Node | None, start: int) -> Node:
        """Reads one of these phrases. Those that begin alike are read together, until the text tells them apart."""
        phrase, token, fields = phrases[0], self.peek(), dict[str, str]()
        args = {} if left is None else {phrase.parts[0]: left}
        if self.syntax.spaced and not token.is_name and token.text != "(":
            self.require_space(token)
        at = len(args)
        while at < len(phrase.parts):
            part, at = phrase.parts[at], at + 1
            if part in OPERANDS:
                args[part] = self.expression(self.least_power(phrase, at - 1))
                while part == "{b}" and self.is_variadic(phrase) and self.accept(","):
                    so_far = self.node(phrase, token.at, args, fields, (start, start))
                    so_far = replace(so_far, is_partial=True) if isinstance(so_far, Call) else so_far
                    args = {"{a}": so_far, "{b}": self.expression(ASSIGNMENT)}
                phrases = self.narrowed(phrases, at) or phrases
                phrase = phrases[0]
            elif part == "{value}" and phrase.role in ("literal", "typed"):
                args["{a}"] = (self.literal_of if phrase.role == "literal" else self.typed_literal)(phrase.names[0])
            elif not self.match((part,), fields):
                raise self.unexpected("a type" if part in TYPES else "a name" if part == "{name}" else f"'{part}'")
        if phrase.parts[-1] in TYPES and (cause := self.syntax.not_after_type.get(self.peek().text)):
            raise RejectionError(self.peek().at, cause, self.syntax.source)
        return self.node(phrase, token.at, args, fields, self.since(start))

    def is_selection(self, node: Node) -> bool:
        return isinstance(node, Call) and self.spec.function(node.ops[0]).family == "select"

    def is_variadic(self, phrase: Phrase) -> bool:
        return phrase.role == "operator" and phrase.names[0] in self.syntax.variadic and "," in phrase.parts

    def least_power(self, phrase: Phrase, at: int) -> int:
        """How loosely the operand in that hole may be bound."""
        is_infix = phrase.parts[0] in OPERANDS and phrase.parts[-1] in OPERANDS
        if is_infix and phrase.role == "operator" and self.spec.function(phrase.names[0]).family == "comparison":
            # As in `a BETWEEN b AND c`, where `b AND c` is no operand.
            return phrase.power + (phrase.names[0] not in self.syntax.right_associative)
        if at + 1 < len(phrase.parts):
            if phrase.parts[0] == "{b}":
                # A condition between its two choices cannot be such a choice itself.
                return phrase.power + 1
            is_call = phrase.role == "operator" and self.spec.operator(phrase.names[0]).library
            return ASSIGNMENT if "," in phrase.parts or is_call or phrase.role == "meaning" else SEQUENCE
        is_listed = not set(phrase.names).isdisjoint((*self.syntax.right_associative, EXACT_POWER))
        groups_right = phrase.role == "assignment" or "{c}" in phrase.parts or phrase.parts[0] not in OPERANDS
        return phrase.power if groups_right or is_listed else phrase.power + 1

    def node(self, phrase: Phrase, at: int, args: dict[str, Node], fields: dict[str, str], span: Span) -> Node:
        if (self.syntax.needs_parentheses or self.syntax.never_inside) and phrase.role == "operator":
            self.require_known_nesting(phrase.names[0], args.values())
        for fusion in self.grammar.fusions:
            if fusion.outer == phrase.parts and (operands := fused_operands(self.spec, fusion, args)):
                return node_of(self.spec, Phrase("operator", (), fusion.names), at, operands, fields, span)
        if phrase.role == "outer":
            raise ReadError(at, f"the table of {self.spec.name} has this only around certain operators")
        if phrase.role != "meaning":
            return node_of(self.spec, phrase, at, tuple(args[hole] for hole in sorted(args)), fields, span)
        meaning = self.syntax.means[phrase.names[0]]
        types = {key.strip("{}"): self.spec.type_rows[name].spelling for key, name in fields.items() if key in TYPES}
        if isinstance(meaning, str):
            return self.meant(fill(meaning, **types), at, args, span)
        # Each result has its own copy of the operands, so nesting would double them at every level.
        if self.several >= span[0]:
            raise ReadError(self.several, "a group of results can only be shown, and cannot be an operand")
        self.several = span[0]
        return MultipleResults(at, tuple(self.meant(fill(each, **types), at, args, span) for each in meaning), span)

    def meant(self, meaning: str, at: int, args: dict[str, Node], span: Span) -> Node:
        """The table's text for a phrase, with the operands in their places. All of it is at the phrase."""
        inner = ExpressionParser(self.spec, fill(meaning, **{hole[1]: _stand_in(hole) for hole in OPERANDS}))
        inner.tokens = [Token(token.text, at) for token in inner.tokens]
        inner.depth, inner.whole = self.depth + 1, span
        inner.given = {_stand_in(hole): arg for hole, arg in args.items()}
        node = inner.expression(SEQUENCE)
        if inner.peek().text:
            raise ReadError(at, f"the table says that this means {meaning}, but cannot read its {inner.peek()}")
        return Parens(at, (node,))

    def since(self, start: int) -> Span:
        return self.whole or (start, self.peek(-1).end)

    def require_allowed_before(self, phrase: Phrase, left: Call) -> None:
        if any(op in self.syntax.not_before.get(name, ()) for name in phrase.names for op in left.ops):
            cause = f"the operand before {self.peek()} needs parentheses"
            raise RejectionError(self.peek().at, cause, self.syntax.source)

    def require_known_nesting(self, op: str, operands: Iterable[Node]) -> None:
        for operand in operands:
            if isinstance(inner := without_parens(operand), Call):
                words = "'{}' as an operand of '{}'".format(
                    *(self.spec.operator(each).spelling for each in (inner.ops[0], op))
                )
                if inner.ops[0] in self.syntax.never_inside.get(op, ()):
                    raise ReadError(inner.at, f"the table has no answer for {words}")
                if inner is operand and inner.ops[0] in self.syntax.needs_parentheses.get(op, ()):
                    raise ReadError(inner.at, f"put parentheses around {words}")

    def require_space(self, operator: Token) -> None:
        after = self.peek(1)
        if after.at == operator.end and after.text not in ("(", ""):
            raise ReadError(operator.at, f"put a space after {operator}: {self.spec.name} reads it otherwise without")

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
        """Whether this `=` names an argument, as in `pow(base=2, exp=3)`."""
        mark = self.peek(-2).text
        return self.peek().text == "=" and (mark == "," or (mark == "(" and self.next > 2 and self.peek(-3).is_name))


def _stand_in(hole: str) -> str:
    return f"operand__{hole[1]}"
