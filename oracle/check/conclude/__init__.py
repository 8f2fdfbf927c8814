"""Last: put the counts and findings together as a run of the report, and say whether enough was judged."""
