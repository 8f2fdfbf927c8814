"""Loading and validating tables, and applying their dialects and parameters."""

from oracle.spec.language import Spec
from oracle.spec.loading import language_names, load_spec

__all__ = ["Spec", "language_names", "load_spec"]
