"""What an import would make, and the one way to make it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

MOST_ROWS_PREVIEWED = 50


@dataclass(frozen=True)
class Preview:
    """`rows` are the first of `total`. `remarks` go by their titles.

    `write` is given the name of a new case, and returns the name of what it wrote. A file
    `is_as_it_is` if a build would read the same from it with no answers.
    """

    headline: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    total: int
    remarks: Mapping[str, Sequence[str]]
    write: Callable[[str], str] = field(compare=False)
    warnings: Sequence[str] = ()
    is_as_it_is: bool = False
