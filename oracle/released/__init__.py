"""Translating the files of past releases into today's formats, as they are loaded."""
