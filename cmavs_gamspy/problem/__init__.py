"""A case and its progress in the one form that the search and the analyses read."""
