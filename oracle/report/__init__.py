"""Views of results: terminal, JSON, tables and HTML."""
