"""What has happened by the status date, and what is left."""
