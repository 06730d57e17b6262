"""What the workbench does with its folder. None of it is public."""
