"""How GAMS works out the model's sets and parameters from the tables."""

from typing import Any

from gamspy import Card, Domain, Number, Ord, Parameter, Set, Smax, Smin, Sum
from gamspy.math import Max, Min, mod

from ...domain.calendar import WEEKDAYS
from ...domain.gams_folder import GAMS_SETTINGS, MOST_MONEY, WEIGHT_SETTINGS
from .statements import Formulation


def derive_data(m: Any, model: Formulation) -> None:
    """The past is laid over the case, and the start days follow from both."""
    for derive in (
        _case,
        _worth,
        _calendar,
        _progress,
        _start_days,
        _past_states,
        _link_ends,
        _lags,
    ):
        derive(m, model)


def _case(m: Any, model: Formulation) -> None:
    t, j, s, c, span, day = (m[name] for name in ("t", "j", "s", "c", "span", "day"))
    assign, job, condition = model.assign, m["jobData"], m["conditionData"]

    assign(day, [t], None, Ord(t) - 1, "Days. T0 is day 0.")
    assign(m["lastDay"], [], None, Card(t) - 1)
    assign(m["toPlan"], [t], day[t] > m["statusDay"], True)

    assign(m["p"], [j], None, job[j, "priority"], "Jobs.")
    columns = {"v": "value", "d": "duration", "i": "earliest", "f": "latest", "k": "cost"}
    for name, column in columns.items():
        assign(m[name], [j], None, job[j, column])
    assign(m["JM"], [j], job[j, "mandatory"] > 0, True)
    assign(m["vmin"], [], None, Smin(j, m["v"][j]))

    pin, i, f = job[j, "pin"], m["i"], m["f"]
    why = "A pinned job is mandatory, and has that one day to start on."
    assign(m["JM"], [j], pin > 0, True, why)
    assign(i, [j], pin > 0, Max(i[j], pin))
    assign(f, [j], pin > 0, Min(f[j], pin))

    assign(m["r"], [j, s], None, m["crewData"][j, s, "workers"], "Shops and crews.")
    assign(m["w"], [s], None, m["shopData"][s, "workforce"])
    first, last, size = (m["spanData"][s, span, x] for x in ("from_day", "to_day", "workforce"))
    covers = first & (first <= day[t]) & (last >= day[t])
    assign(m["dw"], [s, t], None, Sum(span.where[covers], size - m["w"][s]))
    assign(m["rcON"], [c, s], None, m["conditionCrewData"][c, s, "setup_workers"])
    assign(m["rcOFF"], [c, s], None, m["conditionCrewData"][c, s, "takedown_workers"])

    assign(m["CA"], [j, c], m["needs"][j, c, "active"], True, "Conditions.")
    assign(m["CI"], [j, c], m["needs"][j, c, "inactive"], True)
    columns = {"CA0": "active", "CS0": "just_changed", "CAT": "ends_active", "CIT": "ends_inactive"}
    for name, column in columns.items():
        assign(m[name], [c], condition[c, column] > 0, True)
    for name, column in (("kON", "setup_cost"), ("kOFF", "takedown_cost"), ("kDay", "daily_cost")):
        assign(m[name], [c], None, condition[c, column])

    delay, price, budget, lateness = (m["settings"][name, "value"] for name in GAMS_SETTINGS)
    assign(m["delayWeight"], [], None, delay, "Settings.")
    assign(m["lateWeight"], [], None, lateness)
    assign(m["costWeight"], [], None, price)
    assign(m["kMax"], [], None, budget)
    assign(m["capped"], [], m["kMax"] <= MOST_MONEY, 1)


def _worth(m: Any, model: Formulation) -> None:
    j, jp, v, p, mates = (m[name] for name in ("j", "jp", "v", "p", "mates"))
    assign, job = model.assign, m["jobData"]
    worth = Parameter(m, "ownWorth", [j], description="value times the weight of the priority")

    assign(worth, [j], None, v[j] / p[j], "Worth. Priority weights of 0 stand for the thesis's.")
    for priority, name in enumerate(WEIGHT_SETTINGS, start=1):
        weight = m["settings"][name, "value"]
        assign(worth, [j], (p[j] == priority) & (weight > 0), v[j] * weight)

    why = "The steps of a package go together, so they share the greatest worth among them."
    together = (job[j, "package"] > 0) & (job[j, "package"] == job[jp, "package"])
    assign(mates, [j, jp], together, True, why)
    assign(mates, [j, jp], j.sameAs(jp), False)
    greatest = Max(worth[j], Smax(jp, worth[jp].where[mates[j, jp]]))
    assign(m["dv"], [j], None, greatest / (1 + Sum(jp.where[mates[j, jp]], 1)) - v[j] / p[j])


