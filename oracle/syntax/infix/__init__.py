"""Reading and running infix and prefix notations."""
