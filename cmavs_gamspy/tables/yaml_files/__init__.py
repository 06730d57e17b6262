"""YAML files, read with their line numbers and edited in place."""
