"""The functions in `sources` whose names start with `case_`, and what they give when they are really run.

The name of a parameter says its range, so that no test learns that from the reader which it tests.
The Python sources end in `.txt`, since linters would object to what they are there for.
"""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from oracle.equivalence.posing import Terms
from tests import porting
from tests.porting import Function, Typed
from tests.support import need

SOURCES = Path(__file__).with_name("sources")
LANGUAGES = tuple(porting.PROGRAMS)
UNTYPED = ("python", "javascript")
RANGES = {"a": "i32", "b": "i32", "u": "u32", "v": "u32", "s": "i8", "t": "i8", "n": "u8", "m": "u8"}
RANGES |= {"c": "u16", "w": "i64", "z": "u64", "p": "bool"}
INPUTS = 256
_JAVA_TYPES = {"i8": "byte", "u16": "char", "i32": "int", "i64": "long"}


class Case(NamedTuple):
    language: str
    file: str
    name: str
    parameters: tuple

    def __str__(self):
        return f"{self.language}-{self.name.removeprefix('case_')}"

    @property
    def text(self):
        return f"{path_of(self.language, self.file)}:{self.name}"

    @property
    def ranges(self):
        return {name: RANGES[name] for name in self.parameters}

    @property
    def terms(self):
        return Terms(types=self.ranges if self.language in UNTYPED else {})

    @property
    def inputs(self):
        return _inputs(tuple(self.ranges.values()))

    @property
    def outcomes(self):
        """At each of its inputs, as `tests.porting.run` has them."""
        need(*porting.PROGRAMS[self.language])
        return _outcomes(self.language)[self]


@cache
def _inputs(ranges):
    return porting.inputs_for(ranges, INPUTS)


def path_of(language, file):
    stem = file.title() if language == "java" else file
    return SOURCES / f"{stem}{porting.SUFFIXES[language]}{'.txt' * (language == 'python')}"


def cases(file, languages=LANGUAGES):
    return [
        Case(language, file, name, tuple(re.findall(r"\b[a-z]\b", parameters)))
        for language in languages
        for name, parameters in re.findall(r"\b(case_\w+)(?: = )?\((.*?)\)", path_of(language, file).read_text())
    ]


@cache
def _outcomes(language):
    """Each file is built once, with a function that calls the case whose number it is given."""
    files = [cases(file, [language]) for file in ("constructs", "pitfalls")]
    rows = [[_row(at, case, row) for at, case in enumerate(own) for row in case.inputs] for own in files]
    found = {}
    for own, outcomes in zip(files, porting.run_all(zip(map(_dispatcher, files), rows, strict=True), 20), strict=True):
        if isinstance(outcomes, porting.BuildError):
            raise outcomes
        left = iter(outcomes)
        found |= {case: [next(left) for _ in case.inputs] for case in own}
    return found


def _row(at, case, numbers):
    """The typed languages get each argument as 64 bits with a sign."""
    if case.language not in UNTYPED:
        numbers = [(each + 2**63) % 2**64 - 2**63 for each in numbers]
    return (at, *numbers, 0)[:3]


def _argument(language, range_, given):
    if range_ == "bool":
        return f"{given} != 0"
    spelt = f"{'u' * (range_[0] == 'u')}int{range_[1:]}"
    return {
        "java": f"({_JAVA_TYPES.get(range_)}) {given}",
        "go": f"{spelt}({given})",
        "rust": f"{given} as {range_}",
        "javascript": given if range_.endswith("64") else f"globalThis.Number({given})",
    }.get(language, given)


# The function, its line for each case, and the types of its parameters and of its result.
_DISPATCHERS = {
    "c": ("__int128 dispatch(long k, long x, long y) {\nLINES\nreturn 0; }", "if (k == {}) return {};", "long", ""),
    "java": (
        "static Object dispatch(long k, long x, long y) throws Exception {\nLINES\nreturn 0; }",
        "if (k == {}) return {};",
        "long",
        "Object",
    ),
    "go": (
        "func dispatch(k, x, y int64) interface{} {\nLINES\nreturn 0 }",
        "if k == {} {{ return {} }}",
        "int64",
        "interface{}",
    ),
    "rust": (
        "fn dispatch(k: i64, x: i64, y: i64) -> String {\nLINES\nString::new() }",
        "if k == {} {{ return {}.to_string(); }}",
        "i64",
        "String",
    ),
    "python": ("def dispatch(k, x, y):\nLINES", "    if k == {}: return {}", "", ""),
    "javascript": ("function dispatch(k, x, y) {\nLINES\n}", "if (k == {}) return {};", "bigint", ""),
}


def _dispatcher(own):
    language, file = own[0][:2]
    (whole, line, parameter, result), lines = _DISPATCHERS[language], []
    for at, case in enumerate(own):
        arguments = (_argument(language, *each) for each in zip(case.ranges.values(), "xy", strict=False))
        owner = f"{file.title()}." * (language == "java")
        lines.append(line.format(at, f"{owner}{case.name}({', '.join(arguments)})"))
    source = re.sub(r"(?m)^package \w+$", "", path_of(language, file).read_text())
    code = "\n".join([source, whole.replace("LINES", "\n".join(lines)), ""])
    return Function(language, code, "dispatch", (Typed("i64", parameter),) * 3, Typed("integer", result))
