"""From the nodes of a function to the statement tree. Its expressions have types, and change no variable."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Protocol

from oracle.semantics.construct_types import is_condition
from oracle.semantics.evaluate import evaluate, operation_of, static_type
from oracle.semantics.operation import Operation
from oracle.semantics.typing import promote
from oracle.spec import Spec
from oracle.spec.language import WITH_OVERFLOW, WITH_PLAIN_ZERO
from oracle.spec.vocabulary import LAZY
from oracle.syntax.functions.nodes import (
    Branch,
    Breakable,
    Conversion,
    Element,
    Invocation,
    Label,
    Leave,
    Overflows,
    Repeat,
    Steps,
    computing,
)
from oracle.syntax.functions.scoping import with_declaration, without_breaks
from oracle.syntax.infix import tree
from oracle.syntax.infix.grammar import Grammar
from oracle.syntax.infix.nodes import size_of
from oracle.syntax.infix.operands import choose, require_assignable, settled, with_narrowed_arm
from oracle.syntax.infix.state import Evaluated
from oracle.syntax.infix.tree import Node, without_parens
from oracle.syntax.tokens import ReadError, RejectionError, Span
from oracle.values import Apply, Expression, Leaf
from oracle.values.constructs import TRAPS, stated_type
from oracle.values.statements import (
    Assign,
    Block,
    Declare,
    Discard,
    Function,
    If,
    Jump,
    Names,
    Return,
    Statement,
    Variable,
    While,
    call,
    copied,
    element,
    falls_through,
    has_jump,
    name_in,
    names_in,
    read,
    transformed,
    walk,
)


class Context(Protocol):
    """What a function needs of the file that it stands in."""

    spec: Spec

    def place(self, part: object, span: Span, /) -> None: ...
    def callee(self, node: Invocation, types: Sequence[str], /) -> tuple[Function, list[Expression]]: ...


class Lowering:
    """Lowers one function, which `returns` that type. Without one, its returns decide."""

    def __init__(self, context: Context, names: Names, parameters: Sequence[Variable], returns: str) -> None:
        self._context, self._spec, self._names, self.returns = context, context.spec, names, returns
        self._is_dynamic, self._infers_result = self._spec.derived(Grammar).dynamic, not returns
        self._variables = {each.name: each for each in parameters}
        self._block: list[Statement] = []
        self._undeclared, self._untyped = list[Variable](), set[str]()
        self._depth = 0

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

    @contextmanager
    def _nested(self) -> Iterator[list[Statement]]:
        outer, self._block = self._block, []
        self._depth += 1
        yield self._block
        self._block, self._depth = outer, self._depth - 1

    def _lowered(self, node: Node) -> Block:
        with self._nested() as block:
            self._run(node)
        return tuple(block)

    def _emit(self, statement: Statement) -> None:
        if falls_through(tuple(self._block[-1:])):
            self._block.append(statement)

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

    def _branch(self, test: Expression, body: Block, otherwise: Block) -> None:
        if isinstance(test, Leaf):
            for statement in body if test.value else otherwise:
                self._emit(statement)
        else:
            self._emit(If(test, body, otherwise))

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

    def _target(self, node: Node) -> tree.Variable:
        if not isinstance(target := without_parens(node), tree.Variable):
            raise ReadError(node.at, "cannot read an assignment to anything but a variable of the function")
        return target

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

    def _variable(self, node: tree.Variable) -> Variable:
        if node.name in self._variables:
            return self._variables[node.name]
        if node.name in self._names and self._is_dynamic and self._depth:
            # An earlier turn of a loop may have given it a value.
            self._variables[node.name] = Variable(node.name, self._spec.default_type.name)
            self._undeclared += [] if node.name in self._untyped else [self._variables[node.name]]
            return self._variables[node.name]
        if node.name in self._names:
            raise ReadError(node.at, f"{node.name} is read before any statement above gives it a value")
        raise ReadError(node.at, f"'{node.name[:40]}' is neither defined in the file nor in the table")

    def _type(self, value: Expression) -> str:
        return static_type(self._spec, value)

    def _held_as(self, value: Expression) -> str:
        """The type of a variable that is declared by its value."""
        kind = self._spec.types[self._type(value)]
        return (promote(self._spec, kind) if self._is_dynamic and not kind.boolean else kind).name

    def _common(self, node: Node, first: str, second: str) -> str:
        """The type for a place that gets both. A truth value passes for a number where nothing tells them apart."""
        spec = self._spec
        if first == second:
            return first
        wider = {promote(spec, spec.types[name]).name for name in (first, second)}
        if len(wider) > 1 or any(row.strict for row in spec.operators.values()):
            names = " or ".join(spec.type_rows[name].spelling for name in (first, second))
            raise ReadError(node.at, f"cannot read a value that may be {names}")
        return wider.pop()

    def _converted(self, node: Node | None, value: Expression, name: str, at: int = 0) -> Expression:
        """The value as an assignment converts it. The `node` that gives it is None where any conversion is allowed."""
        spec, have = self._spec, self._type(value)
        if have == name or self._is_dynamic:
            return value
        if spec.table.assignment != "cast":
            raise RejectionError(node.at if node else at, f"a value of type {have} stands where {name} is needed")
        if node and not isinstance(without_parens(node), Branch | Steps):
            require_assignable(spec, without_parens(node), have, name)
        conversion = Apply(spec.assignment_to(name), (value,))
        if not isinstance(rule := operation_of(spec, conversion), Operation):
            raise RejectionError(node.at if node else at, rule.text, rule.source)
        self._context.place(conversion, node.span if node else (0, 0))
        return self._folded(conversion)

    def _folded(self, value: Apply) -> Expression:
        """The constant that an operator on constants gives, if it gives one."""
        if all(isinstance(each, Leaf) for each in value.args) and (found := evaluate(self._spec, value).values):
            return Leaf(self._type(value), found[0].number)
        return value

    def _truth(self, holds: bool) -> Leaf:
        return Leaf(self._spec.truth_type.name, int(holds))

    def _test(self, node: Node) -> Expression:
        value = self._value(node, is_test=True)
        if not is_condition(self._spec, self._spec.types[self._type(value)]):
            raise RejectionError(node.at, "a condition must be a truth value")
        return value

    def _held(self, value: Expression) -> Expression:
        """A variable that keeps the value as it is now."""
        if isinstance(value, Leaf):
            return value
        variable = Variable(self._names.new("t"), self._type(value))
        self._emit(Declare(variable, (value,)))
        return read(variable)

    def _operands(self, nodes: Sequence[Node]) -> list[Expression]:
        """The operands from left to right. One is kept in a variable if a later one has statements to run."""
        values: list[Expression] = []
        assigned = set[str]()
        for node in nodes:
            outer, self._block = self._block, []
            self._depth += 1
            value = self._value(node)
            inner, self._block, self._depth = self._block, outer, self._depth - 1
            changed = {name_in(each.target) for each in walk(tuple(inner)) if isinstance(each, Assign)}
            clashing = changed & {*assigned, *names_in(tuple(values))} | assigned & {*names_in((value, *inner))}
            if clashing and self._spec.table.syntax.order == "unsequenced":
                cause = f"{min(clashing)} is modified, and used or modified again, with no order between the two"
                raise RejectionError(node.at, f"this is undefined: {cause}", self._spec.table.syntax.source)
            leaves = any(isinstance(each, Return | Jump) for each in walk(tuple(inner)))
            values = [self._held(each) if leaves or changed & {*names_in(each)} else each for each in values]
            for statement in inner:
                self._emit(statement)
            values.append(value)
            assigned |= changed
        return values

    def _value(self, given: Node, *, is_test: bool = False) -> Expression:
        """The expression for a node, once the statements inside it are lowered. `is_test` if only its truth counts."""
        spec = self._spec
        match node := without_parens(given):
            case tree.Constant():
                return Leaf(*node.value)
            case tree.Untyped():
                return settled(spec, node, live=True).leaf()
            case tree.Variable():
                self._context.place(value := read(self._variable(node)), node.span)
                return value
            case tree.Call():
                return self._call(node, is_test)
            case tree.Assignment():
                return read(self._assign(node))
            case tree.Hidden():
                return self._converted(node.args[0], self._value(node.args[0]), node.type)
            case tree.Comma() | Steps() if node.args:
                for each in node.args[:-1]:
                    self._run(each)
                return self._value(node.args[-1], is_test=is_test)
            case tree.Chain():
                if tree.walk(node, lambda part, inner: any([isinstance(part, tree.Assignment), *inner])):
                    raise ReadError(node.at, "cannot read an assignment inside a chain of comparisons")
                return self._chain(node, self._value(node.args[0]), 0)
            case tree.SizeOf():
                with self._nested():
                    name = self._type(self._value(node.args[0]))
                return self._value(size_of(spec, node.at, node.size, name))
            case tree.OptionalValue() if node.asked != "whole":
                return self._optional(node)
            case Breakable():
                return self._value(node.args[0])
            case Branch():
                arms = [partial(self._value, each) for each in node.args[1:]]
                return self._chosen(node, computing(spec, "cond"), self._test(node.args[0]), arms)
            case Leave():
                self._run(node)
                return Leaf(spec.default_type.name, 0)
            case Element():
                index = self._value(node.args[0])
                if spec.table.statements.index and self._type(index) not in spec.table.statements.index:
                    raise ReadError(node.at, f"cannot read an index of type {self._type(index)}")
                self._context.place(value := element(node.table.variable, index), node.span)
                return value
            case Conversion():
                casts = [
                    (op, row) for op, row in spec.operators.items() if spec.has_target(op) and row.overflow == "trap"
                ]
                op = next(op for op, row in casts if bool(row.accepts) != node.is_tried)
                if not (name := node.cell.root().name):
                    raise ReadError(node.at, "cannot tell the type that this converts to")
                return self._applied(node, (f"{op}:{name}",), [self._value(node.args[0])])
            case Label():
                subject, label = self._operands(node.args)
                if spec.table.statements.converts_labels:
                    label = self._converted(None, label, promote(spec, spec.types[self._type(subject)]).name)
                return self._applied(node, computing(spec, "eq"), [subject, label])
            case Overflows():
                return self._overflows(node)
            case Invocation():
                if not stated_type((value := self._invoke(node)).op):
                    raise ReadError(node.at, "this function gives no integer")
                return value
        raise ReadError(node.at, "cannot read this as one integer")

    def _overflows(self, node: Overflows) -> Expression:
        target = self._variable(self._target(node.args[2]))
        kind, values = self._spec.types[target.type], self._operands(node.args[:2])
        fitting = (
            kind.holds(each.value) if isinstance(each, Leaf) else kind.contains(self._spec.types[self._type(each)])
            for each in values
        )
        if promote(self._spec, kind) != kind or not all(fitting):
            raise ReadError(
                node.at, "cannot read this built-in unless the result's type is as wide as int, and holds both operands"
            )
        args = [self._converted(None, self._plain(each), kind.name) for each in values]
        tried = self._applied(node, (WITH_OVERFLOW["trap"] + node.function,), args)
        fails = self._held(self._traps(tried))
        self._emit(
            Assign(read(target), self._applied(node, (WITH_OVERFLOW["wrap"] + node.function,), list(map(copied, args))))
        )
        return fails

    def _traps(self, tried: Expression) -> Expression:
        return (
            self._truth(False) if isinstance(tried, Leaf) else Apply(f"{TRAPS}:{self._spec.truth_type.name}", (tried,))
        )

    def _plain(self, value: Expression) -> Expression:
        """The value in a form that may be written twice."""
        return value if name_in(value) and not value[1] else self._held(value)

    def _invoke(self, node: Invocation) -> Apply:
        args = self._operands(node.args)
        function, defaults = self._context.callee(node, list(map(self._held_as, args)))
        pairs = zip(node.args, args, function.parameters, strict=False)
        value = call(function, *(self._converted(given, arg, each.type) for given, arg, each in pairs), *defaults)
        self._context.place(value, node.span)
        return value

    def _call(self, node: tree.Call, is_test: bool) -> Expression:
        row = self._spec.operator(node.ops[0])
        if row.assigns:
            old = self._held(self._value(node.args[0])) if row.assigns == "old" else None
            new = read(self._step(node))
            return old or new
        if row.computes == "lnot":
            return self._applied(node, node.ops, [self._value(node.args[0], is_test=True)])
        if row.computes not in LAZY:
            return self._applied(node, node.ops, self._operands(node.args))
        first = self._value(node.args[0], is_test=is_test or row.computes == "cond")
        arms = [partial(self._value, each, is_test=is_test) for each in node.args[1:]]
        return self._chosen(node, node.ops, first, arms, is_test=is_test)

    def _chosen(
        self,
        node: Node,
        ops: tuple[str, ...],
        first: Expression,
        arms: Sequence[Callable[[], Expression]],
        *,
        is_test: bool = False,
    ) -> Expression:
        """A lazy operator. An operand with statements of its own is computed in a branch beforehand."""
        blocks, values = list[Block](), list[Expression]()
        for arm in arms:
            with self._nested() as block:
                values.append(arm())
            blocks.append(tuple(block))
        if not any(blocks) and ops:
            return self._applied(node, ops, [first, *values], is_test=is_test)
        giving = [value for value, block in zip(values, blocks, strict=True) if falls_through(block)] or values
        is_select = len(arms) == 2
        if not is_select:
            first = self._held(first)
        kinds = [self._type(each) for each in giving]
        if is_select and len(set(kinds)) > 1 and ops:
            kinds = [self._type(self._applied(node, ops, [first, *values], is_test=is_test))]
        result = Variable(self._names.new("t"), max(kinds, key=lambda name: self._spec.types[name].high))
        self._emit(Declare(result, (Leaf(result.type, 0),)))
        stored = [
            (*block, Assign(read(result), self._converted(None, value, result.type, node.at)))
            if falls_through(block)
            else block
            for value, block in zip(values, blocks, strict=True)
        ]
        if is_select:
            self._branch(first, *stored)
            return read(result)
        self._branch(first, *((stored[0], ()) if self._spec.operator(ops[0]).computes == "land" else ((), stored[0])))
        return self._applied(node, ops, [copied(first), read(result)], is_test=is_test)

    def _chain(self, node: tree.Chain, left: Expression, at: int) -> Expression:
        link, right = node.links[at], self._value(node.args[at + 1])
        if at + 1 == len(node.links):
            return self._applied(link, link.ops, [left, right])
        right = self._plain(right)
        first, rest = self._applied(link, link.ops, [left, right]), partial(self._chain, node, copied(right), at + 1)
        return self._chosen(node, computing(self._spec, "land"), first, [rest])

    def _optional(self, node: tree.OptionalValue) -> Expression:
        tried, *otherwise = self._operands(node.args)
        if node.asked == "unwrap":
            return tried
        fails = self._traps(tried)
        if node.asked == "otherwise":
            other = self._plain(otherwise[0])
            return self._applied(node, computing(self._spec, "cond"), [fails, other, copied(tried)])
        return fails if node.asked == "missing" else self._applied(node, computing(self._spec, "lnot"), [fails])

    def _applied(
        self, node: Node, ops: tuple[str, ...], args: list[Expression], *, is_test: bool = False
    ) -> Expression:
        spec = self._spec
        typed = [Evaluated(self._type(each), each.value if isinstance(each, Leaf) else None) for each in args]
        if isinstance(node, tree.Call):
            if node.operand_type and typed[0].type != node.operand_type:
                raise RejectionError(node.at, f"the operand has type {typed[0].type}, not {node.operand_type}")
            typed = with_narrowed_arm(spec, node, typed)
        op, typed = choose(spec, node.at, ops, typed)
        row, rules = spec.operator(op), spec.table.functions
        if row.result == "unmodelled" or (rules and op in rules.see_zero_sign):
            raise ReadError(node.at, f"cannot read floating point: '{row.spelling}' leaves the integers")
        if row.result == "chosen" and not is_test and self._is_dynamic:
            self._common(node, *map(self._held_as, args[-2:]))
        args = [
            Leaf(kind.type, arg.value) if isinstance(arg, Leaf) else arg for arg, kind in zip(args, typed, strict=True)
        ]
        # Nothing that is read can tell -0 from 0.
        value = Apply(WITH_PLAIN_ZERO + op if row.negative_zero else op, tuple(args))
        self._context.place(value, node.span)
        return self._folded(value)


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
