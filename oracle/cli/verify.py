"""`intoracle verify`: judge rows with results."""

import click

from oracle.check.recorded.verify import verify
from oracle.cli.flags import set_option
from oracle.cli.outputs import Outputs, output_options


@click.command("verify")
@click.argument("language", metavar="LANG")
@click.argument("path", metavar="FILE")
@set_option
@output_options
def command(language: str, path: str, settings: dict[str, str], outputs: Outputs) -> int:
    """Judge a file of cases with their results; - is standard input.

    Each line is an operator, its operands and the result, with tabs between: `intoracle cases` prints the first two.

    Exit status: 0 all agree, 1 findings, 2 a bad row, a row without a result, or no row to judge.
    """
    outputs.require_replaceable()
    return outputs.deliver(verify(language, path, settings))
