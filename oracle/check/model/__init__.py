"""The values that the steps of a check hand to each other, and the files that hold them."""
