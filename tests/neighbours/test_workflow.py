"""The workflow of the CI guide, against what its actions document."""

import re
from pathlib import Path

import yaml

GUIDE = (Path(__file__).parents[2] / "docs" / "guides" / "ci.md").read_text()
JOBS = yaml.safe_load(re.search(r"```yaml\n(# \.github/.*?)```", GUIDE, re.DOTALL)[1])["jobs"]
STEPS = [step for job in JOBS.values() for step in job["steps"] if "uses" in step]
# The inputs that were looked up in the action.yml of each version. Another version needs another look.
INPUTS = {
    "actions/checkout@v7": {"persist-credentials"},
    "actions/setup-python@v7": {"python-version"},
    "actions/upload-artifact@v7": {"name", "path", "if-no-files-found", "overwrite"},
    "actions/download-artifact@v8": {"pattern", "merge-multiple"},
}


def test_each_action_gets_inputs_that_its_version_has():
    assert {step["uses"] for step in STEPS} == set(INPUTS)
    assert all(set(step["with"]) <= INPUTS[step["uses"]] for step in STEPS)


def test_an_upload_can_be_run_again_and_fails_without_a_file():
    uploads = [step["with"] for step in STEPS if "upload" in step["uses"]]
    assert [(each["overwrite"], each["if-no-files-found"]) for each in uploads] == [(True, "error")] * 2


def test_the_report_job_is_neither_skipped_nor_green_after_a_failed_shard():
    job = JOBS["report"]
    assert (job["needs"], job["if"]) == ("check", "always()")
    assert (job["steps"][-1]["if"], job["steps"][-1]["run"]) == (
        "always() && needs.check.result != 'success'",
        "exit 1",
    )
