"""The cheapest ways to write an exact expression in the target, for each type and each number of right bits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Protocol

from oracle.port.conversions import converted
from oracle.port.exact import HUGE, Exact, fits, fits_bits, known, wrapped
from oracle.port.operators import ALL, Rendering, applications, literal
from oracle.port.shims import Shim, replacements
from oracle.port.target import Target
from oracle.prove.exact_terms import ON_BITS
from oracle.semantics.operation import Operation
from oracle.semantics.typing import resolve
from oracle.spec.vocabulary import COUNTED
from oracle.values import Apply, IntType, Leaf
from oracle.values.statements import Assign, Declare, Function, If, Jump, Statement, Variable, call, element, read

_DEEPEST_SHIM = 6


class Scope(Protocol):
    """The port's own variables, tables and functions, by the names that they have in the original."""

    def variable(self, name: str, /) -> Variable | Exact: ...
    def holder(self, name: str, /) -> IntType: ...
    def table(self, name: str, /) -> Variable: ...
    def function(self, name: str, /) -> Function: ...
    def temporary(self, kind: IntType, /) -> Variable: ...


class Selection:
    def __init__(self, target: Target, scope: Scope) -> None:
        self._target, self._spec, self._scope = target, target.spec, scope
        self._found: dict[Exact, list[Rendering]] = {}
        self._shared: dict[str, Rendering | Exact] = {}
        self._shims: list[tuple[Shim, IntType | None]] = []
        self._is_native = False
        self._converts_constants = target.spec.table.constants.rule == "plain" and not target.is_dynamic

    def stored(self, node: Exact, kind: IntType) -> Rendering | None:
        """The cheapest rendering for a variable of the type, with all the bits of the node that it can keep."""
        if kind.boolean:
            return self.test(node)
        target, own = self._target, self._spec.types[kind.name]
        needed = kind.bits if kind.bits and target.wraps(kind) else ALL
        suited = (
            each
            for each in self.renderings(node if needed == ALL else wrapped(kind, node))
            if (target.promoted(each.type) == target.promoted(own) if target.is_dynamic else each.type == own)
            and each.bits >= needed
            and fits(kind, each.bounds)
            and not each.may_be_minus_zero
        )
        return _cheapest(suited)

    def test(self, node: Exact) -> Rendering | None:
        return _cheapest(each for each in self.renderings(node) if each.is_test)

    def renderings(self, node: Exact) -> list[Rendering]:
        if node not in self._found:
            found = [each.of(node.bounds) for each in (*self._direct(node), *self._by_shim(node, only_preferred=True))]
            found = converted(self._target, node, found, self._choice)
            if not any(_is_whole(node, each) for each in found):
                others = [each.of(node.bounds) for each in self._by_shim(node, only_preferred=False)]
                found = converted(self._target, node, [*found, *others], self._choice) if others else found
            self._found[node] = found
        return self._found[node]

    def _by_shim(self, node: Exact, *, only_preferred: bool) -> list[Rendering]:
        if len(self._shims) >= _DEEPEST_SHIM or self._is_native:
            return []
        found: list[Rendering] = []
        for shim, replacement in replacements(self._seen_through(node), only_preferred=only_preferred):
            # Inside other shims, the first that serves is good enough.
            if (shim, node.kind) not in self._shims and not (
                len(self._shims) > 1 and any(_is_whole(node, each) for each in found)
            ):
                self._prepare(node)
                self._shims.append((shim, node.kind))
                self._is_native = shim.is_native or shim.is_preferred
                found += self.renderings(replacement)
                self._shims.pop()
                self._is_native = False
        return found

    def _prepare(self, node: Exact) -> None:
        """Renders the operands, so that a shim's own limits do not apply to them."""
        for arg in self._seen_through(node).args:
            self.renderings(arg)

    def _seen_through(self, node: Exact) -> Exact:
        """The node, with the expression in the place of each operand that is too wide to be kept in a variable."""

        def opened(arg: Exact) -> Exact:
            held = (
                self._scope.variable(arg.name)
                if arg.op == "read"
                else self._shared.get(arg.name)
                if arg.op == "shared"
                else None
            )
            return known(opened(held), *arg.bounds) if isinstance(held, Exact) else arg

        args = tuple(map(opened, node.args))
        return node if args == node.args else replace(node, args=args)

    def _direct(self, node: Exact) -> Iterable[Rendering]:
        args = node.args
        match node.op:
            case "number":
                return self._literals(node.low)
            case "read":
                if isinstance(variable := self._scope.variable(node.name), Exact):
                    return self._again(variable, node)
                return [self._held(read(variable), self._scope.holder(node.name))]
            case "shared":
                held = self._shared[node.name]
                return self._again(held, node) if isinstance(held, Exact) else [held]
            case "wrap":
                assert node.kind and node.kind.bits
                return [
                    each._replace(bits=min(each.bits, node.kind.bits), is_test=False) for each in self._numbers(args[0])
                ]
            case "either":
                return [each for arg in args for each in self.renderings(arg)]
            case "guard":
                test = self.test(args[0])
                return (
                    self._after((*test.before, If(test.expression, (Jump("trap"),))), test.cost + 2, args[1])
                    if test
                    else []
                )
            case "let":
                return self._let(node)
            case "element":
                return self._element(node)
            case "invocation":
                return self._call(node)
            case "cond":
                return self._cond(node)
            case "land" | "lor" | "lnot":
                return self._logical(node)
        return self._applied(node)

    def _literals(self, value: int) -> Iterator[Rendering]:
        target = self._target
        for kind in dict.fromkeys(
            [*target.convertible, *target.working, *([target.boolean] if value in (0, 1) else [])]
        ):
            if (target.wraps(kind) and not kind.boolean) or kind.holds(value):
                yield literal(kind, value)
            twin = next(
                (each for each in target.types if kind.signed and (each.bits, each.signed) == (kind.bits, False)), None
            )
            if twin and value < 0 and twin.wrap(value) in target.hexadecimal and self._converts_constants:
                spelt = Apply(f"{target.operators['cast'][0]}:{kind.name}", (Leaf(twin.name, twin.wrap(value)),))
                yield literal(kind, value)._replace(expression=spelt, cost=-0.01)
            # Where only its low bits count, a pattern is known by the digits that the original has.
            for bits in (32, 64) if value < 0 and not target.wraps(kind) else ():
                if kind.holds(pattern := value + (1 << bits)) and pattern in target.hexadecimal:
                    yield literal(kind, pattern)._replace(bits=bits, cost=-0.01)

    def _again(self, value: Exact, use: Exact) -> list[Rendering]:
        """An expression that is too wide for a variable, written out where it is used."""
        return self.renderings(known(value, *use.bounds))

    def _held(self, expression: Apply, kind: IntType, cost: float = 0, before: tuple[Statement, ...] = ()) -> Rendering:
        bounds = (int(kind.low), int(kind.high)) if kind.bits else (-HUGE, HUGE)
        bits = kind.bits if kind.bits and self._target.wraps(kind) and not kind.boolean else ALL
        return Rendering(expression, self._spec.types[kind.name], bounds, bits, cost, before, is_test=kind.boolean)

    def _numbers(self, node: Exact) -> list[Rendering]:
        return [each for each in self.renderings(node) if not each.type.boolean]

    def _after(self, before: tuple[Statement, ...], cost: float, node: Exact) -> list[Rendering]:
        return [each._replace(before=(*before, *each.before), cost=each.cost + cost) for each in self.renderings(node)]

    def _let(self, node: Exact) -> list[Rendering]:
        value, body = node.args
        whole = [each for each in self.renderings(value) if _is_whole(value, each) and not each.may_be_minus_zero]
        exact = [each for each in whole if each.bits == ALL and (each.type in self._target.working or each.is_test)]
        first, plain = _cheapest(whole), _cheapest(exact)
        if first and plain and (self._target.is_dynamic or plain.cost < first.cost + 1):
            first = plain
        if not first:
            self._shared[node.name] = value
            return self.renderings(body)
        variable = self._scope.temporary(first.type)
        self._shared[node.name] = first._replace(expression=read(variable), cost=0, before=())
        return self._after((*first.before, Declare(variable, (first.expression,))), first.cost + 1, body)

    def _element(self, node: Exact) -> Iterator[Rendering]:
        table, names = self._scope.table(node.name), self._spec.table.statements.index
        if node.traps and self._target.rules.out_of_bounds != "trap":
            return
        exact = (
            each for each in self._numbers(node.args[0]) if each.bits == ALL and (not names or each.type.name in names)
        )
        if index := _cheapest(exact):
            yield self._held(
                element(table, index.expression), self._spec.types[table.type], index.cost + 1, index.before
            )

    def _call(self, node: Exact) -> Iterator[Rendering]:
        function = self._scope.function(node.name)
        given = [
            self.stored(arg, self._spec.types[each.type])
            for arg, each in zip(node.args, function.parameters, strict=True)
        ]
        if len(args := [each for each in given if each]) == len(given):
            before = tuple(statement for each in args for statement in each.before)
            expression = call(function, *(each.expression for each in args))
            yield self._held(expression, self._spec.types[function.type], 1 + sum(each.cost for each in args), before)

    def _cond(self, node: Exact) -> Iterator[Rendering]:
        if test := self.test(node.args[0]):
            for first, second in product(*map(self.renderings, node.args[1:])):
                if first.type == second.type and (first.type.boolean or first.type in self._target.working):
                    yield self._choice(test, first, second)

    def _choice(self, test: Rendering, first: Rendering, second: Rendering) -> Rendering:
        """One of two renderings of one type: by an operator, or else by a statement."""
        bounds = min(first.bounds[0], second.bounds[0]), max(first.bounds[1], second.bounds[1])
        cost = test.cost + first.cost + second.cost + 1
        found = first._replace(
            bounds=bounds,
            bits=min(first.bits, second.bits),
            cost=cost,
            before=test.before,
            is_test=first.is_test and second.is_test,
            may_be_minus_zero=first.may_be_minus_zero or second.may_be_minus_zero,
        )
        for op in () if first.before or second.before else self._target.operators["cond"]:
            if isinstance(resolve(self._spec, op, test.type.name, first.type.name, second.type.name), Operation):
                return found._replace(expression=Apply(op, (test.expression, first.expression, second.expression)))
        result = self._scope.temporary(first.type)
        arms = [(*each.before, Assign(read(result), each.expression)) for each in (first, second)]
        if isinstance(second.expression, Leaf) and not second.before:
            steps = Declare(result, (second.expression,)), If(test.expression, arms[0])
        else:
            steps = Declare(result, (Leaf(result.type, 0),)), If(test.expression, *arms)
        return found._replace(expression=read(result), before=(*test.before, *steps), cost=cost + 2)

    def _logical(self, node: Exact) -> Iterator[Rendering]:
        tests = [each for each in map(self.test, node.args) if each]
        if len(tests) < len(node.args):
            return
        if len(tests) > 1 and tests[1].before:
            fixed = literal(tests[1].type, node.op == "lor")._replace(is_test=True)
            yield self._choice(tests[0], *([tests[1], fixed] if node.op == "land" else [fixed, tests[1]]))
            return
        expression = Apply(self._target.operators[node.op][0], tuple(each.expression for each in tests))
        yield Rendering(
            expression, self._spec.truth_type, (0, 1), ALL, 1 + sum(each.cost for each in tests), tests[0].before, True
        )

    def _applied(self, node: Exact) -> Iterator[Rendering]:
        target, is_counted = self._target, node.op in ("shl", "shr", *COUNTED)
        if node.op in ("eq", "ne", "and", "or", "xor") and all(arg.low >= 0 and arg.high <= 1 for arg in node.args):
            yield from self._on_tests(node)
        by_type: list[dict[IntType, list[Rendering]]] = []
        for arg in node.args:
            by_type.append(defaultdict(list))
            for each in self._numbers(arg):
                by_type[-1][each.type].append(each)
        kinds = target.convertible if node.op in ON_BITS else target.working
        for kind in kinds:
            choices = [each[kind] for each in by_type]
            if is_counted:
                choices[-1] = _one_of_each_type(self._numbers(node.args[-1]))
            for operands in product(*choices):
                yield from map(self._as_statement, applications(target, node, operands))

    def _on_tests(self, node: Exact) -> Iterator[Rendering]:
        if len(tests := [each for each in map(self.test, node.args) if each]) == 2:
            yield from applications(self._target, node, tests)
            if node.op in ("eq", "ne") and node.args[1].op == "number":
                is_plain = node.args[1].low == (node.op == "eq")
                yield from [tests[0]] if is_plain else self._logical(Exact("lnot", node.args[:1], 0, 1))

    def _as_statement(self, found: Rendering) -> Rendering:
        """The rendering through a variable, if the target writes its operator as a statement."""
        if not isinstance(found.expression, Apply) or found.expression.op not in self._target.porting.declares:
            return found
        variable = self._scope.temporary(found.type)
        return found._replace(expression=read(variable), before=(*found.before, Declare(variable, (found.expression,))))


def _cheapest(renderings: Iterable[Rendering]) -> Rendering | None:
    return min(renderings, key=lambda each: each.cost, default=None)


def _one_of_each_type(renderings: Sequence[Rendering]) -> list[Rendering]:
    """For each type, the cheapest rendering and the cheapest that is exact."""
    ordered = sorted(renderings, key=lambda each: each.cost)
    return list({(each.type, each.bits == ALL): each for each in reversed(ordered)}.values())[::-1]


def _is_whole(node: Exact, rendering: Rendering) -> bool:
    """Whether the rendering tells the node's value, though perhaps by its bits alone."""
    return rendering.bits == ALL or fits_bits(int(rendering.bits), node.bounds)
