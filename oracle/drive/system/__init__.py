"""Child processes, signals and timers."""
