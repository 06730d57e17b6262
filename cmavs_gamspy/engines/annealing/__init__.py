"""Simulated annealing, justification and a greedy first schedule: all fast, and none a proof.

They work on the records of `arrays`. The modules `rules`, `conditions`, `placement`, `repair` and
`steps` keep to the Python that Numba compiles: numbers, record fields and array cells. They also
run as they are, about a hundred times slower, with the same results.
"""
