"""A cause in one plain line."""

from collections.abc import Collection, Sequence

from oracle.check.kinds.expressions.causes import symptom
from oracle.check.model.bugs import Reach
from oracle.check.model.failures import Failure
from oracle.check.model.patterns import LOWEST, Mixture, Node, Pattern
from oracle.check.model.results import wrongness
from oracle.semantics.mistaken import LITERALS, VARIABLES
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.spec import Spec
from oracle.values import FORMS
from oracle.values.cases import base_name, operators
from oracle.values.constructs import FIELD, is_construct

_MOST_NAMED = 4
_FAMILIES = {
    "logical": "a logical operator",
    "select": "a selection",
    "bitwise": "a bitwise operator",
    "arithmetic": "arithmetic",
}


def of_mistakes(spec: Spec, names: Sequence[str], reaches: Sequence[Reach], form: str) -> str:
    """`form` is that of the simplest failure."""
    table, first = spec.derived(vocabulary), next(reach for reach in reaches if reach.name == names[0])
    words = table[names[0]].words
    if names[0] != ORDINARY:
        words += "".join(f", and {_lowered(table[name].words)}" for name in names[1:])
        words += f" ({_operators(spec, first.operators, 'and')}{_context(spec, first)})"
    is_anywhere = table[names[0]].retypes and first.operands != (LITERALS,)
    where = "" if is_anywhere else FORMS[form].where
    return f"{where[0].upper()}{where[1:]}, {_lowered(words)}" if where else words


def _context(spec: Spec, reach: Reach) -> str:
    if reach.operands == (VARIABLES,) and not reach.nested and len(reach.types) <= 2 < len(spec.types) / 2:
        return f", on {_listed([f'`{spec.type_rows[name].spelling}`' for name in reach.types], 'and')}"
    if inner := [_family(each) for each in reach.operands if each not in (LITERALS, VARIABLES)]:
        return f" on the result of {_listed(inner, 'or') if len(inner) <= 2 else 'another operator'}"
    return ", inside a larger expression" * reach.nested


def of_pattern(spec: Spec, pattern: Pattern, witness: Failure) -> str:
    """Nothing for a mixture, which says less than the example does."""
    if isinstance(pattern, Mixture):
        return ""
    what = _node(spec, pattern, operators(witness.case.expression))
    return ", ".join(filter(None, [f"{wrongness(symptom(witness))} {what}", FORMS[witness.case.form].where]))


def _node(spec: Spec, node: Node, own: Collection[str]) -> str:
    """Of many operators, the witness's `own` must be among those that are named."""
    ops = sorted(node.operators, key=lambda op: len(node.operators) > _MOST_NAMED and op not in own)
    words = _operators(spec, ops, "or") if node.operators else "any operator"
    literal = " with the lowest number" if node.literal == LOWEST else " with a constant" * bool(node.literal)
    inner = _listed([_node(spec, each, own) for each in node.inner], "and of")
    return words + literal + f"{',' * bool(literal)} on the result of {inner}" * bool(inner)


def _operators(spec: Spec, ops: Sequence[str], conjunction: str) -> str:
    names = list(dict.fromkeys(_operator(spec, op) for op in ops))
    if len(names) > _MOST_NAMED:
        names = list(dict.fromkeys(_operator(spec, base_name(op)) for op in ops))
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more operators"]
    return _listed(names, conjunction)


def _operator(spec: Spec, op: str) -> str:
    name, _, target = op.partition(":")
    if is_construct(name):
        return "a bit-field" if name == FIELD else f"the statement `{name[1:]}`"
    row = spec.operator(name)
    if spec.has_target(name) and row.computes == "cast":
        return f"a cast to `{spec.type_rows[target].spelling}`" if target else "a cast"
    is_ambiguous = spec.arity(name) == 1 and any(
        each.spelling == row.spelling and spec.arity(key) > 1 for key, each in spec.operators.items()
    )
    return f"{'unary ' * is_ambiguous}`{row.spelling}`"


def _family(name: str) -> str:
    return _FAMILIES.get(name, f"a {name}")


def _listed(words: Sequence[str], conjunction: str) -> str:
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}" if len(words) > 1 else "".join(words)


def _lowered(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]
