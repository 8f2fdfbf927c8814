"""Step 4: compare the answers with the table, and count them."""
