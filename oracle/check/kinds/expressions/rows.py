"""Multiplying cases with NumPy. Compiling a shape costs far more than running it, so each runs on further operands."""

from collections.abc import Callable, Iterator, Sequence

from oracle.check.model.scope import Scope
from oracle.check.model.units import Unit, Work
from oracle.generate.bulk import Pools
from oracle.generate.related import blocks_around
from oracle.semantics.columns import fits_a_block
from oracle.spec import Spec
from oracle.values import Case
from oracle.values.blocks import MAX_ROWS, Block

_MakeBlocks = Callable[[Spec, Sequence[Case], Pools, int], Iterator[Block]]


def with_further_rows(
    scope: Scope, unit: Unit, cases: Sequence[Case], rows: int, make: _MakeBlocks = blocks_around
) -> Work:
    """A block of so many rows for each case that can have one. The others stay as they are."""
    shapes, singly, rows = list[Case](), list[Case](), min(rows, MAX_ROWS)
    for case in dict.fromkeys(cases) if scope.streams else cases:
        (shapes if scope.streams and fits_a_block(scope.spec, case) else singly).append(case)
    if not shapes:
        return Work(singly)
    return Work(
        singly, shapes=shapes, blocks=make(scope.spec, shapes, Pools(rows, scope.options.seed, *unit.seed), rows)
    )
