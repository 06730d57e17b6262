"""Any table or YAML file, read into schema-checked rows that remember their file and line."""
