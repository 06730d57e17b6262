"""The errors of a job's form that lie between cells. Only what was typed can raise one."""

from collections.abc import Sequence

from ....cases.from_rows import lags_cross
from ....domain.case import Job, Link, code_key
from ....domain.time_lags import contradictory_loops
from ....tables.parse_context import quoted
from .case_rows import CaseRows
from .changes import Changes
from .crew_sizes import warn_of_large_crews
from .line import Line
from .steps import Step

# The first may not be over the second.
IN_ORDER = (
    ("shortest", "duration", "The shortest is over the duration. Change one of them."),
    ("duration", "longest", "The duration is over the longest. Change one of them."),
    ("earliest", "latest", "The earliest start is after the latest. Change one of them."),
    ("earliest", "pin", "The pin is before the earliest start. Change one of them."),
    ("pin", "latest", "The pin is after the latest start. Change one of them."),
)


def check_job(changes: Changes, whole: Line, steps: Sequence[Step]) -> None:
    _check_whole(changes, whole, steps)
    links: list[Line] = []
    for step in steps:
        _check_order(changes, step.job)
        warn_of_large_crews(changes, step.crews, "workers")
        links += [*step.links, *step.successors]
        links += [step.wait] if step.wait and step is not steps[0] else []
    for line in (line for line in links if line.is_changed()):
        if code_key(line["job"]) == code_key(line["predecessor"]) != "":
            changes.errors[line, "predecessor"] = "A job cannot follow itself. Pick another."
        elif (link := _link(changes.rows, line)) and lags_cross(link):
            changes.errors[line, "max_lag"] = "This is less than the lag. Raise it, or clear it."
    typed = [line for line in links if line.is_changed()]
    lengthened = [step.job for step in steps if step.job.is_changed("duration")]
    if links and (typed or lengthened) and not changes.errors:
        _check_loops(changes, typed, lengthened)


def _check_whole(changes: Changes, whole: Line, steps: Sequence[Step]) -> None:
    rows, errors, package = changes.rows, changes.errors, whole["package"]
    if whole["is_deferred"] == "yes":
        pins = [step.job for step in steps if step.job["pin"]]
        is_new = whole.is_changed("is_deferred", "mandatory")
        if not rows.value("jobs", "deferred", whole["deferred"]):
            errors[whole, "deferred"] = "Say why, as in: awaiting material."
        elif whole["mandatory"] == "yes" and is_new:
            errors[whole, "deferred"] = "A mandatory job cannot be deferred. Untick one of the two."
        elif pins and (is_new or any(job.is_changed("pin") for job in pins)):
            errors[pins[0], "pin"] = "A pinned job cannot be deferred. Clear this, or untick Defer."
    own = {changes.numbers.get(step.job) for step in steps}
    others = {*rows.table("jobs").lines_with("package", package)} - own
    if steps[1:] and not rows.value("jobs", "package", package):
        errors[whole, "package"] = "The steps need a code to share. Fill this in."
    elif others and code_key(package) != code_key((whole.was or {})["package"]):
        errors[whole, "package"] = f"{quoted(package)} is another package. Give another code."


def _check_order(changes: Changes, job: Line) -> None:
    for less, more, told in IN_ORDER:
        low, high = (changes.rows.value("jobs", column, job[column]) for column in (less, more))
        if low and high and low > high and job.is_changed(less, more):
            changes.errors[job, more if job.is_changed(more) else less] = told
    for column in filter(job.is_changed, ("earliest", "pin")):
        if (changes.rows.value("jobs", column, job[column]) or 0) > changes.rows.empty.days:
            told = "This is after the last day of the availability, so the job cannot be scheduled."
            changes.may_overrule(job, column, told)


def _link(rows: CaseRows, line: Line) -> Link | None:
    try:
        columns = ("type", "min_lag", "max_lag")
        cells = {x: rows.read("prerequisites", x, line[x]) for x in columns}
    except ValueError:
        return None
    return Link(job=line["job"], predecessor=line["predecessor"], **cells)


def _check_loops(changes: Changes, links: Sequence[Line], lengthened: Sequence[Line]) -> None:
    rows, jobs = changes.rows, {}

    def key(code: str) -> str:
        return code_key(changes.final_code("job", code))

    spelt = {}
    for row in map(Line, changes.rows_after("jobs").values()):
        days = rows.value("jobs", "duration", row["duration"]) or 1
        jobs[key(row["job"])], spelt[key(row["job"])] = Job(code="", duration=days), row["job"]
    numbers = {}
    for number, cells in changes.rows_after("prerequisites").items():
        ends = {x: key(cells.get(x, "")) for x in ("job", "predecessor")}
        if {*ends.values()} <= jobs.keys() and (link := _link(rows, Line(cells | ends))):
            numbers[link] = number
    closing = {
        code_key(row.get("shop", ""))
        for table, column in (("shops", "workdays"), ("shop_days", "open"))
        for row in changes.rows_after(table).values()
        if row.get(column)
    }
    crews = map(Line, changes.rows_after("job_shops").values())
    pausing = {key(crew["job"]) for crew in crews if code_key(crew["shop"]) in closing}
    pausing = {job for job in pausing & jobs.keys() if jobs[job].duration > 1}
    for loop in contradictory_loops(list(numbers), jobs, pausing=pausing):
        path = " → ".join(spelt[job] for job in (loop[0].earlier, *(x.later for x in loop)))
        told = f"These jobs would wait for each other: {path}. Remove a link, or loosen a lag."
        inside = {numbers[each.link] for each in loop}
        blamed = [(line, "predecessor") for line in links if changes.numbers.get(line) in inside]
        blamed += [(x, "duration") for x in lengthened if key(x["job"]) in {y.later for y in loop}]
        changes.errors |= dict.fromkeys(blamed[:1], told)
