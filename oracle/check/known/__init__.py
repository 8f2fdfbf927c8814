"""Accepted findings: their file, how far each reaches, and holding a run against them."""
