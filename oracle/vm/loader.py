"""Reading programs from files."""

from pathlib import Path

from oracle.errors import OracleError
from oracle.files import read_text
from oracle.vm.assembler import Program, assemble_program
from oracle.vm.encoding import MEMORY_SIZE, require_fit

# Room for a full memory of one-byte instructions with a comment on every line.
_SOURCE_LIMIT = 128 * MEMORY_SIZE


def load(path: str, *, assembly: bool = False) -> Program:
    """Assemble a `.bca` file, or any file if `assembly` is set. Everything else is bytecode, and has no lines."""
    if assembly or Path(path).suffix.lower() == ".bca":
        return assemble_program(read_text(path, limit=_SOURCE_LIMIT), name=path)
    try:
        with open(0, "rb", closefd=False) if path == "-" else Path(path).open("rb") as stream:
            code = stream.read(MEMORY_SIZE + 1)
    except OSError as error:
        raise OracleError(f"{path}: cannot read: {error.strerror}") from None
    require_fit(code, path)
    return Program(code, ())
