"""Workflows that make, check or ask about a schedule."""
