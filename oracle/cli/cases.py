"""`intoracle cases`: print rows with or without their answers."""

import sys

import click

from oracle.check.recorded.listing import list_cases
from oracle.cli.shared.flags import Positive, selection_options, set_option
from oracle.files import silence
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.rows import write_case, write_result


@click.command("cases")
@click.argument("language", metavar="LANG")
@click.option("--count", type=Positive(int, 10**15), default=10_000, metavar="N", help="By default 10,000 rows.")
@click.option("--seed", type=int, default=0, metavar="N", help="For the random rows; by default 0.")
@click.option("--expected", "has_answers", is_flag=True, help="Add the right result to each row.")
@selection_options
@set_option
def command(
    language: str,
    count: int,
    seed: int,
    has_answers: bool,
    ops: tuple[str, ...],
    types: tuple[str, ...],
    settings: dict[str, str],
) -> int:
    """Print cases for an implementation that runs elsewhere: boundary values, then random ones.

    Each line is an operator, a tab, and its operands. Add a tab and the result, and give the file to `verify`.
    """
    spec = load_spec(language).with_settings(settings)
    try:
        for case in list_cases(spec, count, seed, ops, types):
            answer = f"\t{write_result(spec, expected(spec, case))}" if has_answers else ""
            sys.stdout.write(f"{write_case(spec, case)}{answer}\n")
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has all that it wants.
        silence(sys.stdout.fileno())
    return 0
