"""The manifests, known files and findings of release 0.1.0 still work. The files in `0.1.0/` are never edited."""

from pathlib import Path

import pytest

from tests.released.frozen import project_of, read
from tests.support import check, intoracle, need

FROZEN = Path(__file__).with_name("0.1.0")
CAST = ("--op", "cast", "--type", "schar", "--form", "runtime", "--effort", 0.1)
# The command lines that wrote the known files, saved findings and reports.
CHECKS = {
    "rows": ("./rows.yaml",),
    "lines": ("./lines.yaml", "--op", "div,add,lt"),
    "binary": ("./binary.yaml", "--op", "sub,xor", "--type", "int,uint"),
    "bytecode": ("./bytecode.yaml", "--op", "jz,add"),
    "extending": ("./extending.yaml", *CAST),
    "tcc": ("tcc", *CAST),
}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    need("gcc", "tcc", "python3")
    return project_of(FROZEN, tmp_path_factory.mktemp("released"))


def stored(name):
    return read(FROZEN / "reports" / f"{name}.json")


@pytest.mark.parametrize("name", CHECKS)
def test_a_manifest_runs_and_its_known_file_accepts_the_same_finding(project, name):
    done = check(*CHECKS[name], "--no-corpus", "--known", f"known/{name}.yaml", seed=2, cwd=project)
    (then,) = stored(name)["runs"]
    assert (done.status, done.run["fixed"], done.run["parameters"]) == (0, [], then["parameters"]), done.errors
    assert [(each["id"], each["known"]) for each in done.run["findings"]] == [(then["findings"][0]["id"], True)]


@pytest.mark.parametrize("path", ["saved/{}", "reports/{}.json"])
@pytest.mark.parametrize("name", CHECKS)
def test_a_finding_replays_with_the_same_reproducer(project, name, path):
    """The reproducers of `lines` and `binary` print every name that a template can see."""
    on = [] if name == "tcc" else ["--on", CHECKS[name][0]]
    done = intoracle("replay", path.format(name), *on, "--json", "-", cwd=project)
    assert done.status == 1, done.errors
    (now,), (then,) = done.run["findings"], stored(name)["runs"][0]["findings"]
    keys = ["id", "case", "expected", "observed", *(["reproducer"] if name in ("lines", "binary") else [])]
    assert [now[key] for key in keys] == [then[key] for key in keys]
