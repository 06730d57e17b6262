"""Each question here changes a Case and asks an engine."""
