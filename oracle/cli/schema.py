"""`intoracle schema`: the JSON Schema of a file format."""

import json

import click

from oracle.errors import OracleError, way_out
from oracle.report.schemas import MODELS, schema


@click.command("schema")
@click.argument("kind", metavar="|".join(MODELS))
def command(kind: str) -> int:
    """Print the JSON Schema of a table, a manifest, a JSON report, a known file or a saved finding.

    An editor can use it to check and complete such a file.
    """
    if kind not in MODELS:
        raise OracleError(f"'{kind}' is not a format; {way_out(kind, MODELS)}")
    click.echo(json.dumps(schema(kind), indent=2))
    return 0
