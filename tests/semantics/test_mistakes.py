"""Each mistake predicts the answer that an implementation with it gives, worked out apart from the code."""

import re
from pathlib import Path

import pytest

from oracle.generate.builder import questions
from oracle.generate.catalogue import Catalogue
from oracle.generate.choices import Seeded
from oracle.generate.trees import tree
from oracle.semantics import expected
from oracle.semantics.mistakes import vocabulary
from oracle.semantics.predictions import Prediction
from oracle.spec import language_names, load_spec
from oracle.values import FORMS, Case, Outcome, Value
from oracle.values.sexpr import decode
from tests.support import SCALE, scaled

MIN, MAX = -(2**31), 2**31 - 1
ANSWERS = [
    ("ordinary-types", "c", "preprocessor", "(shl int:1 int:31)", MIN),
    ("ordinary-types", "c", "preprocessor", "(lt uint:0 int:-2147483648)", 0),
    ("unpromoted", "c", "type", "(not a=schar:0)", -8),
    ("unpromoted", "c", "runtime", "(add a=uchar:200 b=uchar:100)", 44),
    ("shift-typed-by-count", "c", "constant", "(shr int:-2 uint:1)", MAX),
    ("test-typed-by-operand", "c", "runtime", "(neg (lt a=uint:1 b=uint:2))", 2**32 - 1),
    ("typed-by-choice", "c", "runtime", "(cond a=int:1 b=int:-1 c=uint:0)", -1),
    ("cast-keeps-type", "c", "runtime", "(neg (cast:uint a=int:1))", -1),
    ("typed-by-left", "c", "runtime", "(add a=int:1 b=long:4294967296)", 1),
    ("typed-by-right", "c", "runtime", "(add a=long:4294967296 b=int:1)", 1),
    ("typed-as-uint", "c", "bit-field", "(not (@bits:u3 a=int:0))", 2**32 - 1),
    ("overflow-wrap", "c0", "runtime", f"(div a=int:{MIN} b=int:-1)", MIN),
    ("overflow-saturate", "c0", "runtime", f"(add a=int:{MAX} b=int:5)", MAX),
    ("overflow-trap", "java", "runtime", f"(div a=int:{MIN} b=int:-1)", "trap"),
    ("rounding-toward-zero", "python", "runtime", "(div a=int:-7 b=int:2)", -3),
    ("rounding-floor", "c0", "runtime", "(rem a=int:7 b=int:-2)", -1),
    ("rounding-euclid", "c0", "runtime", "(div a=int:-7 b=int:-2)", 4),
    ("fill-logical", "c0", "runtime", "(shr a=int:-1 b=int:1)", MAX),
    ("fill-arithmetic", "c@logical", "runtime", "(shr a=int:-4 b=int:1)", -2),
    ("mask-leftward", "lua", "runtime", "(shr a=int:1 b=int:-65)", 2),
    ("mask-rightward", "lua", "runtime", "(shl a=int:4 b=int:-65)", 2),
    ("count-mask", "c0@current", "runtime", "(shl a=int:1 b=int:33)", 2),
    ("count-shift-out", "c0", "runtime", "(shr a=int:-4 b=int:33)", -1),
    ("count-zero", "c0", "runtime", "(shr a=int:-4 b=int:33)", 0),
    ("count-trap", "c0", "runtime", "(shl a=int:1 b=int:32)", "trap"),
    ("by-zero-zero", "riscv", "runtime", "(rem a=x:7 b=x:0)", 0),
    ("by-zero-all-ones", "riscv", "runtime", "(remu a=x:7 b=x:0)", -1),
    ("by-zero-dividend", "riscv", "runtime", "(div a=x:7 b=x:0)", 7),
    ("by-zero-trap", "riscv", "runtime", "(divw a=x:7 b=x:0)", "crash"),
    ("other-extension", "riscv", "runtime", "(divuw a=x:-1 b=x:1)", 2**32 - 1),
    ("whole-operands", "riscv", "runtime", "(srlw a=x:4294967296 b=x:1)", MIN),
    ("as-signed", "riscv", "runtime", "(mulhsu a=x:2 b=x:-1)", -1),
    ("zero-extended", "riscv", "runtime", "(addi a=x:0 b=x:-1)", 4095),
    ("zero-extended", "riscv", "runtime", "(addw a=x:2147483647 b=x:1)", 2**31),
    ("sign-extended", "javascript", "runtime", "(ushr a=number:2147483648 b=number:0)", -(2**31)),
    ("count-of-register", "c0", "runtime", "(shl a=int:1 b=int:32)", 0),
    ("unstored", "c", "compound", "(add a=uchar:255 b=int:1)", 256),
    ("undone", "c", "compound", "(postinc a=uchar:255)", -1),
    ("low-bits-as-truth", "c", "runtime", "(cast:bool a=int:256)", 0),
    ("unnarrowed", "c", "runtime", "(cast:ushort a=schar:-1)", 2**32 - 1),
    ("unwrapped", "c", "runtime", "(add a=uint:4294967295 b=uint:1)", 2**32),
    ("as-unsigned", "c0", "runtime", "(div a=int:-2 b=int:2)", MAX),
    ("as-signed", "c", "runtime", "(lt a=uint:4294967295 b=uint:0)", 1),
    ("unconverted", "c", "constant", "(div int:-1 uint:2)", 2**32 - 1),
    ("zero-extended", "c", "runtime", "(add a=schar:-1 b=int:0)", 255),
    ("zero-extended", "c", "static", f"(add int:{MIN} long:0)", 2**31),
    ("sign-extended", "c", "runtime", "(cast:long a=uint:4294967295)", -1),
    ("in-64-bits", "python", "runtime", "(shl a=int:1 b=int:63)", -(2**63)),
    ("in-32-bits", "c", "runtime", "(lnot a=long:4294967296)", 1),
    ("in-16-bits", "c0", "runtime", "(mul a=int:256 b=int:257)", 256),
    ("in-8-bits", "c0", "runtime", "(add a=int:255 b=int:2)", 1),
    ("unpromoted", "c", "runtime", "(shl a=schar:1 b=int:16)", 0),
    ("test-typed-narrow", "c", "type", "(lt a=int:0 b=int:0)", -8),
    ("result-in-32-bits", "c", "runtime", f"(div a=long:{2**40 + 2**8} b=long:256)", 1),
    ("left-as-unsigned", "c0", "runtime", "(div a=int:-2 b=int:-2)", -MAX),
    ("right-as-unsigned", "c0", "runtime", "(div a=int:-1 b=int:-1)", 0),
    ("whole-registers", "c", "runtime", "(rem a=int:-1 b=uint:7)", (2**64 - 1) % 7),
    ("one-sided", "c", "constant", "(eq int:256 schar:0)", 1),
    ("one-sided", "c", "constant", "(gt int:2 bool:1)", 0),
    ("untyped-32", "c", "static", "(cast:bool int:2)", 2),
    ("untyped-32", "c", "static", "(div uint:1 int:-1)", 2**32 - 1),
    ("untyped-64", "c", "runtime", "(lt a=int:-1 b=uint:0)", 1),
    ("other-truth", "forth", "runtime", "(lt a=n:1 b=n:2)", 1),
    ("by-difference", "c", "runtime", f"(lt a=int:{MIN} b=int:1)", 0),
    ("gives-truth", "python", "runtime", "(or a=int:2 b=bool:0)", 1),
    ("through-double", "c", "runtime", f"(gt a=long:{2**53 + 1} b=long:{2**53})", 0),
    ("gives-operand", "c", "runtime", "(lor a=int:0 b=int:5)", 5),
    ("eager", "c", "runtime", "(land a=int:0 (div b=int:1 c=int:0))", "crash"),
    ("swapped", "c0", "runtime", "(sub a=int:1 b=int:3)", 2),
    ("computes-and", "c", "runtime", "(land a=int:1 b=int:2)", 0),
]


