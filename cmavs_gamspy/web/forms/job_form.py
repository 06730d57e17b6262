"""The form of a job with all its steps, and the ways to open it."""

from collections.abc import Awaitable, Callable
from functools import partial
from inspect import isawaitable
from typing import Any

from nicegui import ui

from ..frame import CasePage
from ..state.forms.case_rows import CaseRows
from ..state.forms.entry_draft import EntryDraft
from ..state.forms.job_draft import JobDraft
from ..state.forms.line import Errors, Line
from ..widgets import Text, box, button
from .condition_form import edit_condition
from .day_menu import days_of
from .entry_choice import EntryChoice
from .form import Form
from .inputs import Picker
from .lines import LineList, crew_lines, link_lines, need_lines
from .shop_form import edit_shop
from .step_bar import StepBar

PRIORITIES = {"1": "1, highest", "2": "2", "3": "3", "4": "4, lowest"}
STARTS = {"earliest": "Earliest start", "latest": "Latest start", "pin": "Pinned start"}
FINISHES = {"due": "Due (may be missed)", "finish_by": "Must finish by"}
MORE = {"value": "Value", "cost": "Cost", "shortest": "Shortest", "longest": "Longest"}
DAY_HINT = "Type a date, an event or a day number. Leave blank for no limit."


async def edit_job(page: CasePage, code: str) -> str | None:
    """Returns the job's code, if it was saved or deleted."""
    return await JobForm(page, await page.call(JobDraft, page.session, code)).run()


async def add_job(page: CasePage) -> str | None:
    """From a database entry, or from nothing. Returns the job's code, if it was saved."""
    entries = EntryChoice(page)
    await entries.read()
    return await JobForm(page, await page.call(JobDraft, page.session, None), entries).run()


def job_finder(page: CasePage, on_saved: Callable[[], Any]) -> ui.element:
    """A search by code or words, which opens the form of the job that is picked."""

    async def look() -> None:
        finder.offer(await page.call(lambda: CaseRows(page.session.files()).described("jobs")))

    async def picked(code: str) -> None:
        if await edit_job(page, code) and isawaitable(work := on_saved()):
            with page.client:
                await work

    finder = Picker("Open a job", {}, "", picked).classes("job-finder").on("wanted", look)
    return finder.props('placeholder="Code or words"')


