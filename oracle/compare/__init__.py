"""Language against language, by their tables alone.

`sides` finds each language's type for the operands, `operators` matches operators by what they compute, and `meanings`
reduces outcomes to their meaning. `differences` searches, `overview` fills a table, `plotting` tries every small pair.
`live` alone runs programs, and so is imported only where that is wanted.
"""

from oracle.compare.differences import Comparison, Difference, compare

__all__ = ["Comparison", "Difference", "compare"]