def spec_of(language):
    return load_spec("c", {"right-shift": "logical"}) if language == "c@logical" else load_spec(language)


def faults(names, language, form, text, answer):
    spec, case = spec_of(language), Case(decode(text), form)
    observed = Outcome(answer) if isinstance(answer, str) else Outcome("value", (Value("", answer),))
    return Prediction(spec, case, names).giving(expected(spec, case), observed)


@pytest.mark.parametrize(("name", "language", "form", "case", "answer"), ANSWERS)
def test_a_mistake_predicts_its_answer_and_no_other(name, language, form, case, answer):
    right = expected(spec_of(language), Case(decode(case), form))
    assert answer != (right.values[0].number if right.values else right.kind)
    assert {fault.mistake for fault in faults([name], language, form, case, answer)} == {name}
    assert faults([name], language, form, case, 12345) is None


def test_every_mistake_has_an_example_and_a_place_in_the_manual():
    def kinds(names):
        return {re.sub(r"^(computes|typed-as)-.*", r"\1-", name) for name in names}

    names = kinds(vocabulary(load_spec("c")))
    page = (Path(__file__).parents[2] / "docs" / "causes.md").read_text()
    assert names == kinds(row[0] for row in ANSWERS)
    assert [name for name in names if f"`{name}" not in page] == []


@scaled
@pytest.mark.parametrize("language", language_names())
def test_without_a_mistake_every_answer_is_right_and_with_any_nothing_breaks(language):
    spec, source = load_spec(language), Seeded(language)
    wrong = 0
    for case, right in questions(Catalogue(spec, limit=300), FORMS["mixed"], tree, source, 12 * SCALE):
        assert not Prediction(spec, case, []).is_visible(right), case
        wrong += sum(Prediction(spec, case, [name]).is_visible(right) for name in vocabulary(spec))
    assert wrong > 10