class JobForm(Form[JobDraft]):
    page: CasePage

    def __init__(self, page: CasePage, draft: JobDraft, entries: EntryChoice | None = None) -> None:
        super().__init__(page, draft)
        self._entries, self._own_code = entries, ""

    def is_changed(self) -> bool:
        return isinstance(self.draft, EntryDraft) or super().is_changed()

    def focus_first(self) -> None:
        if not (self._entries and self._entries.focus()):
            super().focus_first()

    def show_place_of(self, errors: Errors) -> None:
        self.draft.show_step_with(errors)

    def changed(self) -> None:
        super().changed()
        self._steps.show_names()

    def draw(self) -> None:
        if self._entries:
            self._entries.draw(self._start_from)
        self._draw_whole()
        self._steps = StepBar(self.draft, self.inputs, self.redraw)
        if self.draft.steps[1:]:
            with box("items"):
                self._draw_name("Step code")
        with box("form-columns"):
            with box("form-column"):
                self._draw_work()
                self._draw_more()
            with box("form-column"):
                self._draw_lines()

    async def _start_from(self, entry: str) -> None:
        """A code that was typed first is kept, as it is the job's own."""
        assert self._entries and self._entries.entries
        draft, code = self.draft, self.draft.main["job"]
        if not isinstance(draft, EntryDraft):
            self._own_code, draft.main["job"] = draft.whole["package"] or code, ""
        is_typed, draft.main["job"] = super().is_changed(), code
        told = [f"The entry {entry} takes the place of what you have typed."]
        if is_typed and not await self.ask("Start again?", told, "Use the entry", "Keep editing"):
            return
        arguments = (self.page.session, self._entries.entries, entry, self._own_code)
        self.begin(await self.page.call(EntryDraft, *arguments))
        self._entries.picked = entry
        self.redraw()
        if not self.inputs.focus((self.draft.whole, "package")):
            self.inputs.focus((self.draft.main, "job"))

    def _draw_whole(self) -> None:
        """What all the steps share. A plain job's code and description head it."""
        inputs, whole = self.inputs, self.draft.whole
        with box("items"):
            if not self.draft.steps[1:]:
                self._draw_name("Job code")
            with box("line item-line"):
                if self.draft.steps[1:]:
                    package = inputs.text(whole, "package", "Package code", "code")
                    package.on_value_change(lambda event: self._name_package(event.value or ""))
                inputs.choice(whole, "priority", "Priority", PRIORITIES, "medium")
                inputs.tick(whole, "mandatory", "Mandatory").classes("beside")
                defer = inputs.tick(whole, "is_deferred", "Defer").classes("beside")
                reason = inputs.text(whole, "deferred", "Reason for deferring", "grows")
                reason.visible = bool(defer.value)
                defer.on_value_change(lambda event: reason.set_visibility(bool(event.value)))
            inputs.messages()

    def _name_package(self, code: str) -> None:
        self.draft.name_package(code)
        self._code.value = self.draft.shown.job["job"]
        self.changed()

    def _draw_name(self, label: str) -> None:
        with box("line item-line"):
            self._code = self._text("job", label, "code")
            self._text("description", "Description", "grows")
        self.inputs.messages()

    def _text(self, column: str, label: str, classes: str) -> ui.input:
        return self._locked(column, self.inputs.text(self.draft.shown.job, column, label, classes))

    def _locked(self, column: str, made: ui.input) -> ui.input:
        if column in self.draft.shown.formulas:
            made.props('readonly title="A formula gives this. Change it in Excel."')
            made.label = f"{made.label} (formula)"
        return made

    def _draw_work(self) -> None:
        inputs, job, days = self.inputs, self.draft.shown.job, days_of(self.draft.rows)
        with box("items"):
            Text("h3", "Duration and dates")
            with box("form-cells"):
                self._text("duration", "Duration, in days", "")
                for column, label in (STARTS | FINISHES).items():
                    self._locked(column, inputs.day(job, column, label, days))
            inputs.messages()
            Text("p", DAY_HINT, "soft")

    def _draw_more(self) -> None:
        job = self.draft.shown.job
        with ui.element("details") as more:
            Text("summary", "Value, cost, range of duration, equipment")
            with box("items"):
                with box("line item-line"):
                    for column, label in MORE.items():
                        self._text(column, label, "grows")
                self._text("equipment", "Equipment", "")
                self.inputs.messages()
        # The error of a duration may be that it is outside its range.
        columns = [*MORE, "equipment", *["duration"] * bool(job["shortest"] or job["longest"])]
        if any((job, column) in self.inputs.errors for column in columns):
            more.props("open")
        source = {"Database entry": job["entry"], "Origin": job["origin"]}
        Text("p", " ".join(f"{name}: {text}." for name, text in source.items() if text), "soft")

    def _draw_lines(self) -> None:
        draft, inputs, step = self.draft, self.inputs, self.draft.shown
        crews = crew_lines(inputs, step.crews, draft.described("shops"), draft.rows.hours_per_day)
        self._offer_new(crews, step.crews, "shop", edit_shop, workers="1")
        needs = need_lines(inputs, step.needs, draft.described("conditions"))
        self._offer_new(needs, step.needs, "condition", edit_condition, state="active")
        jobs = draft.described("jobs")
        self._steps.draw_wait()
        link_lines(inputs, step.links, jobs)
        link_lines(inputs, step.successors, jobs, "job")

    def _offer_new(
        self,
        shown: LineList,
        lines: list[Line],
        noun: str,
        edit: Callable[[CasePage, None], Awaitable[str | None]],
        **usual: str,
    ) -> None:
        with shown.tools:
            button(f"New {noun}", partial(self._add_new, lines, noun, edit, usual)).props("dense")

    async def _add_new(
        self,
        lines: list[Line],
        noun: str,
        edit: Callable[[CasePage, None], Awaitable[str | None]],
        usual: dict[str, str],
    ) -> None:
        """The new shop or condition is saved by its own form, and then picked in this one."""
        if code := await edit(self.page, None):
            await self.page.call(self.draft.look_again)
            if not (line := next((each for each in lines if not each[noun]), None)):
                lines.append(line := Line(dict(usual)))
            line[noun] = code
            self.redraw()
            self.inputs.focus((line, noun))
