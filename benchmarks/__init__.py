"""`python -m benchmarks` prints the measurements that docs/benchmarks.md sums up."""
