"""The views of `diff` and `table`."""
