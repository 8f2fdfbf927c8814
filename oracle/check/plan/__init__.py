"""Step 2: cut a check into units, and make the cases of each."""
