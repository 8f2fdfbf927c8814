"""The state of a stack language, and the words that move cells about. All arithmetic comes from the table."""

import math

from oracle.errors import OracleError
from oracle.semantics.arithmetic import arithmetic
from oracle.semantics.evaluate import evaluate
from oracle.spec import Spec
from oracle.syntax.literals import DIGITS, decimal
from oracle.syntax.write import writer
from oracle.values import Apply, Leaf, Outcome, Rule

MAX_STACK = 10_000

# How many cells a word takes, and which of them it leaves.
SHUFFLES = {
    "drop": (1, ()),
    "dup": (1, (0, 0)),
    "swap": (2, (1, 0)),
    "over": (2, (0, 1, 0)),
    "nip": (2, (1,)),
    "tuck": (2, (1, 0, 1)),
    "rot": (3, (1, 2, 0)),
    "-rot": (3, (2, 0, 1)),
    "2drop": (2, ()),
    "2dup": (2, (0, 1, 0, 1)),
    "2swap": (4, (2, 3, 0, 1)),
    "2over": (4, (0, 1, 2, 3, 0, 1)),
    "2rot": (6, (2, 3, 4, 5, 0, 1)),
}
OTHERS = (
    *("?dup", "depth", "pick", "roll", ">r", "r>", "r@", "2>r", "2r>", "2r@", "true", "false"),
    *("base", "hex", "decimal", "@", "!", "2@", "2!", "pad", "aligned", ".", "u.", "d.", ".s", "cr"),
)
_BASES = {"hex": 16, "decimal": 10}
_PAD = 0


