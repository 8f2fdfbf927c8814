"""A cause in one plain line."""

from collections.abc import Collection, Sequence

from oracle.check.kinds.expressions.causes import surroundings, symptom
from oracle.check.model.causes import ScopedMistake
from oracle.check.model.failures import Failure
from oracle.check.model.patterns import LOWEST, CasePattern, FamilyPattern, OperatorPattern
from oracle.check.model.results import wrongness
from oracle.semantics.mistakes import ORDINARY, vocabulary
from oracle.semantics.predictions import LITERALS, VARIABLES
from oracle.spec import Spec
from oracle.values import FORMS, Case
from oracle.values.cases import OPERAND, base_name, is_nested, operators
from oracle.values.constructs import FIELD, is_construct
from oracle.values.packing import unpack
from oracle.values.text import listed

_MOST_NAMED = 4
_FAMILIES = {
    "logical": "a logical operator",
    "select": "a selection",
    "bitwise": "a bitwise operator",
    "arithmetic": "arithmetic",
}


def of_mistakes(spec: Spec, names: Sequence[str], scopes: Sequence[ScopedMistake], simplest: Case) -> str:
    """The headline of a bug with those mistakes, and that `simplest` failing case."""
    form = simplest.form
    table, first = spec.derived(vocabulary), next(scope for scope in scopes if scope.name == names[0])
    is_anywhere = table[names[0]].retypes and first.operands != (LITERALS,)
    place = "" if is_anywhere else FORMS[form].where
    words = table[names[0]].clause
    if names[0] != ORDINARY:
        words = ", and ".join(table[name].clause for name in names)
        who = "even with no operator" if OPERAND in first.operators else _operators(spec, first.operators, "and")
        words += f" ({who}{_context(spec, first, form)})"
    if FORMS[form].recipe:
        words += f", in code with {surroundings(unpack(simplest.expression))}"
    words = f"{place}, {words}" if place else words
    return words[0].upper() + words[1:]


def _context(spec: Spec, scope: ScopedMistake, form: str) -> str:
    if scope.operands == (VARIABLES,) and not scope.nested and len(scope.types) <= 2 < len(spec.types) / 2:
        return f", on {listed([f'`{spec.type_rows[name].spelling}`' for name in scope.types], 'and')}"
    if inner := [_family(each) for each in scope.operands if each not in (LITERALS, VARIABLES)]:
        return f" on the result of {listed(inner, 'or') if len(inner) <= 2 else 'another operator'}"
    # The scope of any statement is `nested`, even where it holds one operator.
    return ", inside a larger expression" if scope.nested and not FORMS[form].is_statement else ""


def of_pattern(spec: Spec, pattern: CasePattern, example: Failure) -> str:
    """The headline of a bug with that pattern. It is empty for families, which say less than the example does."""
    if isinstance(pattern, FamilyPattern):
        return ""
    what = _node(spec, pattern, operators(example.case.expression))
    return ", ".join(filter(None, [f"{wrongness(symptom(example))} {what}", FORMS[example.case.form].where]))


def of_culprits(spec: Spec, pattern: OperatorPattern, example: Failure) -> str:
    """The headline of composed statements that fail by one of the pattern's operators."""
    what = _node(spec, pattern, operators(example.case.expression))
    return f"{wrongness(symptom(example))} {what}, in {surroundings(unpack(example.case.expression))}"


def of_spoilt_result(spec: Spec, ops: Sequence[str], uses: Sequence[str]) -> str:
    """The headline of a bug that shows where those families use the result of those operators."""
    places = listed([_family(each) for each in uses], "or")
    return f"The result of {_operators(spec, ops, 'or')} is right alone, but goes wrong in {places}"


def of_lone_operators(spec: Spec, failures: Sequence[Failure]) -> str:
    """The headline of failures that each need only one operator in hot code. Else it is empty."""
    if any(not FORMS[each.case.form].is_profiled or is_nested(each.case.expression) for each in failures):
        return ""
    failing = {base_name(each.case.expression.op) for each in failures}
    return of_pattern(spec, OperatorPattern(tuple(op for op in spec.operators if op in failing)), failures[0])


def _node(spec: Spec, node: OperatorPattern, own: Collection[str]) -> str:
    """The pattern in words. Of many operators, the example's `own` are among those that are named."""
    ops = sorted(node.operators, key=lambda op: len(node.operators) > _MOST_NAMED and op not in own)
    words = _operators(spec, ops, "or") if node.operators else "any operator"
    if node.literal:
        words += " with the lowest number" if node.literal == LOWEST else " with a constant"
    if not node.inner:
        return words
    inner = listed([_node(spec, each, own) for each in node.inner], "and of")
    return f"{words}{',' if node.literal else ''} on the result of {inner}"


def _operators(spec: Spec, ops: Sequence[str], conjunction: str) -> str:
    names = list(dict.fromkeys(_operator(spec, op) for op in ops))
    if len(names) > _MOST_NAMED:
        names = list(dict.fromkeys(_operator(spec, base_name(op)) for op in ops))
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more operators"]
    return listed(names, conjunction)


def _operator(spec: Spec, op: str) -> str:
    name, _, target = op.partition(":")
    if name == OPERAND:
        return "an operand with no operator"
    if is_construct(name):
        return "a bit-field" if name == FIELD else f"the statement `{name[1:]}`"
    row = spec.operator(name)
    if spec.has_target(name) and row.computes == "cast":
        return f"a cast to `{spec.type_rows[target].spelling}`" if target else "a cast"
    is_ambiguous = spec.arity(name) == 1 and any(
        each.spelling == row.spelling and spec.arity(key) > 1 for key, each in spec.operators.items()
    )
    return f"unary `{row.spelling}`" if is_ambiguous else f"`{row.spelling}`"


def _family(name: str) -> str:
    return _FAMILIES.get(name, f"a {name}")
