"""Engines turn a Case into a Schedule."""
