"""The forms of a job, a shop and a condition."""
