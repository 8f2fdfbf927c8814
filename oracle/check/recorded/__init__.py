"""`cases` and `verify`: checking an implementation that runs elsewhere, through files of rows."""
