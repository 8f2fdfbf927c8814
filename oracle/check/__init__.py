"""Holding implementations to their tables. `docs/architecture.md` follows one case through it.

`checker` makes a whole check, and `engine` the part of it that a worker does. Both call the steps, which are the
packages `start`, `plan`, `run`, `judge`, `shrink`, `group`, `accept` and `conclude`. A step imports only those before
it. All of them share the values of `model`, and reach a case through `kinds`.
"""
