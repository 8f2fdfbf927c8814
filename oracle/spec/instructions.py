"""The `machine` section of a table: the instructions and errors of a stack machine. See `docs/tables.md`."""

from typing import Annotated, Literal, NamedTuple

from msgspec import Meta

from oracle.spec.convert import Model

Effect = Literal[
    "none", "push", "pop", "load", "store", "jump", "jump-if-zero", "jump-unless-zero", "operate", "print", "stop"
]
ErrorCondition = Literal[
    "empty-stack", "full-stack", "bad-register", "bad-opcode", "bad-jump", "cut-off-operand", "past-the-end"
]


class StackEffect(NamedTuple):
    pops: int
    pushes: int
    operand: Literal["", "value", "register", "address"] = ""


EFFECTS: dict[Effect, StackEffect] = {
    "none": StackEffect(0, 0),
    "push": StackEffect(0, 1, "value"),
    "pop": StackEffect(1, 0),
    "load": StackEffect(0, 1, "register"),
    "store": StackEffect(1, 0, "register"),
    "jump": StackEffect(0, 0, "address"),
    "jump-if-zero": StackEffect(1, 0, "address"),
    "jump-unless-zero": StackEffect(1, 0, "address"),
    "operate": StackEffect(2, 1),
    "print": StackEffect(1, 0),
    "stop": StackEffect(0, 0),
}
# Without these, no program could show anything.
ESSENTIAL: tuple[Effect, ...] = ("push", "print", "stop")


class InstructionRow(Model, frozen=True):
    opcode: Annotated[int, Meta(ge=0, le=255)]
    effect: Effect
    operand_bytes: Annotated[int, Meta(ge=0, le=8)] = 0
    source: str = ""

    @property
    def stack(self) -> StackEffect:
        return EFFECTS[self.effect]


class ErrorRow(Model, frozen=True):
    outcome: Literal["error", "message", "trap", "undefined"]
    source: str = ""


class Machine(Model, frozen=True, kw_only=True):
    memory: Annotated[int, Meta(ge=256, le=1 << 20)]
    registers: Annotated[int, Meta(ge=1, le=256)]
    stack_capacity: Annotated[int, Meta(ge=16, le=1024)]
    byte_order: Literal["little", "big"] = "little"
    instructions: dict[Annotated[str, Meta(pattern=r"^[a-z]\w*$")], InstructionRow]
    errors: dict[ErrorCondition, ErrorRow]
    source: str = ""

    def having(self, *effects: Effect) -> list[str]:
        """The names of the instructions with one of these effects."""
        return [name for name, row in self.instructions.items() if row.effect in effects]

    def operand(self, op: str) -> str:
        """What the argument of an instruction is. A raw byte has no kind."""
        return self.instructions[op].stack.operand if op in self.instructions else ""
