"""What the failing cases of a bug have in common, and its text in a known file: `(shl|mul literal (shl literal))`."""

from itertools import permutations
from typing import NamedTuple, get_args

from oracle.check.model.failures import families
from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.spec.vocabulary import Family
from oracle.values import FORMS, Apply, Case, Expression, Leaf
from oracle.values.cases import applications, base_name, operations, variables
from oracle.values.constructs import FIELD
from oracle.values.sexpr import SExpression, read
from oracle.values.text import excerpt

ANY = "*"
LITERAL, LOWEST = "literal", "lowest"
MOST_OPERATORS = 3
"""A failure that needs more has too many guises for a tree to describe them."""
_MOST_DEPTH = 16


class OperatorPattern(NamedTuple):
    """One of the `operators`, or any if there are none, with the `inner` ones somewhere in its operands.

    With a `literal`, one operand is a constant: any, or the lowest number of its type.
    """

    operators: tuple[str, ...]
    literal: str = ""
    inner: tuple["OperatorPattern", ...] = ()

    @property
    def all_operators(self) -> list[str]:
        return [*self.operators, *(op for node in self.inner for op in node.all_operators)]

    def is_in(self, spec: Spec, case: Case) -> bool:
        return self._is_below(spec, case.expression)

    def _is_below(self, spec: Spec, expression: Expression) -> bool:
        return any(self._fits(spec, node) for node in applications(expression))

    def _fits(self, spec: Spec, node: Apply) -> bool:
        if self.operators and base_name(node.op) not in self.operators:
            return False
        if self.literal and not has_literal(spec, node, self.literal):
            return False
        return any(
            all(inner._is_below(spec, arg) for inner, arg in zip(self.inner, args, strict=True))
            for args in permutations(node.args, len(self.inner))
        )

    def __str__(self) -> str:
        return f"({' '.join(filter(None, ['|'.join(self.operators) or ANY, self.literal, *map(str, self.inner)]))})"


class FamilyPattern(NamedTuple):
    """A large expression, with operators of all these families."""

    families: tuple[str, ...]

    def is_in(self, spec: Spec, case: Case) -> bool:
        # Any loop has several families, so in a statement they must meet in one expression.
        is_whole = FORMS[case.form].construct in ("", FIELD)
        parts = [case.expression] if is_whole else [arg for arg in case.expression.args if isinstance(arg, Apply)]
        large = (Case(part, case.form) for part in parts if len(operations(part)) > MOST_OPERATORS)
        return any(set(self.families) <= set(families(spec, each)) for each in large)

    def __str__(self) -> str:
        return " & ".join(self.families)


CasePattern = OperatorPattern | FamilyPattern


def has_literal(spec: Spec, node: Apply, kind: str) -> bool:
    """Whether an operand is constant, or for `LOWEST` the lowest number of a signed type as a literal."""
    if kind == LOWEST:
        return any(
            isinstance(arg, Leaf) and not arg.name and arg.value == spec.types[arg.type].low < 0 for arg in node.args
        )
    return not all(map(variables, node.args))


def read_pattern(text: str) -> CasePattern:
    refusal = OracleError(f"'{excerpt(text, 80)}' is not a pattern such as (add|sub literal (mul)) or shift & select")
    if "(" not in text:
        names = tuple(word.strip() for word in text.split("&"))
        if not set(names) <= set(get_args(Family)):
            raise refusal
        return FamilyPattern(names)

    def node(item: SExpression, depth: int) -> OperatorPattern:
        if isinstance(item, str) or not item or not isinstance(item[0], str) or depth > _MOST_DEPTH:
            raise refusal
        literal = str(item[1]) if item[1:2] in ((LITERAL,), (LOWEST,)) else ""
        inner = tuple(node(each, depth + 1) for each in item[2 if literal else 1 :])
        return OperatorPattern(() if item[0] == ANY else tuple(item[0].split("|")), literal, inner)

    try:
        (whole,) = read(text)
    except (OracleError, ValueError):
        raise refusal from None
    return node(whole, 0)
