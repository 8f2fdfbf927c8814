"""Further renderings of an expression from those that it has: by casts, by masks, and between tests and numbers."""

from collections.abc import Callable, Iterable, Iterator

from oracle.port.exact import Exact, bounds_of, fits, sized
from oracle.port.operators import ALL, Rendering, applications, literal
from oracle.port.target import Target
from oracle.values import Apply, Leaf

_ROUNDS = 3

Choice = Callable[[Rendering, Rendering, Rendering], Rendering]


def converted(target: Target, node: Exact, renderings: Iterable[Rendering], choice: Choice) -> list[Rendering]:
    """These renderings and all that conversions make of them, but none to which another is better in every way."""
    kept: dict[object, list[Rendering]] = {}

    def keep(new: Rendering) -> bool:
        rivals = kept.setdefault((new.type, new.is_test), [])
        if any(_is_as_good(each, new) for each in rivals):
            return False
        rivals[:] = [*(each for each in rivals if not _is_as_good(new, each)), new]
        return True

    fresh = list(renderings)
    for turn in range(_ROUNDS + 1):
        promoted = [each._replace(type=target.promoted(each.type)) for each in fresh]
        fresh = [each for each in sorted([*fresh, *promoted], key=lambda each: each.cost) if keep(each)]
        if turn == _ROUNDS or node.op == "number":
            break
        fresh = [new.of(node.bounds) for each in fresh for new in _steps(target, node, each, choice)]
    return [each for rivals in kept.values() for each in rivals]


def _is_as_good(first: Rendering, second: Rendering) -> bool:
    is_tight = first.bounds[0] >= second.bounds[0] and first.bounds[1] <= second.bounds[1]
    # Bounds only matter in a type that is wider than the bits which are right.
    is_tight = is_tight or first.bits == first.type.bits or (first.type.bits is None and first.bits < ALL)
    return (
        first.cost <= second.cost
        and first.bits >= second.bits
        and is_tight
        and first.may_be_minus_zero <= second.may_be_minus_zero
    )


def _steps(target: Target, node: Exact, given: Rendering, choice: Choice) -> Iterator[Rendering]:
    kind, cast = given.type, Exact("cast", (node,), *node.bounds)
    if kind.boolean:
        yield from (each for each in applications(target, cast, [given]) if not each.type.boolean)
        yield from (choice(given, literal(each, 1), literal(each, 0)) for each in target.working)
        return
    yield from (
        each for each in applications(target, cast, [given]) if each.type != kind or each.bounds != given.bounds
    )
    if given.bits == ALL and node.low >= 0 and node.high <= 1 and not given.is_test:
        yield from _with(target, "ne", given, 0)
    if given.may_be_minus_zero:
        yield from (each._replace(may_be_minus_zero=False, bits=given.bits) for each in _with(target, "add", given, 0))
    if given.bits < ALL and kind == target.promoted(kind):
        yield from (each._replace(bits=given.bits) for each in _reduced(target, node, given))


def _reduced(target: Target, node: Exact, given: Rendering) -> Iterator[Rendering]:
    """The number of the node's own sign that has the bits which are right."""
    bits, is_signed = int(given.bits), node.low < 0
    wanted = sized(bits, signed=is_signed)
    if not fits(wanted, node.bounds) or not given.type.contains(wanted):
        return
    mask, half = (1 << bits) - 1, 1 << bits - 1
    for op in target.operators["asintn" if is_signed else "asuintn"]:
        if given.type.name in target.spec.operators[op].only:
            expression = Apply(op, (given.expression, Leaf(target.spec.default_type.name, bits)))
            yield given._replace(expression=expression, bounds=(int(wanted.low), int(wanted.high)), cost=given.cost + 1)
    if not is_signed:
        # Where there are casts, they read better than a long mask.
        extra = 1.5 * (bits > 16 and not target.is_dynamic)
        yield from (each._replace(cost=each.cost + extra) for each in _with(target, "and", given, mask))
        return
    for moved in _with(target, "add", given, half):
        for masked in _with(target, "and", moved, mask) if moved.bits >= bits else ():
            yield from (each for each in _with(target, "sub", masked, half) if each.bits == ALL)


def _with(target: Target, function: str, given: Rendering, constant: int) -> Iterator[Rendering]:
    """The function of a rendering's own value and a constant."""
    args = Exact("read", (), *given.bounds), Exact("number", (), constant, constant)
    node = Exact(function, args, *bounds_of(function, (given.bounds, (constant, constant))))
    for each in applications(target, node, [given._replace(bits=ALL), literal(given.type, constant)]):
        if target.promoted(each.type) == given.type or each.is_test:
            yield each._replace(type=target.promoted(each.type))
