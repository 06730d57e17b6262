"""The names of tasks and resources in Project, and the jobs and shops that they stand for."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from ..domain.case import Case, Condition, Event, Job, code_key
from ..domain.errors import input_error
from ..domain.phrases import one_line, titled
from ..domain.shop import Shop
from ..domain.timeline import NO_SHOP
from . import fields
from .xml_document import Project
from .xml_part import Part

LONGEST_CALENDAR_NAME = 51
LONGEST_CODE = 60
CONDITIONS_HEADING = "Ship conditions"


def task_name(row: Job | Event) -> str:
    return one_line(titled(row.code, row.description))[: fields.LONGEST_NAME].rstrip()


def description_of(project: Project, task: Part, code: str) -> str:
    """A description that a name cannot hold is in the notes, unless the task was renamed."""
    name = one_line(task.text("Name"))
    noted = task.text("Notes").partition(fields.DESCRIPTION_MARK)[2]
    if project.is_ours and name == task_name(Job(code=code, duration=1, description=noted)):
        return noted
    return "" if name == code else name.removeprefix(f"{code} ")


def package_of(project: Project, task: Part) -> str:
    """A summary task is a package only if our field says so. Any other is a heading."""
    rows = (task, *(project.tasks[uid] for uid in reversed(project.above[task.uid])))
    codes = (one_line(project.own_text(row, fields.PACKAGE))[:200] for row in rows)
    return next(filter(None, codes), "")


def resource_names(case: Case) -> dict[str, str]:
    """By shop."""
    names, taken = {}, {"availability"}
    for shop in case.shop:
        name = base = re.sub(r"[,;\[\]]", "_", shop)[:LONGEST_CALENDAR_NAME]
        copy = 1
        while name.casefold() in taken:
            copy += 1
            name = f"{base[: LONGEST_CALENDAR_NAME - 8]} ({copy})"
        taken.add(name.casefold())
        names[shop] = name
    return names


def numbered_name(row: Part) -> str:
    """The code of an imported row whose name is too long, or is not its own."""
    return f"{one_line(row.text('Name'))[:50]} ({row.uid[:20]})".strip()


def new_codes(rows: Sequence[Part], taken: Collection[str] = ()) -> dict[str, str]:
    """By UID: the code in Text1 or else the name, if it is short and nothing else has it."""
    wanted = [[one_line(row.custom_text(fields.JOB)), one_line(row.text("Name"))] for row in rows]
    used = Counter(key for pair in wanted for key in {*map(code_key, pair)})
    used.update(map(code_key, taken))
    codes = {}
    for row, (code, name) in zip(rows, wanted, strict=True):
        fit = [code[:200], name * (len(name) <= LONGEST_CODE)]
        unique = (each for each in fit if each and used[code_key(each)] == 1)
        codes[row.uid] = next(unique, numbered_name(row))
    return codes


def match_resources(
    resources: Sequence[Part], case: Case, was_written_as: Callable[[str, str], bool]
) -> dict[str, str]:
    """By UID, the shop of each resource that is one: by its name, or else as it was written."""
    shops = {code_key(one_line(name)): shop for shop, name in resource_names(case).items()}
    shops |= {code_key(shop): shop for shop in case.shop}
    found: dict[str, str] = {}
    for row in resources:
        shop = shops.get(code_key(numbered_name(row)))
        shop = shop or shops.get(code_key(one_line(row.text("Name"))))
        if shop and shop not in found.values():
            found[row.uid] = shop
    for row in (row for row in resources if row.uid not in found):
        lost = (shop for shop in case.shop if shop not in found.values())
        if shop := next((each for each in lost if was_written_as(row.uid, each)), None):
            found[row.uid] = shop
    return found


class TaskMatches:
    """A task is a job's by its Text1; else by a name that is one job's code, title or description.

    `jobs` has the task of each job, and `copies` any more that claim one. `unknown` are the rest,
    less the waits, which are lags.
    """

    def __init__(self, project: Project, case: Case) -> None:
        self.codes = {code_key(code): code for code in case.job}
        names = defaultdict(set)
        for each in case.jobs:
            for name in (task_name(each), one_line(each.description)[: fields.LONGEST_NAME]):
                names[code_key(name)].add(each.code)
        self.named = {name: min(jobs) for name, jobs in names.items() if name and len(jobs) == 1}
        self.named |= self.codes
        tasks = [task for task in project.work if not project.step_of(task)]
        if project.is_ours:
            tasks = [task for task in tasks if not _is_emptied_heading(project, task, case)]
        claims = {task.uid: next(self.claims(task), None) for task in tasks}
        self.unknown = [
            task for task in tasks if not (claims[task.uid] or task.uid in project.waits)
        ]
        self.copies: list[tuple[str, Part]] = []
        owners: dict[str, str] = {}
        # The best claim wins, and then the oldest row.
        ranked = ((uid in project.waits, c, len(uid), uid) for uid, c in claims.items() if c)
        for is_wait, (_, job), _, uid in sorted(ranked):
            if owners.setdefault(job, uid) != uid and not is_wait:
                self.copies.append((job, project.tasks[uid]))
        by_uid = {uid: job for job, uid in owners.items()}
        self.jobs: Mapping[str, Part] = {by_uid[t.uid]: t for t in tasks if t.uid in by_uid}
        if not self.jobs:
            raise input_error(
                project.file,
                "has no task that is a job of this case. Put each job's code in its task's Text1, "
                "or import the plan as a new case.",
            )

    def claims(self, task: Part) -> Iterator[tuple[int, str]]:
        """The jobs that a task could be, each with its rank, the surest first."""
        name = code_key(one_line(task.text("Name")))
        jobs = (
            self.codes.get(code_key(numbered_name(task))),
            self.codes.get(code_key(task.custom_text(fields.JOB))),
            self.named.get(name),
            None if task.custom_text(fields.JOB) else self.codes.get(name.partition(" ")[0]),
        )
        return ((rank, job) for rank, job in enumerate(jobs) if job)


def _is_emptied_heading(project: Project, task: Part, case: Case) -> bool:
    """Project turns a heading into a plain task when the last one under it is deleted."""
    if task.custom_text(fields.JOB) or task.custom_text(fields.CONDITION):
        return False
    if project.own_text(task, fields.PACKAGE):
        return task.uid not in project.crews
    parts: list[Shop | Condition] = [*case.shops, *case.conditions]
    titles = [CONDITIONS_HEADING, NO_SHOP, *(titled(x.code, x.description) for x in parts)]
    return task.text("Name") in (title[: fields.LONGEST_NAME].rstrip() for title in titles)
