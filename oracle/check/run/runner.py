"""The former place of `Runner`."""

from oracle.check.kinds.runner import Runner

__all__ = ["Runner"]
