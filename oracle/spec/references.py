"""The places where a table names its types and operators. Each must name one that exists, and goes when that does.

The paths are those of `document.entries`.
"""

import re
from typing import Literal

Named = Literal["type", "type or alias", "type or family", "count type", "operator"]

SOME_WIDTHS = re.compile(r"\{([0-9]{1,3})\.\.([0-9]{1,3})\}")
"""In the place of `{bits}` in a family's name, it stands for the members from one width to another."""

_OPERATOR_LISTS = (
    "non-associative", "right-associative", "chains", "variadic", "generic", "passes-type", "steps", "ignore-zero-sign",
    "unordered", "never-skipped", "not-before.*", "needs-parentheses.*", "never-inside.*",
)  # fmt: skip

LISTED: dict[str, Named] = {
    **{f"{key}.*": "type" for key in ("aliases", "focus", "promotion", "smallest")},
    **{f"syntax.{key}.*": "operator" for key in _OPERATOR_LISTS},
    "syntax.precedence.*.*": "operator",
    "limits.*.operators.*": "operator",
    "limits.*.to.*": "type",
    **{f"syntax.{key}.KEY": "operator" for key in ("not-before", "needs-parentheses", "never-inside")},
    "constants.need-a-type.*": "operator",
    "syntax.reads.KEY": "operator",
    "syntax.optionals.*.operators.*": "operator",
    "syntax.type-names.*": "type",
    "syntax.width-names.*.*": "type or family",
    "syntax.literals.rules.*.types.*": "type or family",
    "syntax.literals.typed.*": "type or alias",
    "syntax.highest.*": "type or alias",
    "syntax.lowest.*": "type or alias",
}
"""Entries that a table can do without."""

OF_OPERATORS: dict[str, Named] = {"takes.*": "type", "gives.*": "type", "count-type": "count type"}
"""In an operator's row, which goes as a whole."""

TYPE_LISTS = ("only", "some", "none", "common", "widens", "accepts")
"""In an operator's row, which stays when one of those types goes."""

REFERENCES: dict[str, Named] = {
    "default-type": "type",
    **LISTED,
    **{f"operators.*.{path}": named for path, named in OF_OPERATORS.items()},
    **{f"operators.*.{key}.*": "type or family" for key in ("only", "some", "none")},
    **{f"operators.*.{key}.*": "type" for key in ("common", "widens")},
    "operators.*.widens.KEY": "type",
    "limits.*.type": "type",
    "operators.*.accepts.KEY": "type",
    "operators.*.accepts.*.*": "type",
    "syntax.aimed.*.gives.*": "operator",
    "syntax.aimed.*.stores.*": "operator",
    "syntax.sizes.*.type": "type or alias",
    "syntax.literals.characters.*.type": "type",
    "syntax.literals.characters.*.stored-as": "type",
}
