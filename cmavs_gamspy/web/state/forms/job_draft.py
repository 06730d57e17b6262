"""A job in its form, with all the steps of its package."""

from collections.abc import Sequence
from itertools import count as numbers_from
from itertools import pairwise

from ....domain.case import code_key
from ....domain.phrases import count, listed
from ....domain.time_lags import in_ranked_order
from ..session import CaseSession
from .case_rows import CaseRows
from .changes import Changes
from .draft import Draft, Tables, others_in
from .job_checks import check_job
from .line import Errors, Line
from .steps import Step, new_wait, reorder

# These are asked once for all the steps, as a package is scheduled or deferred as one.
OF_THE_WHOLE = ("priority", "mandatory", "package", "deferred")
INHERITED = ("value", "equipment")


class JobDraft(Draft):
    """`shown` is the step whose details are in the form. `whole` has what the steps share."""

    table = "jobs"

    def __init__(self, session: CaseSession, code: str | None) -> None:
        super().__init__(session)
        if code is None:
            job = Line({"job": "", "priority": "3", "mandatory": "no", "duration": "1"})
            self.begin_with([Step(job, [Line({"shop": "", "workers": "1"})])])
        else:
            self.begin_with(self._open_steps(code))
            self.shown = next(x for x in self.steps if code_key(x.known_as) == code_key(code))
            self.main = self.shown.job

    def begin_with(self, steps: list[Step]) -> None:
        self.steps, self.shown, self.main = steps, steps[0], steps[0].job
        jobs = [step.job for step in steps]
        reason = next((job["deferred"] for job in jobs if job["deferred"]), "")
        cells = {
            "priority": min(job["priority"] for job in jobs),
            "mandatory": max(job["mandatory"] for job in jobs),
            "package": jobs[0]["package"],
            "deferred": reason,
            "is_deferred": "yes" if reason else "no",
        }
        self.whole, self._numbered_after = Line(cells, dict(cells)), cells["package"]

    def _open_steps(self, code: str) -> list[Step]:
        typed, own = self.rows.table("jobs"), self.number_of(code)
        package = self.rows.line("jobs", own)["package"]
        steps = {}
        for number in typed.lines_with("package", package) or [own]:
            job = self.rows.line("jobs", number)
            if job["job"] and code_key(job["job"]) not in steps:
                self.opened["jobs"].append(job)
                steps[code_key(job["job"])] = Step(
                    job,
                    self.open("job_shops", "job", job["job"]),
                    self.open("job_conditions", "job", job["job"]),
                    self.open("prerequisites", "job", job["job"]),
                    formulas=frozenset(x for x in job.cells if typed.is_formula(number, x)),
                )
        for link in self.rows.lines("prerequisites", "predecessor", *steps):
            if code_key(link["job"]) not in steps:
                self.opened["prerequisites"].append(link)
                steps[code_key(link["predecessor"])].successors.append(link)
        pairs = ((code_key(x["predecessor"]), key) for key in steps for x in steps[key].links)
        ranks: dict[str, tuple[int, ...]] = {key: (n,) for n, key in enumerate(steps)}
        order = in_ranked_order(ranks, [pair for pair in pairs if pair[0] in steps])
        for before, step in ((before, steps[key]) for before, key in pairwise(order)):
            step.wait = next((x for x in step.links if code_key(x["predecessor"]) == before), None)
            step.links = [link for link in step.links if link is not step.wait]
        return [steps[key] for key in order]

    def name_package(self, code: str) -> None:
        """New steps that are numbered after the package follow its code."""
        old, self.whole["package"] = self._numbered_after, code
        for job in (step.job for step in self.steps if step.job.was is None and code.strip()):
            stem, _, number = job["job"].rpartition(".")
            if stem == old and number.isdigit():
                job["job"] = f"{code.strip()}.{number}"
        self._numbered_after = code.strip() or old

    def show_step(self, step: Step) -> None:
        self.shown = step

    def add_step(self) -> None:
        """After the step that is shown, with its crews and conditions to begin with."""
        before = self.shown
        if not self.whole["package"]:
            self.name_package(self._unused_package(before.job["job"] or "JOB"))
            if before.job.was is None:
                before.job["job"] = f"{self.whole['package']}.1"
        taken = {*self.rows.codes("jobs"), *(code_key(step.job["job"]) for step in self.steps)}
        codes = (f"{self.whole['package']}.{n}" for n in numbers_from(len(self.steps) + 1))
        cells = {"job": next(code for code in codes if code_key(code) not in taken)}
        self.shown = Step(
            Line({**cells, "duration": "1", **{x: before.job[x] for x in INHERITED}}),
            [Line(dict(crew.cells)) for crew in before.crews],
            [Line(dict(need.cells)) for need in before.needs],
        )
        place = self.steps.index(before) + 1
        reorder(self.steps, [*self.steps[:place], self.shown, *self.steps[place:]])

    def _unused_package(self, code: str) -> str:
        codes = (code if n == 1 else f"{code}-{n}" for n in numbers_from(1))
        return next(x for x in codes if not self.rows.table("jobs").lines_with("package", x))

    def move_step(self, step: Step, places: int) -> None:
        order = [each for each in self.steps if each is not step]
        old = self.steps.index(step)
        order.insert(new := max(old + places, 0), step)
        # Only a link keeps the two in their new order.
        later = order[max(old, new)]
        later.wait = later.wait or new_wait()
        reorder(self.steps, order)

    def remove_step(self, step: Step) -> None:
        """The last step that is left is a plain job again."""
        reorder(self.steps, [each for each in self.steps if each is not step])
        self.shown = self.steps[0] if self.shown is step else self.shown
        self.main = self.shown.job if self.main is step.job else self.main
        if not self.steps[1:]:
            if self.main.was is None and self.whole["package"]:
                self.main["job"] = self.whole["package"]
            self.whole["package"] = ""

    def link_step(self, step: Step) -> None:
        step.wait = new_wait()

    def unlink_step(self, step: Step) -> None:
        step.wait = None

    def tables(self) -> Tables:
        self._share_out()
        links = []
        for before, step in zip([None, *self.steps], self.steps, strict=False):
            waits = []
            if before and step.wait:
                step.wait["predecessor"] = before.known_as
                waits = [step.wait]
            for line in (*step.crews, *step.needs, *waits, *step.links):
                line["job"] = step.known_as
            for link in step.successors:
                link["predecessor"] = step.known_as
            links += [*waits, *step.links, *step.successors]
        return {
            "jobs": [step.job for step in self.steps],
            "job_shops": [crew for step in self.steps for crew in step.crews],
            "job_conditions": [need for step in self.steps for need in step.needs],
            "prerequisites": links,
        }

    def _share_out(self) -> None:
        """A step keeps its own value unless the planner has changed that of the whole."""
        whole, jobs = self.whole, [step.job for step in self.steps]
        for job in jobs:
            for column in OF_THE_WHOLE:
                is_own = job.was and not whole.is_changed(column)
                job[column] = (job.was or {})[column] if is_own else whole[column]
            if whole["is_deferred"] == "no" or not (job.was and job.was["deferred"]):
                job["deferred"] = ""
        if whole["is_deferred"] == "yes" and not any(job["deferred"] for job in jobs):
            jobs[0]["deferred"] = whole["deferred"]

    def snapshot(self) -> object:
        return super().snapshot(), dict(self.whole.cells)

    def finish(self, changes: Changes) -> None:
        for step in (step for step in self.steps if step.crews):
            crews = (x.was for x in self.opened["job_shops"] if x.was)
            lead = next((crew for crew in crews if crew["job"] == step.known_as), None)
            if lead is not step.crews[0].was:
                changes.put_first("job_shops", step.crews[0], "job")
        check_job(changes, self.whole, self.steps)
        if changes.new_codes["jobs"]:
            self._keep_progress(changes)

    def _keep_progress(self, changes: Changes) -> None:
        begun = {*map(code_key, self.session.begun_jobs())}
        for job in self.opened["jobs"]:
            code = self.code_in_rows(job)
            if code_key(code) in begun & changes.new_codes["jobs"].keys():
                if changes.new_codes["jobs"][code_key(code)]:
                    told = f"It has started, and its progress is kept as {code}. Put that back."
                    changes.errors[job, "job"] = told
                else:
                    changes.may_overrule(job, "", f"{code}, which you removed, has started.")

    def placed(self, errors: Errors) -> Errors:
        places: dict[tuple[Line, str], tuple[Line, str]] = {}
        for step in self.steps:
            places |= {(step.job, column): (self.whole, column) for column in OF_THE_WHOLE}
            places |= {(link, "predecessor"): (link, "job") for link in step.successors}
            if step.wait:
                places[step.wait, "predecessor"] = step.wait, "min_lag"
        return {places.get(cell, cell): told for cell, told in errors.items()}

    def show_step_with(self, errors: Errors) -> None:
        faulty = [step for step in self.steps if any(step.holds(line) for line, _ in errors)]
        if faulty and self.shown not in faulty:
            self.shown = faulty[0]

    def goes_with(self, rows: CaseRows) -> list[str]:
        codes: Sequence[str] = self.old_codes()
        shops = others_in(rows, "job_shops", "job", "shop", *codes)
        needs = others_in(rows, "job_conditions", "job", "condition", *codes)
        before = others_in(rows, "prerequisites", "job", "predecessor", *codes)
        after = others_in(rows, "prerequisites", "predecessor", "job", *codes)
        begun = sorted(self.session.begun_jobs().intersection(codes))
        told = (
            (codes[1:], f"All {count(len(codes), 'step')} go: {listed(codes)}."),
            (shops, f"Its crews from {listed(shops)} go too."),
            (needs, f"Its need for {listed(needs)} goes too."),
            (before, f"Its links to {listed(before)} go too."),
            (after, f"{listed(after)} will no longer wait for it."),
            (begun, f"The plan has {listed(begun)} as started."),
        )
        return [words for found, words in told if found]
