"""What several subcommands share: options, outputs and signals."""
