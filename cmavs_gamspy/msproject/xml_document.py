"""A Project XML file, parsed safely, and what kind of row each of its tasks is."""

import re
from collections import defaultdict
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from ..domain.case import closure
from ..domain.errors import Place, input_error
from ..tables.formats.encodings import read_any_bytes
from ..tables.formats.foreign_plans import BY_SUFFIX, PRIMAVERA, SAVE_AS, foreign_plan_error
from ..tables.parse_context import quoted
from ..tables.schema import MOST_CELLS
from . import fields
from .mpxj_files import as_project_xml, needs_mpxj
from .xml_part import Part

OUTLINE_NUMBER = re.compile(r"\d{1,9}(\.\d{1,9})*", re.ASCII)


class Project(Part):
    """`tasks` is by UID, in the order of the outline. `above` has each task's headings."""

    def __init__(self, element: Element, file: str) -> None:
        super().__init__(element, file)
        declared = self.parts("ExtendedAttributes/ExtendedAttribute")
        self.aliases = {each.text("FieldID"): each.text("Alias") for each in declared}
        self.tasks = {task.uid: task for task in _in_outline_order(self.rows("Tasks/Task"))}
        self.above: dict[str, list[str]] = {}
        outline: list[tuple[float, str]] = []
        for uid, task in self.tasks.items():
            level = max(task.number("OutlineLevel", task.text("OutlineNumber").count(".") + 1), 1)
            outline = [each for each in outline if each[0] < level]
            self.above[uid] = [heading for _, heading in outline]
            if task.flag("Summary") or not task.text("Summary"):
                outline.append((level, uid))
        self.headings = {uid for uid, task in self.tasks.items() if task.flag("Summary")}
        self.headings.update(*self.above.values())

    @property
    def is_ours(self) -> bool:
        return self.has_our(fields.JOB)

    @property
    def is_of_an_earlier_release(self) -> bool:
        """Such a file has no shop calendars, packages, events or finish-by dates."""
        return self.is_ours and not self.has_our(fields.EVENT)

    def own(self, task: Part, field: fields.Field) -> Part | None:
        """The task's value of one of our fields, unless the file uses that for something else."""
        return task.custom(field) if self.has_our(field) else None

    def own_text(self, task: Part, field: fields.Field) -> str:
        return task.custom_text(field) if self.has_our(field) else ""

    def own_flag(self, task: Part, field: fields.Field) -> bool:
        return bool((found := self.own(task, field)) and found.flag("Value"))

    def has_our(self, field: fields.Field) -> bool:
        return self.aliases.get(str(field.id)) == field.alias

    def is_inactive(self, task: Part) -> bool:
        rows = (self.tasks[uid] for uid in (task.uid, *self.above[task.uid]))
        return any(row.text("Active") in ("0", "false") for row in rows)

    @cached_property
    def work(self) -> list[Part]:
        """The tasks that are not headings, milestones, inactive or of another plan."""
        return [
            task
            for uid, task in self.tasks.items()
            if uid not in self.headings
            and _takes_time(task)
            and not self._is_only_an_event(task)
            and not (self.is_inactive(task) or task.flag("ExternalTask"))
        ]

    def _is_only_an_event(self, task: Part) -> bool:
        return bool(self.own_text(task, fields.EVENT)) and not task.custom_text(fields.JOB)

    @cached_property
    def milestones(self) -> list[Part]:
        """A job's task that has lost its duration is not one, and an event's row always is."""
        work = {task.uid for task in self.work}
        return [
            task
            for uid, task in self.tasks.items()
            if uid not in self.headings
            and uid not in work
            and not (self.is_inactive(task) or task.flag("ExternalTask") or self.step_of(task))
            and not self.own_text(task, fields.JOB)
        ]

    @cached_property
    def work_resources(self) -> list[Part]:
        rows = self.rows("Resources/Resource")
        return [x for x in rows if x.number("Type", 1) == 1 and not x.flag("IsCostResource")]

    @cached_property
    def assignments(self) -> dict[str, list[Part]]:
        """By a task's UID."""
        found = defaultdict(list)
        for each in self.parts("Assignments/Assignment"):
            found[each.text("TaskUID")].append(each)
        return dict(found)

    @cached_property
    def crews(self) -> dict[str, list[Part]]:
        """By a task's UID, the resources that work on it."""
        resources, crews = {row.uid: row for row in self.work_resources}, defaultdict(list)
        for each in self.parts("Assignments/Assignment"):
            # Project rounds a tiny share of a worker to no units, but keeps its work.
            is_working = each.number("Units", 1) > 0 or (each.minutes("Work") or 0) > 0
            if (row := resources.get(each.text("ResourceUID"))) and is_working:
                crews[each.text("TaskUID")].append(row)
        return dict(crews)

    @cached_property
    def waits(self) -> set[str]:
        """The tasks of elapsed duration with no crew that lie between others, as a cure does."""
        timed = {t.uid for t in self.work if is_elapsed(t) and t.uid not in self.crews}
        jobs = {task.uid for task in self.work} - timed
        before, after = defaultdict(set), defaultdict(set)
        for uid, task in self.tasks.items() if timed else ():
            for link in task.parts("PredecessorLink"):
                before[uid].add(link.text("PredecessorUID"))
                after[link.text("PredecessorUID")].add(uid)

        def reaches_a_job(uid: str, linked: dict[str, set[str]]) -> bool:
            def onward(row: str) -> set[str]:
                rows = () if row in jobs else (row, *self.above.get(row, ()))
                return {other for each in rows for other in linked[each]}

            return not closure(onward(uid), onward).isdisjoint(jobs | self.headings)

        return {uid for uid in timed if reaches_a_job(uid, before) and reaches_a_job(uid, after)}

    @cached_property
    def earliest_date(self) -> date | None:
        rows, tags = [self, *self.work], ("StartDate", "Start", "ActualStart")
        moments = filter(None, (row.moment(tag) for row in rows for tag in tags))
        return min((moment.date() for moment in moments), default=None)

    def step_of(self, task: Part) -> tuple[str, str] | None:
        """The condition and state, for one of the tasks that we write for conditions."""
        code, state = task.custom_text(fields.CONDITION), task.custom_text(fields.STATE)
        return (code, state) if code and state in ("setup", "active", "takedown") else None


