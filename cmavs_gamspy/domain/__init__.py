"""The case, the schedule, the rules and the score. Imports only the standard library."""
