"""The constructs: nodes of an expression that stand for statements. No table lists them among its operators.

`semantics/statements.py` gives them their meaning, from the table's operators.
"""

MARK = "@"

GUARD = "@if"
"""A condition, the result where it holds, and the result where it does not. The second may be a guard again."""

LOOP = "@loop"
"""The counter's start, the test before each turn, the counter's next value, the total's start, and its next value."""

COUNTED = "@do"
"""The same with a limit and a step in the place of the test and the next value, as Forth's `do` and `+loop` have."""

COUNTER, TOTAL = "@i", "@s"
"""Inside a loop, its two variables. They have no operands, and carry their types, as in `@i:int`."""

SWITCH = "@switch"
"""A value and then the labels. It gives the position of the label that matches, counted from 1, or else 0."""

FIELD = "@bits"
"""Its operand, stored in a bit-field and read back. `@bits:u13` is unsigned and `@bits:s13` signed."""

CHECKED = "@checked"
"""A sum, difference or product by an overflow built-in, as in `@checked:int`. It is complemented if it overflowed."""

READ, ELEMENT, CALL = "@read", "@element", "@call"
"""The use of a tree's variable, array or function. Each has a type and a name, as in `@read:int:s`."""

TRAPS = "@traps"
"""In a function that was read from its source: whether the outermost operator of its operand would trap."""

MODULE, BLOCK, PACKED_LOOP = "@Module", "@Block", "@Loop"
"""As `values/packing.py` writes them: a whole tree with its type, a list of nodes, and a loop."""

_NODES = ("Variable", "Declare", "Assign", "If", "Loop", "Do", "Arm", "Switch", "Discard", "Return", "Function")
PACKED = frozenset({MODULE, BLOCK, *(MARK + name for name in _NODES)})


def stated_type(op: str) -> str:
    """The type that a module, or a use of a variable or function, has in its name. Other operators give nothing."""
    name, _, rest = op.partition(":")
    return rest.partition(":")[0] if name in (READ, ELEMENT, CALL, MODULE, TRAPS) else ""


def is_construct(op: str) -> bool:
    return op.startswith(MARK) and op.partition(":")[0] in _ALL


def field_op(bits: int, *, signed: bool) -> str:
    return f"{FIELD}:{'s' if signed else 'u'}{bits}"


_ALL = frozenset({GUARD, LOOP, COUNTED, COUNTER, TOTAL, SWITCH, FIELD, CHECKED, READ, ELEMENT, CALL, *PACKED})
