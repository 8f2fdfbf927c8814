"""Folding the constants of a whole function, and giving its untyped numbers their types."""

from collections.abc import Iterator, Mapping
from functools import reduce

from oracle.spec import Spec
from oracle.syntax.functions.nodes import (
    Branch,
    Breakable,
    Conversion,
    Element,
    Invocation,
    Label,
    Leave,
    Repeat,
    Steps,
)
from oracle.syntax.infix.folding import fold_constants
from oracle.syntax.infix.inference import Inference
from oracle.syntax.infix.state import Slot
from oracle.syntax.infix.tree import Declaration, Node, TypeCell, walk
from oracle.syntax.trace import Trace


def with_types(spec: Spec, body: Node, variables: Mapping[str, Slot], returns: str) -> Node:
    """The body as a compiler has it before anything runs. `variables` are the parameters and the constants."""
    if spec.table.constants.rule != "plain":
        body = fold_constants(spec, body, variables, Trace(""), at_run_time=False)
    if spec.table.syntax.literals.inferred:
        walk(body, _Inference(spec, variables, returns).visit)
    return body


class _Inference(Inference):
    def __init__(self, spec: Spec, variables: Mapping[str, Slot], returns: str) -> None:
        super().__init__(spec, variables)
        self._returns = returns

    def visit(self, node: Node, operands: Iterator[TypeCell]) -> TypeCell:
        if not isinstance(
            node, Steps | Branch | Breakable | Repeat | Leave | Invocation | Element | Conversion | Label
        ):
            cell = super().visit(node, operands)
            if isinstance(node, Declaration) and self.exact and not (root := self.declared[node.name].root()).name:
                # With exact constants, later statements have no say.
                root.name = root.fallback or self.spec.default_type.name
            return cell
        cells = list(operands)
        match node:
            case Steps(gives=True) | Breakable() if cells:
                return cells[-1]
            case Branch(gives=True):
                return reduce(self.join, cells[1:])
            case Leave() if cells:
                self.join(TypeCell(self._returns), cells[0])
            case Invocation():
                for name, cell in zip(node.types[1:], cells, strict=False):
                    self.join(TypeCell(name), cell)
                return TypeCell(node.types[0])
            case Label():
                self.join(*cells)
                return TypeCell(self.spec.truth_type.name)
            case Conversion():
                return node.cell
            case Element():
                if len(index := self.spec.table.statements.index) == 1:
                    self.join(TypeCell(index[0]), cells[0])
                return TypeCell(node.table.variable.type)
        return TypeCell()
