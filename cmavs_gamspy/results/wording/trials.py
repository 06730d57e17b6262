"""The sentences for what a plan that is being tried would gain and lose."""

from ...domain.names import Names, named_list
from ...domain.phrases import count
from ...domain.result import Result, timeline_of
from .figures import money

MOST_NAMED = 8


def cost_lines(before: Result, tried: Result, job: str | None) -> list[str]:
    """Where the `job` would go, and then the work that would be deferred or gained."""
    old, new = timeline_of(before), timeline_of(tried)
    assert old and new and before.score and tried.score
    case, names, lines = tried.case, Names(tried.case), []
    own = case.steps_with(job) if job else ()
    if job in new.job:
        start, finish = map(names.date, new.dates_of(new.job[job]))
        dates = f"on {start}" if start == finish else f"from {start} to {finish}"
        lines.append(f"{names.job(job)} would run {dates}.")

    def jobs_words(codes: list[str]) -> str:
        jobs = sorted(case.whole_jobs(codes), key=lambda each: each.priority)
        each = (f"{names.whole_job(x.code)} (priority {x.priority})" for x in jobs)
        return f"{count(len(jobs), 'job')}: {named_list(each, MOST_NAMED)}."

    lost = [code for code in old.job if code in case.job and code not in new.job]
    lines.append(f"It would defer {jobs_words(lost)}" if lost else "It would defer no job.")
    if gained := [code for code in new.job if code not in old.job and code not in own]:
        lines.append(f"It would bring in {jobs_words(gained)}")
    if late := [code for code in tried.late if code not in before.late and code in old.job]:
        lines.append(f"It would miss the due date of {jobs_words(late)}")
    # A new calendar may count more days late to the same date.
    finishes = {x: old.dates_of(old.job[x])[1] for x in before.late if x in tried.late}
    if later := [x for x, finish in finishes.items() if new.dates_of(new.job[x])[1] > finish]:
        lines.append(f"It would add to the lateness of {jobs_words(later)}")
    others = (code for code in new.job if code in old.job and code != job)
    moved = [x for x in others if old.dates_of(old.job[x])[0] != new.dates_of(new.job[x])[0]]
    noun = "other job" if job else "job"
    lines.append(f"It would move {count(len(moved), noun) if moved else f'no {noun}'}.")
    if before.score.cost != tried.score.cost:
        lines.append(
            f"The cost would be {money(tried.score.cost)}, not {money(before.score.cost)}."
        )
    return lines


def newly_deferred_words(before: Result, after: Result) -> str:
    """It is empty if the new plan has all the jobs of the one before."""
    assert before.schedule and after.schedule
    case, old, new = after.case, before.schedule.starts, after.schedule.starts
    if not (lost := case.whole_jobs(job for job in old if job in case.job and job not in new)):
        return ""
    gained = case.whole_jobs(job for job in new if job not in old)
    told = f"The new plan defers {count(len(lost), 'job')} that the one before had"
    return f"{told}, and brings in {len(gained):,}." if gained else f"{told}."
