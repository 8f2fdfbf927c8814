"""Whether a text in one language means what another does in a second, for all values of their variables.

`claims` makes a claim of the user's words. `environments` gives its variables their types in each language, and `texts`
runs a text. `flows` gives each text its `readings`, by which two runs agree or differ. `inputs` makes samples,
`symbolic` runs a text on terms, and `proving` asks the solver about those. `deciding` puts them together.
"""

from oracle.equivalence.deciding import decide
from oracle.equivalence.results import Equivalence

__all__ = ["Equivalence", "decide"]
