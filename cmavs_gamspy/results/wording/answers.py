"""The sentences that answer `why`."""

from collections.abc import Sequence
from dataclasses import replace

from ...domain.case import Case
from ...domain.case_variants import dated
from ...domain.findings.advice import Repair
from ...domain.findings.reasons import FitsInstead, JobConflict, RuledOut
from ...domain.findings.why import (
    AlreadyBegun,
    BarredStarts,
    BoundByChain,
    ConditionInTheWay,
    Explanation,
    LinkInTheWay,
    Pinned,
    ShopClosed,
    ShopInTheWay,
    SoonerSchedule,
    Undecided,
    WhyDeferred,
    WhyFacts,
    WhyNoSooner,
)
from ...domain.names import Names
from ...domain.next_steps import SEARCH_LONGER_FOR_JOB, UNPIN, FrontEnd
from ...domain.phrases import count, sentence
from ...domain.result import Result
from .causes import chain_words
from .conflict import CONFLICT_TITLE, conflict_lines
from .fixes import SMALLEST_FOUND, fix_words
from .notes import note_lines, start_date_lines
from .proof import outlook
from .reasons import BETTER, offers_a_swap, price_words, reason_words
from .summary import infeasibility_lists

Details = dict[str, Sequence[str]]
MOST_IN_THE_WAY = 3
NOTES = "Notes:"
BEST_FOUND = "That is the best found."


def explanation_of(facts: WhyFacts, case: Case, front_end: FrontEnd) -> Explanation:
    told = _explanation(facts, Names(dated(case)), front_end)
    notes = [*told.details.get(NOTES, ()), *start_date_lines(case, front_end)]
    return replace(told, details={**told.details, NOTES: notes}) if notes else told


def _explanation(facts: WhyFacts, names: Names, front_end: FrontEnd) -> Explanation:
    if isinstance(facts, WhyDeferred):
        return _why_deferred(facts, names, front_end)
    runs = f"{names.job(facts.job)} runs {names.during(facts.days)}."
    match facts:
        case AlreadyBegun(open_from=open_from):
            past = f"It had started by the status date, {names.day(open_from - 1)}."
            for held in (hold.days for hold in names.case.job[facts.job].holds if hold.days):
                past += (
                    f" It {'is' if held[-1] >= open_from else 'was'} on hold {names.during(held)}."
                )
            return Explanation(f"{runs} {past}", {}, facts)
        case Pinned():
            return Explanation(front_end.tell(f"{runs} It is pinned there.", UNPIN), {}, facts)
    lines = [f"It may not start before {names.limit(facts.earliest)}."] * (facts.earliest > 1)
    lines += (_barred_words(each, facts, names) for each in facts.barred)
    details: Details = {}
    if isinstance(facts.sooner, JobConflict):
        details = _conflict_list(facts.job, facts.sooner, names, sooner=True)
    if facts.barred:
        details["With the rest of the schedule as it is:"] = lines
    return Explanation(f"{runs} {_sooner_words(facts, names)}", details, facts)


def no_schedule_explanation(result: Result, front_end: FrontEnd) -> Explanation:
    verdict = " ".join([outlook(result, front_end), *note_lines(result, front_end)])
    return Explanation(verdict, infeasibility_lists(result, front_end), None)


def fixes_by_title(facts: WhyDeferred) -> dict[str, tuple[Repair, ...]]:
    lists = {
        "Any one of these would let it fit, perhaps in place of other jobs:": facts.other_repairs,
        "Any one of these would let it fit, with no other job deferred:": facts.free_repairs,
    }
    return {title: repairs for title, repairs in lists.items() if repairs}


def _why_deferred(facts: WhyDeferred, names: Names, front_end: FrontEnd) -> Explanation:
    reason = facts.reason
    parts = [f"{names.job(facts.job)}. {reason_words(facts.job, reason, names)}"]
    fixes_are_least = all(each.least for each in (*facts.other_repairs, *facts.free_repairs))
    if isinstance(reason, FitsInstead) and offers_a_swap(reason):
        if reason.tradeoff.dropped and (price := price_words(reason.tradeoff, names)):
            parts.append(f"In return, {price}.")
        parts += [BEST_FOUND] * (fixes_are_least and not reason.tradeoff.least)
    details = _conflict_list(facts.job, reason.by, names) if isinstance(reason, RuledOut) else {}
    for title, repairs in fixes_by_title(facts).items():
        details[title] = [fix_words(each, names, front_end) for each in repairs]
    if not fixes_are_least:
        details[NOTES] = [front_end.tell(SMALLEST_FOUND, SEARCH_LONGER_FOR_JOB)]
    return Explanation(" ".join(parts), details, facts)


def _conflict_list(job: str, found: JobConflict, names: Names, sooner: bool = False) -> Details:
    if found.conflict is None:
        return {}
    wish = (
        f"{names.job(job)} takes {count(found.duration, 'day')}{' and is to start sooner' * sooner}"
    )
    return {f"{CONFLICT_TITLE}:": [wish, *conflict_lines(found.conflict, names)]}


def _sooner_words(facts: WhyNoSooner, names: Names) -> str:
    match facts.sooner:
        case None:
            return "It starts on the first day that it may."
        case BoundByChain(chain):
            return f"It cannot start sooner, because it follows {chain_words(chain, names)}."
        case JobConflict():
            return "It cannot start sooner, however the other work is arranged."
        case Undecided():
            return "No way to start it sooner was found in the time allowed."
        case SoonerSchedule():
            return _sooner_schedule_words(facts.sooner, names)


def _sooner_schedule_words(sooner: SoonerSchedule, names: Names) -> str:
    found = sooner.tradeoff
    instead = f", in place of {names.whole_jobs(found.dropped)}" if found.dropped else ""
    parts = [f"It could start on {names.day(sooner.start)}{instead}."]
    parts += [f"That would make room for {names.whole_jobs(found.added)}."] * bool(found.added)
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
        case ShopClosed(shop):
            why = f"{shop} is closed"
        case ShopInTheWay(shop, workers, full, busy):
            crew = names.workers(workers, len(facts.days))
            why = f"it needs {crew} from {shop}, which has too few free {names.during(full)}"
            why += f" because of {names.jobs(busy, MOST_IN_THE_WAY)}" if busy else ""
            if lent := names.lent(names.case.shop[shop], range(full[0], full[-1] + 1)):
                why += f" ({shop} {lent})"
    return f"No start is possible {starts}: {why}."
