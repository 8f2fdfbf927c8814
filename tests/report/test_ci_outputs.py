"""JUnit and the job summary."""

from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt
from msgspec.structs import replace

from oracle.check.model.results import Counts, Finding, Report, Run, Skipped
from oracle.report.checks.junit import junit
from oracle.report.checks.markdown import summary
from tests.support import faulty, intoracle

QUICK = ["--effort", "0.05", "--seed", "1", "--jobs", "1"]


def outcomes(xml):
    root = ElementTree.fromstring(xml)
    for part in (root, *root):
        for key, tag in {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}.items():
            if part is not root or key != "skipped":
                assert int(part.get(key)) == len(list(part.iter(tag)))
    return {case.get("name"): case[0].tag.replace("system-out", "pass") for case in root.iter("testcase")}


def finding(op, **fields):
    texts = dict.fromkeys(["source", "expected", "observed", "rule", "reproducer"], "text")
    return Finding(**{"id": op, "op": op, "form": "runtime", "operands": (), "count": 1, **texts, **fields})


def report_of(*findings, operators=("add", "sub", "mul"), **fields):
    counts = dict.fromkeys(operators, 5)
    run = Run(implementation="it", spec="c0", counts=Counts(checked=15), operators=counts, findings=findings, **fields)
    return Report(format=1, runs=(run,))


def test_new_known_and_clean_operators_in_check_merge_and_replay(tmp_path):
    def run(*args):
        status = intoracle(*args, "--junit", "out.xml", cwd=tmp_path, env={"GITHUB_STEP_SUMMARY": "summary.md"}).status
        return status, outcomes((tmp_path / "out.xml").read_bytes())

    (tmp_path / "summary.md").write_text("An earlier step.")
    options = [*QUICK, "--op", "div,shr,xor", "--known", "known.yaml"]
    assert run("check", *faulty("floors"), *options, "--update-known")[0] == 0
    wanted = (1, {"div": "skipped", "shr": "failure", "xor": "pass"})
    assert run("check", *faulty("floors", "logical"), *options, "--json", "r.json") == wanted
    assert "expected -1, got 2147483647" in ElementTree.parse(tmp_path / "out.xml").find(".//failure").get("message")
    assert run("merge", "r.json", "--html", "page.html") == wanted
    assert "shr: wrong value" in (tmp_path / "page.html").read_text()
    assert run("replay", "r.json", "--on", faulty("logical")[0]) == (1, {"div": "pass", "shr": "failure"})
    page = MarkdownIt("gfm-like", {"linkify": False}).render((tmp_path / "summary.md").read_text())
    assert page.startswith("<p>An earlier step.</p>") and page.count("<h2>intoracle: failed</h2>") == 4
    assert "1 finding, 1 known</strong></td>" in page and "<td><code>shr</code></td>" in page


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["pipe=true", "--spec", "c0"], "answers no case"),
        (["nothing-such"], "is not an adapter"),
        (faulty("supports-nothing"), "no case was judged"),
    ],
)
def test_a_broken_run_replaces_an_earlier_pass_with_an_error(tmp_path, arguments, cause):
    (tmp_path / "out.xml").write_text(junit(report_of()))
    done = intoracle("check", *arguments, *QUICK, "--junit", "out.xml", cwd=tmp_path, env={"GITHUB_STEP_SUMMARY": "s"})
    xml, text = ((tmp_path / name).read_text() for name in ("out.xml", "s"))
    assert done.status == 2 and set(outcomes(xml).values()) == {outcomes(xml)["the check"]} == {"error"}
    assert cause in xml and cause in text and text.count("## intoracle: the check could not be made") == 1


def test_an_incomplete_report_has_no_pass():
    report = replace(report_of(finding("add"), finding("sub", known=True)), complete=False)
    assert outcomes(junit(report)) == {"the check": "error", "add": "failure", "sub": "error", "mul": "error"}
    assert "1 finding, 1 known so far" in summary(report) and "passed" not in summary(report)
    assert outcomes(junit(Report(format=1, runs=()))) == {"the check": "error"}


def test_every_finding_fails_a_test_case():
    folded = finding("add", count=3, similar=(finding("sub"), finding("neg")))
    report = report_of(folded, finding("jz", form="program"), operators=("add", "sub", "program"), lacks=("rotl",))
    failed = dict.fromkeys(["add", "sub", "neg", "program"], "failure")
    assert outcomes(junit(replace(report, skipped=(Skipped("other", "it does not start"),)))) == {
        **failed,
        "rotl": "skipped",
        "the check": "skipped",
    }


@pytest.mark.parametrize(
    ("options", "summary_path", "cause"),
    [
        ([], "no/such.md", "GITHUB_STEP_SUMMARY: no/such.md: cannot write"),
        ([], ".", "GITHUB_STEP_SUMMARY: .: cannot write"),
        (["--junit", "no/such.xml"], "", "no/such.xml: cannot write"),
        (["--html", "same", "--junit", "./same"], "", "the same place"),
        (["--junit", "same"], "same", "the same place"),
        (["--junit", "known.yaml", "--known", "known.yaml"], "", "would overwrite known.yaml"),
    ],
)
def test_a_bad_path_is_refused_before_the_run(tmp_path, options, summary_path, cause):
    (tmp_path / "known.yaml").write_text("format: 1\n")
    environment = {"GITHUB_STEP_SUMMARY": summary_path}
    done = intoracle("check", "pipe=touch ran", "--spec", "c0", *options, cwd=tmp_path, env=environment)
    assert done.status == 2 and cause in done.errors
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("known.yaml", "format: 1\n")]


def test_foreign_text_stays_text(hostile):
    root = ElementTree.fromstring(junit(hostile).encode())
    assert "]]></failure></script><i id=x>\"'&amp;{{ 1 }}<!--\\x00\\x1b[2J\\r" in root.find(".//failure").text

    text = summary(replace(hostile, skipped=(Skipped(hostile.seed, hostile.seed),))).encode().decode()
    tokens = MarkdownIt("gfm-like", {"linkify": False}).parse(text)
    parts = [child for token in tokens for child in token.children or [token]]
    assert [part.content.strip() for part in parts if "html" in part.type] == [
        "<details><summary>Reproducer</summary>",
        "</details>",
    ]
    assert {part.type for part in parts if "@c" in part.content} == {"code_inline", "fence"}
    assert sum(token.type == "td_open" for token in tokens) == 6 and "\x1b" not in text


def test_the_summary_stays_within_what_github_shows():
    (run,) = report_of(*(finding(f"op{at}", reproducer="\N{SNOWMAN}" * 100_000) for at in range(60))).runs
    text = summary(Report(format=1, runs=(run,) * 30))
    assert len(text.encode()) < 250_000 and text.count("```") % 2 == 0 and "The rest is left out" in text
