"""Teaches the database what a case and its progress show."""
