"""Cases that differ a little from a given one: in their values, or in one operator. No seed plays a part."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from oracle.check.kinds.expressions.rewrites import FRESH, tidy
from oracle.check.kinds.expressions.shrinking import operands_of, with_operands
from oracle.generate.choices import Seeded
from oracle.generate.grid import boundaries
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.values import FORMS, Apply, Case, Expression, IntType, Leaf
from oracle.values.cases import Route, leaves, map_leaves, nodes, replaced
from oracle.values.constructs import is_construct

_BOUNDARIES = 15
_COUNTS = (4, 8, 16, 31, 32, 40, 63, 100, 256, -100)


def revalued(spec: Spec, case: Case, count: int, *, afresh: bool = False) -> Iterator[Case]:
    """The case, and then the same with other values: in all operands, in one unless `afresh`, and equal bits in all."""
    operands, types = operands_of(case), spec.in_form(case.form).types
    pools = [number_pool(types[leaf.type], leaf.value) for leaf, _ in operands]
    source = Seeded("revalued")
    yield case
    for turn in range(count if operands else 0):
        changed = range(len(operands)) if turn % 2 or afresh else [turn // 2 % len(operands)]
        numbers = {at: source.pick(pools[at]) for at in changed}
        if turn % 6 == 2:
            shared = source.pick(source.pick(pools)) if turn % 12 > 2 else -1 - turn
            numbers = {at: types[leaf.type].wrap(shared) for at, (leaf, _) in enumerate(operands)}
        yield with_operands(case, [(operands[at], operands[at][0].type, number) for at, number in numbers.items()])


def number_pool(kind: IntType, own: int) -> list[int]:
    """The edges of the type, likely counts, and numbers near an operand's own."""
    near = (own, own + 1, own - 1, -own, own * 2, own // 2, own * 3)
    return [number for number in (*boundaries(kind)[:_BOUNDARIES], *_COUNTS, *near) if kind.holds(number)]


def in_default_type(spec: Spec, case: Case) -> Case:
    kind = spec.in_form(case.form).default_type
    return Case(map_leaves(case.expression, lambda leaf: Leaf(kind.name, kind.clamp(leaf.value), leaf.name)), case.form)


def operator_routes(case: Case) -> list[Route]:
    return [route for route, node in nodes(case.expression) if isinstance(node, Apply) and not is_construct(node.op)]


def node_at(case: Case, route: Route) -> Apply:
    node: Expression = case.expression
    for at in route:
        assert isinstance(node, Apply)
        node = node.args[at]
    assert isinstance(node, Apply)
    return node


def with_operator(case: Case, route: Route, op: str) -> Case:
    """The case with another operator at that route, on the same operands."""
    node = Apply(op, node_at(case, route).args)
    return case._replace(expression=replaced(case.expression, route, node) if route else node)


def with_operation(case: Case, route: Route, operation: Operation, numbers: Sequence[int] = ()) -> Iterator[Case]:
    """The case with that operation at the route, and the old node's inner operators in each possible place.

    Plain operands get the operation's types. They keep their values as far as they can, or take one of the `numbers`.
    """
    node, form = node_at(case, route), FORMS[case.form]
    inner = [arg for arg in node.args if isinstance(arg, Apply)]
    plain = [arg for arg in node.args if isinstance(arg, Leaf)] or leaves(node)[:1] or [Leaf("", 1)]
    arity = len(operation.operands)
    for places in combinations(range(arity), len(inner)):
        free = [at for at in range(arity) if at not in places]
        like = [plain[min(at, len(plain) - 1)] for at in range(len(free))]
        for row in product(*([*dict.fromkeys([leaf.value, *numbers])] for leaf in like)):
            args: dict[int, Expression] = dict(zip(places, inner, strict=True))
            for at, leaf, number in zip(free, like, row, strict=True):
                kind = operation.operands[at]
                args[at] = Leaf(kind.name, kind.clamp(number), FRESH if leaf.name else "")
            changed = Apply(operation.op, tuple(args[at] for at in range(arity)))
            if found := tidy(replaced(case.expression, route, changed) if route else changed, form):
                yield found
