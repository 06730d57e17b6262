"""The job database: requirements and MAFs in, a case out."""
