"""The signature of a port, and attempts at its statements until their variables are wide enough."""

import re
from collections.abc import Container, Iterator, Mapping

from oracle.compare.operators import TRUTH
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.readings import Reading
from oracle.errors import OracleError
from oracle.port.analysis import Analysis
from oracle.port.exact import WAY_OUT, Bounds, Exact, fits, sized
from oracle.port.holders import RESULT, Holders, hull
from oracle.port.meanings import Meanings
from oracle.port.statements import NoRenderingError, Porter
from oracle.port.target import Target
from oracle.prove.terms import holds, negation, width_of
from oracle.spec import Spec
from oracle.spec.vocabulary import FUNCTIONS
from oracle.syntax.infix.grammar import Grammar
from oracle.values import Apply, Expression, IntType
from oracle.values.cases import applications
from oracle.values.constructs import MARK
from oracle.values.statements import Declare, Function, Return, Variable, walk

_USUAL = [sized(bits, signed=signed) for bits in (32, 64, 128) for signed in (True, False)]
_COUNTS = frozenset({"clz", "ctz", "popcnt", "bitlen", "bitcount", "cond"})
_UNBOUNDED = IntType("integer", None, signed=True)


class Draft:
    """`result` is the range of what the port returns."""

    def __init__(
        self, original: FunctionText, analysis: Analysis, spec: Spec, ranges: Mapping[str, IntType], reading: Reading
    ) -> None:
        self._original, self._analysis, self._ranges = original, analysis, ranges
        program, routine = original.program, original.code.routine
        self._entry = routine.function
        parts = list(walk((routine.function, *routine.outside)))
        declared = [each.type for each in parts if isinstance(each, Variable | Function) and each.type]
        widths = {*(program.spec.types[name].bits for name in declared), *(each.bits for each in ranges.values())}
        operators = (node.op for each in parts if isinstance(each, Apply) for node in applications(each))
        if any(not op.startswith(MARK) and program.spec.operator(op).computes == "mulh" for op in operators):
            widths.add(128)
        digits = re.findall(r"0[xX]([0-9a-fA-F_]*[0-9a-fA-F])", original.code.used)
        self.target = Target(spec, widths, {int(each.replace("_", ""), 16) for each in digits})
        self._meanings = Meanings(program, analysis)
        self._holders = Holders(program, self._meanings, self.target, ranges)
        self.result = self._result(reading)

    def spelling(self, name: str) -> str:
        target = self.target
        return target.spellings[target.promoted(target.spec.types[name]).name if target.is_dynamic else name]

    def _result(self, reading: Reading) -> IntType:
        """The range of the result, which is given its type too."""
        target, key = self.target, (self._entry.name, RESULT)
        kind, bounds = reading.kind, hull(self._holders.stored[key])
        is_declared = not self._original.environment.spec.derived(Grammar).dynamic or reading.basis != "type"
        if kind.boolean:
            numbers = TRUTH
        else:
            numbers = sized(kind.bits, signed=kind.signed) if kind.bits and is_declared else self._range_for(bounds)
        is_by_bounds = not numbers.bits or (target.is_dynamic and not is_declared and not numbers.boolean)
        if not (holder := target.holding(bounds) if is_by_bounds else target.like(numbers)):
            raise self._too_wide(bounds)
        self._holders.types[key] = holder
        return numbers

    def _range_for(self, bounds: Bounds) -> IntType:
        """A parameter's range, unless the result is a mere count. Or else the plainest that holds these numbers."""
        target, parameters = self.target, {each.name for each in self._entry.parameters}
        is_count = width_of(*bounds) <= 16 and not all(
            parameters & {part.name for part in _parts(self._meanings.of(value), _COUNTS)} for value in self._returned()
        )
        own = sorted((each for each in self._ranges.values() if (each.bits or 0) >= 32), key=lambda each: each.high)
        # Without an unsigned type, a wider one is plainer than bits.
        usual = sorted(_USUAL, key=lambda each: (each.bits or 0) > 64 or not fits(target.like(each) or each, bounds))
        kinds = usual if is_count else [*own, *usual]
        return next((each for each in kinds if fits(each, bounds) and target.like(each)), _UNBOUNDED)

    def _returned(self) -> list[Expression]:
        return [each.value for each in walk(self._entry.body) if isinstance(each, Return)]

    def _too_wide(self, bounds: Bounds) -> OracleError:
        widest = sized(max(kind.bits or 0 for kind in self.target.all_types), signed=bounds[0] < 0)
        visits = (each for value in self._returned() for each in self._analysis.visits(value))
        example = self._analysis.small_example(each.test & negation(holds(widest, each.value)) for each in visits)
        where = f", as for {', '.join(f'{name} = {number}' for name, number in example.items())}" if example else ""
        return OracleError(f"no type of {self.target.spec.name} holds every result{where}; {WAY_OUT}")

    def written(self, name: str) -> list[Declare | Function]:
        """The tables and functions of the port."""
        spec, signature = self.target.spec, []
        for parameter, numbers in self._ranges.items():
            if not (kind := self.target.like(numbers)):
                raise OracleError(f"{spec.name} has no type for {parameter}, which is {numbers.name}; {WAY_OUT}")
            signature.append(kind)
        while True:
            porter = Porter(self._original.program, self._analysis, self._meanings, self._holders, self.target)
            try:
                return porter.ported(name, signature, self.result)
            except NoRenderingError as failure:
                if len(self.target.types) < len(every := self.target.all_types):
                    self.target = Target(spec, [kind.bits for kind in every], self.target.hexadecimal)
                elif not self._holders.widen(failure.function, [failure.node]):
                    raise OracleError(f"{self._original.located(failure.part)}{self._cause(failure.node)}") from None

    def _cause(self, node: Exact) -> str:
        parts, name = list(_parts(node)), self.target.spec.name
        widest = max(width_of(*each.bounds) for each in parts)
        if not any(kind.bits is None or kind.bits >= widest for kind in self.target.all_types):
            return f"a part of this may need {widest} bits, which no type of {name} has; {WAY_OUT}"
        lacking = [each.op for each in parts if each.op in FUNCTIONS and not self.target.operators[each.op]]
        return f"there is no way yet to write {FUNCTIONS[lacking[0]].meaning if lacking else 'this'} in {name}"


def _parts(node: Exact, closed: Container[str] = ()) -> Iterator[Exact]:
    """Its parts, but none inside the functions that are `closed`."""
    yield node
    for arg in () if node.op in closed else node.args:
        yield from _parts(arg, closed)
