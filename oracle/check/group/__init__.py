"""Step 7: sort the failures by their keys, and make a finding of each group."""
