"""A report as JUnit XML: a suite for each implementation, and a test case for each of its operators."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from oracle.check.model.results import Report, Run
from oracle.report.checks.sentences import INCOMPLETE, facts, labelled, scope_line
from oracle.report.checks.verdicts import by_operator, is_whole, run_names
from oracle.report.escape import one_line
from oracle.values.text import printable

# With a space in it, this is no operator's name.
_WHOLE = "the check"
_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
_MESSAGE_CHARACTERS = 500


def junit(report: Report) -> str:
    if not report.runs:
        reasons = [f"skipped {each.implementation}: {each.reason}" for each in report.skipped]
        return junit_of_error("\n".join(["no implementation was checked", *reasons]))
    suites = [_run(report, run, name) for run, name in zip(report.runs, run_names(report), strict=True)]
    for each in report.skipped:
        suites.append(_element("testsuite", name=each.implementation))
        _case(suites[-1], _WHOLE, "skipped", each.reason)
    return _document(suites)


def junit_of_error(message: str) -> str:
    """The document for a check that ended before it had a report."""
    suite = _element("testsuite", name="intoracle")
    _case(suite, _WHOLE, "error", message.partition("\n")[0], message)
    return _document([suite])


def _run(report: Report, run: Run, name: str) -> Element:
    suite = _element("testsuite", name=name)
    properties = {"seed": report.seed, "spec": run.spec, "version": run.version, **run.parameters}
    SubElement(suite, "properties").extend(
        _element("property", name=key, value=value) for key, value in properties.items() if value
    )
    if not is_whole(report, run):
        _case(suite, _WHOLE, "error", run.error.partition("\n")[0] or INCOMPLETE, run.error)
    for op, verdict in by_operator(report, run).items():
        match verdict.state:
            case "wrong":
                _case(suite, op, "failure", verdict.message(), f"{verdict.text(run)}\n\n{scope_line(report)}")
            case "incomplete":
                _case(suite, op, "error", INCOMPLETE, verdict.message())
            case "known" | "unjudged":
                _case(suite, op, "skipped", verdict.message(), verdict.text(run))
            case "right":
                _case(suite, op, "system-out", "", verdict.message())
    suite.append(_element("system-out", "\n".join(labelled(*fact).strip() for fact in facts(run))))
    return suite


def _case(suite: Element, name: str, tag: str, message: str, text: str = "") -> None:
    case = _element("testcase", classname=suite.attrib["name"], name=name, time="0")
    case.append(_element(tag, text, **({"message": message[:_MESSAGE_CHARACTERS]} if message else {})))
    suite.append(case)


def _element(tag: str, text: str = "", **attributes: str) -> Element:
    """An element whose control characters are escaped, since XML cannot hold most of them."""
    element = Element(tag, {key: one_line(value) for key, value in attributes.items()})
    element.text = printable(text)
    return element


def _document(suites: list[Element]) -> str:
    root = Element("testsuites", name="intoracle")
    root.extend(suites)
    for part in (root, *suites):
        part.attrib.update({key: str(len(list(part.iter(tag)))) for key, tag in _TOTALS.items()}, time="0")
    # The schema of Jenkins's xUnit plugin allows this total only on a suite.
    del root.attrib["skipped"]
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'
