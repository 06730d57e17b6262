"""What the forms show, check and save."""
