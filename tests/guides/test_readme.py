"""The README's commands print what it shows, and every link in the docs leads somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from oracle.spec import language_names
from tests.guides.test_guides import run_console
from tests.support import intoracle, need

ROOT = Path(__file__).parents[2]
README = (ROOT / "README.md").read_text()
BLOCKS = re.findall(r"^```console\n(.*?)^```", README, re.MULTILINE | re.DOTALL)


def test_it_leads_with_three_commands():
    assert [re.findall(r"^\$ intoracle (\w+)", block, re.MULTILINE) for block in BLOCKS[:3]] == [
        ["check"],
        ["learn"],
        ["port"],
    ]


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: block.split()[2])
def test_a_command_works_in_an_empty_folder(block, tmp_path):
    need("bash", "tcc")
    run_console(block, tmp_path)


def test_the_tables_are_counted():
    assert f"[{len(language_names())} tables]" in README


def test_the_table_is_computed():
    command, table = re.search(r"<!-- intoracle (.*) -->\n((?:\|.*\n)+)", README).groups()
    assert intoracle(*shlex.split(command)).output == table


@pytest.mark.parametrize(
    "page",
    [*sorted(ROOT.glob("*.md")), ROOT / "benchmarks" / "README.md", *sorted(ROOT.glob("docs/**/*.md"))],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], path
