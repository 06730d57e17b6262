"""Limits far above real use, so that a wrong or hostile file is refused at once."""

MOST_BYTES = 50 * 1024 * 1024
MOST_ROWS = 200_000
MOST_COLUMNS = 1_100
MOST_CELLS = 3_000_000
MOST_YAML_DEPTH = 20
MOST_YAML_ALIASED_VALUES = 100_000
