"""What nearly every command under test would do first. The process that `forking` forks does it once."""

import importlib

from oracle.cli import COMMANDS
from oracle.drive.manifests.ladders import on_top
from oracle.drive.manifests.lookup import load
from oracle.drive.programs.templates import Templates
from oracle.generate.catalogue import Catalogue, grouped
from oracle.generate.strategies import sample, triples
from oracle.spec import load_spec
from oracle.values.forms import SIMPLEST

for _name in COMMANDS:
    importlib.import_module(f"oracle.cli.{_name}")

sample(triples(grouped(Catalogue(load_spec("c0")).operations), SIMPLEST), 1, 1)

for _name in ("tcc", "cc=cc", "gforth", "forth=forth", "python", "wasm"):
    (_implementation,) = load(_name)
    for _each in (_implementation, on_top(_implementation)):
        _environment = Templates(load_spec(_each.manifest.spec), _each)._environment
        for _template in _each.templates:
            _environment.get_template(_template)
