"""The answers to several versions of one case."""

from dataclasses import dataclass

from .case import Case
from .outcome import Status
from .schedule import Schedule
from .words import count


@dataclass(frozen=True)
class Outcome:
    """`status` is about the value alone."""

    name: str
    case: Case
    status: Status
    schedule: Schedule | None


@dataclass(frozen=True)
class Mark:
    """The shortest length that holds `what`, which is so many `jobs`. None if none was found."""

    what: str
    days: int | None
    jobs: int
    proven: bool

    def __str__(self) -> str:
        if self.days is None:
            return f"No length {'tried holds' if self.proven else 'was found for'} {self.what}."
        doubt = "" if self.proven else " That none is shorter, or holds more, is not proven."
        days, jobs = count(self.days, "day"), count(self.jobs, "job")
        return f"{days} is the shortest length for {self.what} ({jobs}).{doubt}"
