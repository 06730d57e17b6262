"""status.html, status.json, and every shop's sheet in shops.html."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any, NamedTuple

from ..domain.case import SWITCHES
from ..domain.findings.notes import Caveat
from ..domain.names import Names
from ..domain.record import JobState
from ..domain.status import Hours, StatusSheet
from ..domain.timeline import Bar
from .html_pages import page_bytes
from .s_curve import SCurve
from .schedule_json import laid_out
from .shop_week import shop_weeks_bytes
from .wording import status as words
from .wording.notes import CAVEATS

STATUS_FILES = ("status.html", "status.json", "shops.html")
FORMAT = 1


class ShopWork(NamedTuple):
    """A shop's work on the next day, and the work that it begins later in the week."""

    code: str
    next_day: list[Bar]
    later: list[tuple[int, Bar]]


def status_files(sheet: StatusSheet, with_link: bool = True) -> dict[str, bytes]:
    """The link to the shops' sheets works only where the two files lie side by side."""
    plan, today = sheet.plan, sheet.status_day + 1
    week_end = plan.case.calendar.day_on_or_before(plan.date(today) + timedelta(days=6))
    week = range(today, min(week_end, plan.case.days) + 1)
    shops = list(_work_ahead(sheet, week))
    switches = [
        bar
        for bars in plan.conditions.values()
        for bar in bars
        if bar.state in SWITCHES and bar.start in week
    ]
    page = page_bytes(
        "status.html",
        sheet=sheet,
        with_link=with_link,
        plan=plan,
        names=Names(plan.case),
        words=words,
        float_is_least=CAVEATS[Caveat.FLOAT_IS_LEAST],
        curve=SCurve(sheet),
        behind=list(dict.fromkeys([*sheet.late_finishes, *sheet.late_starts])),
        holds=sheet.bars_in(JobState.ON_HOLD),
        deferred=[
            x.code
            for x in sorted(plan.case.jobs, key=lambda x: x.priority)
            if x.code not in plan.job
        ],
        week=week,
        shops=shops,
        switches=sorted(switches, key=lambda bar: bar.start),
    )
    sheets = shop_weeks_bytes(plan, sheet.floats, [shop.code for shop in shops], today)
    return dict(zip(STATUS_FILES, (page, laid_out(_document(sheet)), sheets), strict=True))


def _work_ahead(sheet: StatusSheet, week: range) -> Iterator[ShopWork]:
    for shop, bars in sheet.plan.by_shop.items():
        firsts = ((next((day for day in bar.work_days if day in week), 0), bar) for bar in bars)
        work = sorted(
            (pair for pair in firsts if pair[0] and pair[1].pieces[0].crews[shop]),
            key=lambda pair: (pair[0], pair[1].pieces[0].name),
        )
        if work:
            next_day = [bar for day, bar in work if day == week.start]
            yield ShopWork(shop, next_day, work[len(next_day) :])


def _document(sheet: StatusSheet) -> dict[str, Any]:
    plan = sheet.plan
    return {
        "format": FORMAT,
        "status_day": sheet.status_day,
        **_hours(sheet.hours),
        "name": plan.case.name,
        "status_date": _text(plan.date(sheet.status_day)) if sheet.status_day else None,
        "forecast_finish": _text(sheet.forecast_finish),
        "baseline_finish": _text(sheet.baseline.finish),
        "shops": {shop: _hours(hours) for shop, hours in sheet.hours_by_shop.items()},
        "events": {
            x.code: {"date": _text(x.when), "baseline": _text(x.baseline)} for x in sheet.events
        },
        "late_starts": sheet.late_starts,
        "late_finishes": sheet.late_finishes,
        "holds": {
            bar.job.code: {
                "stop": _text(plan.date(bar.job.holds[-1].stop)),
                "resume": _text(plan.date(bar.work_days[bar.days_done])),
                "remark": bar.record.remark,
            }
            for bar in sheet.bars_in(JobState.ON_HOLD)
        },
        "critical": sheet.critical,
        "assumed": [bar.job.code for bar in plan.jobs if bar.assumed_days],
        "curve": [
            {
                "date": _text(when),
                "planned_hours": _plain(planned),
                "earned_hours" if when <= sheet.last_past_date else "forecast_hours": _plain(
                    earned
                ),
            }
            for when, planned, earned in sheet.curve
        ],
    }


def _hours(hours: Hours) -> dict[str, float]:
    figures = {f"{name}_hours": value for name, value in hours._asdict().items()}
    return {
        k: _plain(v) for k, v in (figures | {"percent_complete": hours.percent_complete}).items()
    }


def _plain(number: float) -> float:
    return int(number) if number == int(number) else number


def _text(when: date | None) -> str | None:
    return str(when) if when else None
