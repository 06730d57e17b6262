"""Why a case or a job does not fit, and what would change that."""
