"""Writes files safely, and edits tables in place."""
