"""A test oracle and differential fuzzer for integer semantics. The names in `__all__` are the public API.

Each is imported when it is first used, so that the command and the pytest plugin start quickly.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from oracle.api.adapters import Adapter
    from oracle.api.checking import Result, check_implementation
    from oracle.api.expectations import Case, Expected
    from oracle.api.tables import Table, check_equivalence, compare_languages, load_table, write_port
    from oracle.api.testing import conformance_tests
    from oracle.check.model.results import Finding
    from oracle.compare import Comparison
    from oracle.equivalence import Equivalence
    from oracle.errors import OracleError
    from oracle.port.porting import Port
    from oracle.values import Outcome, Question, Value

# `check` and `compare` are the names of packages, so no function can have them.
__all__ = [
    "Adapter",
    "Case",
    "Comparison",
    "Equivalence",
    "Expected",
    "Finding",
    "OracleError",
    "Outcome",
    "Port",
    "Question",
    "Result",
    "Table",
    "Value",
    "check_equivalence",
    "check_implementation",
    "compare_languages",
    "conformance_tests",
    "load_table",
    "write_port",
]

_HOMES = {
    "api.adapters": ("Adapter",),
    "api.expectations": ("Case", "Expected"),
    "api.checking": ("Result", "check_implementation"),
    "api.tables": ("Table", "check_equivalence", "compare_languages", "load_table", "write_port"),
    "api.testing": ("conformance_tests",),
    "check.model.results": ("Finding",),
    "compare": ("Comparison",),
    "equivalence": ("Equivalence",),
    "errors": ("OracleError",),
    "port.porting": ("Port",),
    "values": ("Outcome", "Question", "Value"),
}

# A type checker that saw this would take any misspelt name for a real one.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"{__name__}.{home}"), name)
        from oracle.errors import way_out

        raise AttributeError(f"module '{__name__}' has no attribute '{name}'; {way_out(name, __all__)}")


def __dir__() -> list[str]:
    return __all__
