"""`intoracle port`: a function in another language that means the same, with its proof."""

import click

from oracle.cli.shared.claims import STATUS, claim_options, terms_of
from oracle.cli.shared.flags import expression_command
from oracle.cli.shared.views import deliver, guarding, show
from oracle.compare.sides import load_languages
from oracle.port.porting import write_port
from oracle.report.comparisons.equivalence_views import equivalence_text, port_json


@expression_command("port")
@click.argument("language", metavar="LANG")
@click.argument("text", metavar="TEXT")
@click.option("--to", "target", required=True, metavar="LANG", help="c, java, go, rust, python or javascript.")
@click.option("--name", default="", metavar="NAME", help="Of the new function. By default the original's.")
@claim_options
def command(
    language: str,
    text: str,
    target: str,
    name: str,
    types: dict[str, str],
    assume: tuple[str, ...],
    defines: dict[str, str],
    undefines: tuple[str, ...],
    settings: dict[str, str],
    timeout: float,
    seed: int,
    json_path: str | None,
) -> int:
    """Write a function in another language that means the same for every input, and prove that it does.

    TEXT is an expression, a function, or FILE:NAME. The port goes to standard output, and the verdict to standard
    error. It needs the extra `prove`.

    \b
      intoracle port c murmur3.c:fmix32 --to java
      intoracle port python hash.py:mix --to rust --type u64
      intoracle port python 'a % b' --to c --name floor_mod

    Exit status: 0 proved, 1 the port differs and is not printed, 2 only sampled, or an error.
    """
    terms = terms_of(types, assume, defines, undefines)
    with guarding(json_path):
        port = write_port(load_languages((language, target), settings), text, terms, name, timeout, seed)
    is_wrong = port.proof.verdict == "differs"
    deliver({json_path: lambda: port_json(port)}, lambda: show("" if is_wrong else port.code))
    click.echo(equivalence_text(port.proof), err=True)
    if is_wrong:
        click.echo("The port that was written is wrong, so it is not printed. Please report this.", err=True)
    return STATUS[port.proof.verdict]
