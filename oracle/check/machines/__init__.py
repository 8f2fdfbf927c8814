"""Checking a machine with whole programs: making them, laying failures to their causes, and shrinking them."""
