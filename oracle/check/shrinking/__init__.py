"""Making a failing expression minimal against the live implementation."""
