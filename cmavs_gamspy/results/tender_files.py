"""tender.html and tender.csv."""

from datetime import date, timedelta
from math import ceil

from ..domain.tender import Tender
from ..tables.formats.csv_format import csv_bytes
from ..tables.formats.sheet import Cell
from .chart_layout import load_level
from .chart_legend import legend_for
from .html_pages import page_bytes
from .wording.tender import boat_work_words, tender_notes, tender_verdict

TENDER_FILES = ("tender.html", "tender.csv")
COLUMNS = ("shop", "date", "workforce", "booked")
# So many dates fit across a printed page.
DATES_IN_A_TABLE = 35
MOST_WEEK_LABELS = 8
# In percent of the time line. A label after this would be cut off.
LAST_LABEL_AT = 90


def tender_files(tender: Tender) -> dict[str, bytes]:
    boats = [boat.name for boat in tender.boats]
    rows: list[list[Cell]] = [[*COLUMNS, *(f"{x} (boat)" if x in COLUMNS else x for x in boats)]]
    for each in (each for dates in tender.loads.values() for each in dates):
        rows.append(
            [each.shop, each.date, each.workforce, each.booked, *map(each.booked_by, boats)]
        )
    return dict(zip(TENDER_FILES, (_page(tender), csv_bytes(rows)), strict=True))


def _page(tender: Tender) -> bytes:
    stays = {
        boat.name: (boat.case.calendar.date_of(1), boat.case.calendar.date_of(boat.case.days))
        for boat in tender.boats
    }
    dates = sorted(
        {
            first + timedelta(n)
            for first, last in stays.values()
            for n in range((last - first).days + 1)
        }
    )
    tables = ceil(len(dates) / DATES_IN_A_TABLE)
    width = ceil(len(dates) / tables)
    length = (dates[-1] - dates[0]).days + 1

    def share(when: date, later: int = 0) -> float:
        """How far along the time line the date begins, in percent."""
        return round(100 * ((when - dates[0]).days + later) / length, 2)

    mondays = [when for when in dates if when.weekday() == 0 and share(when) < LAST_LABEL_AT]
    return page_bytes(
        "tender.html",
        tender=tender,
        verdict=tender_verdict(tender),
        notes=tender_notes(tender),
        overbookings=list(tender.overbookings()),
        stays=stays,
        share=share,
        mondays=mondays[:: ceil(length / 7 / MOST_WEEK_LABELS)],
        over_dates={
            boat: sorted({each.date for each in tender.overbooked if boat in each.work})
            for boat in stays
        },
        periods=[dates[first : first + width] for first in range(0, len(dates), width)],
        loads={
            shop: {each.date: each for each in loads}
            for shop, loads in tender.loads.items()
            if any(each.booked for each in loads)
        },
        load_level=load_level,
        legend=legend_for(["busy", "full", "over", "closed"]),
        boat_work_words=boat_work_words,
    )
