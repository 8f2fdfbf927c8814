"""A project that has an `oracle` of its own runs its tests with intoracle installed."""

import subprocess

import pytest

# What the `pytest` script does: unlike `-m pytest`, it leaves the current folder off the path.
SCRIPT = ["-P", "-c", "import pytest; raise SystemExit(pytest.console_main())"]
MODULE = ["-m", "pytest"]
THEIRS = "WHOSE = 'theirs'\n"
TEST = """
import oracle

def test_it(pytestconfig):
    assert oracle.WHOSE == "theirs" and pytestconfig.pluginmanager.has_plugin("intoracle")
"""
PROJECTS = {
    "module in the root": (MODULE, {"oracle.py": THEIRS}),
    "package beside a conftest": (SCRIPT, {"oracle/__init__.py": THEIRS, "conftest.py": "import oracle"}),
    "module among the tests, with xdist": ([*SCRIPT, "-n1"], {"tests/oracle.py": THEIRS}),
    "pythonpath": (SCRIPT, {"src/oracle/__init__.py": THEIRS, "pytest.ini": "[pytest]\npythonpath = src\n"}),
}


def run_pytest(python, arguments, folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    # Hypothesis's plugin would double the time of each run.
    done = subprocess.run(
        [python, *arguments, "-q", "-p", "no:hypothesispytest"], cwd=folder, capture_output=True, text=True
    )
    return done.returncode, done.stdout + done.stderr


@pytest.mark.parametrize("install", ["wheel", "editable"])
@pytest.mark.parametrize("project", PROJECTS)
def test_its_tests_get_its_oracle(pythons, tmp_path, install, project):
    arguments, files = PROJECTS[project]
    status, output = run_pytest(pythons[install], arguments, tmp_path, {**files, "tests/test_it.py": TEST})
    assert status == 0 and "1 passed in" in output, output


def test_the_plugin_of_a_wheel_runs_conformance_tests(pythons, tmp_path):
    test = "import oracle\ntest_it = oracle.conformance_tests(lambda op, a: ~a, spec='c0', ops='not', effort=0.01)"
    status, output = run_pytest(pythons["wheel"], [*SCRIPT, "--intoracle-seed=7"], tmp_path, {"test_it.py": test})
    assert status == 0 and "1 passed in" in output and "intoracle: --intoracle-seed=7" in output, output
