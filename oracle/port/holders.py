"""The types of a port's variables. Where the original declares none, each starts narrow and is widened at need."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from oracle.port.exact import Bounds, Exact, fits, fits_bits
from oracle.port.meanings import Meanings
from oracle.port.target import Target
from oracle.semantics.statements.running import Program
from oracle.syntax.infix.grammar import Grammar
from oracle.values import Apply, IntType
from oracle.values.cases import applications, base_name
from oracle.values.constructs import CALL
from oracle.values.statements import Assign, Declare, Function, Return, Variable, name_in, names_in, walk

Key = tuple[str, str]
"""A function, and one of its variables or else `RESULT`."""
RESULT = ""


def hull(bounds: Iterable[Bounds]) -> Bounds:
    lows, highs = zip(*[*bounds] or [(0, 0)], strict=True)
    return min(lows), max(highs)


class Holders:
    """Each of the `types` keeps as many low bits as it has, and may have fewer than the target's type of its name.

    `inlined` has the variables that no type holds, each with the expression that is written in its place.
    """

    def __init__(self, program: Program, meanings: Meanings, target: Target, ranges: Mapping[str, IntType]) -> None:
        self._target, self._meanings = target, meanings
        self._functions = {each.name: each for each in (*program.functions.values(), program.routine.function)}
        self.stored: dict[Key, list[Bounds]] = defaultdict(list)
        self.types: dict[Key, IntType] = {}
        self.inlined: dict[Key, Exact] = {}
        entry = program.routine.function
        for parameter, kind in zip(entry.parameters, ranges.values(), strict=True):
            self.stored[entry.name, parameter.name].append((int(kind.low), int(kind.high)))
        for function in self._functions.values():
            for key, bounds in self._stores(function):
                self.stored[key].append(bounds)
        spec, is_typed = program.spec, not program.spec.derived(Grammar).dynamic
        for function in self._functions.values():
            variables = [each for each in walk(function) if isinstance(each, Variable)]
            for name, declared in {**{each.name: each.type for each in variables}, RESULT: function.type}.items():
                kind = spec.types.get(declared, target.boolean)
                like = target.like(kind) if kind.boolean or (is_typed and kind.bits) else None
                bounds = hull(self.stored[function.name, name])
                if like and like.bits is None and meanings.has_bounds:
                    like = target.holding(bounds)
                self.types[function.name, name] = like or self._first(bounds)
        for parameter, kind in zip(entry.parameters, ranges.values(), strict=True):
            key = entry.name, parameter.name
            if not (own := target.like(kind)):
                continue
            if not spec.types[parameter.type].contains(kind):
                # The original holds only the bits of this number, and so may the port.
                self.types[key] = own if own.bits == kind.bits else IntType(own.name, kind.bits, signed=False)
            elif fits(own, hull(self.stored[key])) or (not is_typed and (own.bits or 0) >= 32 and target.wraps(own)):
                self.types[key] = own

    def _stores(self, function: Function) -> Iterator[tuple[Key, Bounds]]:
        for part in walk(function.body):
            match part:
                case Declare(variable, (value,)):
                    yield (function.name, variable.name), self._meanings.of(value).bounds
                case Assign(target, value):
                    yield (function.name, name_in(target)), self._meanings.of(value).bounds
                case Return(value):
                    yield (function.name, RESULT), self._meanings.of(value).bounds
                case Apply():
                    for node in (each for each in applications(part) if base_name(each.op) == CALL):
                        callee = self._functions[name_in(node)]
                        for parameter, arg in zip(callee.parameters, node.args, strict=True):
                            yield (callee.name, parameter.name), self._meanings.of(arg).bounds

    def _ladder(self, bounds: Bounds) -> list[IntType]:
        """The types to try for these numbers, of which all but the last keep only their low bits."""
        target, ladder = self._target, list[IntType]()
        for bits in dict.fromkeys(kind.bits for kind in target.all_types if kind.bits is None or kind.bits >= 32):
            alike = [kind for kind in target.all_types if kind.bits == bits]
            if holding := next((kind for kind in alike if fits(kind, bounds)), None):
                return [*ladder, holding]
            if target.wraps(alike[0]):
                ladder.append(next((kind for kind in alike if kind.signed == (bounds[0] < 0)), alike[0]))
        return ladder

    def _first(self, bounds: Bounds) -> IntType:
        return self._ladder(bounds)[0]

    def widen(self, function: str, nodes: Iterable[Exact]) -> bool:
        """Widens the first variable or result that these expressions need more of. False if there is none."""
        for node in (part for each in nodes for part in _parts(each)):
            key = (function, node.name) if node.op == "read" else (node.name, RESULT)
            if (
                node.op in ("read", "invocation")
                and key not in self.inlined
                and not self.tells(self.types[key], node.bounds)
            ):
                ladder = self._ladder(hull(self.stored[key]))
                if wider := next((kind for kind in ladder if (kind.bits or 999) > (self.types[key].bits or 999)), None):
                    self.types[key] = wider
                    return True
                if self._inline(key):
                    return True
        return False

    def tells(self, kind: IntType, bounds: Bounds) -> bool:
        """Whether what the type keeps of a number within the bounds tells which it is."""
        return fits(kind, bounds) or fits_bits(kind.bits or 1, bounds)

    def _inline(self, key: Key) -> bool:
        """Has a variable written out at its uses, if nothing that it is made of ever changes."""
        parts = list(walk(self._functions[key[0]].body))
        values = [
            each.values[0]
            for each in parts
            if isinstance(each, Declare) and each.variable.name == key[1] and each.values
        ]
        assigned = {name_in(each.target) for each in parts if isinstance(each, Assign)}
        if len(values) != 1 or assigned & {key[1], *names_in(values[0])} or self._meanings.of(values[0]).may_trap:
            return False
        self.inlined[key] = self._meanings.of(values[0])
        return True


def _parts(node: Exact) -> Iterator[Exact]:
    """Its parts, but first those whose high bits matter."""
    waiting, later, seen = [node], list[Exact](), set[Exact]()
    while waiting or later:
        if (each := (waiting or later).pop()) not in seen:
            seen.add(each)
            yield each
            (later if each.op == "wrap" else waiting).extend(each.args)
