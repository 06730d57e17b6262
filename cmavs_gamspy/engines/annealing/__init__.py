"""Simulated annealing and a greedy first schedule, which are fast and prove nothing.

Both work on the records of `arrays`. The modules `conditions`, `placement`, `ruin` and `recreate`
keep to the Python that Numba compiles: numbers, record fields and array cells. They also run as
they are, about a hundred times slower, with the same results.
"""