def _calendar(m: Any, model: Formulation) -> None:
    t, j, s, span, weekday, day = (m[name] for name in ("t", "j", "s", "span", "weekday", "day"))
    assign = model.assign
    closed = Set(m, "shopClosed", [s, t], description="shop s is closed on day t")
    date = Parameter(m, "dateOf", [t], description="the date of day t, as a number")
    number = Parameter(m, "weekdayNumber", [weekday], description="0 for Monday, 6 for Sunday")

    before, dates = (m["daysOffData"][span, x] for x in ("before_day", "dates"))
    why = "Dates. Date 1 is the Monday of the week of day 1."
    assign(date, [t], None, day[t] + Sum(span.where[before & (before <= day[t])], dates), why)
    for position, name in enumerate(WEEKDAYS):
        assign(number, [name], None, position)

    resting = m["closedWeekdays"][s, weekday] & (number[weekday] == mod(date[t] + 6, 7))
    why = "A shop keeps its week, unless a span opens or closes it. Closed, it has no workers."
    assign(closed, [s, t], Sum(weekday.where[resting], 1) > 0, True, why)
    first, last, is_open = (m["openingData"][s, span, x] for x in ("from_day", "to_day", "open"))
    covers = span.where[first & (first <= day[t]) & (last >= day[t])]
    assign(closed, [s, t], Sum(covers, 1) > 0, True)
    assign(closed, [s, t], Sum(covers, is_open) > 0, False)
    assign(m["dw"], [s, t], closed[s, t], -m["w"][s])
    assign(m["paused"], [j, t], Sum(s.where[closed[s, t]], m["r"][j, s]) > 0, True)


def _progress(m: Any, model: Formulation) -> None:
    """With no status date and no progress, none of this changes anything."""
    t, j, day, today, paused = (m[name] for name in ("t", "j", "day", "statusDay", "paused"))
    assign, d, i, f = model.assign, m["d"], m["i"], m["f"]
    columns = ("start", "duration", "estimate", "finish", "remaining")
    start, exported, estimate, finish, remaining = (m["progressData"][j, x] for x in columns)
    begun = Set(m, "JB", [j], description="jobs that have begun")
    worked = Parameter(m, "daysWorked", [j], description="work days up to the status date")
    days = Parameter(m, "daysOnRecord", [j], description="the duration that progress gives")

    why = "Progress. A job that has begun keeps its start, and no other starts in the past."
    assign(begun, [j], start > 0, True, why)
    assign(m["JM"], [j], begun[j], True)
    assign(i, [j], None, Max(i[j], today + 1))
    assign(i, [j], begun[j], start)
    assign(f, [j], begun[j], start)

    assign(paused, [j, t], m["heldDays"][j, t], True, "A job on hold is paused.")

    why = "An actual start or finish was a day of work, even if a shop was closed."
    assign(paused, [j, t], begun[j] & ((day[t] == start) | (day[t] == finish)), False, why)

    def work_days_through(last: Any) -> Any:
        return Sum(t.where[(day[t] >= start) & (day[t] <= last) & ~paused[j, t]], 1)

    assign(worked, [j], begun[j], work_days_through(today))

    why = "If a closed day in the past is edited, a job under way keeps the days that it has left."
    assign(days, [j], None, exported, why)
    assign(days, [j], remaining > 0, worked[j] + remaining)

    why = "A duration from progress holds, unless the job is not over and has a new estimate."
    assign(d, [j], d[j] == estimate, days[j], why)
    assign(d, [j], begun[j] & (days[j] <= worked[j]), days[j])
    assign(d, [j], begun[j] & (days[j] > worked[j]), Max(d[j], worked[j]))
    assign(d, [j], begun[j] & (finish > 0), work_days_through(finish))


