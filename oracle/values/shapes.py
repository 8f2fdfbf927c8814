"""Shapes: what is compiled for a case. Cases of one shape differ only in the values of their variables."""

from functools import lru_cache

from oracle.values.cases import Apply, Case, Leaf, is_nested

# A small compiler may pass no more arguments, so a shape with more variables keeps their values.
_MOST_PASSED = 4
_new = tuple.__new__


def shape_of(case: Case) -> Case:
    return taken_apart(case)[0]


def taken_apart(case: Case) -> tuple[Case, tuple[Leaf, ...]]:
    """The shape of a case, and its `variables`."""
    return _remembered(case) if is_nested(case.expression) else _taken_apart(case)


def _taken_apart(case: Case) -> tuple[Case, tuple[Leaf, ...]]:
    named: dict[str, Leaf] = {}
    expression = _emptied(case.expression, named)
    is_kept = not named or (len(named) > _MOST_PASSED and is_nested(expression))
    return case if is_kept else _new(Case, (expression, case.form)), tuple(named.values())


# Writing a batch, sending it and counting it each need this.
_remembered = lru_cache(maxsize=4096)(_taken_apart)


def _emptied(expression: Apply, named: dict[str, Leaf]) -> Apply:
    """The expression with 0 in every variable. The variables as they were are put into `named`."""
    args: list[Leaf | Apply] = []
    for arg in expression.args:
        if isinstance(arg, Apply):
            args.append(_emptied(arg, named))
        elif arg.name:
            named[arg.name] = arg
            args.append(_new(Leaf, (arg.type, 0, arg.name)))
        else:
            args.append(arg)
    return _new(Apply, (expression.op, tuple(args)))
