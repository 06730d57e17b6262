"""Joins finished jobs to their entries, and to the step of the entry that each was."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from ...domain.updates import FinishedJob
from ..matching import entries_by_wording, wording_key
from ..steps import STEP_MARK, Fields, record_names, step_wordings
from ..transaction import Transaction

STEP_CODE = re.compile(r"(.+)\.(\d{1,4})")


@dataclass(frozen=True)
class Lessons:
    """What one availability has to teach. `done` has the jobs that are over, or may be.

    `open_jobs` are known not to be over, and `carried` belong to repairs that were left unfinished.
    If it `is_complete`, no other job of the availability is finished.
    The finishes of the jobs that are `confirmed` were only assumed until the close-out.
    """

    availability: str = ""
    done: Mapping[str, FinishedJob] = field(default_factory=dict)
    open_jobs: Collection[str] = ()
    carried: Collection[str] = ()
    is_complete: bool = False
    confirmed: Collection[str] = ()


@dataclass(frozen=True)
class FinishedWork:
    """`pieces` are all that is known, each under its name in actuals.csv.

    `wholes` complete their entry: a plain job, or the last step of a package.
    """

    pieces: dict[str, FinishedJob]
    wholes: dict[str, FinishedJob]
    no_entry: list[str]
    no_step: list[str]


def finished_work(
    transaction: Transaction, done: Mapping[str, FinishedJob], known: Mapping[str, str]
) -> FinishedWork:
    """`known` has the entry of each job whose case is at hand."""
    work, ids = FinishedWork({}, {}, [], []), _entries_of(transaction, done) | dict(known)
    for job, each in done.items():
        if not (found := job in ids and transaction.get("jobs", ids[job])):
            work.no_entry.append(job)
            continue
        code, fields = found
        names, number = record_names(code, fields), _step_number(each.description or job, fields)
        if number is not None:
            work.pieces[job] = replace(each, entry=names[number])
        elif _is_a_step(job, done, fields):
            work.no_step.append(job)
            continue
        else:
            work.pieces[job] = replace(each, entry=code)
        if number in (None, len(names) - 1):
            work.wholes[job] = replace(each, entry=code)
    return work


def _entries_of(transaction: Transaction, done: Mapping[str, FinishedJob]) -> dict[str, str]:
    """For each job that names an entry, or whose wording fits just one entry or step."""
    by_wording, ids = entries_by_wording(transaction.database), {}
    for job, each in done.items():
        key, title = map(wording_key, (each.description, each.description.rpartition(STEP_MARK)[0]))
        named = transaction.database.find("jobs", each.entry or ("" if key else job))
        stepped = [entry for entry in by_wording.get(title, ()) if entry.fields.get("steps")]
        # A package that was typed by hand is learned under its own code.
        whole = transaction.database.find("jobs", each.package)
        if not named and whole and _step_number(each.description or job, whole.fields) is not None:
            named = whole
        if len(fitting := [named] if named else by_wording.get(key, stepped)) == 1:
            ids[job] = fitting[0].code
    return ids


def _step_number(description: str, entry: Fields) -> int | None:
    """By its wording, because the entry may have gained or lost a step since the case was built."""
    keys = {wording_key(text) for text in (description, description.rpartition(STEP_MARK)[2])}
    return next((n for n, x in enumerate(step_wordings(entry)) if wording_key(x) in keys), None)


def _is_a_step(job: str, done: Mapping[str, FinishedJob], entry: Fields) -> bool:
    """Of a job that fits none of its entry's steps: whether it was only a part of the work."""
    if not (coded := STEP_CODE.fullmatch(job)):
        return False
    if entry.get("steps"):
        return True
    title = done[job].description.rpartition(STEP_MARK)[0]
    wordings = (entry.get("description", ""), *entry.get("aliases", ()))
    if title and wording_key(title) in map(wording_key, wordings):
        return True
    codes = (f"{coded[1]}.{int(coded[2]) + shift}" for shift in (-1, 1))
    others = (done[code] for code in codes if code in done)
    return bool(title) and any(
        other.entry == done[job].entry != ""
        and other.description != done[job].description
        and other.description.startswith(f"{title}{STEP_MARK}")
        for other in others
    )
