"""Bringing ported statements into the shape that a person would write."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from oracle.port.target import Target
from oracle.syntax.counted_loops import counted_loop
from oracle.values import Apply, Expression, Leaf
from oracle.values.cases import rewritten
from oracle.values.statements import (
    Assign,
    Block,
    Declare,
    If,
    Jump,
    Loop,
    Names,
    Return,
    Statement,
    Variable,
    While,
    falls_through,
    name_in,
    names_in,
    read,
    transformed,
    walk,
)


def tidied(target: Target, body: Block, names: Names) -> Block:
    """The body with the target's loops, without needless variables, and with names for the temporary ones."""
    body = _with_loops(target, _with_late_declarations(_with_direct_results(body)))
    declared = (each.name for each in walk(body) if isinstance(each, Variable) and each.name.startswith("#"))
    new = {name: names.new("t") for name in dict.fromkeys(declared)}

    def use(node: Expression) -> Expression:
        name = name_in(node)
        return Apply(node[0].removesuffix(name) + new[name], ()) if name in new else node

    def rename(part: object) -> object:
        if isinstance(part, Variable):
            return replace(part, name=new.get(part.name, part.name))
        return rewritten(part, use) if isinstance(part, Apply) else part

    return transformed(body, rename)


def _with_direct_results(block: Block) -> Block:
    """Where branches only fill a temporary variable that is then returned or stored, they return or store it."""
    for at in range(len(block) - 2):
        match block[at : at + 3]:
            case (Declare(variable, (Leaf() as first,)), If(test, body, otherwise), last) if variable.name.startswith(
                "#"
            ):
                if direct := _directly(
                    variable, If(test, body, otherwise or (Assign(read(variable), first),)), last, first
                ):
                    return _with_direct_results((*block[:at], *direct, *block[at + 3 :]))
    return tuple(_inside(each, _with_direct_results) for each in block)


def _directly(variable: Variable, branch: If, last: Statement, first: Leaf) -> Block:
    """The branch and the statement after it as one, or nothing if that does more than take the variable."""

    def arms(finish: Callable[[Expression], Statement]) -> list[Block]:
        ends = ((arm[:-1], arm[-1]) for arm in (branch.body, branch.otherwise))
        return [(*before, finish(end.value)) for before, end in ends if isinstance(end, Assign)]

    match last:
        case Return(value) if value == read(variable):
            body, otherwise = arms(Return)
            return If(branch.condition, body), *otherwise
        case Assign(target, value) if value == read(variable):
            body, otherwise = (
                arm[:-1] if arm[-1] == Assign(target, target) else arm for arm in arms(partial(Assign, target))
            )
            return (If(branch.condition, body, otherwise),) if body else ()
        case Declare(own, (value,)) if value == read(variable):
            body, otherwise = arms(partial(Assign, read(own)))
            if (
                len(otherwise) == 1
                and isinstance(usual := otherwise[0], Assign)
                and not (isinstance(usual.value, Apply) and usual.value.args)
            ):
                return Declare(own, (usual.value,)), If(branch.condition, body)
            return Declare(own, (first,)), If(branch.condition, body, otherwise)
    return ()


def _with_late_declarations(block: Block) -> Block:
    """A variable whose first value nothing reads is declared by the assignment that replaces it."""
    parts: list[Statement | None] = [_inside(each, _with_late_declarations) for each in block]
    for at, each in enumerate(parts):
        if isinstance(each, Declare) and isinstance(each.values[0], Leaf):
            name = each.variable.name
            later = next((place for place in range(at + 1, len(parts)) if name in names_in(parts[place])), at)
            if isinstance(use := parts[later], Assign) and name not in names_in(use.value):
                parts[at], parts[later] = None, Declare(each.variable, (use.value,))
    return tuple(filter(None, parts))


def _inside(statement: Statement, change: Callable[[Block], Block]) -> Statement:
    if isinstance(statement, If):
        return If(statement.condition, change(statement.body), change(statement.otherwise))
    return replace(statement, body=change(statement.body)) if isinstance(statement, While) else statement


def _with_loops(target: Target, block: Block) -> Block:
    """A loop takes its counter's declaration where the target has a notation for that. Else its step moves in."""
    parts: list[Statement] = []
    for at, given in enumerate(block):
        if isinstance(each := _inside(given, lambda inner: _with_loops(target, inner)), While):
            start = parts[-1] if parts else None
            if (
                isinstance(start, Declare)
                and start.variable.name not in names_in(block[at + 1 :])
                and (loop := _counted(target, start, each))
            ):
                parts[-1] = loop
                continue
            body = _before_continue(each.body, each.step)
            each = While(each.test, (*body, *each.step) if falls_through(body) else body)
        parts.append(each)
    return tuple(parts)


def _counted(target: Target, start: Declare, given: While) -> Loop | None:
    step = given.step[0] if len(given.step) == 1 else None
    if not isinstance(step, Assign) or name_in(step.target) != start.variable.name or isinstance(given.test, Leaf):
        return None
    loop = Loop(start, given.test, step, given.body)
    counted = counted_loop(target.spec, loop) if target.notation.range else None
    return loop if target.notation.for_ or (counted and (counted.step.value, counted.test) == (1, "lt")) else None


def _before_continue(block: Block, step: Block) -> Block:
    parts: list[Statement] = []
    for each in block:
        if each == Jump("continue"):
            return (*parts, *step, *([each] if falls_through(step) else []))
        parts.append(_inside(each, lambda inner: _before_continue(inner, step)) if isinstance(each, If) else each)
    return tuple(parts)
