"""The fingerprint by which a stored schedule recognises the case that it was made for.

Results on users' disks hold digests of the text that is written here, so that text may never
change for a case that an earlier release could read. A new field of a case needs no change here:
it is written only where it differs from its default.
"""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from hashlib import sha256

from .case import Case, Condition, Job, Link, State
from .shop import Shop, WorkforceChange
from .timeline import Timeline

# These are written even when they have their default values.
ALWAYS_WRITTEN = {
    Case: "days jobs shops conditions links exclusions delay_weight budget cost_weight",
    Job: "code duration priority value earliest latest mandatory cost crews needs",
    Shop: "code workforce description changes",
    WorkforceChange: "from_day to_day workforce",
    Condition: "code initial description setup_crews takedown_crews setup_cost takedown_cost "
    "daily_cost",
    Link: "job predecessor type min_lag max_lag",
}
# These do not bear on a schedule, so a fixed text stands in for each, or nothing does.
IGNORED: dict[type, dict[str, str | None]] = {
    Case: {
        "name": "''",
        "calendar": "Calendar(start_date=None, workdays=('mon', 'tue', 'wed', 'thu', 'fri', "
        "'sat', 'sun'), holidays=frozenset())",
        "hours_per_day": None,
        "events": None,
    },
    Shop: {"shared": None},
    Job: {
        **dict.fromkeys(("description", "entry", "origin"), "''"),
        **dict.fromkeys(("shortest", "longest", "equipment")),
    },
}
_FIELDS = {
    kind: [(each.name, each.default, each.name in names.split()) for each in fields(kind)]
    for kind, names in ALWAYS_WRITTEN.items()
}


def case_digest(case: Case) -> str:
    """Is the same for two cases that differ only in their name, calendar, hours and events, and
    their jobs' descriptions and ranges of duration.
    """
    return sha256(_text(case).encode()).hexdigest()[:16]


def plan_stamp(plan: Timeline) -> str:
    """Differs between two plans if any job's dates do, or what is reported, or the status date."""
    jobs = sorted(
        (code, *map(str, plan.dates_of(bar)), bar.state, bar.start_basis, bar.finish_basis)
        for code, bar in plan.job.items()
    )
    text = "|".join([str(plan.schedule.open_from), *map(" ".join, jobs)])
    return sha256(text.encode()).hexdigest()[:12]


def _text(value: object) -> str:
    if type(value) in _FIELDS:
        return f"{type(value).__name__}({', '.join(_field_texts(value))})"
    if isinstance(value, State):
        return f"<State.{value.name}: '{value}'>"
    if isinstance(value, tuple):
        return f"({', '.join(map(_text, value))}{',' * (len(value) == 1)})"
    if isinstance(value, Mapping):
        return f"{{{', '.join(f'{_text(key)}: {_text(each)}' for key, each in value.items())}}}"
    return repr(value)


def _field_texts(part: object) -> Iterator[str]:
    ignored = IGNORED.get(type(part), {})
    for name, default, always_written in _FIELDS[type(part)]:
        if name in ignored:
            if ignored[name]:
                yield f"{name}={ignored[name]}"
        elif (value := getattr(part, name)) != default or always_written:
            yield f"{name}={_text(value)}"
