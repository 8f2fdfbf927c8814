"""Step 8: hold the findings against the known file, and work out the file that would accept them."""
