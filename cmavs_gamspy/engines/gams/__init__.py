"""The thesis's MIP: in GAMSPy, as an export for GAMS, and as an engine."""
