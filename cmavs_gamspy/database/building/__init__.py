"""Builds a case from a boat's MAFs and the maintenance that is due."""