def _start_days(m: Any, model: Formulation) -> None:
    t, tp, j, day, d, i, f = (m[name] for name in ("t", "tp", "j", "day", "d", "i", "f"))
    assign, job, TJ, paused = model.assign, m["jobData"], m["TJ"], m["paused"]
    count = Parameter(m, "workDayCount", [j, t], description="days 1 to t on which job j can work")
    taken = Parameter(m, "daysTaken", [j, t], description="days from a start on day t to the end")
    limit = Parameter(m, "finishBy", [j], description="the last day on which job j may finish")

    why = "Pauses. A job waits out each closed day that comes before its last day of work."
    pauses_so_far = Sum(tp.where[paused[j, tp] & (day[tp] <= day[t])], 1)
    assign(count, [j, t], None, day[t] - pauses_so_far, why)
    within = paused[j, tp] & (day[tp] > day[t]) & (count[j, tp] < count[j, t] + d[j] - 1)
    assign(m["daysPaused"], [j, t], None, Sum(tp.where[within], 1))
    assign(taken, [j, t], None, d[j] + m["daysPaused"][j, t])

    why = "Neither a day to finish by nor a deferral binds a job that has begun."
    waiting, finish_by = ~m["JB"][j], job[j, "finish_by"]
    assign(limit, [j], None, m["lastDay"], why)
    assign(limit, [j], finish_by & waiting, Min(limit[j], finish_by))
    assign(f, [j], job[j, "deferred"] & waiting, 0)

    why = "Start days. A job ends in time, and no equation of your own can change that."
    finish = day[t] + taken[j, t] - 1
    assign(f, [j], None, Min(f[j], limit[j] - d[j] + 1), why)
    in_window = (day[t] >= i[j]) & (day[t] <= f[j])
    assign(TJ, [j, t], in_window & ~paused[j, t] & (finish <= limit[j]), True)
    assign(m["X"].up, [j, t], ~TJ[j, t], 0)
    assign(m["lastBusy"], [j], None, Max(f[j] + d[j] - 1, Smax(t, finish.where[TJ[j, t]])))

    why = "Lateness. A due day that is past counts from day 0."
    assign(m["daysLate"], [j, t], TJ[j, t], Max(finish - Max(job[j, "due"], 0), 0), why)


def _past_states(m: Any, model: Formulation) -> None:
    t, j, s, c, day, today = (m[name] for name in ("t", "j", "s", "c", "day", "statusDay"))
    assign, begun, states = model.assign, m["JB"], m["pastStates"]
    past = Set(m, "pastDay", [t], description="days 1 to the status date")
    idle = Set(m, "wasInactive", [c, t], description="past days on which a condition was inactive")

    assign(past, [t], (day[t] >= 1) & (day[t] <= today), True, "Past states of conditions stay.")
    setup, active, takedown = (states[c, t, x] for x in ("setup", "active", "takedown"))
    assign(idle, [c, t], past[t] & ~(setup | active | takedown), True)
    for name, holds in (("YON", setup), ("YA", active), ("YOFF", takedown), ("YI", idle[c, t])):
        assign(m[name].fx, [c, t], past[t], Number(1).where[holds])
    assign(m["CS0"], [c], today > 0, False)

    why = "A job under way goes on without a condition that it lacks, and in a shop too small."
    was_active, was_idle = (Sum(t.where[x & (day[t] == today)], 1) for x in (active, idle[c, t]))
    assign(m["CA"], [j, c], begun[j] & (was_active < 1), False, why)
    assign(m["CI"], [j, c], begun[j] & (was_idle < 1), False)
    at_work = begun[j] & (day[t] <= m["lastBusy"][j]) & ~m["paused"][j, t]
    held = Sum(j.where[at_work], m["r"][j, s])
    assign(m["dw"], [s, t], m["toPlan"][t], Max(m["dw"][s, t], held - m["w"][s]))

    spent = Sum(j.where[begun[j]], m["k"][j]) + Sum(
        Domain(c, t).where[past[t] & ~idle[c, t]],
        m["kDay"][c] + m["kON"][c].where[setup] + m["kOFF"][c].where[takedown],
    )
    assign(m["kMax"], [], None, Max(m["kMax"], spent), "Money that is spent is allowed.")


