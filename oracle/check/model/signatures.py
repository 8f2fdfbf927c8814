"""The former names of `features`."""

from oracle.check.model.features import NESTED, named, signature_of, typed
from oracle.check.model.features import Feature as Signature
from oracle.check.model.features import Support as Abilities
from oracle.check.model.features import support_shown_by as abilities_of

__all__ = ["NESTED", "Abilities", "Signature", "abilities_of", "named", "signature_of", "typed"]
