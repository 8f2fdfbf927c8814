"""The operands and results of a finding in hex."""

from contextlib import suppress

from msgspec.structs import replace

from oracle.check.model.results import Finding, Run
from oracle.errors import OracleError
from oracle.report.hex_numbers import Types, results_in_hex
from oracle.spec.loading import is_path, load_spec


def types_of(run: Run) -> Types:
    """The types of the run's table, if that is a shipped one. No file that a report names is ever opened."""
    if run.bugs and not run.table and not is_path(run.spec.partition("@")[0]):
        with suppress(OracleError):
            return load_spec(run.spec, run.parameters).types
    return {}


def finding_in_hex(finding: Finding, types: Types) -> Finding:
    """The finding with its operands and results in hex, for showing."""
    expected, observed = results_in_hex([finding.expected, finding.observed], types)
    operands = tuple(results_in_hex([each], types)[0] for each in finding.operands)
    return replace(finding, operands=operands, expected=expected, observed=observed)
