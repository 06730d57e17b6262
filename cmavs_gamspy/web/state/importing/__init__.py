"""A file that is being imported: what is asked about it, and what would come of it."""
