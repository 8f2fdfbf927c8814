"""`intoracle verify`: judge rows with results."""

import re

import click

from oracle.check.model.known import NOTHING_KNOWN
from oracle.check.recorded.recording import Known
from oracle.check.recorded.verify import verify, verify_against
from oracle.cli.shared.accepting import known_options, read_accepted, write_accepted
from oracle.cli.shared.flags import set_option
from oracle.cli.shared.outputs import Outputs, output_options
from oracle.errors import OracleError
from oracle.overwrites import require_distinct


@click.command("verify")
@click.argument("language", metavar="LANG")
@click.argument("path", metavar="FILE")
@set_option
@known_options
@click.option("--as", "name", default="", metavar="NAME", help="The implementation's name in that file.")
@output_options
def command(
    language: str,
    path: str,
    settings: dict[str, str],
    known: str | None,
    update_known: bool,
    name: str,
    outputs: Outputs,
) -> int:
    """Judge a file of cases with their results; - is standard input.

    Each line is an operator, its operands and the result, with tabs between: `intoracle cases` prints the first two.

    Exit status: 0 all agree or are known, 1 findings, 2 a bad row, a row without a result, or no row to judge.
    """
    accepted = read_accepted(known, updating=update_known)
    if name and not (known and re.fullmatch(r"[\w+.-]+", name)):
        raise OracleError(f"--as {name}: it needs --known FILE, and a name such as pipe or my-board")
    require_distinct([*outputs.paths, *filter(None, [known])])
    outputs.require_replaceable()
    if not known:
        return outputs.deliver(verify(language, path, settings))
    report, accepting = verify_against(language, path, settings, Known(accepted or NOTHING_KNOWN, name, update_known))
    if not update_known:
        return outputs.deliver(report)
    terminal, is_made = outputs.terminal(), report.exit_status != 2
    outputs.write(
        report,
        lambda: terminal.report(report),
        lambda: write_accepted(known, accepted, accepting, terminal, is_made=is_made),
    )
    return 0 if is_made else 2
