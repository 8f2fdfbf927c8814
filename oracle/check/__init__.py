"""Holding implementations to their tables.

`subject` starts and probes an implementation, `plan` cuts its check into units, and `phases` makes each unit's cases.
`judge` runs those, `groups` sorts the failures by their `causes`, and `findings` shrinks and confirms each group.
`session` does all that on `workers`, and gives a report of `results`. `coverage` says whether enough was judged.
"""
