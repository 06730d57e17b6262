"""`db learn`: adds what a case knows and the database does not. It changes no entry."""

from collections.abc import Mapping
from typing import Any

from ...domain.baseline import FinishedJob
from ...domain.case import Case, Condition, Job, Link, code_key
from ...domain.written import NOUNS, ChangeLog
from ...tables.yaml_files.writer import flow
from ..matching import entries_by_wording, new_id, wording_key
from ..transaction import Transaction

COMPARED = ("workforce", "setup_crews", "takedown_crews", "duration", "crews", "conditions")


def learn_case(
    transaction: Transaction, case: Case, source: str, changes: ChangeLog
) -> dict[str, str]:
    """Gives the entry of each job."""
    for shop in case.shops:
        fields = {"description": shop.description, "workforce": shop.workforce}
        _offer(transaction, "shops", shop.code, fields, changes)
    for each in case.conditions:
        _offer(transaction, "conditions", each.code, _condition_fields(case, each), changes)
    ids = _entry_ids(transaction, case)
    for job in case.jobs:
        links = [
            _prerequisite(link, ids[link.predecessor])
            for link in case.links_into[job.code]
            if ids[link.predecessor] != ids[job.code]
        ]
        fields = {
            "description": job.description,
            "priority": job.priority,
            "value": None if job.value == 1 else job.value,
            **_shape(job),
            "cost": job.cost or None,
            "prerequisites": [link for n, link in enumerate(links) if link not in links[:n]],
            "source": f"job {job.code} of {source}",
        }
        _offer(transaction, "jobs", ids[job.code], fields, changes)
    return ids


def entries_of(transaction: Transaction, done: Mapping[str, FinishedJob]) -> dict[str, str]:
    """For each job that names an entry, or whose wording fits just one."""
    by_wording, ids = entries_by_wording(transaction.database), {}
    for job, each in done.items():
        key = wording_key(each.description)
        named = transaction.database.find("jobs", each.entry or ("" if key else job))
        if len(fitting := [named] if named else by_wording.get(key, [])) == 1:
            ids[job] = fitting[0].code
    return ids


def _offer(
    transaction: Transaction, kind: str, code: str, fields: Mapping[str, Any], changes: ChangeLog
) -> None:
    name, found = f"{NOUNS[kind]} {code}", transaction.get(kind, code)
    if found is None or not found[1]:
        transaction.put(kind, code, fields)
        if found is None or any(fields.values()):
            (changes.changed if found else changes.added).append(name)
        return
    different = _differences(found[1], fields)
    changes.same += not different
    changes.kept += [
        f"{name}: {field} is {flow(found[1].get(field, 'blank'))}; "
        f"the case has {flow(fields[field])}"
        for field in different
    ]


def _differences(known: Mapping[str, Any], fields: Mapping[str, Any]) -> list[str]:
    def text(value: Any) -> Any:
        return {code_key(k): v for k, v in value.items()} if isinstance(value, dict) else value

    names = (name for name in COMPARED if name in fields)
    return [name for name in names if (text(known.get(name)) or 0) != (text(fields[name]) or 0)]


def _condition_fields(case: Case, condition: Condition) -> dict[str, Any]:
    return {
        "description": condition.description,
        "initial": str(condition.initial.settled),
        "final": condition.final if condition.has_final else None,
        "setup_crews": dict(condition.setup_crews),
        "takedown_crews": dict(condition.takedown_crews),
        "excludes": list(case.rivals[condition.code]),
        "setup_cost": condition.setup_cost or None,
        "takedown_cost": condition.takedown_cost or None,
        "daily_cost": condition.daily_cost or None,
    }


def _shape(job: Job) -> dict[str, Any]:
    needs = {code: str(state) for code, state in job.needs.items()}
    return {"duration": job.duration, "crews": dict(job.crews), "conditions": needs}


def _entry_ids(transaction: Transaction, case: Case) -> dict[str, str]:
    """Jobs of one wording share a new entry only if their days, crews and conditions agree."""
    by_wording, taken = entries_by_wording(transaction.database), transaction.keys("jobs")
    fresh: dict[tuple[str, str], str] = {}
    ids = {}
    for job in case.jobs:
        key = wording_key(job.description)
        named = transaction.database.find("jobs", job.entry or job.code)
        if named and (job.entry or not key):
            ids[job.code] = named.code
        elif fitting := by_wording.get(key):
            nearest = min(fitting, key=lambda entry: len(_differences(entry.fields, _shape(job))))
            ids[job.code] = nearest.code
        else:
            kind = (job.entry or key or job.code, "" if job.entry else str(_shape(job)))
            if kind not in fresh:
                fresh[kind] = new_id("" if job.entry else job.description, kind[0], taken)
                taken.add(code_key(fresh[kind]))
            ids[job.code] = fresh[kind]
    return ids


def _prerequisite(link: Link, entry: str) -> Any:
    if (link.type, link.min_lag, link.max_lag) == ("FS", 0, None):
        return entry
    fields = {"entry": entry, "type": link.type, "min_lag": link.min_lag, "max_lag": link.max_lag}
    return {name: value for name, value in fields.items() if value is not None}
