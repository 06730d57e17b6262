"""One job in depth: why it is left out, or why it starts no sooner, and what it would take."""

from dataclasses import dataclass, replace

from ..domain.case import Case
from ..domain.daysets import first_day
from ..domain.outcome import Status
from ..domain.rules import Rule
from ..domain.schedule import Schedule
from ..domain.score import score
from ..domain.windows import Windows
from ..domain.words import count, day_span, figure, listed
from ..engines.clock import Clock
from ..engines.interface import Depth
from .asking import ask, only_jobs, with_jobs, with_mandatory
from .conflict import find_conflict
from .misfits import binding_chain
from .obstacles import Obstacles
from .reasons import Reasons, conflict_words
from .repairs import Mender, tried


@dataclass(frozen=True)
class Explanation:
    verdict: str
    details: dict[str, list[str]]


def explain_job(case: Case, schedule: Schedule, job: str, clock: Clock) -> Explanation:
    if job in schedule.starts:
        return _why_no_sooner(case, schedule, job, clock)
    reasons = Reasons(case, schedule)
    reasons.find([job], clock.part(0.4))
    reasons.haggle(clock.part(0.4))
    verdict = f"{job} is left out. {reasons.words[job]}"
    forced, everything = reasons.forced(job), with_mandatory(case, [*schedule.starts, job])
    windows = sorted(case.with_predecessors([job]))
    shops = list(dict.fromkeys(shop for code in windows for shop in case.job[code].crews))

    def repairs(infeasible: Case, part: Clock) -> list[str]:
        attempts = Mender(infeasible, schedule.starts).loosenings(shops, windows)
        return [repair.words for repair in tried(attempts, part)]

    at_a_price = []
    if job not in reasons.priced and ask(forced, clock.part(0.2)).status == Status.INFEASIBLE:
        conflict = find_conflict(forced, clock.part(0.3))
        shops, windows = conflict.codes(Rule.WORKFORCE), conflict.codes(Rule.WINDOW)
        at_a_price = repairs(with_jobs(case, forced.job[job]), clock.part(0.5))
    core = only_jobs(everything, everything.required)
    if ask(core, clock.part(0.2), hint=schedule.starts).schedule:
        return Explanation(verdict, {})
    at_no_price = repairs(everything, clock)
    return Explanation(
        verdict,
        {
            "It could fit, perhaps in place of others, with any one of:": [
                words for words in at_a_price if words not in at_no_price
            ],
            "It would fit, with no other job dropped, with any one of:": at_no_price,
        },
    )


def _why_no_sooner(case: Case, schedule: Schedule, code: str, clock: Clock) -> Explanation:
    job, start = case.job[code], schedule.starts[code]
    runs = f"{code} runs on {day_span(start, start + job.duration - 1)}."
    if start == job.earliest:
        return Explanation(f"{runs} It starts on its earliest day.", {})
    details = {"With the rest of the schedule as it is:": Obstacles(case, schedule).words(code)}
    return Explanation(f"{runs} {_sooner(case, schedule, code, clock)}", details)


def _sooner(case: Case, schedule: Schedule, code: str, clock: Clock) -> str:
    start, windows = schedule.starts[code], Windows(case)
    soonest, chain = binding_chain(windows, code)
    if chain and soonest == start == first_day(windows.starts[code]):
        return f"No schedule starts it sooner: it follows {chain}."
    hurried = with_jobs(case, replace(case.job[code], mandatory=True, latest=start - 1))
    answer = ask(hurried, clock.part(0.5), Depth.VALUE, hint=schedule.starts)
    if answer.status == Status.INFEASIBLE:
        words = conflict_words(hurried, code, clock, given=[Rule.WINDOW])
        return f"No schedule starts it sooner: {words}."
    if answer.schedule is None:
        return "Whether any schedule starts it sooner is not proven: the time ran out."
    other = ask(hurried, clock.part(0.5), Depth.GOAL, first=answer.schedule).schedule
    other = other or answer.schedule
    was, now = score(case, schedule), score(case, other)
    could = f"It could start on day {other.starts[code]}"
    if now.value < was.value - 1e-9:
        dropped = listed(job for job in schedule.starts if job not in other.starts)
        doubt = "" if answer.status == Status.OPTIMAL else " No lower price was found in time."
        return (
            f"{could}, at the price of {dropped}: value {figure(was.value - now.value, 2)}.{doubt}"
        )
    if now.objective > was.objective + 1e-12:
        return f"{could}, in a schedule that is better than this one."
    prices = [f"{count(now.start_sum - was.start_sum, 'day')} of delay over all jobs"]
    prices = prices * (now.start_sum > was.start_sum)
    prices += [f"{figure(now.cost - was.cost, 2)} in cost"] * (now.cost > was.cost)
    return f"{could} with no loss of value, for {listed(prices) or 'an equal objective'}."
