"""Whole runs that make a plan: the search, and then its explanations and float."""
