"""Reading loops. A loop over a range or a table becomes one with a counter of its own."""

from oracle.syntax.functions.definitions import is_written
from oracle.syntax.functions.nodes import Element, Maker, Repeat
from oracle.syntax.functions.pieces import Piece
from oracle.syntax.functions.variables import VariableReader
from oracle.syntax.infix.tree import Node

# Each type holds the number after any of these.
_SMALL = 127


def read_loop(reader: VariableReader, piece: Piece) -> Node:
    make = Maker(reader.spec, piece.at)
    with reader.scope():
        start = list(map(reader.statement, piece.all("start")))
        test = reader.expression(piece["test"]) if piece.get("test") else make.truth(True)
        step = list(map(reader.statement, piece.all("step")))
        step += [make.unless(reader.expression(each), "break") for each in piece.all("until")]
        return make.steps(*start, Repeat(piece.at, (test, reader.statement(piece["body"]), make.steps(*step))))


def read_range(reader: VariableReader, piece: Piece) -> Node:
    make = Maker(reader.spec, piece.at)
    first, stop, by = _bounds(piece)
    table = reader.table(piece["table"]) if piece.get("table") else None
    size = abs(step := _step(by))
    start = reader.expression(first) if first else make.number(0)
    name, limit = piece["name"].text if piece.get("name") else "_", reader.names.new("limit")
    is_inclusive, is_reversed = bool(piece.get("inclusive")), bool(piece.get("reversed"))
    is_small = stop is None or (stop.text.isdecimal() and int(stop.text) < _SMALL)

    def given_end() -> Node:
        return reader.expression(stop) if stop else make.number(table.variable.size if table else 0)

    before = [] if is_small else [make.declare(limit, given_end())]
    ends = [given_end() if is_small else make.variable(limit) for _ in range(2)]
    is_direct = not table and not _is_touched(reader, piece, name)
    if piece.get("hoisted") and not is_direct and reader.local(name) is None:
        reader.scopes[0][name] = reader.names.new(name)
    with reader.scope():
        counter = reader.define("i" if name == "_" else name) if is_direct and name != "_" else reader.names.new("i")
        current, own = make.variable(counter), list[Node]()
        if not is_direct:
            value = Element(piece.at, (current,), table=table) if table else current
            kind = reader.type(piece["type"]) if piece.get("type") and not piece.get("inferred") else ""
            outer = reader.local(name) if piece.get("hoisted") else None
            own = [
                make.assign(outer, value) if isinstance(outer, str) else make.declare(reader.define(name), value, kind)
            ]
        body = make.steps(*own, reader.statement(piece["body"]))
    if is_reversed:
        # The counter never passes the low end, where its type may end too.
        low = reader.names.new("low")
        before = [make.declare(low, start), *before, make.declare(counter, ends[0])]
        down, is_above = make.assign(counter, make.number(1), "sub"), make.call("gt", current, make.variable(low))
        if not is_inclusive:
            return make.steps(*before, Repeat(piece.at, (is_above, make.steps(down, body), make.steps())))
        test = make.call("ge", current, make.variable(low))
        return make.steps(*before, Repeat(piece.at, (test, body, make.steps(make.unless(is_above, "break"), down))))
    test = make.call("le" if is_inclusive else "lt" if step > 0 else "gt", current, ends[0])
    last = [make.unless(make.call("lt", current, ends[1]), "break")] if is_inclusive and not is_small else []
    onward = make.assign(counter, make.number(size), "add" if step > 0 else "sub")
    before.insert(len(before) if first is None or first.text.isdecimal() else 0, make.declare(counter, start))
    return make.steps(*before, Repeat(piece.at, (test, body, make.steps(*last, onward))))


def _bounds(piece: Piece) -> tuple[Piece | None, Piece | None, Piece | None]:
    """The range's first number, its end and its step."""
    if not (arguments := piece.get("arguments")):
        return piece.get("first"), piece.get("stop"), None
    match arguments.children:
        case [stop]:
            return None, stop, None
        case [first, stop]:
            return first, stop, None
        case [first, stop, step]:
            return first, stop, step
    raise arguments.refusal("this range")


def _step(piece: Piece | None) -> int:
    if piece is None:
        return 1
    if not piece.text.removeprefix("-").isdecimal() or not int(piece.text):
        raise piece.refusal("a step that is no plain number")
    return int(piece.text)


def _is_touched(reader: VariableReader, loop: Piece, name: str) -> bool:
    """Whether the loop's variable is assigned in it, or outlives it and is used elsewhere."""

    def binds(piece: Piece) -> bool:
        return piece.role == "range" and bool(piece.get("name")) and piece["name"].text == name

    inside = [each for each in loop["body"].descendants() if each.text == name and each.role == "name"]
    if any(is_written(each) or any(each in outer.all("name") for outer in each.ancestors()) for each in inside):
        return True
    if not loop.get("hoisted") or not reader.code:
        return False
    if any(map(binds, loop.ancestors())) or (name == "_" and inside):
        return True
    uses = (each for each in reader.code.descendants() if each.role == "name" and each.text == name)
    in_loops = (
        any(binds(outer) and (each is outer["name"] or each.at >= outer["body"].at) for outer in each.ancestors())
        for each in uses
    )
    return not all(in_loops)
