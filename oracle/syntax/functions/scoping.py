"""Changes to the shape of a function's statements: where its variables are declared, and switches without `break`."""

from msgspec.structs import replace

from oracle.values.statements import (
    Assign,
    Block,
    Declare,
    If,
    Jump,
    Variable,
    While,
    falls_through,
    has_jump,
    name_in,
    names_in,
)


def with_declaration(block: Block, variable: Variable) -> Block:
    """The block with a declaration of a variable that it only assigns, as near to its uses as that can stand."""
    if found := _declared_by_assignment(block, variable):
        return found
    at = next((at for at, each in enumerate(block) if variable.name in names_in(each)), 0)
    return (*block[:at], Declare(variable), *block[at:])


def _declared_by_assignment(block: Block, variable: Variable) -> Block | None:
    """The block with its first assignment as the declaration, if that comes before every use on every path."""
    uses = [at for at, each in enumerate(block) if variable.name in names_in(each)]
    if not uses:
        return block
    first, changed = block[uses[0]], None
    match first:
        case Assign(target, value) if name_in(target) == variable.name and variable.name not in names_in(value):
            changed = Declare(variable, (value,))
        case If(test, body, otherwise) if len(uses) == 1 and variable.name not in names_in(test):
            arms = _declared_by_assignment(body, variable), _declared_by_assignment(otherwise, variable)
            if arms[0] is not None and arms[1] is not None:
                return (*block[: uses[0]], If(test, arms[0], arms[1]), *block[uses[0] + 1 :])
        case While(test, body, step) if len(uses) == 1 and variable.name not in names_in((test, step)):
            if inner := _declared_by_assignment(body, variable):
                return (*block[: uses[0]], replace(first, body=inner), *block[uses[0] + 1 :])
    return (*block[: uses[0]], changed, *block[uses[0] + 1 :]) if changed else None


def without_breaks(block: Block) -> Block:
    """The same statements, where a `break` would leave them: what follows one moves into the branches without it."""
    for at, each in enumerate(block):
        if isinstance(each, Jump) and each.kind == "break":
            return block[:at]
        if isinstance(each, If) and has_jump((each,), "break"):
            arms = ((*arm, *block[at + 1 :]) if falls_through(arm) else arm for arm in (each.body, each.otherwise))
            return (*block[:at], If(each.condition, *map(without_breaks, arms)))
    return block
