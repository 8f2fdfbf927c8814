"""A known file pins the probed parameters, and what was answered."""

import shutil

import pytest
import yaml

import oracle
from tests.check.test_coverage import wrap
from tests.support import check, faulty, intoracle, need

QUICK = ("--effort", 0.01, "--no-corpus")


def new(done):
    return done.status, [each["symptom"] for each in done.run["findings"] if not each["known"]]


def test_char_turning_unsigned_is_new_until_it_is_accepted(tmp_path):
    need("gcc")
    options = (*QUICK, "--op", "add", "--form", "runtime", "--type", "char", "--known", tmp_path / "known.yaml")
    assert check("cc=gcc -fsigned-char", *options, "--update-known").status == 0
    done = check("cc=gcc -funsigned-char", *options, "--save", tmp_path / "saved", "--html", tmp_path / "page.html")
    assert new(done) == (1, ["the parameter char has changed"])
    assert "expected char=signed, got char=unsigned" in done.errors
    (tmp_path / "report.json").write_text(done.output)
    assert intoracle("replay", tmp_path / "report.json").status == 2
    assert check("cc=gcc -funsigned-char", *options, "--update-known").status == 0
    assert check("cc=gcc -funsigned-char", *options).status == 0


@pytest.mark.parametrize(
    ("definition", "told"),
    [
        (
            ": /mod >r s>d r> sm/rem ; : / /mod nip ; : mod /mod drop ; : */mod >r m* r> sm/rem ; : */ */mod nip ; "
            ": m*/ 2over 2over m*/ 2dup d0< if 2drop >r negate r> m*/ dnegate else 2nip 2nip then ;",
            "the parameter division has changed",
        ),
        (': [defined] parse-name 2dup s" xor" str= 0= >r find-name 0<> r> and ; immediate', "it no longer answers xor"),
    ],
    ids=["division", "word"],
)
def test_a_forth_that_changes(definition, told, tmp_path):
    need("gforth")
    (tmp_path / "change.fs").write_text(f"warnings off {definition}\n")
    options = (*QUICK, "--form", "runtime", "--known", "known.yaml")
    assert check("forth=gforth", *options, "--update-known", cwd=tmp_path).status == 0
    assert new(check("forth=gforth change.fs", *options, cwd=tmp_path)) == (1, [told])


