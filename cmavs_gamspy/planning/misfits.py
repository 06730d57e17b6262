"""Why a job has no start day at all, where its own facts or its links show it with no search."""

from ..domain.case import Job, Link, State
from ..domain.daysets import each_day, first_day, last_day, starts_within
from ..domain.lags import start_lags
from ..domain.windows import Windows
from ..domain.words import STATE_WORDS, count, day_list, figure, link_words, listed
from .demands import window_words, workforce_words


def misfit(windows: Windows, code: str) -> str | None:
    """None if the job has a start day, or if only a search can tell why it has none."""
    if windows.starts[code]:
        return None
    job = windows.case.job[code]
    return _by_links(windows, job) if windows.alone[code] else _by_itself(windows, job)


def _by_itself(windows: Windows, job: Job) -> str | None:
    case, own = windows.case, windows.own(job)
    earliest = case.known_as(job.earliest)
    if job.latest is not None and job.latest < job.earliest:
        missed = "has passed" if job.latest < 1 else f"is before its earliest, day {earliest}"
        return f"its latest start, day {case.known_as(job.latest)}, {missed}"
    if not own:
        return (
            f"it takes {count(job.duration, 'day')} from day {earliest} at the earliest, "
            f"and the availability ends on day {case.known_as(case.days)}"
        )
    if clash := windows.clash(job):
        return f"it needs both {clash[0]} and {clash[1]} active, and they exclude each other"
    if case.budget is not None and job.cost > case.budget:
        return f"it costs {figure(job.cost)}, and the budget is {figure(case.budget)}"
    for shop, workers in job.crews.items():
        staffed = windows.staffed(shop, workers)
        if not own & starts_within(staffed, job.duration):
            when = f" for {count(job.duration, 'day')}, starting {window_words(case, job)}"
            return (
                f"it needs {count(workers, 'worker')} from {shop}{when if staffed else ''}, "
                f"and {workforce_words(case, shop)}"
            )
    for condition, state in job.needs.items():
        if not own & starts_within(windows.reachable[condition][state], job.duration):
            return f"it needs {condition} {state}, {_out_of_reach(windows, job, condition)}"
    return None


def _out_of_reach(windows: Windows, job: Job, code: str) -> str:
    condition, needed = windows.case.condition[code], job.needs[code]
    up = needed == State.ACTIVE
    work = "set-up" if up else "take-down"
    short = [
        f"{count(workers, 'worker')} from {shop}, and {workforce_words(windows.case, shop)}"
        for shop, workers in condition.crews_in(State.SETUP if up else State.TAKEDOWN).items()
        if windows.case.shop[shop].workforce_on(1) < workers
    ]
    crew = f"whose {work} takes {listed(short)}" if short else ""
    if days := windows.reachable[code][needed]:
        cause = crew or f"which is {STATE_WORDS[condition.initial]} at first"
        soonest = windows.case.known_as(first_day(days))
        return f"{cause}, so not before day {soonest}, but {_deadline(windows, job)}"
    return crew or f"and there is no day on which its {work} can be done in time"


def _deadline(windows: Windows, job: Job) -> str:
    case, last = windows.case, last_day(windows.own(job))
    if last == job.latest:
        return f"its latest start is day {case.known_as(last)}"
    return f"it must start by day {case.known_as(last)} to end by day {case.known_as(case.days)}"


def _by_links(windows: Windows, job: Job) -> str | None:
    """Follows predecessors that have no start day back to the first, and says why that has none."""
    path = [job.code]
    while windows.alone[path[-1]]:
        before = (link.predecessor for link in windows.case.links_into[path[-1]])
        lost = [code for code in before if not windows.starts[code]]
        if not lost:
            break
        if not (new := [code for code in lost if code not in path]):
            return None
        path.append(new[0])
    root = windows.case.job[path[-1]]
    cause = _by_timing(windows, root) if windows.alone[root.code] else _by_itself(windows, root)
    if cause is None or root is job:
        return cause
    return f"it follows {_chain(path[:0:-1])}, and {root.code} cannot fit: {cause}"


def _by_timing(windows: Windows, job: Job) -> str | None:
    alone, known_as = windows.alone[job.code], windows.case.known_as
    soonest, chain = binding_chain(windows, job.code)
    if soonest > last_day(alone):
        limit = _deadline(windows, job)
        if soonest <= last_day(windows.own(job)):
            days = day_list([known_as(day) for day in each_day(alone)])
            limit = f"its crews and conditions allow a start only on {days}"
        return f"it follows {chain}, so it cannot start before day {known_as(soonest)}, but {limit}"
    for link in windows.case.links_into[job.code]:
        most = start_lags(link, windows.case.job)[1]
        last = last_day(windows.starts[link.predecessor])
        if most is not None and last + most < first_day(alone):
            return (
                f"{link_words(link)}, and {link.predecessor} starts by day {known_as(last)}, "
                f"but {job.code} cannot start before day {known_as(first_day(alone))}"
            )
    return None


def binding_chain(windows: Windows, code: str) -> tuple[int, str]:
    """The first day that the job's links allow, and the predecessors that set it."""

    def allows(link: Link) -> int:
        return first_day(windows.starts[link.predecessor]) + start_lags(link, windows.case.job)[0]

    soonest = max(map(allows, windows.case.links_into[code]), default=1)
    chain: list[str] = []
    while links := windows.case.links_into[code]:
        link = max(links, key=allows)
        if link.predecessor in chain or (chain and allows(link) <= first_day(windows.alone[code])):
            break
        chain.append(code := link.predecessor)
    return soonest, _chain(chain[::-1])


def _chain(jobs: list[str]) -> str:
    shown = jobs if len(jobs) <= 8 else [*jobs[:3], f"({len(jobs) - 6} more)", *jobs[-3:]]
    return " → ".join(shown)
