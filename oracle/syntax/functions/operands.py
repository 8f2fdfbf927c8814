"""Lowering expressions. Whatever changes a variable inside one becomes a statement before it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial

from oracle.semantics.construct_types import is_condition
from oracle.semantics.typing import promote
from oracle.spec.vocabulary import LAZY
from oracle.syntax.functions.emitting import Emitter
from oracle.syntax.functions.nodes import (
    Branch,
    Breakable,
    Conversion,
    Element,
    Invocation,
    Label,
    Leave,
    Steps,
    computing,
)
from oracle.syntax.infix import tree
from oracle.syntax.infix.nodes import size_of
from oracle.syntax.infix.operands import settled
from oracle.syntax.infix.tree import Node, without_parens
from oracle.syntax.tokens import ReadError, RejectionError
from oracle.values import Apply, Expression, Leaf
from oracle.values.constructs import TRAPS, stated_type
from oracle.values.statements import (
    Assign,
    Block,
    Declare,
    Jump,
    Return,
    Variable,
    call,
    copied,
    element,
    falls_through,
    name_in,
    names_in,
    read,
    walk,
)


class ExpressionLowering(Emitter, ABC):
    @abstractmethod
    def _run(self, given: Node) -> None: ...

    @abstractmethod
    def _assign(self, node: tree.Assignment) -> Variable: ...

    @abstractmethod
    def _step(self, node: tree.Call) -> Variable: ...

    def _target(self, node: Node) -> tree.Variable:
        if not isinstance(target := without_parens(node), tree.Variable):
            raise ReadError(node.at, "cannot read an assignment to anything but a variable of the function")
        return target

    def _test(self, node: Node) -> Expression:
        value = self._value(node, is_test=True)
        if not is_condition(self._spec, self._spec.types[self._type(value)]):
            raise RejectionError(node.at, "a condition must be a truth value")
        return value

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
            case tree.AimedCall():
                return self._aimed_call(node)
            case Invocation():
                if not stated_type((value := self._invoke(node)).op):
                    raise ReadError(node.at, "this function gives no integer")
                return value
        raise ReadError(node.at, "cannot read this as one integer")

    def _aimed_call(self, node: tree.AimedCall) -> Expression:
        if not node.aimed.stores:
            *args, last = self._operands(node.args)
            # It runs, though only its type counts.
            self._plain(last)
            return self._applied(node, node.giving(self._type(last)), args)
        target = self._variable(self._target(node.args[2]))
        args = list(map(self._plain, self._operands(node.args[:2])))
        result = self._held(self._applied(node, node.giving(target.type), args))
        self._emit(Assign(read(target), self._applied(node, node.storing(target.type), list(map(copied, args)))))
        return result

    def _traps(self, tried: Expression) -> Expression:
        return (
            self._truth(False) if isinstance(tried, Leaf) else Apply(f"{TRAPS}:{self._spec.truth_type.name}", (tried,))
        )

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
