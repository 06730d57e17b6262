"""Where the lines and labels of the S-curve go."""

from collections.abc import Iterable
from datetime import date
from math import ceil, floor, log10

from ..domain.calendar import ONE_DAY
from ..domain.status import StatusSheet

MOST_DATE_LABELS = 8
MOST_HOUR_LABELS = 5


class SCurve:
    """Each line is the `points` of an SVG polyline. A date's hours are drawn at its end."""

    width, height = 640, 250
    left, right, top, bottom = 52, 620, 10, 226

    def __init__(self, sheet: StatusSheet, with_forecast: bool = True) -> None:
        last_day = sheet.plan.date(sheet.plan.case.days)
        points = [each for each in sheet.curve if with_forecast or each.when <= last_day]
        self._origin, self._span = points[0].when - ONE_DAY, len(points)
        most = max(points[-1].planned, points[-1].earned, 1)
        power = 10 ** floor(log10(most / MOST_HOUR_LABELS))
        step = next(n * power for n in (1, 2, 5, 10) if n * power * MOST_HOUR_LABELS >= most)
        self._most: float = step * ceil(most / step)
        self.hour_labels = [(self._y(n * step), n * step) for n in range(ceil(most / step) + 1)]
        weeks = ceil(len(points) / 7 / MOST_DATE_LABELS)
        labelled = points[:: 7 * weeks if len(points) > MOST_DATE_LABELS else 1]
        self.date_labels = [(self._x(each.when - ONE_DAY), each.when) for each in labelled]
        today = min(max(sheet.last_past_date, self._origin), points[-1].when)
        earned = [(self._origin, 0.0), *((each.when, each.earned) for each in points)]
        self.planned = self._line([(self._origin, 0.0), *((x.when, x.planned) for x in points)])
        self.earned = self._line(each for each in earned if each[0] <= today)
        self.forecast = self._line(each for each in earned if each[0] >= today and with_forecast)
        self.today = self._x(today) if sheet.status_day and with_forecast else None

    def _line(self, points: Iterable[tuple[date, float]]) -> str:
        return " ".join(f"{self._x(when)},{self._y(hours)}" for when, hours in points)

    def _x(self, when: date) -> float:
        return round(
            self.left + (self.right - self.left) * (when - self._origin).days / self._span, 1
        )

    def _y(self, hours: float) -> float:
        return round(self.bottom - (self.bottom - self.top) * hours / self._most, 1)
