"""`intoracle tour`: a first look at every implementation on PATH."""

import click

from oracle.check.model.options import Options
from oracle.check.model.results import Report
from oracle.check.touring import one_of_each, tour
from oracle.cli.shared.flags import SECONDS, jobs_option
from oracle.cli.shared.outputs import Outputs, output_options
from oracle.cli.shared.screen import Screen
from oracle.cli.shared.signals import hold_signals, interrupt_once
from oracle.drive.manifests.lookup import installed
from oracle.report.checks.sentences import verdict
from oracle.report.checks.terminal import Terminal


@click.command("tour")
@click.option("--seed", type=int, default=1, metavar="N", help="By default 1.")
@click.option("--time", "seconds", type=SECONDS, default=2, metavar="SECONDS", help="For each one; by default 2.")
@jobs_option
@output_options
def command(seed: int, seconds: float, jobs: int, outputs: Outputs) -> int:
    """Check everything on PATH briefly, and end with one table of implementations and their bugs.

    Each is asked the shipped real bugs, one case of each operator in each form, and what else its time allows.

    Exit status: 0 nothing wrong, 1 findings, 2 a check could not be made.
    """
    outputs.require_replaceable()
    implementations, progress = one_of_each(installed(1)), Terminal(Screen(errors=True).console)

    def tell(report: Report) -> None:
        for run in report.runs:
            progress.say(f"{run.implementation}: {verdict(run)}", "dim")

    interrupt_once()
    try:
        report = tour(implementations, Options(seed=seed, seconds=seconds, jobs=jobs), tell)
    finally:
        hold_signals()
    outputs.write(report, lambda: outputs.terminal().tour(report))
    return report.exit_status
