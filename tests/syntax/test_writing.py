"""Written declarations, and constants that a compiler would not take as they are meant."""

import shutil
import subprocess

import pytest

from oracle.spec import load_spec
from oracle.syntax.write import writer
from oracle.values import Apply, Case, Leaf


def extremes(spec):
    bounds = [(kind.name, bound) for kind in spec.types.values() for bound in (kind.low, kind.clamp(-1), kind.high)]
    return [Leaf(name, number, f"v{at}") for at, (name, number) in enumerate(bounds)]


def test_small_values_are_declared_briefly():
    assert writer(load_spec("c")).declarations(Leaf("schar", -1, "a")) == "signed char a = -1;"
    assert writer(load_spec("forth")).declarations(Leaf("n", -1, "a")) == "variable a -1 a !"
    assert writer(load_spec("java")).declarations(Leaf("bool", 1, "a")) == "boolean a = true;"


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize(("model", "flag"), [("lp64", "-m64"), ("ilp32", "-m32")])
def test_c_declarations_draw_no_warning(compiler, model, flag):
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    spec = load_spec("c", {"model": model})
    program = "".join(f"{writer(spec).declarations(leaf)}\n" for leaf in extremes(spec))
    options = [flag, "-std=c17", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-fsyntax-only", "-xc", "-"]
    run = subprocess.run([compiler, *options], input=program, capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr) == (0, "")


@pytest.mark.skipif(not shutil.which("gforth"), reason="gforth is not installed")
def test_forth_declarations_hold_their_values():
    spec = load_spec("forth")
    write, leaves = writer(spec), extremes(spec)
    program = " ".join(
        f"{write.declarations(leaf)} {write.expression(leaf)} {leaf.type.strip('n')}." for leaf in leaves
    )
    run = subprocess.run(["gforth", "-e", f"{program} bye"], capture_output=True, text=True, check=True)
    assert run.stdout.split() == [str(leaf.value) for leaf in leaves]


HIGH, ONE, ZERO, A = Leaf("int8", 127), Leaf("int8", 1), Leaf("int8", 0), Leaf("int8", 5, "a")
TRUE, LETTER = Leaf("bool", 1), Leaf("char", 65, "a")


@pytest.mark.parametrize(
    ("language", "expression", "form", "text"),
    [
        ("go", Apply("sub", (HIGH, ONE)), "constant", "int8(127) - int8(1)"),
        ("go", Apply("add", (HIGH, ONE)), "constant", "int8(127) + []int8{int8(1)}[0]"),
        ("go", Apply("cast:uint8", (Apply("neg", (ONE,)),)), "constant", "uint8([]int8{-int8(1)}[0])"),
        ("go", Apply("shr", (ONE, Leaf("int", 5000))), "constant", "int8(1) >> []int{int(5000)}[0]"),
        ("go", Apply("div", (A, ZERO)), "stored", "a /= []int8{int8(0)}[0]"),
        ("java", Apply("cond", (TRUE, LETTER, Leaf("int", 0))), "mixed", "true ? a : new int[]{0}[0]"),
        ("java", Apply("cond", (TRUE, LETTER, Leaf("int", -1))), "mixed", "true ? a : (-1)"),
        ("rust", Apply("neg", (Leaf("i8", -128),)), "constant", "-(i8::MIN)"),
    ],
)
def test_a_constant_is_hidden_only_where_it_must_be(language, expression, form, text):
    assert writer(load_spec(language)).case(Case(expression, form)) == text
