"""The adapter for each protocol that a manifest can name."""

from collections.abc import Callable
from pathlib import Path

from oracle.drive.adapter import Adapter
from oracle.drive.binary_protocol import BinaryAdapter
from oracle.drive.bytecode_protocol import BytecodeAdapter
from oracle.drive.implementation import Implementation
from oracle.drive.lines_protocol import LinesAdapter
from oracle.drive.result_protocol import ResultAdapter
from oracle.drive.rows_protocol import RowsAdapter
from oracle.spec import Spec

_ADAPTERS: dict[str, Callable[[Spec, Implementation, Path], Adapter]] = {
    "rows": RowsAdapter,
    "lines": LinesAdapter,
    "binary": BinaryAdapter,
    "result": ResultAdapter,
    "bytecode": BytecodeAdapter,
}


def open_adapter(implementation: Implementation, spec: Spec, scratch: Path) -> Adapter:
    """`scratch` is a folder that the caller removes afterwards."""
    if implementation.in_process:
        return implementation.in_process(spec)
    return _ADAPTERS[implementation.manifest.protocol](spec, implementation, scratch)
