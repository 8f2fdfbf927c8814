"""Known files of release 0.2.0."""

from typing import Any

from oracle.values import FORMS


def translated(entry: dict[str, Any]) -> dict[str, Any]:
    """The entry as it is written today.

    That release gave a statement a pattern, and did not look for what the bug needs. Such an entry is `wide`.
    """
    is_wide = FORMS[entry["form"]].is_statement and "pattern" in entry and "needs" not in entry
    return {**entry, "wide": True} if is_wide else entry
