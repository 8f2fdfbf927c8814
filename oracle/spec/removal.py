"""Laying an overlay over a table. What the table says of a type or operator that the overlay removes goes with it.

Only the table underneath is cut, so a name in the overlay itself is still checked. All of this runs before the
document is known to be well formed, so it leaves alone whatever has the wrong shape.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from oracle.errors import OracleError, way_out
from oracle.spec.document import ABSENT, Fields, Node, Text, edited, entries, overlay, part
from oracle.spec.references import LISTED, OF_OPERATORS

_CAST = "cast"
_WRITTEN = frozenset({"spelling", "pattern", "computes"})
_SIZED = frozenset({"bits", "widths"})


class _Gone(NamedTuple):
    """What an overlay removes. `types` has the members of a family as well as its name."""

    types: frozenset[str]
    operators: frozenset[str]
    instructions: frozenset[str]


def overlay_table(base: Fields, changes: Fields) -> Fields:
    """`base` with `changes` laid over it, less what it says of the types and operators that those remove."""
    merged = overlay(base, changes)
    rows = _type_names(base) - _type_names(merged)
    # The truth type need not be declared.
    types = rows - {"bool"} if part(merged, "truth").get("type", "bool") == "bool" else rows
    operators = set(part(base, "operators")) - set(part(merged, "operators"))
    instructions = set(part(base, "machine", "instructions")) - set(part(merged, "machine", "instructions"))
    if not (rows or operators or instructions):
        return merged
    _require_successors(merged, changes, types)
    for op, row in part(merged, "operators").items():
        if op not in part(changes, "operators") and _names_a_type(row, types):
            operators.add(op)
    instructions |= {op for op in operators if part(base, "machine", "instructions", op).get("effect") == "operate"}
    gone = _Gone(types, frozenset(operators), frozenset(instructions))
    is_castless = _CAST in operators
    keeps_conversion = is_castless and merged.get("assignment") == _CAST
    table = _without_literals(base) if is_castless else base
    table = _cut_table(table, gone, keeps_conversion=keeps_conversion)
    return overlay(_cut_examples(table, gone), changes)


def extend_table(base: Fields, own: Fields) -> Fields:
    """Lays a file over the table that it extends. Unlike a dialect or a form, it may only remove what is there."""
    for key in ("types", "operators"):
        for name, change in part(own, key).items():
            if change == ABSENT and name not in part(base, key):
                cause = f"there is no '{name}' to remove; {way_out(name, part(base, key))}"
                raise OracleError(f"{change.where}: {key}: {cause}")
    # A row that says how it is written is a whole one, and no change to a library's row that happens to have its name.
    whole = [op for op in part(own, "operators") if not _WRITTEN.isdisjoint(part(own, "operators", op))]
    replaced = frozenset(op for op in whole if "library" in part(base, "operators", op))
    # So is the row of a type that says how wide it is.
    sized = [name for name in part(own, "types") if not _SIZED.isdisjoint(part(own, "types", name))]
    retyped = frozenset(name for name in sized if "library" in part(base, "types", name))
    base = edited(edited(base, "operators.KEY", _without(replaced)), "types.KEY", _without(retyped))
    return overlay_table(base, own)


def _text(node: Node, path: str) -> str:
    return " ".join(text for _, text in entries(node, path))


def _type_names(table: Fields) -> frozenset[str]:
    names = set(part(table, "types"))
    for name in list(names):
        widths = [text for _, text in entries(part(table, "types", name), "widths.*")]
        if len(widths) == 2 and all(re.fullmatch("[0-9]{1,3}", each) for each in widths):
            names.update(name.replace("{bits}", str(bits)) for bits in range(int(widths[0]), int(widths[1]) + 1))
    return frozenset(names)


def _names_a_type(row: Node, types: frozenset[str]) -> bool:
    return any(name in types for path in OF_OPERATORS for _, name in entries(row, path))


def _require_successors(merged: Fields, changes: Fields, types: frozenset[str]) -> None:
    """Refuses to remove the default type or the truth type, since no other can take its place unasked."""
    places = {"default-type": merged.get("default-type"), "truth.type": part(merged, "truth").get("type")}
    for key, name in places.items():
        if isinstance(name, Text) and name in types:
            where = part(changes, "types").get(name, changes.get("types", changes)).where
            raise OracleError(f"{where}: types: '{name}' is removed, but {key} names it; give {key} another type")


def _without(names: frozenset[str]) -> Callable[[Node], Node | None]:
    """The edit that removes these names."""
    return lambda node: None if isinstance(node, Text) and node in names else node


def _cut_table(table: Fields, gone: _Gone, *, keeps_conversion: bool) -> Fields:
    """The table or overlay without what it says of those that are gone. Assignment converts as the cast did."""

    def cut_operator(row: Node) -> Node:
        return Text(ABSENT).at(row.where) if _names_a_type(row, gone.types) else row

    def cut_overlay(node: Node) -> Node:
        if not isinstance(node, Fields):
            return node
        return _cut_table(edited(node, "operators.*", cut_operator), gone, keeps_conversion=keeps_conversion)

    if keeps_conversion and (cast := part(table, "operators", _CAST)):
        table = Fields({**table, "conversion": cast}).at(table.where)
    for path, edit in _cuts(gone):
        table = edited(table, path, edit)
    parameters = part(table, "parameters")
    for path in ("dialects.*", "forms.*", "parameters.*.choices.*", "parameters.*.each"):
        table = edited(table, path, cut_overlay)
    spoke = {name for name in parameters if _says_something(part(parameters, name, "choices"))}
    silent = frozenset(name for name in spoke if not _says_something(part(table, "parameters", name, "choices")))
    return edited(table, "parameters.KEY", _without(silent))


def _says_something(node: Node) -> bool:
    return not isinstance(node, Fields) or any(map(_says_something, node.values()))


def _cuts(gone: _Gone) -> Iterator[tuple[str, Callable[[Node], Node | None]]]:
    yield "types.KEY", _without(gone.types)
    yield "operators.KEY", _without(gone.operators)
    yield "machine.instructions.KEY", _without(gone.instructions)
    for path, named in LISTED.items():
        yield path, _without(gone.operators if named == "operator" else gone.types)
    yield (
        "syntax.aimed.*",
        lambda call: None if any(name in gone.operators for _, name in entries(call, "*.*")) else call,
    )
    yield "syntax.precedence.*", lambda level: None if level == [] else level
    yield "syntax.literals.rules.*", lambda rule: None if part(rule).get("types") == [] else rule
    for key in ("probes", "further-probes"):
        yield f"parameters.*.{key}.*", lambda probe: None if isinstance(probe, Text) and _uses(probe, gone) else probe


def _uses(probe: str, gone: _Gone) -> bool:
    """Whether a case such as `(cast:char a=int:-1)` uses what is gone. A program has instructions in place of types."""
    operators = re.findall(r"\(\s*([^\s():]+)", probe)
    types = re.findall(r"\(\s*[^\s():]+:(\w+)", probe) + re.findall(r"(\w+):-?[0-9]", probe)
    return not (gone.operators.isdisjoint(operators) and (gone.types | gone.instructions).isdisjoint(types))


def _cut_examples(table: Fields, gone: _Gone) -> Fields:
    """Removes the examples that give a type that is gone. The others become optional, as only a reader knows more."""
    parameters = set(part(table, "parameters"))

    def cut(example: Node) -> Node | None:
        words = f"{_text(example, 'type')} {_text(example, 'value')}".split()
        if not gone.types.isdisjoint(words) or not parameters.issuperset(part(example, "set")):
            return None
        mark = Fields(optional=Text("true").at(example.where))
        return overlay(example, mark) if isinstance(example, Fields) else example

    return edited(table, "examples.*", cut)


def _without_literals(table: Fields) -> Fields:
    """Leaves each type whose literal is a cast with only variables, where a declaration can give one its type."""
    pattern = _text(table, f"operators.{_CAST}.pattern") or "({to}){a}"
    for name in part(table, "types"):
        row = part(table, "types", name)
        cast = pattern.replace("{to}", _text(row, "spelling") or name).replace("{a}", "{value}")
        declare = _text(row, "declare") or _text(table, "notation.declare") or "{type}"
        if cast.replace(" ", "") == _text(row, "literal").replace(" ", "") and "{type}" in declare:
            change = Fields({"has-literals": Text("false").at(row.where)})
            table = overlay(table, Fields(types=Fields({name: change})))
    return table
