"""The variables that a text reads without having declared them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from oracle.errors import OracleError
from oracle.semantics.arithmetic import Arithmetic, computing_with
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.parser import parse
from oracle.syntax.infix.tree import Assignment, Declaration, Node, Variable
from oracle.syntax.postfix.interpreter import PostfixSession
from oracle.syntax.tokens import ReadError, Token, reading
from oracle.values import Outcome, Value

_ON_ADDRESSES = frozenset({"@", "!", "+!"})


class FreeName(NamedTuple):
    """A free variable. In a stack language, one that `is_bare` stands for its value, and any other for its address."""

    name: str
    is_bare: bool = False


def free_names(spec: Spec, text: str) -> list[FreeName]:
    """The free variables, in the order in which they first appear. Other mistakes in the text show when it runs."""
    with reading(text):
        if spec.table.notation.style != "postfix":
            return [FreeName(name) for name in dict.fromkeys(_undeclared(spec, text))]
        session = _BindingSession(spec)
        with computing_with(_NeverFailing()), suppress(OracleError):
            session.run(text)
        if session.mixed:
            raise ReadError(session.mixed.at, f"write {session.mixed} either always or never with '@'")
        return list(session.found.values())


def _undeclared(spec: Spec, text: str) -> Iterator[str]:
    waiting: list[Node | str] = [*reversed(parse(spec, text))]
    declared = set[str]()
    while waiting:
        match node := waiting.pop():
            case Variable() if node.name not in declared:
                yield node.name
            case Declaration(name=name):
                waiting += [name, *node.args]
            case Assignment(ops=(), args=(Variable(name=name), value)) if spec.derived(Grammar).dynamic:
                waiting += [name, value]
            case str():
                declared.add(node)
            case _:
                waiting += reversed(node.args)


class _NeverFailing(Arithmetic):
    """Gives 1 where a word has no value, since a failure would hide the names after it."""

    def apply(self, operation: Operation, numbers: Sequence[int]) -> Outcome:
        outcome = super().apply(operation, numbers)
        return outcome if outcome.values else Outcome("value", tuple(Value(kind.name, 1) for kind in operation.outputs))


class _BindingSession(PostfixSession):
    """Binds each unknown name as it comes. Only a run tells names from numbers, since the base may change."""

    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.found: dict[str, FreeName] = {}
        self.mixed: Token | None = None

    def _interpret(self, token: Token) -> bool:
        key, after = token.text.lower(), self._reader.peek()
        free = FreeName(token.text, not (after and after.text in _ON_ADDRESSES))
        if key in self.found and self.found[key].is_bare != free.is_bare:
            self.mixed = self.mixed or token
        elif token.is_name and key not in self._dictionary.words and self._built_ins.number(token) is None:
            self.found[key] = free
            self.bind(free.name, Value(self.spec.default_type.name, 1), is_bare=free.is_bare)
        return super()._interpret(token)
