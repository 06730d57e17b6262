"""A result as files, and schedules read back from files."""
