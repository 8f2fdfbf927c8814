"""The README's table is what its command prints, and every link in the docs leads somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from tests.support import intoracle

ROOT = Path(__file__).parents[2]


def test_the_table_is_computed():
    command, table = re.search(r"<!-- intoracle (.*) -->\n((?:\|.*\n)+)", (ROOT / "README.md").read_text()).groups()
    assert intoracle(*shlex.split(command)).output == table


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], path
