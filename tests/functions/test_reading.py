"""A function means to us what it means to its compiler, both on numbers and on the terms that proofs are about."""

import math
import re

import pytest

import oracle
from oracle.compare.sides import load_languages
from oracle.equivalence.posing import pose
from oracle.errors import OracleError
from oracle.prove.solver import Solver
from oracle.prove.terms import term_of, value_of, variable
from tests.functions.corpus import LANGUAGES, cases, path_of

# Terms are slower to evaluate, so they get every so many of the inputs.
STRIDE = 5


def read(case, text=None):
    return pose(load_languages((case.language, "python"), {}), (text or case.text, "0"), case.terms).left


def outcome(shape, numbers):
    """In the words of `tests.porting.run`. `unknown` is where we claim nothing."""
    return int(numbers[0]) if shape.kind == "value" else {"unmodelled": "other"}.get(shape.kind, shape.kind)


def on_numbers(function, case):
    runs = (function.run(dict(zip(case.parameters, row, strict=True))) for row in case.inputs)
    return [outcome(run.shape, run.numbers) for run in runs]


def on_terms(function, case):
    ranges = function.environment.ranges
    variables = {name: variable(name, int(kind.low), int(kind.high)) for name, kind in ranges.items()}
    regions = function.regions(variables, Solver().find, math.inf)
    for row in case.inputs[::STRIDE]:
        named, known = dict(zip(case.parameters, row, strict=True)), {}
        ((shape, numbers),) = [
            (shape, numbers) for shape, (test, numbers) in regions.items() if value_of(test, named, known)
        ]
        yield outcome(shape, [value_of(term_of(each), named, known) for each in numbers])


def assert_faithful(function, case, excused):
    assert {name: kind.name for name, kind in function.environment.ranges.items()} == case.ranges
    rows = list(zip(case.inputs, case.outcomes, strict=True))
    for way, asked in ((on_numbers, rows), (on_terms, rows[::STRIDE])):
        for (row, real), ours in zip(asked, way(function, case), strict=True):
            assert ours == real or excused(ours, real), f"{way.__name__} at {row}: ours {ours}, real {real}"


@pytest.mark.parametrize("case", cases("constructs"), ids=str)
def test_a_construct_is_read_as_the_compiler_reads_it(case):
    assert len(set(case.outcomes)) > 1
    assert_faithful(read(case), case, lambda ours, real: (ours, real) == ("unknown", "other"))


@pytest.mark.parametrize("case", cases("pitfalls"), ids=str)
def test_a_pitfall_is_refused_or_read_as_the_compiler_reads_it(case):
    try:
        function = read(case)
    except OracleError as error:
        assert f"{path_of(case.language, case.file).name}:" in str(error) and "has no function" not in str(error)
    else:
        # Where Python finds a variable without a value, it raises an error, and we say that it gives no integer.
        assert_faithful(function, case, lambda ours, real: ours == "unknown" or (ours, real) == ("other", "trap"))


@pytest.mark.parametrize("language", LANGUAGES)
def test_comments_change_nothing(language, tmp_path):
    path = path_of(language, "constructs")
    text = re.sub(r"(?m)(?<!\\)$", f"  {'#' if language == 'python' else '//'} Ça va.", path.read_text())
    (copy := tmp_path / path.name).write_text(text if language == "python" else text.replace(", ", ", /* so. */ "))
    for case in cases("constructs", [language]):
        assert on_numbers(read(case, f"{copy}:{case.name}"), case) == on_numbers(read(case), case), case


def test_a_comment_that_ends_in_a_stop_hides_no_assignment(tmp_path):
    text = "package p\nvar k = 1\nfunc init() {\n// One more.\nk = 2\n}\nfunc f(a int) int { return a * k }"
    (path := tmp_path / "p.go").write_text(text)
    with pytest.raises(OracleError, match="k may be changed"):
        oracle.check_equivalence("go", f"{path}:f", "python", "a")


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("file", ["constructs", "pitfalls"])
def test_no_function_of_the_sources_is_left_out(file, language):
    named = re.findall(r"\bcase_", path_of(language, file).read_text())
    assert len(set(cases(file, [language]))) == len(named) >= 15


def test_a_half_open_pattern_leaves_out_its_end():
    """The rustc of Debian 12 is too old for it."""
    text = "fn f(s: i8) -> bool { match s { 10..20 => true, _ => false } }"
    assert oracle.check_equivalence("rust", text, "python", "10 <= s < 20").verdict == "proved"
