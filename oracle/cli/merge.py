"""`intoracle merge`: join the reports of shards."""

import click

from oracle.check.merge import merge
from oracle.check.model.results import read_report
from oracle.cli.shared.outputs import Outputs, output_options
from oracle.errors import OracleError
from oracle.report.checks.advice import steps_from_files


@click.command("merge")
@click.argument("paths", metavar="REPORT...", nargs=-1, required=True)
@output_options
def command(paths: tuple[str, ...], outputs: Outputs) -> int:
    """Join the JSON reports of `check --shard` into the report of the whole check.

    Exit status: 0 nothing wrong, 1 findings, 2 a shard is missing, incomplete or of another check.
    """
    if len(set(paths)) < len(paths):
        raise OracleError(f"{max(paths, key=paths.count)} is named twice")
    reports = {path: read_report(path) for path in paths}
    outputs.require_replaceable()
    status = outputs.deliver(merge(reports))
    if status == 1 and (steps := steps_from_files(reports)):
        outputs.terminal().next_steps(steps)
    return status
