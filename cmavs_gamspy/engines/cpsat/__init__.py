"""The default engine: OR-Tools CP-SAT."""
