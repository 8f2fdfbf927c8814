"""Running whole programs on a bytecode machine."""
