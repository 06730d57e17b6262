"""The sentences for why a job is deferred, and what another schedule would gain or lose."""

from ...domain.findings.conflict import PinnedJob
from ...domain.findings.reasons import FitsInstead, NeverFits, Reason, RuledOut, Tradeoff, Undecided
from ...domain.goals import Aim
from ...domain.phrases import count, figure, listed
from .causes import cause_words
from .conflict import job_conflict_words


def tradeoff_words(found: Tradeoff) -> str:
    """It follows a colon, and ends the sentence."""
    value = _value_words(found.value_lost)
    if found.better:
        but = "and" if found.value_lost == 0 else "but"
        gain = "" if found.value_lost < 0 else f", {but} {_gain_words(found)}"
        return f"{value}{gain}, so this schedule is not the best."
    if found.decided_by is None:
        return f"{value}, and in all it is as good as this schedule, and no better."
    doubt = "" if found.least else " That it must lose so much is not proven."
    if found.value_lost > 0:
        cost = f", and {_cost_words(found)}" if found.weighs_cost and found.more_cost else ""
        return f"{value}{cost}.{doubt}"
    return f"{value}, but {_loss_words(found)}.{doubt}"


def _value_words(lost: float) -> str:
    if not lost:
        return "no value lost"
    return f"value {figure(abs(lost), 2)} {'lost' if lost > 0 else 'gained'}"


def _gain_words(found: Tradeoff) -> str:
    if found.decided_by == Aim.FINISH:
        return f"the finish is {count(-found.later_finish, 'day')} sooner"
    return "fewer moves" if found.decided_by == Aim.MOVES else "less cost or delay"


def _loss_words(found: Tradeoff) -> str:
    if found.decided_by == Aim.FINISH:
        return f"the finish is {count(found.later_finish, 'day')} later"
    if found.decided_by == Aim.MOVES:
        moved = f"{count(found.more_moves, 'more job')} moved"
        return moved if found.more_moves else "jobs moved by more days"
    losses = [_cost_words(found)] * (found.weighs_cost and found.more_cost > 0)
    if found.more_delay > 0 and found.decided_by == Aim.OBJECTIVE:
        losses.append(f"the start days of all jobs add up to {found.more_delay:,} more")
    if found.more_days_late and found.decided_by == Aim.OBJECTIVE:
        later = (f"{job} by {count(days, 'day')}" for job, days in found.more_days_late.items())
        losses.append(f"due days are missed by more ({listed(later)})")
    return listed(losses)


def _cost_words(found: Tradeoff) -> str:
    return f"{figure(abs(found.more_cost), 2)} {'more' if found.more_cost > 0 else 'less'} in cost"


NEVER_FITS = "Cannot fit, whatever else is dropped"


def reason_words(reason: Reason) -> str:
    match reason:
        case NeverFits(cause):
            return f"{NEVER_FITS}: {cause_words(cause)}."
        case RuledOut(conflict, alone):
            held = conflict.conflict.constraints if conflict.conflict else ()
            pinned = " and pinned" * any(isinstance(each, PinnedJob) for each in held)
            lead = NEVER_FITS if alone else f"Cannot fit beside the mandatory{pinned} jobs"
            return f"{lead}: {job_conflict_words(conflict)}."
        case FitsInstead(brings, also, found):
            fits = f"Fits, with {listed(brings)} before it" if brings else "Fits"
            fits += (
                f", but displaces {listed(found.dropped)}"
                if found.dropped
                else " with no job dropped"
            )
            fits += (
                f", and {listed(also)} then {'fits' if len(also) == 1 else 'fit'} too"
                if also
                else ""
            )
            return f"{fits}: {tradeoff_words(found)}"
        case Undecided():
            return "Whether it can fit is not proven: that was not settled in the time spent on it."
