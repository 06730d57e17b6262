"""The five kinds of reason for which a job is deferred."""

from enum import StrEnum

from . import blockers, causes, conflict
from .reasons import JobConflict, NeverFits, Reason, RuledOut


class Category(StrEnum):
    """Where several kinds of rule are involved, the first of them here names the category."""

    BUDGET = "budget"
    CONDITION = "ship condition"
    CAPACITY = "capacity"
    PREDECESSOR = "predecessor"
    TIME = "time"


CATEGORIES: dict[type, Category] = {
    **dict.fromkeys(
        (causes.OverBudget, conflict.BudgetLimit, blockers.BudgetSpent), Category.BUDGET
    ),
    **dict.fromkeys(
        (causes.ConditionNotReady, causes.ConditionMustEnd, conflict.ExclusivePair),
        Category.CONDITION,
    ),
    **dict.fromkeys((conflict.ConditionNeed, conflict.FinalState), Category.CONDITION),
    **dict.fromkeys((causes.CrewTooLarge, conflict.WorkforceLimit), Category.CAPACITY),
    **dict.fromkeys(
        (causes.PredecessorsTooLate, causes.MaxLagMissed, causes.PredecessorCannotFit),
        Category.PREDECESSOR,
    ),
    **dict.fromkeys(
        (conflict.LinkConstraint, blockers.DeferredPredecessors, blockers.LinksLeaveNoStart),
        Category.PREDECESSOR,
    ),
}


def category_of(reason: Reason) -> Category | None:
    """None if nothing keeps the job out, as may happen in a schedule that was made by hand."""
    match reason:
        case NeverFits(cause):
            return CATEGORIES.get(type(cause), Category.TIME)
        case RuledOut(JobConflict(conflict=conflict.Conflict(constraints))):
            found = {CATEGORIES.get(type(each)) for each in constraints}
            return next((each for each in Category if each in found), Category.TIME)
    match reason.blocker:
        case blockers.NoRoom(conditions=conditions):
            return Category.CONDITION if conditions else Category.CAPACITY
        case blockers.FreeStart(worth_adding=True):
            return None
        case blockers.FreeStart(for_cost=for_cost):
            return Category.BUDGET if for_cost else Category.TIME
    return CATEGORIES[type(reason.blocker)]
