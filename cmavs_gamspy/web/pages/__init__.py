"""The pages of the workbench, and their panels."""
