"""Step 1: choose the implementations, start each, and probe its parameters."""