def has_begun(task: Part) -> bool:
    done = task.number("PercentComplete") > 0 or (task.minutes("ActualDuration") or 0) > 0
    return done or bool(task.moment("ActualStart") or task.moment("ActualFinish"))


def is_finished(task: Part) -> bool:
    return bool(task.moment("ActualFinish")) or task.number("PercentComplete") >= 100


def is_elapsed(task: Part) -> bool:
    return task.number("DurationFormat") in fields.ELAPSED


def _takes_time(task: Part) -> bool:
    if (minutes := task.minutes("Duration")) is not None:
        return minutes > 0
    start, finish = task.moment("Start"), task.moment("Finish")
    return bool(start and finish and finish > start)


def _in_outline_order(tasks: list[Part]) -> list[Part]:
    """By outline number, or else by row number, if every task has one of its own."""
    for tag in ("OutlineNumber", "ID"):
        numbers = [task.text(tag) for task in tasks]
        if len(set(numbers)) == len(tasks) and all(map(OUTLINE_NUMBER.fullmatch, numbers)):
            return sorted(tasks, key=lambda task: [*map(int, task.text(tag).split("."))])
    return tasks


def is_project_file(path: Path) -> bool:
    return path.suffix.lower() in (".xml", *BY_SUFFIX)


def open_project(path: Path) -> Project:
    name = str(path)
    data = read_any_bytes(path, name)
    if is_converted := needs_mpxj(path, data):
        data = as_project_xml(path, data)
    elif foreign := foreign_plan_error(path, name, data):
        raise foreign
    if data.count(b"<") > MOST_CELLS:
        raise input_error(name, f"passes the limit of {MOST_CELLS:,} tags. Split the plan.")
    builder = _Builder()
    parser = DefusedXMLParser(target=builder)
    builder.expat = None if is_converted else parser.parser
    try:
        parser.feed(data.lstrip(b" \r\n\t"))
        root = parser.close()
    except DefusedXmlException:
        raise input_error(name, f"declares XML entities, which are refused. {SAVE_AS}") from None
    except ParseError as error:
        place = Place(name, error.position[0])
        raise input_error(
            place, f"is not XML ({str(error).partition(':')[0]}). {SAVE_AS}"
        ) from None
    except (ValueError, LookupError) as error:
        raise input_error(name, f"cannot be read ({error}). {SAVE_AS}") from None
    if root.tag in ("APIBusinessObjects", "BusinessObjects"):
        raise input_error(name, PRIMAVERA)
    if root.tag != "Project":
        raise input_error(name, f"holds {quoted(root.tag)}, not a Project. {SAVE_AS}")
    return Project(root, name)


class _Builder(TreeBuilder):
    """Drops namespaces, which differ between versions of Project, and notes each line.

    A file that was converted has no `expat`, as its lines are none that the user can see.
    """

    expat: Any

    def start(self, tag: str, _: Any) -> Element:
        line = {"line": str(self.expat.CurrentLineNumber)} if self.expat else {}
        return super().start(tag.rpartition("}")[2], line)
