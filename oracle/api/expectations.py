"""What a table says, in plain Python values."""

from dataclasses import dataclass
from typing import Literal, cast

from oracle.errors import OracleError
from oracle.spec import Spec
from oracle.values import Outcome

Kind = Literal["value", "trap", "undefined", "rejected", "unspecified", "unmodelled"]


@dataclass(frozen=True, kw_only=True)
class Expected:
    """What a table says of a case. A boolean value is a `bool`, and several values are in stack order, top last."""

    kind: Kind
    values: tuple[int, ...]
    types: tuple[str, ...]
    rule: str

    @property
    def value(self) -> int:
        """The one value. Raises OracleError where there is none, or several."""
        if len(self.values) != 1:
            found = f"there are {len(self.values)} values" if self.kind == "value" else f"the outcome is {self.kind}"
            raise OracleError(f"there is no single value: {found}; {self.rule}")
        return self.values[0]

    def __bool__(self) -> bool:
        raise TypeError("an outcome is neither true nor false: test its .value or its .kind")


@dataclass(frozen=True, kw_only=True)
class Case:
    """One operator on its operands. `source` is the same with literals, in the language's notation."""

    op: str
    operands: tuple[int, ...]
    types: tuple[str, ...]
    source: str
    expected: Expected


def plain(spec: Spec, type_name: str, number: int) -> int:
    return bool(number) if spec.types[type_name].boolean else number


def expected_of(spec: Spec, outcome: Outcome) -> Expected:
    return Expected(
        kind=cast(Kind, outcome.kind),
        values=tuple(plain(spec, *value) for value in outcome.values),
        # The answer to `type(x)` is a type with no value.
        types=(outcome.text,) if outcome.text else tuple(value.type for value in outcome.values),
        rule=str(outcome.rule or ""),
    )
