"""Reading and running the notation of a stack language."""
