"""Whether an implementation's answers make enough sense to be checked."""

from collections.abc import Sequence

from oracle.check.kinds import fails
from oracle.drive.adapter import Adapter
from oracle.drive.manifests.implementation import Implementation
from oracle.errors import BrokenImplementationError
from oracle.semantics import expected
from oracle.spec import Spec
from oracle.syntax.contrast import contrast
from oracle.values import FORMS, Case, Outcome, Question
from oracle.values.cases import leaves, operators
from oracle.values.sexpr import probe_case

_FEWEST_WRONG = 3


def is_plainly_right(question: Question, got: Outcome) -> bool:
    """Whether the answer is right and beyond 0 and 1, which a constant answer would get right at times."""
    return _numbers(got) == _numbers(question.expected) and any(abs(number) > 1 for number in _numbers(got))


def require_a_right_answer(implementation: Implementation, adapter: Adapter, easy: Sequence[Question]) -> None:
    pairs = [pair for pair in zip(easy, adapter.answer(easy), strict=True) if pair[1].kind != "unsupported"]
    wrong = [(question, got) for question, got in pairs if _numbers(got) != _numbers(question.expected)]
    if len(wrong) >= _FEWEST_WRONG and not any(is_plainly_right(*pair) for pair in pairs):
        lines = [f"{implementation.name} answers every easy case wrongly"]
        lines += [contrast(adapter.spec, *pair) for pair in wrong[:_FEWEST_WRONG]]
        lines.append("cause    its answers are not read as they are meant, or it implements another language")
        raise BrokenImplementationError("\n  ".join(lines))


def require_proofs(implementation: Implementation, adapter: Adapter) -> None:
    spec, manifest = adapter.spec, implementation.manifest
    cases = [probe_case(text, FORMS[manifest.forms[0]]) for text in manifest.proofs]
    proofs = [Question(case, expected(spec, case)) for case in cases if _is_in(spec, case)]
    answers = adapter.at_once(proofs) if proofs else []
    for at, proof in enumerate(proofs):
        got = answers[at] if at < len(answers) else adapter.confirm(proof)
        if got.kind == "unsupported" or fails(spec, proof, got):
            fault = "gets a case wrong that its harness relies on"
            raise BrokenImplementationError(f"{implementation.name} {fault}\n  {contrast(spec, proof, got)}")


def _is_in(spec: Spec, case: Case) -> bool:
    """Whether the table has the case's types and operators. A user's may have fewer than the manifest expects."""
    has_types = all(leaf.type in spec.types for leaf in leaves(case.expression))
    return has_types and operators(case.expression) <= set(spec.operators)


def _numbers(outcome: Outcome) -> list[int]:
    return [value.number for value in outcome.values]
