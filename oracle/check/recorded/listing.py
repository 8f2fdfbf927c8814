"""The cases for an implementation that cannot be run from here."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain, islice

from oracle.errors import OracleError
from oracle.generate.catalogue import Catalogue, case_of, core_operations, grouped, operator_names, suits
from oracle.generate.choices import Seeded
from oracle.generate.grid import grid
from oracle.generate.operands import operands
from oracle.generate.sampling import spread
from oracle.semantics import expected
from oracle.semantics.exact import TooLargeError
from oracle.semantics.operation import Operation
from oracle.spec import Spec
from oracle.syntax.rows import row_form
from oracle.values import Case
from oracle.values.forms import SIMPLEST

# Five values an operand reach 0, 1, -1 and both ends of a type.
_SMALLEST_GRID = 25
_MOST_MISSES = 10_000


def list_cases(spec: Spec, count: int, seed: int, ops: Collection[str], types: Collection[str]) -> Iterator[Case]:
    """Up to three quarters from the boundary grid, and then random ones. Each has a value or traps."""
    spec = spec.with_libraries((), ops, types)
    wanted = Catalogue(spec, operator_names(spec, ops) or None, types={spec.type(name).name for name in types} or None)
    # A pipe program is never sent `++a`, so that is listed only by name.
    operations = [each for each in wanted.operations if suits(spec, each, row_form(each.row) if ops else SIMPLEST)]
    if not operations:
        raise OracleError(f"{spec.name} has no case of those operators on those types")
    on_the_grid = (case for case in _grid(operations, count * 3 // 4) if _is_defined(spec, case))
    return islice(chain(on_the_grid, _random(spec, operations, seed)), count)


def _is_defined(spec: Spec, case: Case) -> bool:
    try:
        return expected(spec, case).kind in ("value", "trap")
    except TooLargeError:
        return False


def _grid(operations: Sequence[Operation], room: int) -> Iterator[Case]:
    if len(operations) * _SMALLEST_GRID > room:
        operations = core_operations(operations)
    limit = max(room // len(operations), _SMALLEST_GRID)
    rows = ((operation, row) for operation in operations for row in grid(operation, limit))
    for operation, row in rows if limit * len(operations) <= room else spread(list(rows), room):
        yield case_of(operation, row, row_form(operation.row))


def _random(spec: Spec, operations: Sequence[Operation], seed: int) -> Iterator[Case]:
    source, groups, misses = Seeded(seed, "cases"), grouped(operations), 0
    while misses < _MOST_MISSES:
        operation = source.pick(source.pick(groups))
        case = case_of(operation, operands(source, operation), row_form(operation.row))
        misses = 0 if _is_defined(spec, case) else misses + 1
        if not misses:
            yield case
    raise OracleError(f"{spec.name} defines next to no case of those operators on those types")
