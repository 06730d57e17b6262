"""The sentences that answer `why`."""

from ...domain.findings.conflict import Conflict
from ...domain.findings.reasons import FitsInstead, JobConflict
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
    Undecided,
    WhyDeferred,
    WhyFacts,
    WhyNoSooner,
)
from ...domain.names import Names
from ...domain.next_steps import UNPIN, FrontEnd
from ...domain.phrases import sentence
from ...domain.result import Result
from .causes import chain_words
from .conflict import job_conflict_words
from .fixes import fix_words
from .notes import note_lines
from .proof import outlook
from .reasons import BETTER, offers_a_swap, price_words, reason_words
from .summary import infeasibility_lists

MOST_IN_THE_WAY = 3
BEST_FOUND = "That is the best found."


def explanation_of(facts: WhyFacts, names: Names, front_end: FrontEnd) -> Explanation:
    if isinstance(facts, WhyDeferred):
        return _why_deferred(facts, names, front_end)
    runs = f"{names.job(facts.job)} runs {names.during(facts.days)}."
    match facts:
        case AlreadyBegun(open_from=open_from):
            past = f"It had started by the status date, {names.day(open_from - 1)}."
            return Explanation(f"{runs} {past}", {}, facts)
        case Pinned():
            return Explanation(front_end.tell(f"{runs} It is pinned there.", UNPIN), {}, facts)
    lines = [f"It may not start before {names.day(facts.earliest)}."] * (facts.earliest > 1)
    lines += (_barred_words(each, facts, names) for each in facts.barred)
    details = {"With the rest of the schedule as it is:": lines} if facts.barred else {}
    return Explanation(f"{runs} {_sooner_words(facts, names)}", details, facts)


def no_schedule_explanation(result: Result, front_end: FrontEnd) -> Explanation:
    verdict = " ".join([outlook(result, front_end), *note_lines(result, front_end)])
    return Explanation(verdict, infeasibility_lists(result, front_end), None)


def _why_deferred(facts: WhyDeferred, names: Names, front_end: FrontEnd) -> Explanation:
    reason, fixes = facts.reason, (*facts.other_repairs, *facts.free_repairs)
    parts = [f"{names.job(facts.job)}. {reason_words(facts.job, reason, names)}"]
    is_proven = all(each.least for each in fixes)
    if isinstance(reason, FitsInstead) and offers_a_swap(reason):
        is_proven &= reason.tradeoff.least
        if reason.tradeoff.dropped and (price := price_words(reason.tradeoff, names)):
            parts.append(f"In return, {price}.")
    parts += ["The options given are the best found."] * (not is_proven)
    titled = {
        "Any one of these would let it fit, perhaps in place of other jobs:": facts.other_repairs,
        "Any one of these would let it fit, with no other job deferred:": facts.free_repairs,
    }
    details = {
        title: [fix_words(each, names, front_end) for each in repairs]
        for title, repairs in titled.items()
        if repairs
    }
    return Explanation(" ".join(parts), details, facts)


def _sooner_words(facts: WhyNoSooner, names: Names) -> str:
    match facts.sooner:
        case None:
            return "It starts on the first day that it may."
        case BoundByChain(chain):
            return f"It cannot start sooner, because it follows {chain_words(chain, names)}."
        case JobConflict(duration, Conflict() as conflict):
            return f"It cannot start sooner: {job_conflict_words(duration, conflict, names)}."
        case JobConflict():
            return "It cannot start sooner, however the other work is arranged."
        case Undecided():
            return "No way to start it sooner was found in the time allowed."
        case SoonerSchedule():
            return _sooner_schedule_words(facts.sooner, names)


def _sooner_schedule_words(sooner: SoonerSchedule, names: Names) -> str:
    found = sooner.tradeoff
    instead = f", in place of {names.jobs(found.dropped)}" if found.dropped else ""
    parts = [f"It could start on {names.day(sooner.start)}{instead}."]
    parts += [f"That would make room for {names.jobs(found.added)}."] * bool(found.added)
    if found.better:
        parts.append(BETTER)
    elif price := price_words(found, names):
        parts += [sentence(f"in return, {price}"), *[BEST_FOUND] * (not found.least)]
    else:
        parts.append("That schedule is as good as this one, and no better.")
    return " ".join(parts)


def _barred_words(barred: BarredStarts, facts: WhyNoSooner, names: Names) -> str:
    starts = names.during(barred.starts)
    match barred.obstacle:
        case None:
            return f"Nothing stops it from starting {starts}."
        case LinkInTheWay(_, other, days, other_under_way=True):
            until = names.day(days[-1])
            why = f"it is linked to {names.job(other)}, which is under way until {until}"
        case LinkInTheWay(link, other, days):
            why = f"{names.link(link)}, and {other} runs {names.during(days)}"
        case ConditionInTheWay(code, state, wrong, holders):
            why = f"it needs {names.condition(code)} {state}, but {code} is not {state} "
            why += names.during(wrong)
            why += f" because of {names.jobs(holders, MOST_IN_THE_WAY)}" if holders else ""
        case ShopInTheWay(shop, workers, full, busy):
            crew = names.workers(workers, len(facts.days))
            why = f"it needs {crew} from {shop}, which has too few free {names.during(full)}"
            why += f" because of {names.jobs(busy, MOST_IN_THE_WAY)}" if busy else ""
    return f"No start is possible {starts}: {why}."
