"""Which runs a name, `--variant` and `--target` ask for. Nothing is built."""

import pytest

from oracle.drive.manifests import implementation, processors
from oracle.drive.manifests.lookup import is_shipped, load, shipped_manifests
from oracle.errors import OracleError
from tests.support import check, intoracle, need


def names(*args, **wanted):
    return [each.name for each in load(*args, effort=1, **wanted)]


def build_words(each, folder):
    return each.command(each.manifest.build[0], folder).words


def test_a_variant_on_request_runs_only_when_it_is_asked_for():
    assert names("go") == ["go"]
    assert names("go", variants=["all"])[:2] == ["go", "go-unoptimised"]
    assert names("go", variants=["default", "unoptimised"]) == ["go", "go-unoptimised"]
    assert "gcc-O1" not in names("gcc") and "gcc-Os" not in names("gcc")
    assert {"gcc-O0", "gcc-O1", "gcc-Os", "gcc-wrapv"} <= set(names("gcc", variants=["all"]))
    assert names("gcc-O1") == ["gcc-O1"]


def test_a_target_gets_the_variants_that_suit_it():
    assert names("clang-O2", targets=["aarch64", "s390x"]) == ["clang-O2-arm64", "clang-O2-s390x"]
    on_s390x = names("clang", targets=["s390x"], variants=["all"])
    assert {"clang-O0-s390x", "clang-z15-s390x"} <= set(on_s390x)
    assert not {"clang-avx2-s390x", "clang-power10-s390x"} & set(on_s390x)
    assert "clang-O0-s390x" not in names("clang", targets=["s390x"])


@pytest.mark.parametrize(
    "manifest", [each for each in shipped_manifests() if each.targets or each.variants], ids=lambda each: each.name
)
def test_the_name_of_each_run_finds_it_again(manifest):
    every = [
        *load(manifest.name, variants=["all"]),
        *(load(manifest.name, targets=["all"]) if manifest.targets else []),
    ]
    for each in every:
        (again,) = load(each.name)
        assert is_shipped(each.name) and again.manifest == each.manifest
        assert each.runner or each.choice.target in ("", "i386", processors.host())
    assert len({each.label for each in every}) == len(every)


def test_the_flags_of_a_variant_follow_those_of_its_target(tmp_path):
    words = build_words(*load("clang-z15-s390x"), tmp_path)
    assert words.index("-O3") < words.index("-march=z13") < words.index("-march=z15")
    assert "-nostdlib" in words


def test_a_manifest_keeps_its_own_variant_of_a_name_that_is_on_request(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text("format: 1\nextends: gcc\nvariants: {native: {flags: -O1}, Og: {on-request: false}}\n")
    found = {each.choice.variant: each.manifest for each in load(str(path), effort=1)}
    assert (found["native"].flags, found["native"].only_on) == ("-O1", "")
    assert found["Og"].flags == "-Og -w"


def test_a_manifest_with_its_own_build_inherits_no_targets(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text("format: 1\nextends: clang\nbuild: ['mycc {dir}/main.c {dir}/main']\n")
    with pytest.raises(OracleError, match="has no targets"):
        load(str(path), targets=["arm64"])


def test_a_cross_compiler_is_found_by_its_prefix(tmp_path, monkeypatch):
    for name in ("s390x-linux-gnu-gcc-9", "s390x-linux-gnu-gcc-12", "s390x-linux-gnu-gcc-ar", "qemu-s390x-static"):
        (tmp_path / name).touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    programs = {name: load(name, targets=["s390x"])[0] for name in ("gcc-O2", "gcc-O2=gcc-9", "gcc-O2=/opt/gcc-9")}
    # A compiler in another folder is not one of those on PATH.
    assert [each.words[0] for each in programs.values()] == [
        "s390x-linux-gnu-gcc-12",
        "s390x-linux-gnu-gcc-9",
        "/opt/gcc-9",
    ]
    assert programs["gcc-O2"].runner == ("qemu-s390x-static",)


def test_a_variant_needs_the_features_of_its_processor(monkeypatch):
    monkeypatch.setattr(implementation, "cpu_features", lambda: {"avx2"})
    assert load("gcc-avx2-amd64")[0].cpu_lacks() == (["bmi2"] if processors.host() == "amd64" else [])
    assert load("gcc-sve2-arm64")[0].cpu_lacks() == ([] if processors.host() != "arm64" else ["sve2"])


def test_all_passes_over_a_variant_for_another_processor(tmp_path):
    need("tcc")
    path = tmp_path / "mine.yaml"
    path.write_text("format: 1\nextends: tcc\nvariants: {quantum: {on-request: true, cpu-features: [qubits]}}\n")
    few = ["--op", "and", "--type", "int", "--form", "runtime", "--effort", 0.01]
    done = check(path, "--variant", "all", *few)
    assert done.status == 0 and done.run["variant"] == ""
    assert [each["reason"] for each in done.report["skipped"]] == ["needs a processor with qubits"]
    assert check(path, "--variant", "quantum", *few).status == 2


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("go --target arm46", "'arm46' is not a target of go; did you mean 'arm64'?"),
        ("go-arm46", "'arm46' is not a variant of go, nor a target; did you mean 'arm64'?"),
        ("--target vax", "'vax' is not a target"),
        ("tcc --target arm64", "tcc has no targets; give it a cross compiler as its command, and --runner"),
        ("gcc --variant O9", "'O9' is not a variant of gcc"),
        ("gcc --variant z15", "the variant z15 of gcc needs --target s390x"),
        ("go --target arm64,s390x --runner qemu-aarch64", "--runner is for one target"),
    ],
)
def test_a_wrong_choice_is_named(words, told):
    done = intoracle("check", *words.split())
    assert done.status == 2 and told in done.errors
