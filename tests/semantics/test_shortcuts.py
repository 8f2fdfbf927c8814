"""The shortcuts of the builder give what the reference gives."""

import pytest

from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.grid import grid
from oracle.generate.operands import operands
from oracle.semantics.exact import TooLargeError
from oracle.semantics.scalar import apply
from oracle.semantics.shortcuts import shortcut
from oracle.spec import language_names, load_spec


@pytest.mark.parametrize("language", language_names())
def test_a_shortcut_gives_the_first_result_of_the_reference(language):
    source = Seeded(language)
    for operation in Catalogue(load_spec(language).with_libraries(None), limit=1000).operations:
        compute = shortcut(operation)
        for row in [*grid(operation, 36), *(operands(source, operation) for _ in range(12))]:
            try:
                values = apply(operation, row).values
            except TooLargeError:
                continue
            assert compute(*row) == (values[0].number if values else None), (operation.op, operation.operands, row)
