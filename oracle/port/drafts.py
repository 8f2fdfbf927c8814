"""The signature of a port, and attempts at its statements until their variables are wide enough."""

import re
from collections.abc import Iterator, Mapping

from oracle.compare.operators import TRUTH
from oracle.equivalence.functions import FunctionText
from oracle.equivalence.readings import Reading
from oracle.errors import OracleError
from oracle.port.analysis import Analysis
from oracle.port.exact import Exact, fits, sized
from oracle.port.holders import RESULT, Holders, hull
from oracle.port.meanings import Meanings
from oracle.port.statements import NoRenderingError, Porter
from oracle.port.target import Target
from oracle.prove.terms import width_of
from oracle.spec import Spec
from oracle.spec.vocabulary import FUNCTIONS
from oracle.syntax.infix.grammar import Grammar
from oracle.values import IntType
from oracle.values.statements import Declare, Function, Return, Variable, walk

_USUAL = [sized(bits, signed=signed) for bits in (32, 64, 128) for signed in (True, False)]
_UNBOUNDED = IntType("integer", None, signed=True)


class Draft:
    """`result` is the range of what the port returns."""

    def __init__(
        self, original: FunctionText, analysis: Analysis, spec: Spec, ranges: Mapping[str, IntType], reading: Reading
    ) -> None:
        self._original, self._analysis, self._ranges = original, analysis, ranges
        program, routine = original.program, original.code.routine
        parts = list(walk((routine.function, *routine.outside)))
        declared = [each.type for each in parts if isinstance(each, Variable | Function) and each.type]
        widths = {*(program.spec.types[name].bits for name in declared), *(each.bits for each in ranges.values())}
        digits = re.findall(r"0[xX]([0-9a-fA-F_]*[0-9a-fA-F])", original.code.used)
        self.target = Target(spec, widths, {int(each.replace("_", ""), 16) for each in digits})
        self._meanings = Meanings(program, analysis)
        self._holders = Holders(program, self._meanings, self.target, ranges)
        self.result = self._result(reading)

    def spelling(self, name: str) -> str:
        target = self.target
        return target.spellings[target.promoted(target.spec.types[name]).name if target.is_dynamic else name]

    def _result(self, reading: Reading) -> IntType:
        original, target = self._original, self.target
        key, kind = (original.code.routine.function.name, RESULT), reading.kind
        bounds = hull(self._holders.stored[key])
        if kind.boolean and bounds[0] >= 0:
            numbers = TRUTH
        elif kind.bits and not kind.boolean and not original.environment.spec.derived(Grammar).dynamic:
            numbers = sized(kind.bits, signed=kind.signed)
        else:
            own = [each for each in self._ranges.values() if width_of(*bounds) > 16 and (each.bits or 0) >= 32]
            # Without an unsigned type, a wider one is plainer than bits, unless the parameters are bits too.
            usual = sorted(
                _USUAL, key=lambda each: (each.bits or 0) > 64 or not fits(target.like(each) or each, bounds)
            )
            numbers = next(
                (
                    each
                    for each in [*sorted(own, key=lambda each: each.bits or 0), *usual]
                    if fits(each, bounds) and target.like(each)
                ),
                _UNBOUNDED,
            )
        holder = target.like(numbers) if numbers.bits else target.holding(bounds)
        if holder is None:
            raise self._too_wide(bounds)
        if (
            target.is_dynamic
            and target.holding(bounds)
            and not numbers.boolean
            and original.environment.spec.derived(Grammar).dynamic
        ):
            holder = target.holding(bounds) or holder
        self._holders.types[key] = holder
        return numbers

    def _too_wide(self, bounds: tuple[int, int]) -> OracleError:
        widest = sized(max(kind.bits or 0 for kind in self.target.all_types), signed=bounds[0] < 0)
        values = [each.value for each in walk(self._original.code.routine.function.body) if isinstance(each, Return)]
        tests = (
            each.test & ((each.value < int(widest.low)) | (each.value > int(widest.high)))
            for value in values
            for each in self._analysis.visits(value)
        )
        example = self._analysis.example(tests, is_needed=True) or {}
        where = f", as for {', '.join(f'{name} = {number}' for name, number in example.items())}" if example else ""
        return OracleError(
            f"no type of {self.target.spec.name} holds every result{where}; leave such inputs out with --assume, or give a narrower --type"
        )

    def written(self, name: str) -> list[Declare | Function]:
        """The tables and functions of the port."""
        target, signature = self.target, []
        for parameter, numbers in self._ranges.items():
            if not (kind := target.like(numbers)):
                raise OracleError(
                    f"{target.spec.name} has no type for {parameter}, which is {numbers.name}; give a narrower --type"
                )
            signature.append(kind)
        while True:
            try:
                return Porter(
                    self._original.program, self._analysis, self._meanings, self._holders, self.target
                ).ported(name, signature)
            except NoRenderingError as failure:
                if len(self.target.types) < len(self.target.all_types):
                    self.target = Target(target.spec, [kind.bits for kind in target.all_types], target.hexadecimal)
                elif not self._holders.widen(failure.function, [failure.node]):
                    raise OracleError(f"{self._original.located(failure.part)}{self._cause(failure.node)}") from None

    def _cause(self, node: Exact) -> str:
        parts, name = list(_parts(node)), self.target.spec.name
        widest = max(width_of(*each.bounds) for each in parts)
        if not any(kind.bits is None or kind.bits >= widest for kind in self.target.all_types):
            return f"a part of this may need {widest} bits, which no type of {name} has; bound it with --assume, or give a narrower --type"
        lacking = [each.op for each in parts if each.op in FUNCTIONS and not self.target.operators[each.op]]
        return f"there is no way yet to write {FUNCTIONS[lacking[0]].meaning if lacking else 'this'} in {name}"


def _parts(node: Exact) -> Iterator[Exact]:
    yield node
    for arg in node.args:
        yield from _parts(arg)
