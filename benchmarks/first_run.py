"""Runs around the compiling and the loading of the fast search."""

import os
from unittest.mock import patch

from .families import FAMILIES
from .measuring import CASES, Setting, Table, command, spread
from .unseen import FRESH

EXIT_RUNS = 100


def first_run(setting: Setting) -> Table:
    """The first run, with an empty cache, at a 10 s limit"""
    yield "Family", "Value over the second run's, %", "First run, s", "Second run, s"
    for name in [] if setting.quick else ["budget", "overloaded"]:
        rows = []
        for seed in range(FRESH, FRESH + setting.seeds):
            words = ("solve", setting.saved(FAMILIES[name].case(seed), "case"), "--time-limit", 10)
            with patch.dict(os.environ, XDG_CACHE_HOME=str(setting.scratch / f"{name}-{seed}")):
                first, second = (command(*words, out=setting.scratch / "out") for _ in range(2))
            more = 100 * (first.result["value"] / second.result["value"] - 1)
            rows.append((more, first.seconds, second.seconds))
        values, first_seconds, second_seconds = map(list, zip(*rows, strict=True))
        yield (
            name,
            spread(values, "+.2f"),
            spread(first_seconds, ".0f"),
            spread(second_seconds, ".0f"),
        )


def exits(setting: Setting) -> Table:
    """Short runs, some of which end while the fast search is being loaded"""
    yield "Case", "Limits, s", "Runs", "Most over the limit, s"
    runs, overs = 1 if setting.quick else EXIT_RUNS, []
    for limit in (1 + 3 * number / EXIT_RUNS for number in range(runs)):
        # A run that does not exit with status 0 stops the benchmark.
        words = ("solve", CASES / "cmav-200-typical", "--time-limit", limit)
        overs.append(command(*words, out=setting.scratch / "out").seconds - limit)
    yield "cmav-200-typical", "1 to 4", runs, f"{max(overs):.1f}"
