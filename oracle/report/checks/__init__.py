"""The views of the report of `check`, `replay`, `verify` and `merge`."""
