"""A planner's own list of jobs, as a case."""
