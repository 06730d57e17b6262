"""What people type into one cell, turned into values."""
