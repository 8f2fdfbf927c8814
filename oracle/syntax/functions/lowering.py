"""From the nodes of a function to the statement tree. Its expressions have types, and change no variable."""

from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.vocabulary import LAZY
from oracle.syntax.functions.nodes import (
    Branch,
    Breakable,
    Invocation,
    Leave,
    Repeat,
    Steps,
    computing,
)
from oracle.syntax.functions.operands import ExpressionLowering
from oracle.syntax.functions.scoping import with_declaration, without_breaks
from oracle.syntax.infix import tree
from oracle.syntax.infix.tree import Node, without_parens
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.values import Apply, Expression, Leaf
from oracle.values.statements import (
    Assign,
    Block,
    Declare,
    Discard,
    If,
    Jump,
    Return,
    Variable,
    While,
    has_jump,
    read,
    transformed,
)


class Lowering(ExpressionLowering):
    def body(self, node: Node) -> Block:
        self._run(node)
        block = tuple(self._block)
        for variable in self._undeclared:
            block = with_declaration(block, variable)
        return transformed(block, self._with_type) if self._untyped else block

    def _with_type(self, part: object) -> object:
        """A declaration without a type takes that of the first value which its variable was given."""
        if isinstance(part, Declare) and not part.variable.type:
            name = part.variable.name
            return Declare(self._variables.get(name) or Variable(name, self._spec.default_type.name))
        return part

    def _lowered(self, node: Node) -> Block:
        with self._nested() as block:
            self._run(node)
        return tuple(block)

    def _run(self, given: Node) -> None:
        """Lowers a node whose value is not used."""
        match node := without_parens(given):
            case Steps() | tree.Comma():
                for each in node.args:
                    self._run(each)
            case Branch():
                self._branch(self._test(node.args[0]), *map(self._lowered, node.args[1:]))
            case Breakable():
                for statement in without_breaks(self._lowered(node.args[0])):
                    self._emit(statement)
            case Repeat():
                self._repeat(node)
            case Leave() if node.args:
                self._return(node.args[0])
            case Leave():
                self._emit(jump := Jump(node.kind))
                self._context.place(jump, node.span)
            case tree.Declaration():
                self._declare(node)
            case tree.Assignment():
                self._assign(node)
            case tree.Call() if self._spec.operator(node.ops[0]).assigns:
                self._step(node)
            case _:
                value = self._invoke(node) if isinstance(node, Invocation) else self._value(node)
                if isinstance(value, Apply) and (value.args or isinstance(node, Invocation)):
                    self._emit(Discard(value))

    def _repeat(self, node: Repeat) -> None:
        with self._nested() as first:
            test = self._test(node.args[0])
        body, step = map(self._lowered, node.args[1:])
        if first:
            test, body = self._truth(True), (*first, If(test, (), (Jump("break"),)), *body)
        if isinstance(test, Leaf) and test.value and step == (Jump("break"),) and not has_jump(body, "continue"):
            # As a macro's `do { ... } while (0)`, which is no loop.
            for statement in without_breaks(body):
                self._emit(statement)
            return
        self._emit(loop := While(self._truth(bool(test.value)) if isinstance(test, Leaf) else test, body, step))
        self._context.place(loop.test, (node.at, node.at))

    def _return(self, node: Node) -> None:
        value = self._value(node)
        if self._infers_result:
            self.returns = self._common(node, self.returns or self._held_as(value), self._held_as(value))
        self._emit(Return(self._converted(node, value, self.returns)))

    def _declare(self, node: tree.Declaration) -> None:
        if not node.args:
            variable = Variable(node.name, node.type)
            if node.type:
                self._variables[node.name] = variable
            else:
                self._untyped.add(node.name)
            is_zero = self._spec.table.syntax.uninitialised == "zero"
            self._emit(Declare(variable, (Leaf(node.type, 0),) if is_zero else ()))
            return
        value = self._value(node.args[0])
        variable = self._variables[node.name] = Variable(node.name, node.type or self._held_as(value))
        self._emit(Declare(variable, (self._converted(node.args[0], value, variable.type),)))

    def _assign(self, node: tree.Assignment) -> Variable:
        target = self._target(node.args[0])
        if not node.ops:
            if not self._is_dynamic and target.name not in self._untyped:
                self._variable(target)
            if self._spec.table.syntax.order == "unsequenced" and _steps_on(self._spec, node.args[1], target.name):
                cause = f"{target.name} is modified twice, with no order between the two"
                raise RejectionError(node.at, f"this is undefined: {cause}", self._spec.table.syntax.source)
            return self._store(target, node.args[1], self._value(node.args[1]))
        # Where an assignment has no value, its right side comes first.
        order = -1 if self._spec.table.syntax.assignments == "unit" else 1
        value = self._applied(node, node.ops, self._operands(node.args[::order])[::order])
        return self._store(target, None, value)

    def _step(self, node: tree.Call) -> Variable:
        """Lowers `++` or `--` to an assignment."""
        target, row = self._target(node.args[0]), self._spec.operator(node.ops[0])
        old = self._value(target)
        one = Leaf(promote(self._spec, self._spec.types[self._type(old)]).name, row.constant or 1)
        return self._store(target, None, self._applied(node, computing(self._spec, row.computes), [old, one]))

    def _store(self, target: tree.Variable, given: Node | None, value: Expression) -> Variable:
        name, kind = target.name, self._held_as(value)
        variable = self._variables.get(name)
        if variable is None:
            if name not in self._names:
                raise ReadError(target.at, f"cannot read an assignment to {name}, which is no variable of the function")
            variable = self._variables[name] = Variable(name, kind)
            self._undeclared += [] if name in self._untyped else [variable]
        elif self._is_dynamic and variable.type != kind and not self._depth and name not in self._untyped:
            # From here on, the name stands for a variable of the other type.
            variable = self._variables[name] = Variable(self._names.new(name), kind)
            self._emit(Declare(variable, (value,)))
            return variable
        elif self._is_dynamic and self._common(target, variable.type, kind) != variable.type:
            raise ReadError(target.at, f"cannot read a change of {name}'s type inside a branch or a loop")
        self._emit(Assign(read(variable), self._converted(given, value, variable.type, target.at)))
        return variable


def _steps_on(spec: Spec, given: Node, name: str) -> bool:
    """Whether the node changes that variable, with no sequence point after it."""
    node = without_parens(given)
    if isinstance(node, tree.Comma):
        return _steps_on(spec, node.args[-1], name)
    if not isinstance(node, tree.Call | tree.Assignment):
        return False
    first, row = without_parens(node.args[0]), spec.operator(node.ops[0]) if isinstance(node, tree.Call) else None
    if (not row or row.assigns) and isinstance(first, tree.Variable) and first.name == name:
        return True
    return any(_steps_on(spec, each, name) for each in node.args[bool(row and row.computes in LAZY) :])
