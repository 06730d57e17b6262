"""The pages of an availability that is under way."""
