"""`db learn`: adds what a case knows and the database does not. It changes no entry."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...domain.calendar import WEEKDAYS
from ...domain.case import Case, Condition, Link, code_key
from ...domain.phrases import count
from ...domain.written import NOUNS, ChangeLog
from ...tables.yaml_files.writer import flow
from ..matching import entries_by_wording, new_id, wording_key
from ..transaction import Transaction
from .whole_jobs import CaseJob, case_jobs

WORK = ("duration", "crews", "conditions")
COMPARED = ("workforce", "workdays", "setup_crews", "takedown_crews", *WORK)


def learn_case(
    transaction: Transaction, case: Case, source: str, changes: ChangeLog
) -> dict[str, str]:
    """Gives the entry of each job."""
    for shop in case.shops:
        week = None if shop.workdays == WEEKDAYS else list(shop.workdays)
        fields = {"description": shop.description, "workforce": shop.workforce, "workdays": week}
        fields["shared"] = None if shop.shared else False
        _offer(transaction, "shops", shop.code, fields, changes)
    for each in case.conditions:
        _offer(transaction, "conditions", each.code, _condition_fields(case, each), changes)
    wholes = case_jobs(case)
    ids = _entry_ids(transaction, wholes)
    for whole in wholes:
        entry, chief = ids[whole.jobs[0].code], max(whole.jobs, key=case.worth)
        links = [
            _prerequisite(link, ids[link.predecessor])
            for job in whole.jobs
            for link in case.links_into[job.code]
            if ids[link.predecessor] != entry
        ]
        fields = {
            "description": whole.description,
            "priority": chief.priority,
            "value": None if chief.value == 1 else chief.value,
            **whole.work,
            "cost": round(sum(job.cost for job in whole.jobs), 6) or None,
            "prerequisites": [link for n, link in enumerate(links) if link not in links[:n]],
            "source": f"job {whole.code} of {source}",
        }
        _offer(transaction, "jobs", entry, fields, changes)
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
    changes.kept += [line for each in different if (line := f"{name}: {each}") not in changes.kept]


def _differences(known: Mapping[str, Any], fields: Mapping[str, Any]) -> list[str]:
    """Says where the database's item is not as the case has it."""
    ours, theirs = known.get("steps") or [], fields.get("steps") or []
    if len(ours) != len(theirs):
        return [f"it has {count(len(ours), 'step')}; the case has {len(theirs)}"]
    for_all = known.get("conditions", {})
    of_steps = [
        f"step {number} {each}"
        for number, (step, other) in enumerate(zip(ours, theirs, strict=True), 1)
        for each in _differences(
            {**step, "conditions": {**for_all, **step.get("conditions", {})}},
            dict.fromkeys(WORK) | other,
        )
    ]

    def plain(name: str, value: Any) -> Any:
        if name == "workdays":
            return set(value or WEEKDAYS)
        return (
            {code_key(k): v for k, v in value.items()} if isinstance(value, dict) else value
        ) or 0

    def shown(value: Any) -> str:
        return flow("blank" if value is None else value)

    return of_steps + [
        f"{name} is {shown(known.get(name))}; the case has {shown(fields[name])}"
        for name in COMPARED
        if name in fields and plain(name, known.get(name)) != plain(name, fields[name])
    ]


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


def _entry_ids(transaction: Transaction, wholes: Sequence[CaseJob]) -> dict[str, str]:
    """Jobs of one wording share a new entry only if their days, crews and conditions agree."""
    by_wording, taken = entries_by_wording(transaction.database), transaction.keys("jobs")
    fresh: dict[tuple[str, str], str] = {}
    ids: dict[str, str] = {}
    for whole in wholes:
        key = wording_key(whole.description)
        named = transaction.database.find("jobs", whole.entry or whole.code)
        if named and (whole.entry or not key):
            entry = named.code
        elif fitting := by_wording.get(key):
            entry = min(fitting, key=lambda each: len(_differences(each.fields, whole.work))).code
        else:
            kind = (whole.entry or key or whole.code, "" if whole.entry else str(whole.work))
            if kind not in fresh:
                fresh[kind] = new_id("" if whole.entry else whole.description, kind[0], taken)
                taken.add(code_key(fresh[kind]))
            entry = fresh[kind]
        ids |= {job.code: entry for job in whole.jobs}
    return ids


def _prerequisite(link: Link, entry: str) -> Any:
    if (link.type, link.min_lag, link.max_lag) == ("FS", 0, None):
        return entry
    fields = {"entry": entry, "type": link.type, "min_lag": link.min_lag, "max_lag": link.max_lag}
    return {name: value for name, value in fields.items() if value is not None}
