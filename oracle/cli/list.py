"""`intoracle list`: languages, dialects and adapters."""

import click
from tabulate import tabulate

from oracle.drive.manifests.lookup import load, shipped_manifests
from oracle.drive.manifests.manifest import Manifest
from oracle.spec import language_names, load_spec


def _status(manifest: Manifest) -> str:
    if manifest.is_generic:
        return f"{manifest.name}=COMMAND"
    return "not installed" if load(manifest.name)[0].what_is_missing() else "installed"


@click.command("list")
def command() -> int:
    """Show languages with their dialects and parameters, and adapters with their variants and targets."""
    tables = [load_spec(name).table for name in language_names()]
    languages = [
        (table.name, " ".join(f"{table.name}@{dialect}" for dialect in table.dialects), " ".join(table.parameters))
        for table in tables
    ]
    manifests = shipped_manifests()
    adapters = [(each.name, each.spec or "any", _status(each), each.about) for each in manifests]
    offers = [
        (each.name, " ".join(each.variants), " ".join(each.targets))
        for each in manifests
        if each.variants or each.targets
    ]
    click.echo(tabulate(languages, ("language", "dialects", "parameters"), disable_numparse=True) + "\n")
    click.echo(tabulate(adapters, ("adapter", "table", "status", "about"), maxcolwidths=[None, None, None, 32]))
    click.echo("\n" + tabulate(offers, ("adapter", "variants", "targets"), maxcolwidths=[None, 33, 33]))
    return 0
