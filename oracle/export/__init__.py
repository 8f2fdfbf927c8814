"""A test suite that needs nothing of ours.

`layouts` says what goes into it, and `choosing` picks the cases. `programs` writes them, `guards` finds what they
depend on, and `ways` spells the manifest's command lines for `run.sh`. `suite` joins them, and `saving` stores it.
"""
