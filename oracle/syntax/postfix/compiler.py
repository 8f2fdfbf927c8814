"""Colon definitions: compiling their branches and loops, and running them within the limits."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial

from oracle.errors import OracleError
from oracle.syntax.postfix.dictionary import Action, Word
from oracle.syntax.postfix.machine import StackMachine, undefined
from oracle.syntax.tokens import MAX_NESTING

MAX_STEPS = 100_000
CONTROL = (
    *("if", "else", "then", "begin", "until", "again", "while", "repeat", "exit", "recurse"),
    *("do", "?do", "loop", "+loop", "leave", "unloop", "i", "j"),
)
_CLOSERS = {"if": "the 'then' of an 'if'", "begin": "the end of a 'begin'", "do": "the 'loop' of a 'do'"}


@dataclass
class _Jump:
    """A jump in compiled code. Without a target, it leaves the definition."""

    taken: Callable[[], bool] = lambda: True
    target: int | None = None


@dataclass
class _Open:
    """A structure that is not closed yet: where it starts, and the jumps that wait for its end."""

    kind: str
    start: int
    jumps: list[_Jump]


@dataclass
class Definition:
    name: str
    word: Word
    code: list[Action | _Jump] = field(default_factory=list)
    structures: list[_Open] = field(default_factory=list)
    suspended: bool = False


class Compiler:
    def __init__(self, machine: StackMachine) -> None:
        self._machine = machine
        self.definition: Definition | None = None
        self.steps = self.depth = 0

    @property
    def compiling(self) -> bool:
        return self.definition is not None and not self.definition.suspended

    @property
    def current(self) -> Definition:
        if self.definition is None:
            raise OracleError("can only be used inside a definition")
        return self.definition

    def begin(self, name: str) -> None:
        if self.definition:
            raise OracleError("starts a definition inside another")
        self.definition = Definition(name, Word(None))

    def end(self) -> Definition:
        definition = self.current
        if definition.structures:
            raise OracleError(f"comes before {_CLOSERS[definition.structures[-1].kind]}")
        definition.word.action, self.definition = partial(self._call, definition.code), None
        return definition

    def add(self, action: Action, uses: Iterable[str] = ()) -> None:
        self.current.code.append(action)
        self.current.word.uses.update(uses)

    def control(self, word: str) -> None:
        machine, code, structures = self._machine, self.current.code, self.current.structures
        match word:
            case "if":
                self._start("if", _Jump(self._is_false))
            case "else":
                earlier = self._close("if")
                self._start("if", _Jump())
                self._land(earlier)
            case "then":
                self._land(self._close("if"))
            case "begin":
                self._start("begin")
            case "until":
                code.append(_Jump(self._is_false, self._close("begin").start))
            case "again" | "repeat":
                code.append(_Jump(target=self._close("begin").start))
                if word == "repeat":
                    self.control("then")
            case "while":
                loop = self._close("begin")
                self.control("if")
                structures.append(loop)
            case "exit":
                code.append(_Jump())
            case "recurse":
                code.append(partial(self._call, code))
            case "do" | "?do":
                self._start("do", _Jump(partial(self._enter, skips=word == "?do")))
            case "loop" | "+loop":
                loop = self._close("do")
                code.append(_Jump(partial(self._advance, by_one=word == "loop"), loop.start))
                self._land(loop)
            case "leave":
                loops = [each for each in structures if each.kind == "do"]
                if not loops:
                    raise OracleError("has no 'do'")
                loops[-1].jumps.append(jump := _Jump())
                code += [self._unloop, jump]
            case "unloop":
                code.append(self._unloop)
            case "i":
                code.append(partial(machine.perform, "r@"))
            case "j":
                code.append(self._outer_index)

    def _start(self, kind: str, *jumps: _Jump) -> None:
        self.current.code += jumps
        self.current.structures.append(_Open(kind, len(self.current.code), list(jumps)))

    def _close(self, kind: str) -> _Open:
        structures = self.current.structures
        if all(each.kind != kind for each in structures):
            raise OracleError(f"has no '{kind}'")
        if structures[-1].kind != kind:
            raise OracleError(f"comes before {_CLOSERS[structures[-1].kind]}")
        return structures.pop()

    def _land(self, structure: _Open) -> None:
        for jump in structure.jumps:
            jump.target = len(self.current.code)

    def _is_false(self) -> bool:
        return not self._machine.take(1)[0]

    def _enter(self, *, skips: bool) -> bool:
        limit, index = self._machine.take(2)
        if skips and limit == index:
            return True
        self._machine.returns += [limit, index]
        return False

    def _advance(self, *, by_one: bool) -> bool:
        """Steps a loop, and says if it goes on. It ends when its index crosses the line just below the limit."""
        machine, kind = self._machine, self._machine.spec.default_type
        step = 1 if by_one else machine.take(1)[0]
        limit, index = machine.take_returns(2)
        distance = kind.wrap(index - limit)
        if (distance < 0) != (distance + step < 0):
            return False
        machine.returns += [limit, kind.wrap(index + step)]
        return True

    def _unloop(self) -> None:
        self._machine.take_returns(2)

    def _outer_index(self) -> None:
        cells = self._machine.take_returns(3)
        self._machine.returns += cells
        self._machine.push(cells[0])

    def _call(self, code: list[Action | _Jump]) -> None:
        returns, at = len(self._machine.returns), 0
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise OracleError(f"nests deeper than the limit of {MAX_NESTING} levels")
        while at < len(code):
            step, at = code[at], at + 1
            self.steps += 1
            if self.steps > MAX_STEPS:
                raise OracleError(f"runs more than the limit of {MAX_STEPS:,} words")
            if not isinstance(step, _Jump):
                step()
            elif step.taken():
                at = len(code) if step.target is None else step.target
        self.depth -= 1
        if len(self._machine.returns) != returns:
            raise undefined("a definition does not leave the return stack as it found it")
