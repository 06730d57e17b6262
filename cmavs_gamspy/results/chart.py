"""The Gantt chart of the report and of the workbench.

It is drawn here, as a table that reads and prints without scripts. `templates/chart/gantt.js` then
finds, filters, groups and zooms its rows.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import ceil
from typing import Any, NamedTuple

from ..domain.case import Case, Job
from ..domain.phrases import short_date
from ..domain.record import JobState
from ..domain.schedule import late_jobs
from ..domain.timeline import Timeline
from .chart_layout import ChartLayout, Dates, load_level
from .chart_legend import legend_of
from .date_axis import Run, runs_of_values
from .html_pages import page_text

# So many labels fit across a printed page.
MOST_WEEK_LABELS = 26
MOST_DAY_NUMBERS = 10


class Standing(NamedTuple):
    """What the Status column says: the job's progress, and the flags that call for attention."""

    progress: str
    flags: list[str]


@dataclass(frozen=True)
class Chart:
    """`reasons` say why jobs are deferred, and `added` are the jobs that the plan before lacked.

    In a review, `changed` has a word for each job that differs.
    """

    plan: Timeline
    floats: Mapping[str, int] = field(default_factory=dict)
    baseline: Mapping[str, Dates] = field(default_factory=dict)
    reasons: Mapping[str, str] = field(default_factory=dict)
    added: Collection[str] = ()
    changed: Mapping[str, str] = field(default_factory=dict)

    def html(self) -> str:
        return self._drawn("chart/chart.html")

    def loads_html(self) -> str:
        """The shops' rows alone, one below the other."""
        return self._drawn("chart/loads.html")

    @cached_property
    def layout(self) -> ChartLayout:
        return ChartLayout(self.plan, self.floats, self.baseline)

    @cached_property
    def legend(self) -> dict[str, str]:
        return legend_of(self.layout)

    @cached_property
    def jobs(self) -> list[Job]:
        """The scheduled jobs in the order of their days, and then the deferred ones by priority."""
        deferred = (job for job in self.plan.case.jobs if job.code not in self.plan.job)
        return [bar.job for bar in self.plan.jobs] + sorted(deferred, key=lambda job: job.priority)

    @cached_property
    def by_lead_shop(self) -> dict[str | None, list[Job]]:
        groups = defaultdict(list)
        for job in self.jobs:
            groups[job.lead_shop].append(job)
        return dict(groups)

    @cached_property
    def packages(self) -> list[str]:
        return list(dict.fromkeys(job.package for job in self.jobs if job.package))

    @cached_property
    def condition_shops(self) -> dict[str, list[str]]:
        """The shops that switch each condition, or have scheduled work that requires it."""
        conditions = self.plan.case.conditions
        shops = {each.code: [*each.setup_crews, *each.takedown_crews] for each in conditions}
        for bar in self.plan.jobs:
            for code in bar.job.needs:
                shops[code] += bar.job.crews
        return shops

    @cached_property
    def standings(self) -> dict[str, Standing]:
        late = late_jobs(self.plan.case, self.plan.schedule)
        found = {job.code: self._standing(job, job.code in late) for job in self.jobs}
        for job in (job for job in self.changed if self.changed[job]):
            found[job].flags.insert(0, self.changed[job])
        return found

    @cached_property
    def has_years(self) -> bool:
        """Whether a start or a finish is so far off that it is written with its year."""
        dates = {when for bar in self.plan.jobs for when in self.plan.dates_of(bar)}
        return any(self.layout.names.date(when) != short_date(when) for when in dates)

    @cached_property
    def months(self) -> list[Run]:
        return list(runs_of_values(f"{when:%b %Y}" for when in self.layout.axis.dates))

    @cached_property
    def labelled_mondays(self) -> range:
        """The columns that keep their dates when there is no room for all."""
        axis = self.layout.axis
        weeks = ceil(len(axis.dates) / 7 / MOST_WEEK_LABELS)
        return axis.columns[-axis.first.weekday() % 7 :: 7 * weeks]

    @cached_property
    def day_numbers(self) -> list[Run]:
        axis = self.layout.axis
        apart = 5 * ceil(len(axis.dates) / 5 / MOST_DAY_NUMBERS)
        runs = [Run(axis.column(day), apart, day) for day in self.plan.case.day_numbers[::apart]]
        # A number that the edge cut short would read as another.
        return runs[:1] + [run for run in runs[1:] if run.first + apart - 2 <= len(axis.dates)]

    @cached_property
    def facts(self) -> dict[str, Any]:
        """What the scripts need to know. Places are columns, one for every date."""
        layout = self.layout
        return {
            "days": layout.axis.days,
            "hasFloat": bool(self.floats) or all(bar.is_finished for bar in self.plan.jobs),
            "past": layout.past_columns,
            "open": [each.open_columns for each in layout.shadings],
            "conditions": [
                (code, [(*layout.condition_span(bar)[:2], bar.state) for bar in bars])
                for code, bars in self.plan.conditions.items()
            ],
            "jobs": [self._job_facts(job) for job in self.jobs],
            "links": [(each.predecessor, each.job, each.type) for each in self.plan.case.links],
        }

    def _drawn(self, template: str) -> str:
        layout, case = self.layout, self.plan.case
        return page_text(
            template,
            chart=self,
            layout=layout,
            axis=layout.axis,
            names=layout.names,
            case=case,
            load_level=load_level,
            shop_keys=partial(shop_keys, case),
        )

    def _standing(self, job: Job, is_late: bool) -> Standing:
        if (bar := self.plan.job.get(job.code)) is None:
            return Standing("", ["deferred", *["pinned"] * bool(job.pin)])
        is_flagged = {
            "late": is_late,
            "on hold": bar.hold is not None,
            "critical": self.floats.get(job.code) == 0,
            "pinned": job.pin is not None,
            "added": job.code in self.added,
        }
        flags = [flag for flag in is_flagged if is_flagged[flag]]
        if bar.state not in (JobState.UNDER_WAY, JobState.FINISHED):
            return Standing("" if flags else "planned", flags)
        is_assumed = not bar.is_reported_finished if bar.is_finished else bool(bar.assumed_days)
        return Standing(f"{bar.state}{' (assumed)' * is_assumed}", flags)

    def _job_facts(self, job: Job) -> dict[str, Any]:
        row = self.layout.jobs.get(job.code)
        return {
            "code": job.code,
            "words": " ".join([job.code, job.description, job.package, *job.crews, *job.needs]),
            "flags": self.standings[job.code].flags + ["changed"] * (job.code in self.changed),
            "shop": job.lead_shop or "",
            "package": job.package,
            "needs": list(job.needs.items()),
            "duration": job.duration,
            "shading": row.shading if row else 0,
            "movable": row is not None and not row.bar.days_done,
        }


def shop_keys(case: Case, shops: Iterable[str]) -> str:
    """The shops' positions in the case, by which a page filters. A code may have a space in it."""
    codes = list(case.shop)
    return " ".join(str(codes.index(shop)) for shop in dict.fromkeys(shops))
