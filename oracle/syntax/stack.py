"""The state of a stack language, and the words that move cells about. All arithmetic comes from the table."""

from dataclasses import dataclass, field

from oracle.errors import OracleError
from oracle.semantics.evaluate import evaluate
from oracle.spec import Spec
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
    "aligned": (1, (0,)),
}
OTHERS = (
    *("?dup", "depth", "pick", "roll", ">r", "r>", "r@", "true", "false", "hex", "decimal"),
    *("@", "!", "2@", "2!", "pad", ".", "u.", "d.", ".s", "cr"),
)


class StopError(Exception):
    """A word gave no value."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome


def undefined(cause: str) -> StopError:
    return StopError(Outcome("undefined", rule=Rule("stack", "operands", cause)))


@dataclass
class StackState:
    """Cells are numbers of the default type. Memory has one entry an address: the cells that were stored there."""

    spec: Spec
    stack: list[int] = field(default_factory=list)
    returns: list[int] = field(default_factory=list)
    memory: dict[int, list[int]] = field(default_factory=lambda: {0: []})
    base: int = 10
    printed: list[str] = field(default_factory=list)
    rule: Rule | None = None

    def take(self, count: int) -> list[int]:
        if not 0 <= count <= len(self.stack):
            raise OracleError(f"needs more cells than the {len(self.stack)} on the stack")
        taken = self.stack[len(self.stack) - count :]
        del self.stack[len(self.stack) - count :]
        return taken

    def push(self, *cells: int) -> None:
        self.stack += map(self.spec.default_type.wrap, cells)
        if len(self.stack) > MAX_STACK:
            raise OracleError(f"fills the stack past the limit of {MAX_STACK:,} cells")

    def cells(self, type_name: str, number: int) -> list[int]:
        return writer(self.spec).cells(type_name, number) if self.spec.type_rows[type_name].cells > 1 else [number]

    def join(self, cells: list[int]) -> int:
        """The number in several cells, of which the last is the high one."""
        kind = self.spec.default_type
        low = sum(kind.as_unsigned().wrap(cell) << at * (kind.bits or 0) for at, cell in enumerate(cells[:-1]))
        return low + (cells[-1] << (len(cells) - 1) * (kind.bits or 0))

    def allocate(self, cells: list[int]) -> int:
        address = self.spec.default_type.wrap(64 * len(self.memory))
        if address in self.memory:
            raise OracleError("finds no address left for another variable")
        self.memory[address] = cells
        return address

    def operate(self, op: str) -> None:
        names = self.spec.operator(op).takes or (self.spec.default_type.name,) * self.spec.arity(op)
        cells = self.take(sum(self.spec.type_rows[name].cells for name in names))
        leaves = []
        for name in names:
            count = self.spec.type_rows[name].cells
            leaves.append(Leaf(name, self.spec.types[name].wrap(self.join(cells[:count]))))
            del cells[:count]
        outcome = evaluate(self.spec, Apply(op, tuple(leaves)))
        if outcome.kind != "value":
            raise StopError(outcome)
        if not self.rule or self.rule.aspect == "exact" or (outcome.rule and outcome.rule.aspect != "exact"):
            self.rule = outcome.rule
        for value in outcome.values:
            self.push(*self.cells(*value))

    def update(self, op: str) -> None:
        """A word such as `+!`, whose left operand and result are in memory."""
        right, address = self.take(2)
        self.push(*self.fetch(address, 1), right)
        self.operate(op)
        self.store(address, self.take(1))

    def fetch(self, address: int, count: int) -> list[int]:
        if len(self.memory.get(address, ())) < count:
            raise undefined("a cell is fetched from an address where nothing was stored")
        return self.memory[address][-count:]

    def store(self, address: int, cells: list[int]) -> None:
        if address not in self.memory:
            raise undefined("a cell is stored at an address that is no variable's")
        self.memory[address] = self.memory[address][: -len(cells)] + cells

    def perform(self, word: str) -> None:
        match word:
            case "?dup":
                self.push(*(top * 2 if (top := self.take(1))[0] else top))
            case "depth":
                self.push(len(self.stack))
            case "pick" | "roll":
                depth = self.take(1)[0]
                cells = self.take(depth + 1 if depth >= 0 else -1)
                self.push(*cells[word == "roll" :], cells[0])
            case ">r":
                self.returns += self.take(1)
            case "r>" | "r@":
                if not self.returns:
                    raise OracleError("needs a cell on the return stack")
                self.push(self.returns.pop() if word == "r>" else self.returns[-1])
            case "true" | "false":
                self.push(self.spec.table.truth.value if word == "true" else 0)
            case "hex" | "decimal":
                self.base = 16 if word == "hex" else 10
            case "@" | "2@":
                self.push(*self.fetch(self.take(1)[0], len(word)))
            case "!" | "2!":
                *cells, address = self.take(len(word) + 1)
                self.store(address, cells)
            case "pad":
                self.push(0)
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
        return f"{number:X} " if self.base == 16 else f"{number} "
