"""A strict reader for just the part of GAMS that cmavs emits. HiGHS stands in for the solver.

It follows GAMS's documentation, and shares no code with the product.
"""
