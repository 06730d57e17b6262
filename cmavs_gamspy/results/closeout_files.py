"""closeout.html and deferred.csv."""

from dataclasses import astuple, fields

from ..domain.closeout import Closeout, Deferral
from ..domain.names import Names
from ..domain.record import JobState
from ..tables.formats.csv_format import csv_bytes
from .html_pages import page_bytes
from .s_curve import SCurve
from .wording.closeout import closeout_figures, closeout_verdict, confirmed_words
from .wording.status import dates_words, variance_words

CLOSEOUT_FILES = ("closeout.html", "deferred.csv")


def closeout_files(closeout: Closeout) -> dict[str, bytes]:
    """The last column, `package`, is there only if a row has one."""
    sheet, rows = closeout.sheet, [[each.name for each in fields(Deferral)]]
    rows += (list(astuple(each)) for each in closeout.deferred)
    width = len(rows[0]) - (not any(each.package for each in closeout.deferred))
    page = page_bytes(
        "closeout.html",
        closeout=closeout,
        sheet=sheet,
        plan=sheet.plan,
        names=Names(sheet.plan.case),
        verdict=closeout_verdict(closeout),
        figures=closeout_figures(closeout),
        confirmed=confirmed_words(closeout),
        finished=sheet.bars_in(JobState.FINISHED),
        curve=SCurve(sheet, with_forecast=False),
        dates_words=dates_words,
        variance_words=variance_words,
    )
    return dict(zip(CLOSEOUT_FILES, (page, csv_bytes(row[:width] for row in rows)), strict=True))
