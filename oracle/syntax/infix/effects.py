"""What a variable holds, and what an operand gives and touches while a statement runs."""

from typing import NamedTuple

from oracle.syntax.literals import TypedLiteral
from oracle.values import Leaf, Rule


def or_zero(number: int | None) -> int:
    """Unlike `or`, this does not branch on the number."""
    return 0 if number is None else number


class Slot(NamedTuple):
    type: str
    number: int | None
    read_only: bool = False
    constant: bool = False
    fallback: str = ""


class Result(NamedTuple):
    """`number` is None for an operand that failed or does not run; it still has a type.

    `unsettled` are those of the `writes` that no sequence point has followed yet.
    """

    type: str
    number: int | None
    rule: Rule | None = None
    literal: TypedLiteral | None = None
    reads: frozenset[str] = frozenset()
    writes: frozenset[str] = frozenset()
    unsettled: frozenset[str] = frozenset()

    def after(self, *parts: "Result") -> "Result":
        """This result with the effects of its parts, and with their rule if that says more than its own."""
        both = (self, *parts)
        return self._replace(
            rule=next((part.rule for part in both if part.rule and part.rule.aspect != "exact"), self.rule),
            reads=frozenset().union(*(part.reads for part in both)),
            writes=frozenset().union(*(part.writes for part in both)),
            unsettled=frozenset().union(*(part.unsettled for part in both)),
        )

    def settled(self) -> "Result":
        return self._replace(unsettled=frozenset())

    def leaf(self) -> Leaf:
        return Leaf(self.type, or_zero(self.number))

    def writing(self, name: str) -> "Result":
        return self._replace(writes=self.writes | {name}, unsettled=self.unsettled | {name})
