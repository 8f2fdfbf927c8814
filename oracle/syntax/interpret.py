"""Evaluating text in a language's own notation.

Released manuals teach `evaluate_text` and `open_session` from this module, so they keep their names and arguments.
"""

from collections.abc import Mapping

from oracle.errors import OracleError
from oracle.semantics.evaluate import evaluate
from oracle.spec import Spec
from oracle.syntax.infix.interpreter import InfixSession
from oracle.syntax.postfix.interpreter import PostfixSession
from oracle.syntax.session import Session
from oracle.values import Form, Leaf, Outcome


def open_session(spec: Spec, form: Form | None = None) -> Session:
    """An interpreter that keeps variables and definitions from one text to the next."""
    return (PostfixSession if spec.table.notation.style == "postfix" else InfixSession)(spec, form)


def run_whole(session: Session, text: str) -> Outcome:
    """The outcome of a text that must be complete and not empty."""
    outcome = session.run(text)
    if session.unfinished:
        raise OracleError(session.unfinished)
    if outcome.rule is None:
        raise OracleError("there is no expression to evaluate")
    return outcome


def evaluate_text(spec: Spec, text: str, variables: Mapping[str, tuple[str, int]] | None = None) -> Outcome:
    """The outcome of statements or of a stack program, with `variables` as `{name: (type, number)}`.

    The name of a type, as from `type(x)`, is the `text` of an outcome without values.
    Raises OracleError for a syntax error, for something past a limit, and for a `T{ }T` that fails.
    """
    session = open_session(spec)
    for name, (kind, number) in (variables or {}).items():
        session.bind(name, evaluate(spec, Leaf(kind, number)).values[0])
    outcome = run_whole(session, text)
    if session.failures:
        raise OracleError(f"a test failed: {session.failures[0]}")
    return outcome
