"""What one run changes about the case on file."""

from dataclasses import dataclass, field, replace
from datetime import date

from .case import Case
from .given_days import given_date
from .other_boats import OtherBoat, beside


@dataclass(frozen=True)
class Overrides:
    """`replaced_end` is the case's own `end_date`, if it had one when `days` took its place.

    `beside` are the boats that have first call on the shared shops, or None if nothing is said.
    """

    days: int | None = None
    ignore_latest: bool = False
    replaced_end: date | None = field(default=None, compare=False, repr=False)
    beside: tuple[OtherBoat, ...] | None = field(default=None, repr=False)

    def __str__(self) -> str:
        days = f"--days {self.days}" if self.days else ""
        return f"{days} {'--ignore-latest' * self.ignore_latest}".strip()

    def over(self, earlier: "Overrides") -> "Overrides":
        return Overrides(
            self.days or earlier.days,
            self.ignore_latest or earlier.ignore_latest,
            beside=earlier.beside if self.beside is None else self.beside,
        )

    def used_on(self, on_file: Case) -> "Overrides":
        return replace(self, replaced_end=given_date(on_file.days) if self.days else None)

    def is_outdated_by(self, on_file: Case) -> bool:
        """Whether the case's end has moved since, which is the planner's later word on it."""
        if self.days is None or self.replaced_end is None:
            return False
        return self.replaced_end != given_date(on_file.days)

    def apply(self, case: Case) -> Case:
        if self.days is not None:
            case = replace(case, days=self.days)
        if self.ignore_latest:
            case = replace(case, jobs=tuple(replace(job, latest=None) for job in case.jobs))
        return case if self.beside is None else beside(case, self.beside)
