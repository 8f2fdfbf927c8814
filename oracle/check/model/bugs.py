"""What a bug is, in terms that do not depend on a seed. Known files store these."""

from oracle.spec.convert import Model


class Reach(Model, frozen=True, kw_only=True):
    """A mistake, and where it is made. An empty list sets no limit. A `nested` one shows in no single operator."""

    name: str
    forms: tuple[str, ...] = ()
    operators: tuple[str, ...] = ()
    types: tuple[str, ...] = ()
    operands: tuple[str, ...] = ()
    nested: bool = False


class Cause(Model, frozen=True, kw_only=True):
    """The `mistakes` that predict a bug's answers, the `pattern` of the cases that fail, or both.

    `name` is the same for all its failures, and `about` says it in words, if any fit. Its failures also have all the
    facts that it `needs`. That is None where no such facts were looked for.
    """

    name: str
    about: str
    mistakes: tuple[Reach, ...] = ()
    pattern: str = ""
    needs: tuple[str, ...] | None = None
