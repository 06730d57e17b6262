"""Workflows that load, make or change a case."""
