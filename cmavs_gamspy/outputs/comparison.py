"""whatif.csv and whatif.html."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import floor, log10

from ..domain.comparison import Mark, Outcome
from ..domain.score import Score, score
from ..tables.delimited import csv_bytes
from ..tables.sheet import Cell
from .pages import page_bytes

COMPARISON_FILES = ("whatif.csv", "whatif.html")
COLUMNS = ("scenario", "days", "status", "value", "jobs", "finish_day", "cost", "added", "dropped")


@dataclass(frozen=True)
class Line:
    """`added` and `dropped` are against the case as it is; in a range, the length before."""

    outcome: Outcome
    figures: Score | None
    added: list[str]
    dropped: list[str]

    @property
    def jobs(self) -> int:
        return len(self.outcome.schedule.starts) if self.outcome.schedule else 0


def comparison_lines(outcomes: Sequence[Outcome], is_range: bool) -> Iterator[Line]:
    reference = None
    for each in outcomes:
        if each.schedule is None:
            yield Line(each, None, [], [])
            continue
        now = each.schedule.starts
        before = now if reference is None else reference
        added = [job for job in each.case.job if job in now and job not in before]
        dropped = [job for job in each.case.job if job in before and job not in now]
        yield Line(each, score(each.case, each.schedule), added, dropped)
        reference = now if is_range else before


def comparison_files(lines: list[Line], marks: Sequence[Mark], is_range: bool) -> dict[str, bytes]:
    rows: list[Sequence[Cell]] = [COLUMNS]
    for line in lines:
        each, found = line.outcome, line.figures
        figures = (found.value, line.jobs, found.finish_day, found.cost) if found else [None] * 4
        jobs = ("; ".join(line.added), "; ".join(line.dropped))
        rows.append([each.name, each.case.days, str(each.status), *figures, *jobs])
    values = [line.figures.value for line in lines if line.figures]
    changing = {job for line in lines for job in (*line.added, *line.dropped)}
    case = lines[0].outcome.case
    page = page_bytes(
        "whatif.html",
        case=case,
        lines=lines,
        marks=marks,
        is_range=is_range,
        ticks=_ticks(min(values), max(values)) if values else [],
        changing=[job for job in case.jobs if job.code in changing],
    )
    return dict(zip(COMPARISON_FILES, (csv_bytes(rows), page), strict=True))


def _ticks(low: float, high: float) -> list[float]:
    """Round values that enclose the range, with room to spare."""
    spread = max(high - low, abs(high) / 50, 1e-6)
    power = 10 ** floor(log10(spread / 4))
    step = next(power * times for times in (1, 2, 5, 10) if spread / (power * times) <= 5)
    first, last = max(floor(low / step - 0.2), 0), floor(high / step + 1.2)
    return [number * step for number in range(first, last + 1)]
