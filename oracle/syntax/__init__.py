"""Reading and writing expressions in a language's own notation, and in rows."""
