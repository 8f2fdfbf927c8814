"""Whether the optional solver is there."""

import importlib

INSTALL = "install intoracle with its extra `prove`, or run `pip install z3-solver`"


def has_solver() -> bool:
    """Whether z3 can be used. An unrelated package on PyPI is also imported as z3."""
    try:
        return hasattr(importlib.import_module("z3"), "SolverFor")
    except Exception:
        return False
