"""The sentences for a job's float, and for the work on either side of it."""

from ...domain.findings.risk import Cause, Floats, Wait
from ...domain.names import Names
from ...domain.phrases import count

# The other activity's code, and the sentence.
Lines = list[tuple[str, str]]


def waits_by_job(floats: Floats, names: Names) -> dict[str, tuple[str, Lines, Lines]]:
    """A title, what it waits for, and what waits for it: each once, and the tightest first."""
    found: dict[str, tuple[str, Lines, Lines]] = {
        job: (_title(names.job(job), days, job in floats.at_least), [], [])
        for job, days in floats.days.items()
    }
    listed = set()
    for wait in sorted(floats.waits, key=lambda wait: wait.slack):
        if (wait.before, wait.after) in listed:
            continue
        listed.add((wait.before, wait.after))
        if wait.after in found:
            found[wait.after][1].append((wait.before, f"{names.job(wait.before)}{_why(wait)}"))
        if wait.before in found:
            found[wait.before][2].append((wait.after, f"{names.job(wait.after)}{_why(wait)}"))
    return found


def _title(job: str, days: int, is_least: bool) -> str:
    if is_least and days:
        return f"{job} has at least {count(days, 'day')} of float."
    if is_least:
        return f"{job} is shown as critical, but may have some float."
    if days:
        return f"{job} has {count(days, 'day')} of float."
    return f"{job} is critical: it has no float in this plan."


def _why(wait: Wait) -> str:
    cause = {Cause.LINK: " (linked)", Cause.CREW: f" (shares workers in {wait.subject})"}
    spare = f"{count(wait.slack, 'day')} to spare" if wait.slack else "no day to spare"
    return f"{cause.get(wait.cause, '')}: {spare}."
