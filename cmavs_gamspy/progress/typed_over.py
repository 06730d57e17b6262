"""Joins what a planner typed about a job with what a Project file reports of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..domain.record import Report


def typed_over(filed: Sequence[Report], typed: Report) -> Iterator[Report]:
    """The reports to add up. The typed one wins wherever both speak of the same thing."""
    has_hold = typed.stop is not None or typed.resume is not None
    has_end = typed.finish is not None or typed.remaining is not None
    has_begun = has_hold or has_end or typed.start is not None
    if typed.start is not None:
        # The file's finish or hold may need this start.
        yield Report(start=typed.start)
    for report in filed:
        if typed.status or (has_begun and report.status):
            report = Report(remark=report.remark)
        if typed.start is not None:
            report = replace(report, start=None)
        if has_hold and not has_end and report.remaining:
            # Taken alone, the days left would say that work went on up to the status date.
            typed = replace(typed, remaining=report.remaining)
        if has_end or has_hold:
            report = replace(report, finish=None, remaining=None)
        if has_hold:
            report = replace(report, stop=None, resume=None)
        if report != Report():
            yield report
    yield typed
