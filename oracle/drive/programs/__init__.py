"""Writing the programs that hold cases, and building them."""
