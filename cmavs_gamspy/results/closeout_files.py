"""closeout.html and deferred.csv."""

from dataclasses import MISSING, fields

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
    """A column with a default, such as `package`, is there only if a row has one."""
    sheet, deferred = closeout.sheet, closeout.deferred
    columns = [
        column.name
        for column in fields(Deferral)
        if column.default is MISSING or any(getattr(each, column.name) for each in deferred)
    ]
    rows = [columns, *([getattr(each, name) for name in columns] for each in deferred)]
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
    return dict(zip(CLOSEOUT_FILES, (page, csv_bytes(rows)), strict=True))
