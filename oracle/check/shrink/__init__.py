"""Step 5: make failures small, and confirm that they fail alone."""
