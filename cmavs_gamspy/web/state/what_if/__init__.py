"""What-ifs: copies of a case, each with a plan of its own."""
