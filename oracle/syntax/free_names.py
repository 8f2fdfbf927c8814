"""The variables that a text reads without having declared them, and running it with values for those."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from oracle.errors import OracleError
from oracle.semantics.arithmetic import Arithmetic, computing_with
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.syntax.infix.parser import parse
from oracle.syntax.infix.phrases import Grammar
from oracle.syntax.interpret import open_session
from oracle.syntax.postfix.interpreter import PostfixSession
from oracle.syntax.session import Session
from oracle.syntax.tokens import ReadError, RejectionError, Token, require_short
from oracle.syntax.tree import Assignment, Declaration, Variable
from oracle.values import Outcome, Value

_ON_ADDRESSES = frozenset({"@", "!", "+!"})


class FreeName(NamedTuple):
    """In a stack language, a name that `is_bare` stands for its value, and any other for its address."""

    name: str
    is_bare: bool = False


def free_names(spec: Spec, text: str) -> list[FreeName]:
    """In the order in which they first appear. Other mistakes in the text show when it runs."""
    require_short(text)
    if spec.table.notation.style != "postfix":
        return [FreeName(name) for name in dict.fromkeys(_undeclared(spec, text))]
    scout = _Scout(spec)
    with computing_with(_NeverFailing()), suppress(OracleError):
        scout.run(text)
    if scout.mixed:
        raise ReadError(scout.mixed.at, f"write {scout.mixed} either always or never with '@'").locate(text)
    return list(scout.found.values())


def session_with(spec: Spec, values: Mapping[FreeName, Value]) -> Session:
    session = open_session(spec)
    for free, value in values.items():
        _bind(session, free, value)
    return session


def _bind(session: Session, free: FreeName, value: Value) -> None:
    if free.is_bare and isinstance(session, PostfixSession):
        session.bind_constant(free.name, value)
    else:
        session.bind(free.name, value)


def _undeclared(spec: Spec, text: str) -> Iterator[str]:
    try:
        waiting: list[object] = [*reversed(parse(spec, text))]
    except ReadError as error:
        raise error.locate(text) from None
    except RejectionError as error:
        raise ReadError(error.at, str(error.rule)).locate(text) from None
    declared = set[str]()
    while waiting:
        match node := waiting.pop():
            case Variable() if node.name not in declared:
                yield node.name
            case Declaration():
                waiting += [FreeName(node.name), node.value]
            case Assignment(ops=(), target=Variable(name=name)) if spec.derived(Grammar).dynamic:
                waiting += [FreeName(name), node.value]
            case FreeName():
                declared.add(node.name)
            case tuple():
                waiting += reversed(node)


class _NeverFailing(Arithmetic):
    """A word that fails would end the text, and hide the names after it."""

    def apply(self, operation: Operation, numbers: Sequence[int]) -> Outcome:
        outcome = super().apply(operation, numbers)
        return outcome if outcome.values else Outcome("value", tuple(Value(kind.name, 1) for kind in operation.outputs))


class _Scout(PostfixSession):
    """Only running a stack program tells its names from its numbers, since it may change the base."""

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.found: dict[str, FreeName] = {}
        self.mixed: Token | None = None

    def _interpret(self, token: Token) -> bool:
        key, after = token.text.lower(), self._source.peek()
        free = FreeName(token.text, not (after and after.text in _ON_ADDRESSES))
        if key in self.found and self.found[key].is_bare != free.is_bare:
            self.mixed = self.mixed or token
        elif token.is_name and key not in self._dictionary.words and self._built_ins.number(token) is None:
            self.found[key] = free
            _bind(self, free, Value(self.spec.default_type.name, 1))
        return super()._interpret(token)