def _link_ends(m: Any, model: Formulation) -> None:
    t, tp, j, jp, kind, unit = (m[x] for x in ("t", "tp", "j", "jp", "linkType", "lagUnit"))
    assign, day, date, TJ, lags = model.assign, m["day"], m["dateOf"], m["TJ"], m["lagData"]
    elapsed = Parameter(m, "elapsedLags", description="how many lags count dates")
    start = Parameter(m, "startsAt", [t, unit], description="a start on day t")
    end = Parameter(m, "endsAt", [j, t, unit], description="the day or date after its finish")

    why = "The moments that a link joins, as days and as dates, for a job that starts on day t."
    flags = lags[j, jp, kind, "min_elapsed"] + lags[j, jp, kind, "max_elapsed"]
    assign(elapsed, [], None, Sum(Domain(j, jp, kind).where[lags[j, jp, kind, "keep"]], flags), why)
    assign(start, [t, "days"], None, day[t])
    assign(start, [t, "dates"], None, date[t])
    assign(end, [j, t, "days"], TJ[j, t], day[t] + m["daysTaken"][j, t])
    finish_date = Sum(tp.where[day[tp] == end[j, t, "days"] - 1], date[tp])
    assign(end, [j, t, "dates"], (elapsed > 0) & TJ[j, t], finish_date + 1)
    for name, at_finish, meaning in (
        ("linkFrom", "fromFinish", "the moment that a link from job j begins at"),
        ("linkTo", "toFinish", "the moment that a link to job j leads to"),
    ):
        moment = Parameter(m, name, [j, t, kind, unit], description=meaning)
        assign(moment, [j, t, kind, unit], TJ[j, t], start[t, unit])
        assign(moment, [j, t, kind, unit], TJ[j, t] & m[at_finish][kind], end[j, t, unit])

    why = "An elapsed lag counts from the date that was reported, even if that was a day off."
    moment, from_finish = m["linkFrom"][j, t, kind, "dates"], m["fromFinish"][kind]
    start_shift, finish_shift = (m["progressData"][j, x] for x in ("start_shift", "finish_shift"))
    shifted = moment + finish_shift.where[from_finish] + start_shift.where[~from_finish]
    assign(m["linkFrom"], [j, t, kind, "dates"], TJ[j, t] & m["JB"][j], shifted, why)


def _lags(m: Any, model: Formulation) -> None:
    t, tp, j, jp, kind, unit = (m[x] for x in ("t", "tp", "j", "jp", "linkType", "lagUnit"))
    assign, JJ, TJ, day = model.assign, m["JJ"], m["TJ"], m["day"]
    has_min = Set(m, "hasMin", [j, jp, kind, unit], description="links, by their min_lag's unit")
    has_max = Set(m, "hasMax", [j, jp, kind, unit], description="links, by their max_lag's unit")

    def lag(column: str) -> Any:
        return m["lagData"][j, jp, kind, column]

    why = "Links. One with no row in lags.csv is finish-to-start."
    assign(has_min, [j, jp, "FS", "days"], JJ[j, jp] & (Sum(kind, lag("keep")) < 1), True, why)
    for links, flag in ((has_min, "min_elapsed"), (has_max, "max_elapsed")):
        assign(links, [j, jp, kind, "days"], lag("keep") & (lag(flag) < 1), True)
        assign(links, [j, jp, kind, "dates"], lag("keep") & (lag(flag) > 0), True)

    why = "For a start on day t: the last start of jp that keeps every min_lag, or else day 0."
    gap = m["linkTo"][j, t, kind, unit] - m["linkFrom"][jp, tp, kind, unit]
    latest = Smax(tp, day[tp].where[TJ[jp, tp] & (gap >= lag("min_lag"))])
    least = Smax(Domain(kind, unit).where[has_min[j, jp, kind, unit]], day[t] - latest)
    starts = JJ[j, jp] & TJ[j, t]
    assign(m["lagMin"], [j, jp, t], starts, least, why)

    why = "And the first that keeps every max_lag: it follows the last that is too early."
    too_early = Smax(tp, day[tp].where[TJ[jp, tp] & (gap > lag("max_lag"))])
    most = Smin(Domain(kind, unit).where[has_max[j, jp, kind, unit]], day[t] - too_early - 1)
    assign(m["lagMax"], [j, jp, t], starts, m["lastDay"], why)
    assign(m["lagMax"], [j, jp, t], starts & (Sum(kind, lag("keep")) > 0), most)
