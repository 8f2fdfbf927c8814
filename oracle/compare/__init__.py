"""Language against language, by their tables alone.

`sides` finds each language's type for the operands, `operators` matches operators by what they compute, and `meanings`
reduces outcomes to their meaning. `differences` searches, by one of the `inquiries` for each operator. `overview` fills
a table, and `plotting` tries every small pair. `live` runs programs and `proofs` needs z3, so those two are imported
only where they are wanted.
"""

from oracle.compare.differences import Comparison, Difference, compare

__all__ = ["Comparison", "Difference", "compare"]