def test_a_cell_that_changes_its_size(tmp_path):
    def run(bits, **known):
        def forth(op, *operands):
            functions = {"add": sum, "not": lambda n: ~n[0], "cells": lambda n: n[0] * bits // 8}
            functions |= {"shl": lambda n: n[0] << min(n[1], 99), "ushr": lambda n: n[0] % 2**bits >> n[1]}
            return (
                (functions[op](operands) + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)
                if op in functions
                else NotImplemented
            )

        return oracle.check_implementation(
            lambda op, *operands, types: forth(op, *operands), spec="forth", ops="add", effort=0.01, **known
        )

    run(32).write_known(tmp_path / "known.yaml")
    assert [(each.expected, each.observed) for each in run(16, known=tmp_path / "known.yaml").findings] == [
        ("cell=32", "cell=16")
    ]


def test_an_operator_that_goes_missing_is_new_in_a_check_and_in_its_shards(tmp_path):
    options = (*QUICK, "--known", tmp_path / "known.yaml")
    assert check(*faulty("declines-rem"), *options, "--update-known").status == 0
    before = (tmp_path / "known.yaml").read_bytes()
    assert check(*faulty("declines-rem"), *options, "--update-known", "--op", "add", seed=2).status == 0
    assert (check(*faulty(), *options).status, (tmp_path / "known.yaml").read_bytes()) == (0, before)
    assert new(check(*faulty("declines-mul"), *options)) == (1, ["it no longer answers mul"])
    assert check(*faulty("declines-mul"), *options, "--op", "add").status == 0
    for number in (1, 2):
        (tmp_path / f"{number}.json").write_text(
            check(*faulty("declines-mul"), *options, "--shard", f"{number}/2").output
        )
    assert new(intoracle("merge", *tmp_path.glob("*.json"), "--json", "-")) == (1, ["it no longer answers mul"])
    assert check(*faulty("declines-mul"), *options, "--update-known").status == 0
    assert check(*faulty("declines-mul"), *options).status == 0


def test_a_type_or_one_combination_of_types_that_goes_missing(tmp_path):
    def run(lacks, **options):
        def java(op, *operands, types):
            if op not in ("add", "mul") or lacks(op, types):
                return NotImplemented
            return wrap(operands[0] * operands[1] if op == "mul" else sum(operands), types)

        return oracle.check_implementation(java, spec="java", ops=["add", "mul"], effort=0.01, **options)

    def mixed(op, types):
        return (op, *types) == ("add", "int", "long")

    run(mixed).write_known(path := tmp_path / "known.yaml")
    assert "without: [int long]" in path.read_text() and run(mixed, known=path, seed=2)
    (finding,) = run(lambda op, types: "long" in types, known=path).findings
    assert finding.symptom == "it no longer answers type long"
    (finding,) = run(lambda op, types: types == ("int", "long"), known=path).findings
    assert (finding.symptom, finding.operands) == ("it no longer answers mul on int and long", ("int:7", "long:2"))


def test_a_form_that_leaves_the_manifest(tmp_path):
    need("tcc")
    arguments = ("./mine.yaml", *QUICK, "--op", "xor", "--type", "int", "--known", "known.yaml")
    (tmp_path / "mine.yaml").write_text("format: 1\nextends: tcc\nforms: [runtime, static]\n")
    assert check(*arguments, "--update-known", cwd=tmp_path).status == 0
    (tmp_path / "mine.yaml").write_text("format: 1\nextends: tcc\nforms: [runtime]\n")
    assert new(check(*arguments, cwd=tmp_path)) == (1, ["it no longer answers the static form"])


def test_a_pinned_implementation_that_leaves_the_path(tmp_path):
    need("pforth")
    (tmp_path / "pforth").symlink_to(shutil.which("pforth"))
    arguments, how = (*QUICK, "--op", "add", "--known", "known.yaml"), {"cwd": tmp_path, "env": {"PATH": str(tmp_path)}}
    assert check(*arguments, "--update-known", **how).status == 0
    (tmp_path / "pforth").unlink()
    assert "pins pforth, which is not installed" in check(*arguments, **how).errors
    (tmp_path / "pforth").symlink_to(shutil.which("true"))
    assert [check(*names, *arguments, **how).status for names in ([], ["vm"])] == [2, 0]


def test_a_file_without_pins_works_says_so_and_is_upgraded(tmp_path):
    (path := tmp_path / "known.yaml").write_text("format: 1\n")
    done = check(*faulty(), *QUICK, "--op", "neg", "--known", path)
    assert (done.status, "pins no parameters or operators" in done.run["notes"][0]) == (0, True)
    assert check(*faulty(), *QUICK, "--op", "neg", "--known", path, "--update-known").run["notes"] == []
    assert "operators: [neg]" in path.read_text()


def test_a_parameter_that_could_not_be_probed_is_not_pinned(tmp_path):
    def xor(op, *operands, types):
        return operands[0] ^ operands[1] if op == "xor" else NotImplemented

    result = oracle.check_implementation(
        xor, spec="c", ops="xor", types="int", effort=0.01, settings={"char": "unsigned"}
    )
    result.write_known(tmp_path / "known.yaml")
    assert "do not tell model, right-shift, narrowing" in result.to_json()
    assert yaml.safe_load((tmp_path / "known.yaml").read_text())["pins"][0]["parameters"] == {"char": "unsigned"}


def test_a_pin_for_another_table_and_wide_entries_are_pointed_out(tmp_path):
    options = (*QUICK, "--op", "mul", "--known", tmp_path / "known.yaml")
    assert "may accept any failure of its operator" in check(*faulty("doubles"), *options, "--update-known").errors
    assert "on c0@current, only on c0" in check(*faulty(), *options, "--spec", "c0@current").run["notes"][0]
