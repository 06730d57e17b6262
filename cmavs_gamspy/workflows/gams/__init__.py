"""Workflows for those who run GAMS."""
