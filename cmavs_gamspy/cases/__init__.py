"""Rows in, a Case out, and back."""
