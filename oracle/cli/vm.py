"""`intoracle vm run|asm|dis`."""

import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import click

from oracle.errors import OracleError
from oracle.files import write_file
from oracle.overwrites import refuse_if_output, require_replaceable, writing_to
from oracle.values.text import printable
from oracle.vm import Cause, disassemble
from oracle.vm.disassembler import is_disassembly, is_whole_instructions
from oracle.vm.encoding import decode
from oracle.vm.loader import load
from oracle.vm.machine import STACK_CAPACITY, STEP_LIMIT, execute


@click.group("vm")
def command() -> None:
    """Run, assemble and disassemble CS 11 programs.

    A FILE named *.bca is assembly; bytecode is usually named *.bcm. '-' is standard input.
    """


@command.command()
@click.argument("file")
@click.option("--trace", is_flag=True, help="Show the stack and registers before each step, on standard error.")
@click.option(
    "--step-limit",
    type=click.IntRange(min=0),
    metavar="N",
    default=STEP_LIMIT,
    show_default=True,
    help="Fail after N instructions; 0 for no limit.",
)
@click.option(
    "--stack-capacity",
    type=click.IntRange(min=1),
    metavar="N",
    default=STACK_CAPACITY,
    show_default=True,
    help="How many values the stack holds.",
)
@click.option("--assembly", is_flag=True, help="Read FILE as assembly, whatever its name.")
def run(file: str, trace: bool, step_limit: int, stack_capacity: int, assembly: bool) -> None:
    """Run bytecode, or assembly from a .bca file.

    Exit status: 0 the program reached STOP, 1 a machine error, 2 a bad file.
    """
    program = load(file, assembly=assembly)
    error = execute(
        program.code,
        sys.stdout.write,
        step_limit=step_limit or None,
        stack_capacity=stack_capacity,
        trace=partial(_show_step, program.code) if trace else None,
    )
    sys.stdout.flush()
    if error:
        place = f"{file}:{program.lines[error.address]}" if program.lines else file
        advice = "; --step-limit changes the limit" if error.cause is Cause.STEP_LIMIT else ""
        click.echo(printable(f"intoracle: {place}: {error}{advice}"), err=True)
        sys.exit(1)


@command.command()
@click.argument("file")
@click.option("-o", "--output", metavar="FILE", help="Where to write; '-' is standard output.  [default: FILE as .bcm]")
def asm(file: str, output: str | None) -> None:
    """Assemble a program into bytecode."""
    if Path(file).suffix.lower() == ".bcm":
        raise OracleError(f"{file}: a .bcm file is bytecode already; did you mean 'vm dis'?")
    code = load(file, assembly=True).code
    output = output or ("-" if file == "-" else str(Path(file).with_suffix(".bcm")))
    is_named_so = Path(output).suffix.lower() == ".bcm"
    _save(output, code, file, "bytecode file", lambda old: is_named_so or is_whole_instructions(old))


@command.command()
@click.argument("file")
@click.option("-o", "--output", metavar="FILE", default="-", help="Where to write.  [default: standard output]")
def dis(file: str, output: str) -> None:
    """Disassemble bytecode, labelling each line with its address."""
    _save(output, disassemble(load(file).code), file, "disassembly", is_disassembly)


def _save(output: str, content: str | bytes, source: str, what: str, is_output: Callable[[bytes], bool]) -> None:
    with writing_to([output]):
        refuse_if_output(source)
    require_replaceable(output, what, is_output)
    write_file(output, content)


def _show_step(code: bytes, address: int, stack: Sequence[int], registers: Sequence[int]) -> None:
    in_use = "".join(f" r{number}={value}" for number, value in enumerate(registers) if value)
    # Printed values must keep their place among the steps when both streams go to one pipe.
    sys.stdout.flush()
    click.echo(f"{address:>5}  {decode(code, address)!s:<16}  [{' '.join(map(str, stack))}]{in_use}", err=True)
