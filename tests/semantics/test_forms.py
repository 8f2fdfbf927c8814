"""A case that its form cannot express is rejected, so that nobody is blamed for failing to compile it."""

import pytest

from oracle.semantics import expected
from oracle.spec import load_spec
from oracle.values import Case
from oracle.values.sexpr import decode


@pytest.mark.parametrize(
    ("language", "form", "case", "kind"),
    [
        ("c0", "branch", "(div a=int:1 b=int:0)", "rejected"),
        ("c0", "branch", "(lt (div a=int:1 b=int:0) int:1)", "trap"),
        ("c", "branch", "(add a=int:1 b=int:0)", "value"),
        ("forth", "branch", "(d+ a=d:1 b=d:0)", "rejected"),
        ("forth", "branch", "(/mod a=n:1 b=n:1)", "rejected"),
        ("c", "type", "(cast:schar (div a=int:1 b=int:0))", "rejected"),
        ("c", "dead", "(div int:1 int:1)", "rejected"),
    ],
)
def test_what_a_form_can_express(language, form, case, kind):
    assert expected(load_spec(language), Case(decode(case), form)).kind == kind
