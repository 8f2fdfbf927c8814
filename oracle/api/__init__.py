"""What `import oracle` offers, in plain Python values. Only the names in `oracle.__all__` are public.

`tables` evaluates and compares, and `strategies` draws cases. `checking` holds an implementation to its table,
`adapters` makes one of Python code, and `testing` turns a check into tests for `pytest_intoracle`.
"""
