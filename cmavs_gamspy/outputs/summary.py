"""A result's headline figures, as the terminal, the page and the workbook give them."""

from datetime import date

from ..domain.result import Result
from ..domain.words import figure


def long_date(when: date) -> str:
    return f"{when:%a} {when.day} {when:%b %Y}"


def money(amount: float) -> str:
    return f"{amount:,.2f}".removesuffix(".00")


def headline(result: Result) -> list[tuple[str, str, str]]:
    """Label, figure, remark."""
    case, figures = result.case, result.score
    if result.schedule is None or figures is None:
        return []
    done = len(result.schedule.starts)
    finish = f"of {case.days}"
    if figures.finish_day and case.calendar.start_date:
        finish += f", {long_date(case.calendar.date_of(figures.finish_day))}"
    left_out = len(case.jobs) - done
    lines = [
        ("Jobs", f"{done:,} of {len(case.jobs):,}", f"{left_out:,} left out" if left_out else ""),
        ("Finish", f"day {figures.finish_day}", finish),
        (
            "Value",
            figure(figures.value),
            f"of {figure(sum(j.worth for j in case.jobs))} in all jobs",
        ),
        ("Objective", figure(figures.objective), ""),
    ]
    if figures.cost or case.budget is not None:
        budget = "" if case.budget is None else f"of a budget of {money(case.budget)}"
        lines.append(("Cost", money(figures.cost), budget))
    return lines
