"""What a program for a stack machine must do, by its table's `machine` section."""
