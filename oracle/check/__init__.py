"""Holding implementations to their tables.

`subject` starts and probes an implementation, `plan` cuts its check into units, and `phases` makes each unit's cases.
`judge` runs those; `reduce` and `groups` sort the failures by cause; `shrink` and `findings` finish each group.
For a machine, `programs` makes whole programs, `faults` and `blame` find their causes, and `pruning` shrinks them.
`session` does all that on `workers`, and gives a report of `results`.
"""
