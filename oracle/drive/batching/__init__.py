"""Running cases in batches, and finding those that crash or hang."""
