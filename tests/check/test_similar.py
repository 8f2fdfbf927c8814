from oracle.check.group.similar import fold
from oracle.check.model.results import Finding


def nested(families):
    words = dict.fromkeys(("op", "source", "expected", "observed", "rule", "reproducer"), "")
    return Finding(id=families, form="mixed", families=tuple(families.split()), operands=(), count=1, **words)


def test_two_bugs_that_each_need_many_operators_are_not_joined_by_their_innermost_one():
    assert len(fold([nested("arithmetic shift"), nested("arithmetic bitwise")])) == 1
    assert len(fold([nested("arithmetic bitwise shift bitwise"), nested("arithmetic comparison select shift")])) == 2
