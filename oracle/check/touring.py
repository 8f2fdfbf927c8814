"""A short check of many implementations. Starting one and explaining its bugs use one core, so several run at once."""

import tempfile
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from oracle.check.checker import run_check
from oracle.check.model.options import Options
from oracle.check.model.results import Report, report_of
from oracle.check.run.pool import Pool
from oracle.drive.manifests.implementation import Implementation


def one_of_each(implementations: Sequence[Implementation]) -> list[Implementation]:
    """The last variant of each manifest. The shipped ones have their highest optimisation there."""
    return list({each.manifest.name: each for each in implementations}.values())


def tour(implementations: Sequence[Implementation], options: Options, tell: Callable[[Report], None]) -> Report:
    """Checks each with one job for the `seconds` of the options. One that does not start is skipped."""
    reports: dict[int, Report] = {}
    each = Options(seed=options.seed, seconds=options.seconds, first_look=True)
    # A worker that is stopped removes nothing.
    with tempfile.TemporaryDirectory(prefix="intoracle-") as folder, closing(Pool(options.jobs)) as pool:
        calls = (partial(_visit, at, implementation, each, folder) for at, implementation in enumerate(implementations))
        for at, report in pool.run(calls, options.jobs):
            reports[at] = report
            tell(report)
    ordered = [reports[at] for at in sorted(reports)]
    skipped = tuple(each for report in ordered for each in report.skipped)
    runs = [run for report in ordered for run in report.runs]
    return report_of(runs, seed=str(options.seed), skipped=skipped, selection=options.selection())


def _visit(at: int, implementation: Implementation, options: Options, folder: str) -> tuple[int, Report]:
    tempfile.tempdir = folder
    return at, run_check([implementation], options, named=False).report