class StopError(Exception):
    """A word gave no value, but this `outcome`."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome


class UnderflowError(OracleError):
    """A word took cells that are not there for it. Like something undefined, that fails a test."""


def undefined(cause: str) -> StopError:
    return StopError(Outcome("undefined", rule=Rule("stack", "operands", cause)))


class StackMachine:
    """The stacks and the memory, whose cells are numbers of the default type. An address holds all cells stored at it.

    After skipped text, these are in doubt. A test that reads such a cell gets no answer. Other text goes on, and
    `met_doubt` then says that what it makes is in doubt too.
    """

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.stack: list[int] = []
        self.returns: list[int] = []
        self.printed: list[str] = []
        self.rule: Rule | None = None
        self.in_test = self.met_doubt = False
        self.cell_size = _cell_size(spec)
        # An aligned address that a text is unlikely to hold as a number.
        self.base_address = spec.default_type.wrap(-1237 * self.cell_size)
        self.memory: dict[int, list[int]] = {_PAD: [], self.base_address: [10]}
        # Once text is skipped: how many cells of each stack are in doubt, and how many at each address are sure.
        self._doubted: dict[str, int] = {}
        self._sure = {self.base_address: 1}

    def doubt_state(self, uses: set[str]) -> None:
        """Puts the stacks and all variables in doubt. The base stays sure, unless these words can change it."""
        base = self.memory[self.base_address][-1]
        if "base" in uses or any(_BASES.get(word, base) != base for word in uses):
            self._sure.pop(self.base_address, None)
        self._sure = {self.base_address: self._sure.get(self.base_address, 0)}
        self._doubted = {"stack": len(self.stack), "return stack": len(self.returns)}

    def meet_doubt(self, what: str) -> None:
        if self.in_test:
            raise OracleError(f"depends on {what}, which text that was skipped may have changed")
        self.met_doubt = True

    def _reach(self, stack: str, left: int) -> None:
        """Notes that a word reads all of a stack but so many cells."""
        if self._doubted and left < self._doubted[stack]:
            self.meet_doubt(f"the {stack}")

    @property
    def base(self) -> int:
        base = self.memory[self.base_address][-1]
        if not 2 <= base <= len(DIGITS):
            raise undefined(f"a number is converted while the base is not from 2 to {len(DIGITS)}")
        return base

    def take(self, count: int) -> list[int]:
        self._reach("stack", len(self.stack) - count)
        if not 0 <= count <= len(self.stack):
            raise UnderflowError(f"needs more cells than the {len(self.stack)} on the stack")
        taken = self.stack[len(self.stack) - count :]
        del self.stack[len(self.stack) - count :]
        return taken

    def take_returns(self, count: int) -> list[int]:
        self._reach("return stack", len(self.returns) - count)
        if count > len(self.returns):
            raise UnderflowError(f"needs {'a cell' if count == 1 else f'{count} cells'} on the return stack")
        taken = self.returns[-count:]
        del self.returns[-count:]
        return taken

    def push(self, *cells: int) -> None:
        wrap, kind = arithmetic().wrap, self.spec.default_type
        self.stack += [wrap(kind, cell) for cell in cells]
        if len(self.stack) > MAX_STACK:
            raise OracleError(f"fills the stack past the limit of {MAX_STACK:,} cells")

    def cells(self, type_name: str, number: int) -> list[int]:
        return writer(self.spec).cells(type_name, number) if self.spec.type_rows[type_name].cells > 1 else [number]

    def join(self, cells: list[int]) -> int:
        """The number in several cells, of which the last is the high one."""
        number, bits = cells[-1], self.spec.default_type.bits or 0
        for cell in reversed(cells[:-1]):
            number = number << bits | cell % (1 << bits)
        return number

    def allocate(self, cells: list[int]) -> int:
        address = self.spec.default_type.wrap(math.lcm(64, self.cell_size) * (len(self.memory) - 1))
        if address in self.memory:
            raise OracleError("finds no address left for another variable")
        self.memory[address], self._sure[address] = cells, len(cells)
        return address

    def operate(self, op: str) -> None:
        names = self.spec.operator(op).takes or (self.spec.default_type.name,) * self.spec.arity(op)
        cells = self.take(sum(self.spec.type_rows[name].cells for name in names))
        leaves = []
        for name in names:
            count = self.spec.type_rows[name].cells
            leaves.append(Leaf(name, arithmetic().wrap(self.spec.types[name], self.join(cells[:count]))))
            del cells[:count]
        outcome = evaluate(self.spec, Apply(op, tuple(leaves)))
        if outcome.kind != "value":
            raise StopError(outcome)
        if not self.rule or self.rule.aspect == "exact" or (outcome.rule and outcome.rule.aspect != "exact"):
            self.rule = outcome.rule
        for value in outcome.values:
            self.push(*self.cells(*value))

    def update(self, op: str) -> None:
        """Performs a word such as `+!`, whose left operand and result are in memory."""
        right, address = self.take(2)
        self.push(*self.fetch(address, 1), right)
        self.operate(op)
        self.store(address, self.take(1))

    def fetch(self, address: int, count: int) -> list[int]:
        if self._doubted and self._sure.get(address, 0) < count:
            self.meet_doubt("the base" if address == self.base_address else "a variable")
        if len(self.memory.get(address, ())) < count:
            raise undefined("a cell is fetched from an address where nothing was stored")
        return self.memory[address][-count:]

    def store(self, address: int, cells: list[int]) -> None:
        if address not in self.memory:
            if self._doubted:
                self.meet_doubt("the memory in use")
            raise undefined("a cell is stored at an address that is no variable's")
        self.memory[address] = self.memory[address][: -len(cells)] + cells
        self._sure[address] = 0 if self.met_doubt else max(self._sure.get(address, 0), len(cells))

    def perform(self, word: str) -> None:
        match word:
            case "?dup":
                top = self.take(1)[0]
                self.push(*([top, top] if top else [top]))
            case "depth":
                self._reach("stack", -1)
                self.push(len(self.stack))
            case "pick" | "roll":
                depth = self.take(1)[0]
                cells = self.take(depth + 1 if depth >= 0 else -1)
                self.push(*cells[word == "roll" :], cells[0])
            case ">r" | "2>r":
                self.returns += self.take(len(word) - 1)
            case "r>" | "2r>" | "r@" | "2r@":
                cells = self.take_returns(len(word) - 1)
                self.returns += cells if word.endswith("@") else []
                self.push(*cells)
            case "true" | "false":
                self.push(arithmetic().truth(self.spec.table.truth.value if word == "true" else 0))
            case "hex" | "decimal":
                self.store(self.base_address, [_BASES[word]])
            case "@" | "2@":
                self.push(*self.fetch(self.take(1)[0], len(word)))
            case "!" | "2!":
                *cells, address = self.take(len(word) + 1)
                self.store(address, cells)
            case "pad" | "base":
                self.push(_PAD if word == "pad" else self.base_address)
            case "aligned":
                address = self.spec.default_type.as_unsigned().wrap(self.take(1)[0])
                self.push(address + -address % self.cell_size)
            case "." | "d.":
                self.printed.append(self.digits(self.join(self.take(len(word)))))
            case "u.":
                self.printed.append(self.digits(self.spec.default_type.as_unsigned().wrap(self.take(1)[0])))
            case ".s":
                self.printed += [f"<{len(self.stack)}> ", *map(self.digits, self.stack)]
            case "cr":
                self.printed.append("\n")
            case _:
                count, order = SHUFFLES[word]
                cells = self.take(count)
                self.push(*(cells[at] for at in order))

    def digits(self, number: int) -> str:
        base, rest, text = self.base, abs(number), ""
        if base in _BASES.values():
            return f"{number:X} " if base == 16 else f"{decimal(number)} "
        while rest or not text:
            rest, digit = divmod(rest, base)
            text = DIGITS[digit].upper() + text
        return f"-{text} " if number < 0 else f"{text} "


def _cell_size(spec: Spec) -> int:
    """What `1 cells` gives, or 1 if the table has no such word."""
    for op, row in spec.operators.items():
        if row.spelling.lower() == "cells" and spec.arity(op) == 1 and not spec.has_target(op):
            outcome = evaluate(spec, Apply(op, (Leaf(row.takes[0] if row.takes else spec.default_type.name, 1),)))
            return max([1, *(number for _, number in outcome.values)])
    return 1
