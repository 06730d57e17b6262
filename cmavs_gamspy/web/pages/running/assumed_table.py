"""The table of what is assumed, which is confirmed before an update and before a close-out."""

from collections.abc import Sequence

from ....domain.names import Names
from ...widgets import table

MOST_ASSUMED = 400


def assumed_table(assumed: Sequence[tuple[str, str]], names: Names) -> None:
    table(["Job", "Assumed"], ((names.job(job), told) for job, told in assumed[:MOST_ASSUMED]))
