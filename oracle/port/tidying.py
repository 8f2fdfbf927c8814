"""Bringing ported statements into the shape that a person would write."""

from collections.abc import Callable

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
    transformed,
    walk,
)


def tidied(target: Target, body: Block, names: Names) -> Block:
    """The body with the target's loops, without needless variables, and with names for the temporary ones."""
    body = _with_loops(target, _with_direct_results(body))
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
    parts = list(block)
    for at in reversed(range(len(parts) - 2)):
        match parts[at : at + 3]:
            case [Declare(variable, (first,)), If(test, body, otherwise), Return(value) | Assign(_, value) as last]:
                if variable.name.startswith("#") and name_in(value) == variable.name and isinstance(first, Leaf):
                    arms = [(*arm[:-1], replace(last, value=arm[-1].value)) if arm and isinstance(arm[-1], Assign) else (replace(last, value=first),) for arm in (body, otherwise)]
                    parts[at : at + 3] = [If(test, arms[0]), *arms[1]] if isinstance(last, Return) else [If(test, *arms)]
                    return _with_direct_results(tuple(parts))
    return tuple(_inside(each, _with_direct_results) for each in parts)


def _inside(statement: Statement, change: Callable[[Block], Block]) -> Statement:
    if isinstance(statement, If):
        return If(statement.condition, change(statement.body), change(statement.otherwise))
    return replace(statement, body=change(statement.body)) if isinstance(statement, While) else statement


def _with_loops(target: Target, block: Block) -> Block:
    """A loop takes the declaration of its counter where the target has a notation for that. Else its step moves inside."""
    parts: list[Statement] = []
    for at, given in enumerate(block):
        if isinstance(each := _inside(given, lambda inner: _with_loops(target, inner)), While):
            start = parts[-1] if parts else None
            if isinstance(start, Declare) and start.variable.name not in names_in(block[at + 1 :]) and (loop := _counted(target, start, each)):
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
        parts += step if each == Jump("continue") else ()
        parts.append(_inside(each, lambda inner: _before_continue(inner, step)) if isinstance(each, If) else each)
    return tuple(parts)
