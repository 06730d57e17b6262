"""The sentences that answer `why` and `whatif`."""

from ...domain.findings.reasons import JobConflict, Undecided
from ...domain.findings.whatif import MinimumHorizon
from ...domain.findings.why import (
    AlreadyBegun,
    BarredStarts,
    BoundByChain,
    ConditionInTheWay,
    Explanation,
    LinkInTheWay,
    Pinned,
    ShopInTheWay,
    SoonerSchedule,
    WhyFacts,
    WhyLeftOut,
    WhyNoSooner,
)
from ...domain.goals import Aim
from ...domain.phrases import count, day_list, link_words, listed
from ...domain.result import Result
from .advice import repair_words
from .causes import chain_words
from .conflict import job_conflict_words
from .reasons import reason_words, tradeoff_words
from .summary import infeasibility_lists

MOST_NAMED = 6
EARLIEST = "that is the first day open to it"


def explanation_of(facts: WhyFacts) -> Explanation:
    if isinstance(facts, AlreadyBegun):
        past = f"It began before day {facts.open_from}, the first that is still open."
        return Explanation(f"{facts.job} runs on {day_list(facts.days)}. {past}", {}, facts)
    if isinstance(facts, Pinned):
        pinned = f"It is pinned to day {facts.days[0]}. Clear its pin to let it move."
        return Explanation(f"{facts.job} runs on {day_list(facts.days)}. {pinned}", {}, facts)
    if isinstance(facts, WhyLeftOut):
        verdict = f"{facts.job} is left out. {reason_words(facts.reason)}"
        repairs = {
            "It could fit, perhaps in place of others, with any one of:": facts.other_repairs,
            "It would fit, with no other job dropped, with any one of:": facts.free_repairs,
        }
        details = {title: [*map(repair_words, each)] for title, each in repairs.items() if each}
        return Explanation(verdict, details, facts)
    verdict = f"{facts.job} runs on {day_list(facts.days)}. {_sooner_words(facts)}"
    lines = [f"Not before day {facts.earliest}: {EARLIEST}."] * (facts.earliest > 1)
    lines += map(_barred_words, facts.barred)
    details = {"With the rest of the schedule as it is:": lines} if facts.barred else {}
    return Explanation(verdict, details, facts)


def no_schedule_explanation(result: Result) -> Explanation:
    details = {title: lines for title, lines in infeasibility_lists(result).items() if lines}
    return Explanation(" ".join([result.proof, *result.notes]), details, None)


def _sooner_words(facts: WhyNoSooner) -> str:
    match facts.sooner:
        case None:
            return "It starts on the first day that is open to it."
        case BoundByChain(chain):
            return f"No schedule starts it sooner: it follows {chain_words(chain)}."
        case JobConflict():
            return f"No schedule starts it sooner: {job_conflict_words(facts.sooner)}."
        case Undecided():
            return "Whether any schedule starts it sooner was not settled in the time spent on it."
        case SoonerSchedule(start, found):
            jobs = f", but would displace {listed(found.dropped)}" if found.dropped else ""
            jobs += f", and {listed(found.added)} would then fit" if found.added else ""
            own = " Its own move counts as one." * (found.decided_by == Aim.MOVES)
            return f"It could start on day {start}{jobs}: {tradeoff_words(found)}{own}"


def _barred_words(barred: BarredStarts) -> str:
    match barred.obstacle:
        case None:
            return f"Nothing stops a start on {day_list(barred.starts)}."
        case LinkInTheWay(_, other, days, other_under_way=True):
            why = f"it is linked to {other}, which is under way until day {days[-1]}"
        case LinkInTheWay(link, other, days):
            why = f"{link_words(link)}, and {other} runs on {day_list(days)}"
        case ConditionInTheWay(condition, state, wrong, holders):
            why = f"it needs {condition} {state}, which it is not on {day_list(wrong)}"
            why += f", for the sake of {listed(holders, MOST_NAMED)}" if holders else ""
        case ShopInTheWay(shop, workers, full, busy):
            why = f"it needs {count(workers, 'worker')} from {shop}, which has too few free on "
            why += day_list(full) + (f", beside {listed(busy, MOST_NAMED)}" if busy else "")
    return f"Not on {day_list(barred.starts)}: {why}."


def horizon_subject(horizon: MinimumHorizon) -> str:
    return "the mandatory jobs" if horizon.mandatory_only else "all that can fit"


def horizon_words(horizon: MinimumHorizon) -> str:
    what = horizon_subject(horizon)
    within = f" in up to {count(horizon.tried_up_to, 'day')}" if horizon.tried_up_to else ""
    if horizon.days is None:
        what = what if horizon.mandatory_only else "any job"
        verb = "holds" if horizon.proven else "was found for"
        return f"No schedule {verb} {what}{within or ' at any length'}."
    doubt = "" if horizon.proven else " That none is shorter, or holds more, is not proven."
    cost = " That leaves cost_weight aside." * horizon.ignores_cost_weight
    days, jobs = count(horizon.days, "day"), count(horizon.jobs, "job")
    return f"{days} is the shortest length for {what}{within} ({jobs}).{doubt}{cost}"
