"""What a stack machine cannot be sure of, because some text was skipped."""

from dataclasses import dataclass, field

from oracle.errors import OracleError


@dataclass
class Doubts:
    """A test that reads something in doubt gets no answer. Other text goes on, and what it makes is in doubt too.

    `depths` has the depth up to which a stack is in doubt. `memory` has how many cells at an address are sure again.
    `allotted` says that there may be more memory than the variables, and `raised` that this text met a doubt.
    """

    depths: dict[str, int] = field(default_factory=dict)
    memory: dict[int, int] = field(default_factory=dict)
    allotted: bool = False
    in_test: bool = False
    raised: bool = False

    def meet(self, what: str) -> None:
        if self.in_test:
            raise OracleError(f"depends on {what}, which text that was skipped may have changed")
        self.raised = True

    def take(self, stack: str, left: int) -> None:
        if stack in self.depths and left < self.depths[stack]:
            self.meet(f"the {stack}")

    def fetch(self, address: int, count: int, what: str = "a variable") -> None:
        if self.memory.get(address, count) < count:
            self.meet(what)

    def store(self, address: int, count: int) -> None:
        if self.raised:
            self.memory[address] = 0
        elif address in self.memory:
            self.memory[address] = max(self.memory[address], count)

    def stray(self) -> None:
        if self.allotted:
            self.meet("the memory in use")
