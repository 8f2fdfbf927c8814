"""Putting cases to implementations: manifests, their templates, and processes with limits."""
