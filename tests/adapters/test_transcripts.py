"""The adapters of programs that no distribution packages, against recordings of those programs."""

import json

import pytest

from oracle.check.model.saved import read_saved
from oracle.drive.manifests.lookup import load
from oracle.files import shipped
from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.syntax.rows import write_result
from tests.adapters.recording import PROGRAMS, TRANSCRIPTS, play_with_stand_ins

LANGUAGES = ("c0", "virgil", "ikc3")
VERSIONS = {"cc0": "C0 reference compiler (cc0) version", "coin": "C0 interpreter (coin) 1.0.0", "ikc3": ""}


def replay(name, scratch, transcript=None):
    unrecorded = scratch / "unrecorded"
    result = play_with_stand_ins(name, scratch, transcript or TRANSCRIPTS / f"{name}.json", UNRECORDED=str(unrecorded))
    return *result, unrecorded.read_text() if unrecorded.exists() else ""


@pytest.mark.parametrize("name", PROGRAMS)
def test_an_adapter_reads_what_the_real_program_said(name, tmp_path):
    version, played, unrecorded = replay(name, tmp_path)
    assert not unrecorded, f"this call is not in the transcript; see tests/adapters/recording.py\n{unrecorded}"
    assert played == PROGRAMS[name]
    assert version.startswith(VERSIONS.get(name, "Aeneas III-11.1968"))


def test_the_stand_in_refuses_a_program_that_was_not_recorded(tmp_path):
    transcript = tmp_path / "changed.json"
    transcript.write_text((TRANSCRIPTS / "coin.json").read_text().replace("a / b", "b / a"))
    _, played, unrecorded = replay("coin", tmp_path, transcript)
    assert "a / b" in unrecorded
    assert played != PROGRAMS["coin"]


@pytest.mark.parametrize(
    ("name", "said", "instead", "at"),
    [("cc0", '"-3\\n"', '"-30\\n"', 0), ("coin", "division by zero", "out of memory", 1)],
)
def test_a_reproducer_fails_on_a_wrong_value_or_a_missing_trap(name, said, instead, at, tmp_path):
    transcript = tmp_path / "changed.json"
    transcript.write_text((TRANSCRIPTS / f"{name}.json").read_text().replace(said, instead))
    _, played, _ = replay(name, tmp_path, transcript)
    assert [fails for *_, fails in played["reproducers"]] == [number == at for number in range(2)]


def test_every_adapter_with_a_command_has_a_transcript():
    names = {path.stem for language in LANGUAGES for path in (shipped("adapters") / language).glob("*.yaml")}
    assert names - {"v3c", "c0"} == set(PROGRAMS)
    for name in PROGRAMS:
        assert load(name)[0].manifest.spec.endswith("@current")
        assert json.loads((TRANSCRIPTS / f"{name}.json").read_text())["format"] == 1


@pytest.mark.parametrize(
    "path",
    [path for language in LANGUAGES for path in sorted(shipped("corpus").glob(f"{language}/*.yaml"))],
    ids=lambda path: path.stem,
)
def test_a_shipped_bug_contradicts_its_table(path):
    (saved,) = read_saved(path)
    spec = load_spec(saved.spec)
    assert write_result(spec, expected(spec, saved.witness)) == saved.expected != saved.observed
    assert saved.about and saved.version and saved.reproducer
    assert not saved.seal and not saved.table
