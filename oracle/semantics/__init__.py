"""From a table's rules and some operands to an outcome.

`typing` resolves an operator and operand types to an `Operation`. `scalar` is the reference that applies one, and
`arrays` the same for NumPy columns. `evaluate` takes whole expressions, `observations` says what a form shows of
one, and `agreement` compares outcomes.
"""

from oracle.semantics.agreement import agrees
from oracle.semantics.evaluate import evaluate
from oracle.semantics.observations import expected

__all__ = ["agrees", "evaluate", "expected"]
