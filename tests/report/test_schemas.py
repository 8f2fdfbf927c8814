"""The schemas, against files as other YAML tools read them."""

import json
import re
from functools import cache
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator

from oracle.check.model.known import read_known
from oracle.check.model.saved import read_saved
from oracle.drive.manifests.lookup import load
from oracle.errors import OracleError
from oracle.files import shipped
from oracle.report.schemas import MODELS, schema
from oracle.spec import load_spec
from tests.support import faulty, intoracle

READERS = {"table": load_spec, "manifest": lambda path: load(f"{path}=x"), "known": read_known}
READERS["finding"] = lambda path: list(read_saved(path))
SHIPPED = [
    (kind, path)
    for kind, folder in {"table": "specs", "manifest": "adapters", "finding": "corpus"}.items()
    for path in sorted(shipped(folder).rglob("*.yaml"))
]
TYPES = "types: {int: {bits: 32}}\noperators: {or: {}}"


class Editor(yaml.SafeLoader):
    """YAML 1.2's core schema, which editors use: `yes` and `1_000` are text there."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


for tag, pattern in {"null": "~|null|", "bool": "true|false", "int": "[-+]?[0-9]+|0x[0-9a-fA-F]+"}.items():
    Editor.add_implicit_resolver(f"tag:yaml.org,2002:{tag}", re.compile(f"(?:{pattern})$"), None)
Editor.add_implicit_resolver("tag:yaml.org,2002:float", re.compile(r"[-+]?[0-9]*\.[0-9]+$"), None)


@cache
def validator(kind):
    return Draft202012Validator(schema(kind))


def faults(kind, text):
    """Under YAML 1.2 and 1.1. Through JSON, keys become text, as they do in those tools."""
    readings = [json.loads(json.dumps(yaml.load(text, loader))) for loader in (Editor, yaml.SafeLoader)]
    return [[error.message for error in validator(kind).iter_errors(reading)] for reading in readings]


@pytest.mark.parametrize("kind", MODELS)
def test_it_is_a_schema(kind):
    Draft202012Validator.check_schema(schema(kind))


def test_the_command():
    assert intoracle("schema", "known").report == json.loads(json.dumps(schema("known")))
    wrong = intoracle("schema", "tabel")
    assert wrong.status == 2 and "did you mean 'table'?" in wrong.errors


@pytest.mark.parametrize(("kind", "path"), SHIPPED, ids=[f"{kind}-{path.stem}" for kind, path in SHIPPED])
def test_a_shipped_file_is_valid(kind, path):
    assert faults(kind, path.read_text(encoding="utf-8")) == [[], []]


def test_what_a_check_writes_is_valid_and_documented(tmp_path):
    files = ["--json", "r.json", "--known", "known.yaml", "--update-known", "--save", "saved"]
    assert intoracle("check", *faulty("floors"), "--op", "div", "--effort", "0.05", *files, cwd=tmp_path).status == 0
    (saved,) = (tmp_path / "saved").iterdir()
    assert faults("finding", saved.read_text()) == faults("known", (tmp_path / "known.yaml").read_text()) == [[], []]
    report = json.loads((tmp_path / "r.json").read_text())
    validator("report").validate(report)
    (run,) = report["runs"]
    for part, key, wrong in ((report, "seed", 7), (run["counts"], "checked", "7"), (run["findings"][0], "op", None)):
        right, part[key] = part[key], wrong
        assert not validator("report").is_valid(report)
        part[key] = right
    manual = (Path(__file__).parents[2] / "docs" / "reports.md").read_text()
    keys = {key for definition in schema("report")["$defs"].values() for key in definition["properties"]}
    assert {key for key in keys if f"`{key}`" not in manual} == set()


@pytest.mark.parametrize(
    ("kind", "is_right", "text"),
    [
        ("table", True, TYPES),
        ("table", True, "types: {int: {bits: '32', signed: yes}}\noperators:\n  not: {spelling: ~}\n  xor:"),
        ("table", True, f"{TYPES}\nexamples: [{{expression: 010, value: -3}}]\ntruth: {{value: -1}}"),
        ("table", True, "extends: c0\noperators: {xor: absent, add: {compound: absent}}\nexamples: absent"),
        ("table", True, "extends: forth\nparameters: {cell: {default: 32}}"),
        ("table", True, f"{TYPES}\ndialects: {{2012: {{types: {{int: {{bits: 8, signed: true}}}}}}}}"),
        ("table", False, TYPES.replace("32", "300")),
        ("table", False, TYPES.replace("32", "wide")),
        ("table", False, TYPES.replace("32", "32, signed: maybe")),
        ("table", False, "types: [int]"),
        ("table", False, f"{TYPES}\noperator: {{}}"),
        ("table", False, TYPES.replace("or: {}", "or: {}, xor: absent")),
        ("table", False, f"{TYPES}\nparameters: {{cell: {{default: 32}}}}"),
        ("table", False, f"{TYPES}\ndialects: {{new: {{types: {{int: {{bitz: 8}}}}}}}}"),
        ("table", False, f"{TYPES}\nforms: {{runtim: {{}}}}"),
        ("table", False, "extends: c0\noperators: {div: {rounding: truncate}}"),
        ("table", False, "extends: c0\nexamples: [{value: 1}]"),
        ("manifest", True, "extends: cc\nreproducer: {file: absent}\ntimeout: 1.5\nbudget: {grid: 1_000}"),
        ("manifest", True, "variants: {O2: {flags: -2}, fast: }"),
        ("manifest", False, "protocol: smoke"),
        ("manifest", False, "timeout: 0"),
        ("manifest", False, "build: make"),
        ("manifest", False, "extends: cc\nforms: [runtim]"),
        ("manifest", False, "variants: {O2: {flag: -O2}}"),
        ("manifest", False, "files: {../main.c: text}"),
        ("known", True, "findings:"),
        ("known", False, "findings: [{id: a}]"),
        ("finding", True, "id: 1\nspec: c0\nform: runtime\ncase: (neg a=int:1)"),
        ("finding", False, "id: 1\nspec: c0\nform: fast\ncase: (neg a=int:1)"),
        ("finding", False, "id: 1\nspec: c0\nform: runtime"),
    ],
)
def test_the_schema_and_the_reader_agree(tmp_path, kind, is_right, text):
    path = tmp_path / "mine.yaml"
    path.write_text(f"format: 1\n{text}\n")
    assert [not found for found in faults(kind, path.read_text())] == [is_right, is_right]
    if is_right:
        READERS[kind](path)
    else:
        with pytest.raises(OracleError):
            READERS[kind](path)


@pytest.mark.parametrize("text", ["", "[]", TYPES, f"format: 2\n{TYPES}", "extends: c0"])
def test_the_format_is_required(text):
    assert all(faults("table", text))
