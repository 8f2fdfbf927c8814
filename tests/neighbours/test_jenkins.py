"""Every kind of JUnit file keeps to junit-10.xsd, the schema of Jenkins's xUnit plugin."""

import re
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace

from oracle.check.model.results import Counts, Finding, Report, Run, Skipped
from oracle.report.checks.junit import junit, junit_of_error


class Rule(NamedTuple):
    required: str = ""
    optional: str = ""
    children: str = ""


# The part of the schema that we have a use for. An element without children may have text, except a property.
RULES = {
    "testsuites": Rule("", "name time tests failures errors", "testsuite"),
    "testsuite": Rule("name tests failures errors", "time skipped", "properties testcase system-out system-err"),
    "properties": Rule(children="property"),
    "property": Rule("name value"),
    "testcase": Rule("name", "classname time", "failure error skipped system-out system-err"),
    **dict.fromkeys(["failure", "error", "skipped"], Rule(optional="type message")),
    **dict.fromkeys(["system-out", "system-err"], Rule()),
}


def faults(element):
    required, optional, children = (set(names.split()) for names in RULES[element.tag])
    yield from (f"{element.tag} lacks {name}" for name in required - set(element.attrib))
    yield from (f"{element.tag} has {name}" for name in set(element.attrib) - required - optional)
    if not re.fullmatch(r"\d+(\.\d{1,3})?", element.get("time", "0")):
        yield f"{element.tag} has a bad time"
    text = "".join([element.text or "", *(child.tail or "" for child in element)])
    if (children and text.strip()) or (element.tag == "property" and text):
        yield f"{element.tag} has text"
    for child in element:
        yield from faults(child) if child.tag in children else [f"{element.tag} has {child.tag}"]


ODD = "<&\"'\x00\x1b\ufffe\ud800]]>\nmore"


def finding(op, **more):
    texts = dict.fromkeys(["source", "expected", "observed", "rule", "reproducer"], ODD)
    return Finding(id=op, op=op, form="runtime", operands=("int:1",), count=1, symptom="wrong value", **texts, **more)


RUN = Run(
    implementation="mine",
    version=ODD,
    spec="c",
    parameters={"char": "signed"},
    counts=Counts(checked=3, disagreed=2),
    findings=(finding("add"), finding("sub", known=True)),
    operators={"add": 1, "sub": 1, "mul": 1},
    forms={"runtime": 3},
    lacks=("div",),
)
SKIPPED = (Skipped("other", ODD),)
REPORT = Report(format=1, seed="1", runs=(RUN,))
DOCUMENTS = {
    "every verdict": junit(REPORT),
    "several implementations": junit(replace(REPORT, runs=(RUN, RUN), skipped=SKIPPED)),
    "no properties": junit(Report(format=1, runs=(replace(RUN, spec="", version="", parameters={}),))),
    "interrupted": junit(replace(REPORT, complete=False)),
    "broken off": junit(replace(REPORT, runs=(replace(RUN, error=ODD),), complete=False)),
    "nothing judged": junit(replace(REPORT, runs=(replace(RUN, counts=Counts(), findings=(), operators={}),))),
    "no implementation": junit(Report(format=1, runs=(), skipped=SKIPPED)),
    "no report": junit_of_error(ODD),
    "no message": junit_of_error(""),
}


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_a_document_keeps_to_the_schema(kind):
    root = ElementTree.fromstring(DOCUMENTS[kind].encode())
    assert (root.tag, list(faults(root))) == ("testsuites", [])


def test_the_rules_refuse_what_jenkins_refuses():
    xml = '<testsuites skipped="0"><testsuite name="a" tests="0" errors="0">x<failure/></testsuite></testsuites>'
    assert list(faults(ElementTree.fromstring(xml))) == [
        "testsuites has skipped",
        "testsuite lacks failures",
        "testsuite has text",
        "testsuite has failure",
    ]
